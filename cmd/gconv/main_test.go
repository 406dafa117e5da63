package main

import (
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gmotif/gmotif/internal/testkit/generate"
)

func TestMain(m *testing.M) {
	// The race detector would otherwise sleep for a second as each command exits.
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"gconv": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "cycles": cycles, "flip": flip, "cut": cut,
		},
		Condition: func(name string) (bool, error) {
			// A script can have a tiny disk of its own only in a mount namespace.
			return name == "tmpfs" && exec.Command("unshare", "-rm", "mount", "-t", "tmpfs", "none", t.TempDir()).Run() == nil, nil
		},
	})
}

func number(ts *testscript.TestScript, text string) int {
	n, err := strconv.Atoi(text)
	ts.Check(err)
	return n
}

// status CODE COMMAND... runs a command that must exit with CODE.
func status(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := err.(*exec.ExitError); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if code != number(ts, args[0]) {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// cycles COUNT FILE writes an edge list of disjoint 5-cycles.
func cycles(ts *testscript.TestScript, _ bool, args []string) {
	file, err := os.Create(ts.MkAbs(args[1]))
	ts.Check(err)
	ts.Check(generate.Cycles(uint64(number(ts, args[0])), 5, 0).Write(file))
	ts.Check(file.Close())
}

// flip OFFSET FILE changes one bit. A negative OFFSET counts from the end.
func flip(ts *testscript.TestScript, _ bool, args []string) {
	data := []byte(ts.ReadFile(args[1]))
	data[(number(ts, args[0])+len(data))%len(data)] ^= 1
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), data, 0o644))
}

// cut SIZE FILE truncates a file.
func cut(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Truncate(ts.MkAbs(args[1]), int64(number(ts, args[0]))))
}
